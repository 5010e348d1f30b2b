using static Plumbline.Diff.Tests.Diffs;

namespace Plumbline.Diff.Tests;

public sealed class ListTests
{
    private static readonly DiffOptions Unordered = new() { IgnoreOrder = true };

    [Theory]
    [InlineData("[a, b, c]", "[a, x, b, c]", "added /1")]
    [InlineData("[a, b, c]", "[a, x, c]", "changed /1")]
    [InlineData("[a, b, c, d]", "[b, c, d, a]", "moved /0>/3")]
    [InlineData("[0, 0, 1, 0, 1, 0]", "[1, 0, 1, 0, 1, 0]", "changed /0")]
    [InlineData("[{id: 1, n: 1}, {id: 2, n: 2}]", "[{id: 0, n: 0}, {id: 1, n: 1}, {id: 2, n: 9}]", "added /0, changed /1/n>/2/n")]
    [InlineData("[{id: 1, n: 1}, x, y]", "[x, y, {id: 1, n: 2}]", "moved /0>/2, changed /0/n>/2/n")]
    [InlineData("[{x: 1}, {x: 2}, {x: 3}]", "[{x: 3}, {x: 2}, {x: 7}]", "changed /0/x, changed /2/x")]
    [InlineData("[1, 2, 3, 4, 5]", "[1, 5, 3, 4, 9, 6]", "changed /1, changed /4, added /5")]
    public void An_ordered_list_is_aligned(string old, string @new, string expected) => Assert.Equal(expected, Between(old, @new));

    [Theory]
    [InlineData("[a, a, b]", "[b, a]", "removed /1")]
    [InlineData("[[1, 2], [3, 4]]", "[[4, 3], [2, 1]]", "")]
    [InlineData("[{id: 1, on: x}, {id: 2, on: y}]", "[{id: 2, on: z}, {id: 1, on: x}]", "changed /1/on>/0/on")]
    [InlineData("[{a: 1, b: 2}]", "[{a: 3, b: 4}]", "removed /0, added /0")]
    [InlineData("[{id: 7, k: a, tags: [1, 2, 3, 4, 5, 6, 7, 8]}]", "[{id: 7, k: a, tags: 0}]", "typechanged /0/tags")]
    [InlineData("[{id: 1, v: 1}, {id: 2, v: 2}, {id: 3, v: 3}]", "[{id: 3, v: 4}, {id: 1, v: 2}, {id: 2, v: 3}]", "changed /0/v>/1/v, changed /1/v>/2/v, changed /2/v>/0/v")]
    public void An_unordered_list_is_paired_by_likeness(string old, string @new, string expected) => Assert.Equal(expected, Between(old, @new, Unordered));

    [Fact]
    public void Order_can_be_ignored_at_one_path() =>
        Assert.Equal("moved /b/0>/b/1", Between("{a: [1, 2], b: [1, 2]}", "{a: [2, 1], b: [2, 1]}", new() { IgnoreOrderAt = ["/a"] }));

    [Fact]
    public void A_set_counts_repeats_once_and_within_a_tolerance_too()
    {
        Assert.Equal("added /3", Between("[a, a, b]", "[b, b, a, c, c]", new() { IgnoreRepeats = true }));
        Assert.Equal("", Between("[1, 1.01, 5]", "[5.01, 4.99, 1.005]", new() { IgnoreRepeats = true, Tolerance = 0.1m }));
    }

    [Theory]
    [InlineData("id", "[{id: 1, n: 1}]", "[{id: 2, n: 1}]", "removed /0, added /0")]
    [InlineData("o.id", "[{o: {id: 1}, n: 1}, {o: {id: 2}, n: 2}]", "[{o: {id: 2}, n: 1}, {o: {id: 1}, n: 2}]", "changed /0/n>/1/n, changed /1/n>/0/n")]
    [InlineData("a,b", "[{a: 1, b: 1, n: 1}, {a: 1, b: 2, n: 2}]", "[{a: 1, b: 2, n: 1}]", "removed /0, changed /1/n>/0/n")]
    [InlineData("id", "[{id: 1, n: 1}, {id: 1, n: 2}]", "[{id: 1, n: 2}, {id: 1, n: 3}]", "changed /0/n>/1/n")]
    [InlineData("id", "[{k: a, n: 1}, {id: 1}, 5]", "[5, {id: 1.0}, {k: a, n: 2}]", "changed /0/n>/2/n")]
    [InlineData("id", "[{id: 1, v: 1, w: 2}]", "[{v: 1, w: 2}]", "removed /0/id")]
    public void Keys_may_be_nested_composite_repeated_or_missing(string key, string old, string @new, string expected) =>
        Assert.Equal(expected, Between(old, @new, Unordered with { MatchBy = [new(key.Split(','))] }));

    [Fact]
    public void A_key_for_a_path_goes_before_one_for_all_lists() => Assert.Equal("changed /a/0/id, removed /b/0, added /b/0", Between(
        "{a: [{id: 1, sku: x}], b: [{id: 1, sku: x}]}", "{a: [{id: 2, sku: x}], b: [{id: 2, sku: x}]}", new() { MatchBy = [new("id"), new("sku") { Path = "/a" }] }));

    [Fact]
    public void A_callback_pairs_items_and_may_leave_them_to_the_default()
    {
        var options = new DiffOptions { PairItems = (old, @new) => old["id"].Exists && @new["id"].Exists ? old["id"] == @new["id"] : null };

        Assert.Equal("removed /0, added /0, changed /1/a, changed /2/n", Between("[{id: 1, n: 1}, {id: 2, a: x}, {k: 1, n: 1}]", "[{id: 3, n: 1}, {id: 2, a: y}, {k: 1, n: 2}]", options));
    }

    [Fact]
    public void An_exact_match_gives_way_where_another_item_needs_its_partner() => Assert.Equal("", Between("[1.0, 1.1]", "[1.1, 1.2]", Unordered with { Tolerance = 0.1m }));

    [Fact]
    public void An_ordered_list_is_aligned_within_a_tolerance() => Assert.Equal("added /0", Between("[1, 2, 3]", "[0.5, 1.01, 2.01, 3.01]", new() { Tolerance = 0.1m }));

    [Fact]
    public void Edits_at_both_ends_of_a_long_list_are_two_changes() =>
        Assert.Equal("added /0, removed /49999", Summary(DocumentDiff.Compare(List(Enumerable.Range(1, 50_000).Select(i => $"{i}")), List(Enumerable.Range(0, 50_000).Select(i => $"{i}")))));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Every_shuffled_and_edited_record_is_found_again(bool hasIds)
    {
        // Without ids, no single value is rare: only the six digits of a record together tell it from the others.
        const int Count = 5000;
        var random = new Random(1);
        string Record(int i, int edited) => "{" + string.Join(',', Enumerable.Range(0, 6).Select(field =>
            $"\"f{field}\":{(field == edited ? -1 - i : hasIds && field == 0 ? i : $"{i:D4}{i % 7}{i % 9}"[field] - '0')}")) + "}";

        var result = DocumentDiff.Compare(
            List(Enumerable.Range(0, Count).Select(i => Record(i, -1))), List(Enumerable.Range(0, Count).OrderBy(_ => random.Next()).Select(i => Record(i, hasIds ? 1 + (i % 5) : 4 + (i % 2)))), Unordered);

        Assert.Equal(Count, result.Changes.Count);
        Assert.All(result.Changes, change => Assert.Equal($"{-1 - int.Parse(change.Pointer.Split('/')[1], null)}", change.New.ToString()));
    }

    [Fact]
    public void Many_copies_of_one_record_pair_with_many_copies_of_its_edit() => Assert.Equal(3000, DocumentDiff.Compare(
        List(Enumerable.Repeat("{\"a\":1,\"b\":1}", 3000)), List(Enumerable.Repeat("{\"a\":1,\"b\":2}", 3000)), Unordered).Changes.Count(change => change.Kind == ChangeKind.Changed));

    [Fact]
    public void A_key_makes_no_difference_that_the_options_excuse()
    {
        var byId = new DiffOptions { MatchBy = [new("id")] };

        Assert.Equal("", Between("[{id: '{{any}}', n: a}]", "[{id: 7, n: a}]", byId with { Placeholders = true }));
        Assert.Equal("", Between("[{id: 1, n: a}]", "[{id: 2, n: a}]", byId with { Exclude = ["/*/id"] }));
        Assert.Equal("", Between("[{id: 1, v: 1}, {id: 1, v: 1.05}, {id: 1, v: 5}]", "[{id: 1, v: 1}, {id: 1, v: 5}, {id: 1, v: 5.05}]", byId with { IgnoreRepeats = true, Tolerance = 0.1m }));
        Assert.Equal("removed /0", Between("[{id: 1}, {id: 2}, {id: 3}, {id: 1}]", "[{id: 2}, {id: 3}, {id: 1}]", byId));
    }

    [Fact]
    public void What_is_not_included_still_tells_which_item_is_which()
    {
        Assert.Equal("removed /0/on, added /1/on", Between("[{n: a, on: true}, {n: b}]", "[{n: a}, {n: b, on: true}]", new() { Include = ["/*/on"] }));
        Assert.Equal("removed /0/p", Between("[{id: 1, p: 1}]", "[{id: 1}]", Unordered with { Include = ["/*/p"] }));
        Assert.Equal("", Between("[{id: 1, at: a}, {id: 2, at: b}]", "[{id: 2, at: c}, {id: 1, at: d}, {at: e}]", Unordered with { Include = ["/*/id"] }));
    }

    [Fact]
    public void An_item_that_one_side_excludes_is_not_compared() => Assert.Equal("", Between("[1, 2, 3]", "[1, null, 3]", new() { ExcludeKinds = [ValueKind.Null] }));

    [Fact]
    public void Values_within_a_tolerance_count_towards_likeness() =>
        Assert.Equal("changed /0/n", Between("[{x: 1, y: 2, n: a}]", "[{x: 1.001, y: 2.001, n: b}]", Unordered with { Tolerance = 0.01m }));

    [Fact]
    public void Deeply_nested_sets_under_a_tolerance_are_compared_once_a_level() =>
        Assert.NotEqual("", Between($"{new string('[', 60)}1, 2{new string(']', 60)}", $"{new string('[', 60)}1, 3{new string(']', 60)}", new() { IgnoreRepeats = true, Tolerance = 0.1m }));

    [Fact]
    public void Records_with_no_rare_value_are_paired_across_several_nested_edits()
    {
        var random = new Random(1);
        static string Record(int i, string state) => $"{{\"a\":{{{string.Concat(Enumerable.Range(0, 6).Select(field => $"\"f{field}\":{(i >> (2 * field)) & 3},"))}\"y\":\"{state}\",\"z\":\"{state}\"}}}}";

        var result = DocumentDiff.Compare(
            List(Enumerable.Range(0, 2000).Select(i => Record(i, "old"))), List(Enumerable.Range(0, 2000).OrderBy(_ => random.Next()).Select(i => Record(i, "new"))), Unordered);

        Assert.Equal(4000, result.Changes.Count);
    }

    [Fact]
    public void An_irrelevant_leniency_adds_no_moves_to_a_long_list_of_repeats()
    {
        var random = new Random(1);
        var old = Enumerable.Range(0, 5000).Select(_ => $"{random.Next(4)}").ToList();

        var result = DocumentDiff.Compare(List(old), List(old.SelectMany((item, i) => i % 10 == 0 ? ["1", item] : (string[])[item])), new() { IgnoreExtraFields = true });

        Assert.Equal((500, 500), (result.Changes.Count, result.Changes.Count(change => change.Kind == ChangeKind.Added)));
    }

    private static Value List(IEnumerable<string> items) => Value.Parse($"[{string.Join(',', items)}]");
}
