namespace Plumbline.Diff.Tests;

public sealed class DocumentSearchTests
{
    private static readonly Value Shop = Document.Parse(
        """
        name: Éclair
        items:
          - {Name: name tag, price: 1.0}
          - {label: "1", price: 10, a/b: null}
        open: true
        """,
        "shop.yaml").Root;

    [Theory]
    [InlineData(SearchMode.Text, "name", "key /name, key /items/0/Name, /items/0/Name")]
    [InlineData(SearchMode.Text, "éCL", "/name")]
    [InlineData(SearchMode.Text, "1", "/items/0/price, /items/1/label, /items/1/price")]
    [InlineData(SearchMode.Text, ".", "/items/0/price")]
    [InlineData(SearchMode.Exact, "name", "key /name, key /items/0/Name")]
    [InlineData(SearchMode.Exact, "null", "/items/1/a~1b")]
    [InlineData(SearchMode.Exact, "true", "/open")]
    [InlineData(SearchMode.Number, "1", "/items/0/price")]
    [InlineData(SearchMode.Number, "1e1", "/items/1/price")]
    [InlineData(SearchMode.Number, "1.0000000000000000000000000000000000000001", "")]
    [InlineData(SearchMode.Regex, @"^\d+$", "/items/1/label, /items/1/price")]
    [InlineData(SearchMode.Regex, "NAME(?= )", "/items/0/Name")]
    public void Each_mode_finds_its_matches_in_document_order(SearchMode mode, string pattern, string expected) =>
        Assert.Equal(expected, Found(Shop, pattern, new() { Mode = mode }));

    [Theory]
    [InlineData(SearchMode.Text)]
    [InlineData(SearchMode.Exact)]
    [InlineData(SearchMode.Regex)]
    public void Letter_case_can_matter(SearchMode mode) => Assert.Equal("key /items/0/Name", Found(Shop, "Name", new() { Mode = mode, CaseSensitive = true }));

    [Theory]
    [InlineData(SearchScope.Keys, "key /name, key /items/0/Name")]
    [InlineData(SearchScope.Values, "/items/0/Name")]
    public void The_scope_picks_keys_or_values(SearchScope scope, string expected) => Assert.Equal(expected, Found(Shop, "name", new() { Scope = scope }));

    [Theory]
    [InlineData("/items/*/Name", "key /name")]
    [InlineData("root['items']", "key /name")]
    [InlineData("$.items[?@.price == 1]", "key /name")]
    [InlineData("$", "")]
    public void An_excluded_path_hides_its_key_and_all_under_it(string path, string expected) => Assert.Equal(expected, Found(Shop, "name", new() { Exclude = [path] }));

    [Fact]
    public void A_match_has_its_path_value_and_location()
    {
        var matches = DocumentSearch.Find(Shop["items"], "name", cancellationToken: TestContext.Current.CancellationToken);

        Assert.Equal(
            ["root[0]['Name'] \"name tag\" shop.yaml:3:6", "root[0]['Name'] \"name tag\" shop.yaml:3:12"],
            matches.Select(match => $"{match.Path} {match.Value} {match.Location}"));
    }

    [Fact]
    public void A_scalar_can_be_the_root_and_the_deepest_value_is_reached()
    {
        Assert.Equal("root", Assert.Single(DocumentSearch.Find(Value.Parse("7"), "7", cancellationToken: TestContext.Current.CancellationToken)).Path);
        Assert.Equal(string.Concat(Enumerable.Repeat("/0", 1000)), Found(Value.Parse($"{new string('[', 1000)}7{new string(']', 1000)}"), "7", new()));
    }

    [Theory]
    [InlineData(SearchMode.Number, "1,5", "is not a number")]
    [InlineData(SearchMode.Number, "true", "is not a number")]
    [InlineData(SearchMode.Regex, "(a", "is not a regular expression")]
    public void A_wrong_pattern_is_refused_before_the_search_starts(SearchMode mode, string pattern, string expected) => Assert.Contains(
        expected,
        Assert.Throws<PlumblineException>(() => DocumentSearch.Find(Shop, pattern, new() { Mode = mode }, TestContext.Current.CancellationToken)).Message);

    [Fact]
    public void No_regular_expression_runs_without_end()
    {
        var text = Value.Parse($"[\"{new string('a', 200)}!\"]");
        var options = new SearchOptions { Mode = SearchMode.Regex };

        Assert.Equal("", Found(text, "^(a|aa)+$", options));
        Assert.Equal(2, Assert.Throws<PlumblineException>(() => Found(text, @"^(a|aa)+\1$", options)).Location.Column);
    }

    [Fact]
    public void A_search_can_be_cancelled() =>
        Assert.Throws<OperationCanceledException>(() => DocumentSearch.Find(Shop, "absent", null, new CancellationToken(canceled: true)).ToList());

    private static string Found(Value root, string pattern, SearchOptions options) => string.Join(
        ", ", DocumentSearch.Find(root, pattern, options, TestContext.Current.CancellationToken).Select(match => (match.IsKey ? "key " : "") + match.Pointer));
}
