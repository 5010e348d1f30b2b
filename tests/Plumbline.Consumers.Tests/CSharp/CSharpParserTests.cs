using System.Text;

namespace Plumbline.Consumers.Tests;

public class CSharpParserTests
{
    [Theory]
    [InlineData("f(a?.b.c?[0], x: out var y);", "Call(f Index?(Member(Member?(a b) c) 0) NamedArgument(x Variable(y)))")]
    [InlineData("f($\"/a/{id:D}{{\", @\"\\d\", $$\"\"\"{\"a\":{{b}}}\"\"\", nameof(a.B));", "Call(f Template('/a/' id '{') '\\d' Template('{\"a\":' b '}') 'B')")]
    [InlineData("List<A> a = [new() { B = 1.0 }, .. c];", "Variable(a Type(List Type(A)) List(New(Type(A) Object(Entry('B' 1))) Spread(c)))")]
    [InlineData("f(new D { [\"a\"] = 1 }, new D { { \"b\", 2 } }, new { c, d.E });", "Call(f New(Type(D) Object(Entry('a' 1))) New(Type(D) Object(Entry('b' 2))) Object(Entry('c' c) Entry('E' Member(d E))))")]
    [InlineData("f(a is { B: not null } c);", "Call(f Binary(&& TypeTest(a c) Binary(!= Member(a B) null)))")]
    [InlineData("f(a is HttpStatusCode.OK, a is System.IO.Stream);", "Call(f Binary(== a Member(HttpStatusCode OK)) TypeTest(a Type(System.IO.Stream)))")]
    [InlineData("x = g() switch { 1 => a, > 2 => b, _ => c };", "Assign(x Conditional(Binary(== Assign(<4> Call(g)) 1) a Conditional(Binary(> <4> 2) b c)))")]
    [InlineData("x = from a in b where a.C select a.D;", "Assign(x Comprehension(ForEach(a b If(Member(a C) Jump(Yield Member(a D))))))")]
    [InlineData("var (a, _) = b ?? throw c;", "Variable(List(a _) Binary(?? b Jump(Throw c)))")]
    [InlineData("class A(B b) : C(b) { D d = b; }", "Class(A Type(C) Field('b' Type(B) Ignored) Field('d' Type(D) Ignored) Function(A Parameter(b Type(B) Field) Block(Call(super b) Assign(Member(this d) b)) Constructor))")]
    [InlineData("static class A { extension(B b) { public int C() => 1; } }", "Class(A Function(C Parameter(b Type(B) Receiver) 1 Type(int) Static))")]
    [InlineData("#:package A@1\n#if NET8_0_OR_GREATER\na();\n#else\nb();\n#endif", "Call(a)")]
    public void Code_is_lowered_to_the_common_tree(string code, string expected) => Assert.Equal(expected, Show(Parse(code).Body.Single()));

    [Fact]
    public void Attributes_decide_how_a_member_is_serialised()
    {
        var type = (ClassSyntax)Parse("""
            namespace N;
            record A([property: JsonPropertyName("a_1")] int One)
            {
                [Newtonsoft.Json.JsonProperty(PropertyName = "b", Required = Required.Always)] public int Two { get; set; }
                [JsonIgnore] public int Three { get; set; }
                [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] public int? Four { get; set; }
                [JsonConverter(typeof(C))] public required int Five { get; init; }
                [JsonExtensionDataAttribute] public Dictionary<string, object> Rest { get; set; }
            }
            """).Body.Single();

        Assert.Equal(
            ["a_1 int None", "b int Required", "Three int Ignored", "Four int Optional", "Five any Required", "Rest Dictionary Rest, Ignored"],
            type.Members.OfType<FieldSyntax>().Select(field => $"{(field.WireName ?? field.Name).Value} {field.Type!.Name} {field.Traits}"));
    }

    [Fact]
    public void The_first_syntax_error_is_reported_where_it_stands()
    {
        var error = Assert.Throws<SyntaxException>(() => Parse("a();\nb(1 2);\nc(;"));

        Assert.Equal("a.cs:2:5", error.Location.ToString());
    }

    [Theory]
    [InlineData("(", "1", ")")]
    [InlineData("", "1", "+1")]
    [InlineData("", "a", ".b()")]
    public void Code_too_deep_to_follow_is_an_error_and_not_a_crash(string before, string inner, string after)
    {
        Exception? thrown = null;
        var code = $"x = {string.Concat(Enumerable.Repeat(before, 3000))}{inner}{string.Concat(Enumerable.Repeat(after, 3000))};";
        var thread = new Thread(() => thrown = Record.Exception(() => Parse(code)), maxStackSize: 256 * 1024);
        thread.Start();
        thread.Join();

        Assert.IsType<SyntaxException>(thrown);
    }

    [Fact]
    public void Every_node_of_real_code_has_a_place_and_every_name_is_spelled_there()
    {
        var files = Directory.GetFiles(Repository.PathOf("src/Plumbline.Consumers/Languages/CSharp/Parsing"), "*.cs");

        Assert.NotEmpty(files);
        foreach (var path in files)
        {
            var text = File.ReadAllText(path);
            foreach (var node in Descendants(Parse(text)).Skip(1))
            {
                var name = node switch { MemberSyntax member => member.Name, TextSyntax { IsBare: true } key => key.Value, _ => "" };
                Assert.True(node.Start <= node.End && node.End > 0 && text.AsSpan(node.Start, node.End - node.Start).TrimEnd('>').Contains(name, StringComparison.Ordinal), $"{path}: {node} at {node.Start}");
            }
        }
    }

    private static ModuleSyntax Parse(string code) => Parsers.Parse(new SourceFile("a.cs", Language.CSharp, Encoding.UTF8.GetBytes(code)));

    private static IEnumerable<object> Parts(Syntax node) =>
        node.GetType().GetProperties().Select(property => property.GetValue(node)).SelectMany(value => value as IEnumerable<object?> ?? [value]).Where(value => value is Syntax or string or Enum and not Traits.None)!;

    private static IEnumerable<Syntax> Descendants(Syntax node) => Parts(node).OfType<Syntax>().SelectMany(Descendants).Prepend(node);

    private static string Show(object part) => part switch
    {
        NameSyntax name => name.Name,
        TextSyntax text => $"'{text.Value}'",
        ConstantSyntax constant => constant.Json,
        Syntax node => $"{node.GetType().Name[..^6]}{(node is MemberSyntax { IsOptional: true } or IndexSyntax { IsOptional: true } ? "?" : "")}({string.Join(' ', Parts(node).Select(Show))})",
        _ => part.ToString()!,
    };
}
