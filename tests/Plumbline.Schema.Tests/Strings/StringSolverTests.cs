using CsCheck;

namespace Plumbline.Schema.Tests;

public class StringSolverTests
{
    private const int Any = int.MaxValue;
    private const string Password = @"/^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*[!@#]).{8,64}$";

    private readonly StringSolver _solver = new();

    [Theory]
    [InlineData("a", 0, Any)]
    [InlineData("aaaa", 4, Any)]
    [InlineData("", 0, 0)]
    [InlineData("", 0, Any, "/^[a-z]*$", "!/^[a-z]+$")]
    [InlineData("0", 0, Any, @"/^\w+$", "!/^[a-zA-Z]+$")]
    [InlineData("0000", 4, Any, @"/\d+")]
    [InlineData("aaaaaA0!", 0, Any, Password)]
    [InlineData("\na", 0, Any, "!/^.*$")]
    [InlineData("é", 0, Any, @"/[^\x00-\x7F]")]
    [InlineData("🐲", 0, Any, "/^🐲+$")]
    [InlineData("aaa-aaa", 0, Any, @"/^([a-z]{3})-\1$")]
    [InlineData("2024-01-15T09:30:00Z", 0, Any, "date-time")]
    [InlineData("user@example.com", 0, Any, "email", "!uri")]
    [InlineData("https://example.com/a", 0, Any, "uri")]
    [InlineData("a", 0, Any, "!uri")]
    public void The_witness_is_the_plainest_string(string expected, int min, int max, params string[] parts) =>
        Assert.Equal(expected, Solve(Wanted.Text(parts, min, max)).Value.GetString());

    [Theory]
    [InlineData(200, 200, "email")]
    [InlineData(0, 6, "email")]
    [InlineData(2049, Any, "uri")]
    [InlineData(65_536, 65_536, "uri", "/^https://")]
    [InlineData(65_536, Any, "/^(ab)+$")]
    [InlineData(0, Any, "/^.{1,65536}$", "!/^.{1,65535}$")]
    [InlineData(0, Any, "/^x[a-z]{1,2048}$", "!/^x[a-z]{1,1024}$")]
    [InlineData(0, Any, "/^[ab]*a[ab]{40}$", "!/^[ab]*b[ab]{39}$")]
    [InlineData(0, Any, "uri-reference", "!uri")]
    [InlineData(0, Any, "iri", "!uri")]
    [InlineData(0, Any, "idn-email", "!email")]
    [InlineData(0, Any, "idn-hostname", "!hostname")]
    [InlineData(0, Any, "date-time", "/:60")]
    [InlineData(0, Any, "date", "/-02-29")]
    [InlineData(0, Any, "hostname", "ipv4")]
    [InlineData(0, Any, "!regex", "!uri-reference")]
    public void A_string_is_found(int min, int max, params string[] parts)
    {
        var constraints = Wanted.Text(parts, min, max);

        Assert.True(constraints.IsMetBy(Solve(constraints).Value.GetString()));
    }

    [Theory]
    [InlineData(3, 2)]
    [InlineData(0, Any, "/^[a-z]{2,5}$", @"!/^\w+$")]
    [InlineData(0, Any, Password, @"!/^(?=.*\d)(?=.*[a-zA-Z]).{6,}$")]
    [InlineData(0, Any, "/^cat$|^cat ", @"!/\bcat\b")]
    [InlineData(0, Any, "/(?<=a)b", "!/ab")]
    [InlineData(65_537, 65_537, "/^(ab)+$")]
    [InlineData(0, 65_536, "/^[a-z]+$", "!/^.{1,65536}$")]
    [InlineData(0, Any, "/^.{1,65536}$", "!/^$|^.{1,65536}$")]
    [InlineData(0, Any, "/^a.{0,65535}$", "!/^a.{0,65536}$")]
    [InlineData(0, Any, @"/^(a+)\1$", @"!/^(a+)\1$")]
    [InlineData(0, Any, @"/^(a+)\1$", "!/^a+$")]
    [InlineData(0, Any, "date", @"!/^\d{4}-\d{2}-\d{2}$")]
    [InlineData(0, Any, "date", "/-02-30")]
    [InlineData(0, 35, "uuid")]
    [InlineData(37, Any, "uuid")]
    [InlineData(0, 0, "date-time")]
    [InlineData(255, Any, "email")]
    [InlineData(0, Any, "email", "!/^.+@.+$")]
    [InlineData(0, Any, "uri", @"!/^\S+$")]
    [InlineData(0, Any, "date", "date-time")]
    [InlineData(0, Any, "ipv4", "!hostname")]
    [InlineData(0, Any, "uuid", "!uri-reference")]
    [InlineData(0, Any, "uri", "!uri-reference")]
    [InlineData(0, Any, "uri-reference", "!iri-reference")]
    [InlineData(0, Any, "uri", "!iri")]
    [InlineData(0, Any, "email", "!idn-email")]
    [InlineData(0, Any, "hostname", "!idn-hostname")]
    public void Emptiness_is_proved(int min, int max, params string[] parts)
    {
        Assert.True(Solve(Wanted.Text(parts, min, max)).IsEmpty);
        Assert.True(_solver.Solve(Wanted.Text(parts, min, max), new Choices(1)).IsEmpty);
    }

    [Theory]
    [InlineData("longer than 1,000,000", 1_000_001)]
    [InlineData("has a back-reference", 0, @"/^(a+)\1$", "!/^(aa)+$")]
    [InlineData("too complex", 0, "/^[ab]*a[ab]{30}c$", "!/a[ab]{30}[cd]")]
    public void What_cannot_be_decided_says_why(string reason, int min, params string[] parts) =>
        Assert.Contains(reason, Solve(Wanted.Text(parts, min)).Doubt);

    [Fact]
    public void A_custom_format_is_tried_on_its_examples()
    {
        var sku = StringFormat.Custom("sku", text => text.StartsWith("SKU-", StringComparison.Ordinal), ["SKU-1", "SKU-1234"]);

        Assert.Equal("SKU-1234", Solve(new() { Formats = [sku], MinLength = 6 }).Value.GetString());
        Assert.Equal("a", Solve(new() { NotFormats = [sku] }).Value.GetString());
        Assert.Contains("'sku'", Solve(new() { Formats = [sku], MinLength = 20 }).Doubt);
        Assert.True(Solve(new() { Formats = [sku], NotFormats = [sku] }).IsEmpty);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_finite_language_is_used_up_and_then_empty(bool varies)
    {
        var taken = new HashSet<string>();
        var constraints = Wanted.Text([@"/^(\d{3}|\d0\d|é|)$"]) with { Excluded = taken };
        var choices = varies ? new Choices(1) : null;

        Outcome outcome;
        while ((outcome = _solver.Solve(constraints, choices)).IsFound)
        {
            Assert.True(taken.Add(outcome.Value.GetString()));
        }

        Assert.Equal((true, 1002), (outcome.IsEmpty, taken.Count));
    }

    [Fact]
    public void Answers_agree_with_trying_every_short_text()
    {
        var texts = TestPatterns.AllTexts(4);
        Gen.Select(TestPatterns.Regular, TestPatterns.Regular, Gen.Int[0, 3], Gen.OneOf(3, 4, Any)).ForAll(800, test =>
        {
            var constraints = Wanted.Text(["/" + test.Item1, "!/" + test.Item2], test.Item3, test.Item4);
            var outcome = Solve(constraints);

            Assert.Null(outcome.Doubt);
            Assert.True(outcome.IsEmpty ? !texts.Exists(constraints.IsMetBy) : constraints.IsMetBy(outcome.Value.GetString()));
        });
    }

    private Outcome Solve(StringConstraints constraints) => _solver.Solve(constraints, choices: null);
}
