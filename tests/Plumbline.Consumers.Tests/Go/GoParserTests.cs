using System.Text;

namespace Plumbline.Consumers.Tests;

public class GoParserTests
{
    private const string Varied = """
        package shop
        import ( "net/http"; . "fmt"; yaml "gopkg.in/yaml.v3"; "example.com/go-shop/v2" )
        const ( A Kind = iota; B; C = 1 << iota )
        type ( Grid [N * 2]int; Page[T any, K ~int | ~string] struct { Items []T; List[T]; next [4]*Page[T, K] } )
        type Doer interface { Do(*http.Request) (*http.Response, error); ~int | string }
        func (p *Page[T, K]) Each(f func(T) bool, rest ...chan<- int) (n int, err error) {
        outer:
            for i, j := 0, 1; i < len(p.Items[1:]); i, j = i+1, j&^2 {
                if v := (Point{1, 2}); v == origin { continue outer } else if ok { goto done }
                for range []int{1, 2} { defer func() { recover() }() }
            }
            switch x := any(p).(type) { case nil, *Page[T, K], []byte, func(): fallthrough; default: _ = x }
            select { case v, ok := <-in: out <- v; case <-time.After(.5e3): default: }
            go Map[int, string](m, map[Point][]*Point{{1, 2}: {{X: 0x1p-2}}}, '\'', xs...)
        done:
            return len(`raw
                text`) +
                1, nil
        }
        """;

    [Fact]
    public void Every_kind_of_declaration_is_read()
    {
        var body = Parse(Varied).Body;

        Assert.Equal(["http", null, "yaml", "shop"], body.OfType<ImportSyntax>().Select(import => import.Name));
        Assert.Equal(["Grid:Array", "Doer:http.Client"], body.OfType<AliasSyntax>().Select(alias => $"{alias.Name}:{alias.Type.Name}"));
        Assert.Equal(["T", "K"], body.OfType<ClassSyntax>().Single().TypeParameters);
        var each = body.OfType<FunctionSyntax>().Single();
        Assert.Equal(("Page", "Tuple", 2, Traits.Rest), (each.Receiver!.Type!.Name, each.ReturnType!.Name, each.Results.Length, each.Parameters[1].Traits));
    }

    [Theory]
    [InlineData("ID int `json:\"id\"`", "ID", "id", "None")]
    [InlineData("ID *int `xml:\"x\" json:\"id,omitempty\"`", "ID", "id", "Optional")]
    [InlineData("ID int \"json:\\\"id\\\"\"", "ID", "id", "None")]
    [InlineData("ID int `json:\",omitempty\"`", "ID", null, "Optional")]
    [InlineData("ID int `json: \"id\"`", "ID", null, "None")]
    [InlineData("ID int `json:\"-\"`", "ID", null, "Ignored")]
    [InlineData("ID int `json:\"-,\"`", "ID", "-", "None")]
    [InlineData("id [2]int", "id", null, "Ignored")]
    [InlineData("*pkg.Base[T]", "Base", null, "Embedded")]
    [InlineData("Base `json:\"base\"`", "Base", "base", "None")]
    public void A_field_has_the_name_that_encoding_json_gives_it(string written, string name, string? wireName, string traits)
    {
        var source = $"package p\ntype T struct {{\n{written}\n}}";

        var field = (FieldSyntax)((ClassSyntax)Parse(source).Body[0]).Members.Single();

        Assert.Equal((name, wireName, traits), (source[field.Name.Start..field.Name.End], field.WireName is { } wire ? source[wire.Start..wire.End] : null, field.Traits.ToString()));
    }

    [Fact]
    public void Parameters_share_the_type_after_them()
    {
        var function = (FunctionSyntax)Parse("package p\nfunc f(a, b string, c List[int], d [2]int)").Body[0];

        Assert.Equal(["a string", "b string", "c List", "d Array"], function.Parameters.Select(parameter => $"{((NameSyntax)parameter.Target).Name} {parameter.Type!.Name}"));
    }

    [Fact]
    public void An_item_of_a_literal_gets_its_elided_type()
    {
        var list = (NewSyntax)((VariableSyntax)Parse("package p\nvar x = []Item{{ID: 1}}").Body[0]).Value!;

        Assert.Equal("Item", ((NewSyntax)list.Initializer!.Entries[0].Value).Type!.Name);
    }

    [Fact]
    public void Broken_code_is_a_syntax_error_and_nothing_worse()
    {
        var random = new Random(1);
        var outcomes = Enumerable.Range(0, 300).Select(_ => Record.Exception(() => Parse(Varied.Remove(random.Next(Varied.Length - 9), random.Next(1, 9))))).OfType<Exception>().ToList();

        Assert.NotEmpty(outcomes);
        Assert.All(outcomes, outcome => Assert.IsType<SyntaxException>(outcome));
        Assert.Throws<SyntaxException>(() => Parse("package p\nvar x = " + new string('(', 100_000)));
    }

    private static ModuleSyntax Parse(string source) => Parsers.Parse(new SourceFile("a.go", Language.Go, Encoding.UTF8.GetBytes(source)));
}
