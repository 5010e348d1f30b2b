namespace Plumbline.Diff.Tests;

public sealed class PairingPropertyTests
{
    [Fact]
    public void Alignment_finds_a_longest_common_subsequence()
    {
        for (var seed = 0; seed < 5000; seed++)
        {
            var random = new Random(seed);
            var (old, @new) = (Digits(random, 1 + (seed % 5)), Digits(random, 1 + (seed % 5)));

            var pairs = Alignment.Align(old.Length, @new.Length, (i, j) => old[i] == @new[j]).Index().Where(pair => pair.Item >= 0).ToList();

            Assert.True(pairs.TrueForAll(pair => old[pair.Index] == @new[pair.Item]) && pairs.Zip(pairs.Skip(1)).All(next => next.First.Item < next.Second.Item), $"seed {seed}");
            Assert.True(LongestCommon(old, @new) == pairs.Count, $"seed {seed}");
        }
    }

    [Fact]
    public void Unordered_items_within_a_tolerance_are_equal_exactly_when_some_pairing_makes_them_so()
    {
        var equal = 0;
        for (var seed = 0; seed < 3000; seed++)
        {
            var random = new Random(seed);
            (int X, int Y)[] Points() => [.. Enumerable.Range(0, 1 + (seed % 6)).Select(_ => (random.Next(4), random.Next(4)))];
            Value List((int X, int Y)[] points) => Diffs.Flow($"[{string.Join(',', points.Select(point => $"{{x: {point.X}, y: {point.Y}}}"))}]");
            var (old, @new) = (Points(), Points());

            var result = DocumentDiff.Compare(List(old), List(@new), new() { IgnoreOrder = true, Tolerance = 1 });

            Assert.True(result.AreEqual == CanPair([.. old], [.. @new]), $"seed {seed}");
            equal += result.AreEqual ? 1 : 0;
        }

        Assert.InRange(equal, 500, 2500);
    }

    [Fact]
    public void There_are_no_changes_exactly_when_the_hashes_agree_and_each_change_is_where_it_says()
    {
        DiffOptions[] variants = [new(), new() { IgnoreOrder = true }, new() { IgnoreRepeats = true }, new() { NullIsAbsent = true, IgnoreCase = true, StrictNumbers = true }, new() { MatchBy = [new("a")], Exclude = ["$..b"] }];
        for (var seed = 0; seed < 10_000; seed++)
        {
            var (random, options) = (new Random(seed), variants[seed % variants.Length]);
            var (old, @new) = (Diffs.Flow(Nested(random, 3)), Diffs.Flow(Nested(random, 3)));

            var result = DocumentDiff.Compare(old, @new, options);

            Assert.True(result.AreEqual == (ContentHash.Of(old, options) == ContentHash.Of(@new, options)), $"seed {seed}: {old} {@new}");
            Assert.All(result.Changes, change => Assert.True(
                (!change.Old.Exists || JsonPointer.Resolve(old, change.Pointer) == change.Old) && (!change.New.Exists || JsonPointer.Resolve(@new, change.NewPointer ?? change.Pointer) == change.New), $"seed {seed}"));
        }
    }

    private static string Nested(Random random, int depth) => random.Next(depth == 0 ? 1 : 4) switch
    {
        0 => random.GetItems(["1", "1.0", "x", "X", "null"], 1)[0],
        1 => $"{{{string.Join(", ", ((string[])["a", "b", "c"]).Where(_ => random.Next(2) == 0).Select(name => $"{name}: {Nested(random, depth - 1)}"))}}}",
        _ => $"[{string.Join(", ", Enumerable.Range(0, random.Next(4)).Select(_ => Nested(random, depth - 1)))}]",
    };

    private static int[] Digits(Random random, int kinds) => [.. Enumerable.Range(0, random.Next(30)).Select(_ => random.Next(kinds + 1))];

    private static int LongestCommon(int[] old, int[] @new)
    {
        var table = new int[old.Length + 1, @new.Length + 1];
        foreach (var (i, j) in Enumerable.Range(0, old.Length).SelectMany(_ => Enumerable.Range(0, @new.Length), (i, j) => (i, j)))
        {
            table[i + 1, j + 1] = old[i] == @new[j] ? table[i, j] + 1 : Math.Max(table[i, j + 1], table[i + 1, j]);
        }

        return table[old.Length, @new.Length];
    }

    private static bool CanPair(List<(int X, int Y)> old, List<(int X, int Y)> @new) => old.Count == 0 || @new.Index().Any(other =>
        Math.Abs(other.Item.X - old[0].X) <= 1 && Math.Abs(other.Item.Y - old[0].Y) <= 1 && CanPair(old[1..], [.. @new[..other.Index], .. @new[(other.Index + 1)..]]));
}
