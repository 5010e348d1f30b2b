using static Plumbline.Diff.Tests.Diffs;

namespace Plumbline.Diff.Tests;

public sealed class ContentHashTests
{
    private const string EveryKind = "{a: [1, 2.50, 1e30, -0.001, 1e-30], b: {c: null, d: true, e: false}, é: Text, t: '2024-01-01T12:00:00+02:00'}";

    // Users store hashes, so these may never change.
    [Fact]
    public void A_hash_is_the_same_in_every_release()
    {
        Assert.Equal("0b7d78392545ed3f6cf1c76e7b489e34", ContentHash.Of(Flow(EveryKind)));
        Assert.Equal("08714c8b8f0c9b3fffceffa153ba8a33", ContentHash.Of(Flow(EveryKind), new() { IgnoreOrder = true, IgnoreCase = true, StrictNumbers = true, SignificantDigits = 2, TimeTolerance = TimeSpan.Zero }));
    }

    [Fact]
    public void Values_that_differ_have_different_hashes()
    {
        string[] values = ["1", "true", "'1'", "'true'", "null", "'null'", "[]", "{}", "''", "[1]", "[[1]]", "[1, 2]", "[2, 1]", "[1, 1]", "{a: 1}", "[a, 1]", "{a: b}", "{b: a}", "{a: 1, b: 2}", "{a: 2, b: 1}", "10", "0.1"];

        Assert.Equal(values.Length, values.Select(value => ContentHash.Of(Flow(value))).Distinct().Count());
    }

    [Theory]
    [InlineData("100", "1e2")]
    [InlineData("100.0", "100")]
    [InlineData("-0.0", "0e9")]
    [InlineData("0.00000000000000000001", "1e-20")]
    [InlineData("1000000000000000000000", "1e21")]
    [InlineData("10000000000000000000000000", "1e25")]
    [InlineData("{a: 1, b: 2}", "{b: 2, a: 1}")]
    public void Spelling_does_not_matter(string one, string other) => Assert.Equal(ContentHash.Of(Flow(one)), ContentHash.Of(Flow(other)));

    [Fact]
    public void Every_part_has_the_hash_that_it_would_have_alone()
    {
        var parts = ContentHash.OfEveryPart(Flow("{a: [x], skip: 1, b: 2}"), new() { Exclude = ["/skip"] });

        Assert.Equal([("", ContentHash.Of(Flow("{a: [x], b: 2}"))), ("/a", ContentHash.Of(Flow("[x]"))), ("/a/0", ContentHash.Of(Flow("x"))), ("/b", ContentHash.Of(Flow("2")))], parts);
    }
}
