using System.Text;

namespace Plumbline.Consumers.Tests;

public class PythonParserTests
{
    private const string Varied = """"
        from ..models import (User as Account, Order,)
        import os.path, numpy as np
        type Page[T: (int, str) = int, *Ts, **P] = list[T]
        @retry(times=3)
        async def load(a, /, b: "list[int]" = [1][0:], *rest: *Ts, c, **more) -> dict[str, int] | None:
            """A docstring: requests.get("/x")"""
            async with (open(a) as f, lock as (x, y)), other: pass
            match = match(a); type = print
            match w := a, b:
                case {"id": int(n), **others} | [1, *_] as whole if (m := n) > 1: return 1if m else-2
                case _:
                    yield from (x async for x in y if x if not x in z)
            try: del a[1:2, ::3], b.c
            except* (A, B) as e: raise C from e
            else: x: int = yield
            finally: a @= lambda *x, y=1: {**x, 'k': {y}, y: {k: v for k, v in x}}
            while 1 < a <= \
          2: print(f'{a!r:>{b}} {{ {f"{c['d']}"=} \N{DASH}' rb'\'', *a or b, **c)
            else: ...
        """";

    [Theory]
    [InlineData("\n", "    ")]
    [InlineData("\r\n", "\t")]
    [InlineData("\r", " ")]
    public void Every_kind_of_statement_is_read_in_any_layout(string newline, string indent)
    {
        var body = Parse("\f" + Varied.Replace("    ", indent, StringComparison.Ordinal).ReplaceLineEndings(newline)).Body;

        Assert.Equal(["..models User Account", "..models Order Order", "os  os", "numpy  np"], body.OfType<ImportSyntax>().Select(import => $"{import.Module} {import.Member} {import.Name}"));
        Assert.Equal(["T", "Ts", "P"], body.OfType<AliasSyntax>().Single().TypeParameters);
        Assert.Equal(
            [typeof(BlockSyntax), typeof(AssignSyntax), typeof(AssignSyntax), typeof(SwitchSyntax), typeof(TrySyntax), typeof(BlockSyntax)],
            ((BlockSyntax)body.OfType<FunctionSyntax>().Single().Body!).Body.Select(statement => statement.GetType()));
    }

    [Fact]
    public void The_parts_of_a_string_keep_their_places()
    {
        const string Source = """x = f"{base}/a{{/{d["id"]:>{w}}" '?q=1'  # end""";

        var assignment = (AssignSyntax)Parse(Source).Body[0];

        Assert.Equal(["base", "/a{", "/", "d[\"id\"]", "'?q=1'"], ((TemplateSyntax)assignment.Value).Parts.Select(part => Source[part.Start..part.End]));
        Assert.Equal("  # end", Source[assignment.End..]);
    }

    [Theory]
    [InlineData("Optional[int]", "int?")]
    [InlineData("None | t.List['m.User']", "Array(m.User)?")]
    [InlineData("'Union[int, str, None]'", "Union(int str)?")]
    [InlineData("Annotated[Literal['a', 'b'], 1]", "str")]
    [InlineData("dict[str, Any]", "Map(str any)")]
    [InlineData("'not a (type'", "any")]
    public void An_annotation_is_a_type(string annotation, string expected)
    {
        Assert.Equal(expected, Show(((VariableSyntax)Parse($"x: {annotation}").Body[0]).Type!));

        static string Show(TypeSyntax type) => type.Name + (type.Arguments is [] ? "" : $"({string.Join(' ', type.Arguments.Select(Show))})") + (type.IsNullable ? "?" : "");
    }

    [Theory]
    [InlineData("BaseModel", "id: int", null, "Required")]
    [InlineData("BaseModel", "id: int = Field(..., alias='ID')", "ID", "Required")]
    [InlineData("BaseModel", "id: Annotated[int, Field(alias='ID')] = 0", "ID", "Optional")]
    [InlineData("BaseModel", "id: list = Field(default_factory=list)", null, "Optional")]
    [InlineData("BaseModel", "id: ClassVar[int] = 1", null, "Static")]
    [InlineData("TypedDict", "id: int", null, "None")]
    [InlineData("TypedDict", "id: NotRequired[int]", null, "Optional")]
    [InlineData("TypedDict, total=False", "id: int", null, "Optional")]
    public void A_model_says_which_fields_it_needs(string bases, string member, string? wireName, string traits)
    {
        var field = (FieldSyntax)((ClassSyntax)Parse($"class A({bases}):\n  {member}").Body[0]).Members.Single();

        Assert.Equal((wireName, traits), (field.WireName?.Value, field.Traits.ToString()));
    }

    [Theory]
    [InlineData("if a:\n    b\n  c\n", "3:3")]
    [InlineData("if a:\nb\n", "2:1")]
    [InlineData("x = 'a\n", "1:5")]
    [InlineData("x = f'{a'\n", "1:9")]
    public void An_error_has_its_place(string source, string place) =>
        Assert.Contains("a.py:" + place, Assert.Throws<SyntaxException>(() => Parse(source)).Location.ToString(), StringComparison.Ordinal);

    [Fact]
    public void Broken_code_is_a_syntax_error_and_nothing_worse()
    {
        var random = new Random(1);
        var outcomes = Enumerable.Range(0, 300)
            .Select(round => Record.Exception(() => Parse(round % 3 == 0 ? Varied[..random.Next(Varied.Length)] : Varied.Remove(random.Next(Varied.Length - 9), random.Next(1, 9)))))
            .OfType<Exception>().ToList();

        Assert.NotEmpty(outcomes);
        Assert.All(outcomes, outcome => Assert.IsType<SyntaxException>(outcome));
        Assert.Throws<SyntaxException>(() => Parse("x = " + new string('(', 100_000)));
    }

    private static ModuleSyntax Parse(string source) => Parsers.Parse(new SourceFile("a.py", Language.Python, Encoding.UTF8.GetBytes(source)));
}
