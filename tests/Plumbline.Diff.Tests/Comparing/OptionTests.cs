using static Plumbline.Diff.Tests.Diffs;

namespace Plumbline.Diff.Tests;

public sealed class OptionTests
{
    private static readonly Dictionary<string, DiffOptions> Options = new()
    {
        ["none"] = new(),
        ["strict"] = new() { StrictNumbers = true },
        ["tolerance"] = new() { Tolerance = 0.1m },
        ["relative"] = new() { RelativeTolerance = 0.01m },
        ["fixed"] = new() { SignificantDigits = 2 },
        ["scientific"] = new() { SignificantDigits = 1, ScientificNotation = true },
        ["log"] = new() { LogScaleThreshold = 0.1 },
        ["normaliser"] = new() { NormalizeNumber = number => Value.Parse(number.ToString().TrimStart('-')) },
        ["case"] = new() { IgnoreCase = true },
        ["space"] = new() { IgnoreWhiteSpace = true },
        ["null"] = new() { NullIsAbsent = true },
        ["extra"] = new() { IgnoreExtraFields = true },
        ["instants"] = new() { TimeTolerance = TimeSpan.Zero },
        ["seconds"] = new() { TimeTolerance = TimeSpan.FromSeconds(2) },
        ["placeholders"] = new() { Placeholders = true },
        ["kinds"] = new() { ExcludeKinds = [ValueKind.String] },
        ["comparer"] = new() { Comparers = [new((old, @new) => old[0].Kind == ValueKind.Number && old.Count == @new.Count ? true : null) { Kind = ValueKind.Array }] },
    };

    [Theory]
    [InlineData("none", "{a: 1, b: 250, c: -0}", "{c: 0, b: 2.5e2, a: 1.0}", "{a: 1, b: 250.0000000000000000000001, c: 0}")]
    [InlineData("strict", "1.0", "1.00", "1")]
    [InlineData("tolerance", "1", "1.1", "1.1000000000000000000001")]
    [InlineData("tolerance", "{a: 1e400}", "{a: 1.0e400}", "{a: 1e-400}")]
    [InlineData("relative", "{a: 99, b: x}", "{a: 100, b: x}", "{a: 100.01, b: x}")]
    [InlineData("fixed", "1.005", "1.001", "1.015")]
    [InlineData("scientific", "1260", "1.349e3", "1250")]
    [InlineData("log", "100", "110", "-100")]
    [InlineData("normaliser", "5", "-5", "6")]
    [InlineData("case", "{Name: STRASSE, é: É}", "{name: strasse, É: é}", "{name: strasse, e: é}")]
    [InlineData("space", "a b", "\" a b\\n\"", "a  b")]
    [InlineData("null", "{a: null, b: 1}", "{b: 1, c: null}", "{a: 0, b: 1}")]
    [InlineData("extra", "{a: {b: 1}}", "{a: {b: 1, c: 2}, d: 3}", "{a: {c: 2}}")]
    [InlineData("instants", "'2024-01-01T12:00:00+02:00'", "'2024-01-01T10:00:00.000Z'", "'2024-01-01T12:00:00Z'")]
    [InlineData("seconds", "'2024-12-31T23:59:59Z'", "'2025-01-01T00:00:01Z'", "'2025-01-01T00:00:01.001Z'")]
    [InlineData("placeholders", "{a: '{{type:integer|null}}', b: '{{regex:^u-\\d+$}}', c: '{{any}}'}", "{a: 7, b: u-12, c: [1]}", "{a: 7, b: u-x, c: 1}")]
    [InlineData("placeholders", "{a: '{{any}}'}", "{a: null}", "{}")]
    [InlineData("kinds", "{a: x, b: 1}", "{a: 5, b: 1, c: y}", "{a: x, b: 2}")]
    [InlineData("comparer", "{a: [1, 2]}", "{a: [8, 9]}", "{a: [1]}")]
    public void An_option_excuses_what_it_names_wherever_that_stands(string name, string old, string equal, string different)
    {
        var options = Options[name];
        string[] places = ["@", "{k: @}", "[{z: 0}, {k: @}]"];

        Assert.All(places, place => Assert.Equal("", Between(place.Replace("@", old), place.Replace("@", equal), options)));
        Assert.All(places, place => Assert.NotEqual("", Between(place.Replace("@", old), place.Replace("@", different), options)));
        Assert.Equal("", Between($"{{k: [{{v: {old}}}, true, false]}}", $"{{k: [false, true, {{v: {equal}}}]}}", options with { IgnoreOrder = true }));
        Assert.NotEqual("", Between($"[{{v: {old}}}, true]", $"[true, {{v: {different}}}]", options with { IgnoreOrder = true }));
    }

    [Theory]
    [InlineData("/rows/*/at")]
    [InlineData("root['rows'][*]['at']")]
    [InlineData("root.rows[*].at")]
    [InlineData("$..at")]
    [InlineData("$.rows[?@.id > 0].at")]
    public void A_path_may_be_written_in_any_form(string path) => Assert.Equal("changed /rows/0/n>/rows/1/n", Between(
        "{rows: [{id: 1, at: a, n: 1}, {id: 2, at: b}]}", "{rows: [{id: 2, at: c}, {id: 1, at: d, n: 2}]}", new() { IgnoreOrder = true, Exclude = [path] }));

    [Theory]
    [InlineData("_at", "changed /a/n")]
    [InlineData(@"^root\['a'\]\['n'\]$", "changed /a/seen_at, changed /made_at")]
    [InlineData("^/a(?!/n)/", "changed /a/n, changed /made_at")]
    public void A_pattern_matches_anywhere_in_either_form_of_the_path(string pattern, string expected) =>
        Assert.Equal(expected, Between("{a: {n: 1, seen_at: 1}, made_at: 1}", "{a: {n: 2, seen_at: 2}, made_at: 2}", new() { ExcludePatterns = [pattern] }));

    [Fact]
    public void Only_what_is_included_is_compared()
    {
        const string Old = "{a: {b: 1, c: 1, d: x}, e: 1}", New = "{a: {c: 2, d: y}, e: 2, f: 3}";

        Assert.Equal("removed /a/b", Between(Old, New, new() { Include = ["/a/b"] }));
        Assert.Equal("changed /a/c", Between(Old, New, new() { Include = ["a"], Exclude = ["/a/b", "/a/d"] }));
        Assert.Equal("", Between("{u: {b: null}}", "{u: {b: 2}}", new() { Include = ["/u"], ExcludeKinds = [ValueKind.Null] }));
        Assert.Equal("changed /e, added /f", Between(Old, New, new() { IncludePatterns = ["^/[ef]"] }));
        Assert.Equal("changed /a/d", Between(Old, New, new() { IncludeKinds = [ValueKind.String] }));
    }

    [Fact]
    public void A_comparer_for_a_path_may_refuse_even_identical_values() =>
        Assert.Equal("changed /a", Between("{a: 1, b: 1}", "{a: 1, b: 1}", new() { Comparers = [new((old, @new) => old != @new) { Path = "/a" }] }));

    [Fact]
    public void Text_in_xml_is_a_number_where_an_option_is_about_numbers()
    {
        var (old, @new) = (Document.Parse("<r><n>1.0</n><m>1</m></r>", "a.xml").Root, Document.Parse("<r><n>1.01</n><m>2</m></r>", "b.xml").Root);

        Assert.Equal("changed /r/m", Summary(DocumentDiff.Compare(old, @new, Options["tolerance"])));
    }

    [Fact]
    public void An_xml_element_that_comes_to_repeat_is_one_addition()
    {
        var (one, two) = (Document.Parse("<r><i id='2'>a</i></r>", "a.xml").Root, Document.Parse("<r><i id='1'>x</i><i id='2'>b</i></r>", "b.xml").Root);

        Assert.Equal("added /r/i/0, changed /r/i/#text>/r/i/1/#text", Summary(DocumentDiff.Compare(one, two)));
        Assert.Equal("removed /r/i/0, changed /r/i/1/#text>/r/i/#text", Summary(DocumentDiff.Compare(two, one)));
    }

    [Fact]
    public void A_change_of_type_is_told_from_a_change_of_value() =>
        Assert.Equal("typechanged /a, typechanged /b, changed /c, typechanged /d", Between("{a: 1, b: [], c: true, d: 1}", "{a: '1', b: {}, c: false, d: 1.0}", Options["strict"]));

    [Theory]
    [InlineData("root['a", "is not a path")]
    [InlineData("$.a[", "$.a[")]
    public void A_malformed_path_is_refused(string path, string cause) => Assert.Contains(cause, Assert.Throws<PlumblineException>(() => Between("1", "1", new() { Exclude = [path] })).Message);

    [Fact]
    public void A_malformed_placeholder_is_refused_with_its_place() =>
        Assert.StartsWith("value.yaml:1:5: \"text\" is none of", Assert.Throws<PlumblineException>(() => Between("{a: '{{type:text}}'}", "{a: 1}", Options["placeholders"])).Message);
}
