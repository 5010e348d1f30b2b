namespace Plumbline.Tests;

public sealed class JsonPathTests
{
    [Fact]
    public void Results_keep_their_place_in_the_file()
    {
        var root = Document.Parse("users:\n  - {id: 1}\n  - {id: 2}\n", "users.yaml").Root;

        Assert.Equal("users.yaml:3:10", Assert.Single(JsonPath.Parse("$..[?@.id > 1].id").Select(root)).Location.ToString());
    }

    [Theory]
    [InlineData("$[?@ == 9007199254740993]", "[9007199254740992,9007199254740993]", "[9007199254740993]")]
    [InlineData("$[?@ > 1e400]", "[1e400,1.0000000000000000000001e400]", "[1.0000000000000000000001e400]")]
    [InlineData("$[?@ > '\uFFFD']", """["z","😀"]""", """["😀"]""")]
    [InlineData("$[4294967296]", "[1]", "[]")]
    [InlineData("$..a", """{"x":{"a":1},"x":{"a":2}}""", "[2]")]
    [InlineData("$[?match(@.text, @.pattern)].text", """[{"text":"a","pattern":"a"},{"text":"b","pattern":"c"},{"text":"c","pattern":"c"}]""", """["a","c"]""")]
    public void Selects_exactly(string path, string json, string expected) =>
        Assert.Equal(expected, Value.ArrayOf(JsonPath.Parse(path).Select(Value.Parse(json))).ToString());

    [Theory]
    [InlineData("a", "character 1: expected '$', but found 'a'")]
    [InlineData("$.content-type", "character 10: expected '.' or '['")]
    [InlineData("$['a", "character 3: the string is not closed")]
    [InlineData("$[1", "character 4: expected ',' or ']', but the path ends")]
    [InlineData("$[?@.* == 1]", "character 4: one value is needed here")]
    [InlineData("$[?size(@) == 1]", "character 4: there is no function 'size'")]
    [InlineData("$[?@ == 1e9999999999]", "character 9: ")]
    public void An_error_names_the_position_and_the_cause(string path, string expected) =>
        Assert.Contains(expected, Assert.Throws<PlumblineException>(() => JsonPath.Parse(path)).Message);

    [Theory]
    [InlineData("(")]
    [InlineData("@[?")]
    [InlineData("length(")]
    public void Nesting_is_bounded(string opening) =>
        Assert.Contains("nested more than 64 deep", Assert.Throws<PlumblineException>(() => JsonPath.Parse("$[?" + Repeat(opening, 100_000))).Message);

    [Fact]
    public void Long_queries_and_deep_documents_need_no_deep_stack()
    {
        var deep = Value.Parse(Repeat("[", 1000) + Repeat("]", 1000));

        Assert.Equal(999, JsonPath.Parse("$..*").Select(deep).Count());
        Assert.Empty(JsonPath.Parse("$" + Repeat("[*]", 100_000)).Select(deep));
        Assert.Single(JsonPath.Parse($"$[?{Repeat("@.a || ", 100_000)}@]").Select(deep));
    }

    [Theory]
    [InlineData("😀{2}", "😀😀", true)]
    [InlineData("[😀-😎]", "😃", true)]
    [InlineData("[😀-😎]", "😏", false)]
    [InlineData("[^a]{2}", "😀", false)]
    [InlineData(@"\p{Lu}{1,200}", "A𝐀", true)]
    [InlineData(@"[^\P{L}a]", "a", false)]
    [InlineData(@"[^\P{L}a]", "b", true)]
    [InlineData(@"[^\P{L}\p{L}]?", "", true)]
    [InlineData("[-a][a-]", "--", true)]
    [InlineData("a|b", "ab", false)]
    [InlineData("a", "a\n", false)]
    [InlineData("(a*)*b", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa", false)]
    public void Patterns_match_code_points(string pattern, string text, bool expected) =>
        Assert.Equal(expected, InteroperableRegex.TryCreate(pattern, wholeText: true).IsMatch(text));

    [Fact]
    public void What_other_dialects_add_is_no_pattern() => Assert.All(
        [@"\d", "a*?", "(?:a)", @"(a)\1", "a{,2}", "a{2,1}", "a{2", "[]", "[b-a]", "[a-b-c]", "[a", "(a", "a)", "a]", @"\p{IsGreek}", @"\p{}", "\\"],
        pattern => Assert.Null(InteroperableRegex.TryCreate(pattern, wholeText: false)));

    [Theory]
    [InlineData("(a{1000}){1000}")]
    [InlineData("a{99999999999}")]
    public void A_pattern_too_large_to_run_is_an_error_and_not_a_mismatch(string pattern) =>
        Assert.Contains("too large", Assert.Throws<PlumblineException>(() => JsonPath.Parse($"$[?match(@, '{pattern}')]").Select(Value.Parse("""["a"]""")).ToList()).Message);

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
