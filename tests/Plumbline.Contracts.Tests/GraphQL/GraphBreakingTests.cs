using System.Text.RegularExpressions;
using static Plumbline.Contracts.Tests.GraphCases;

namespace Plumbline.Contracts.Tests;

public sealed class GraphBreakingTests
{
    private static readonly List<(string Old, string New, string[] Words)> Pairs =
        Lines("changes.txt").ConvertAll(line => (Side(line.Text, "$1"), Side(line.Text, "$2"), line.Words));

    [Fact]
    public void Each_change_gives_its_rule() => Assert.All(Pairs, pair =>
    {
        var findings = Compare(pair.Old, pair.New).Findings;
        var worst = findings.Where(finding => finding.Severity == findings.Max(other => other.Severity)).Select(finding => finding.Rule);

        Assert.Contains(pair.Words[0], worst.DefaultIfEmpty("none"));
        Assert.All(findings, finding => Assert.NotNull(finding.Location));
    });

    [Fact]
    public async Task Verdicts_agree_with_graphql_inspector_on_every_kind_of_change_that_it_reports()
    {
        var cases = Pairs.SelectMany(pair => new[]
        {
            (pair.Old, pair.New, Differs: pair.Words.Contains("!forwards")),
            (Old: pair.New, New: pair.Old, Differs: pair.Words.Contains("!backwards")),
        }).ToList();

        var answers = await AskAsync([.. cases.Select(pair => new[] { "diff", pair.Old, pair.New }), ["kinds"]]);

        Assert.All(cases.Zip(answers), entry => Assert.Equal(!entry.First.Differs, VerdictOf(entry.Second) == VerdictOf(Compare(entry.First.Old, entry.First.New))));

        // It has names for these, but reports them as others.
        Assert.Equal(
            ["DIRECTIVE_USAGE_FIELD_ADDED", "DIRECTIVE_USAGE_FIELD_REMOVED", "FIELD_DEPRECATION_REASON_ADDED", "FIELD_DEPRECATION_REASON_REMOVED"],
            answers[^1].Except(answers[..^1].SelectMany(changes => changes).Select(change => change.Split(' ')[1])).Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task Verdicts_agree_with_graphql_inspector_on_random_changes()
    {
        var changed = Mutations([ZooText], 150).Where(GraphLintTests.IsValid).ToList();
        var cases = changed.SelectMany(text => new[] { (Old: ZooText, New: text), (Old: text, New: ZooText) })
            .Select(pair => (pair.Old, pair.New, Report: Compare(pair.Old, pair.New))).ToList();

        var answers = await AskAsync(cases.Select(pair => new[] { "diff", pair.Old, pair.New }));

        Assert.True(cases.Count > 50, $"{cases.Count} pairs");
        var disagreements = cases.Zip(answers).Where(entry => VerdictOf(entry.Second) != VerdictOf(entry.First.Report) && !IsKnownToDiffer(entry.First.Report));
        AssertNone(disagreements.Select(entry => $"{string.Join(", ", entry.Second)} <> {string.Join(", ", entry.First.Report.Findings.Select(finding => finding.Message))}"));
    }

    [Fact]
    public async Task Graphql_js_accepts_each_witness_before_the_change_and_refuses_it_after()
    {
        var witnesses = Pairs.SelectMany(pair => Compare(pair.Old, pair.New).Findings.Where(finding => finding.Witness?.AcceptedBy == VersionSide.Old)
            .Select(finding => (pair.Old, pair.New, Query: finding.Witness.Value["query"].GetString(), Variables: finding.Witness.Value["variables"]))).ToList();

        var answers = await AskAsync(witnesses.SelectMany(witness => new[] { witness.Old, witness.New },
            (witness, schema) => new[] { "execute", schema, witness.Query, witness.Variables.Exists ? witness.Variables.ToString() : "{}", "1" }));

        Assert.True(witnesses.Count > 30, $"{witnesses.Count} witnesses");
        Assert.All(witnesses.Zip(answers.Chunk(2)), entry =>
            Assert.Equal([true, false], entry.Second.Select(reply => Value.Parse(reply[0])["data"].Exists && !reply[0].Contains("not configured", StringComparison.Ordinal))));
    }

    [Theory]
    [InlineData("roar: Int ", "", """{"query":"{ node(id: \"\") { ... on Lion { roar } } }"}""")]
    [InlineData("heavier: Float", "heavier: Float!", """{"query":"{ animals(filter: {}) { __typename } }"}""")]
    [InlineData("MEAT PLANTS", "MEAT", """{"query":"subscription { arrived(diet: PLANTS) { __typename } }"}""")]
    [InlineData("first: Int = 5", "first: Float = 5", """{"query":"query($first: Int) { animals(first: $first) { __typename } }","variables":{"first":0}}""")]
    [InlineData("name: String! hired", "name: String hired", """{"data":{"keeper":{"name":null}}}""")]
    [InlineData("count: Int!", "count: Float!", """{"data":{"count":0.5}}""")]
    public void A_witness_takes_the_shortest_way_to_the_change(string before, string after, string witness)
    {
        var report = Compare(ZooText, ZooText.Replace(before, after, StringComparison.Ordinal));

        Assert.Equal(witness, Assert.Single(report.Findings).Witness?.Value.ToString());
        Assert.Equal("major", report.Summary["suggestedBump"].GetString());
    }

    [Fact]
    public async Task A_schema_and_its_introspection_do_not_differ()
    {
        var introspection = (await AskAsync([["introspect", ZooText]]))[0][0];

        Assert.Empty(BreakingChanges.BetweenContracts(Zoo, Load(introspection, "a.json")).Findings);
        Assert.Empty(BreakingChanges.BetweenContracts(Load($"{{\"data\": {introspection}}}", "a"), Zoo).Findings);
        var change = Assert.Single(BreakingChanges.BetweenContracts(Load(introspection, "a.json"), Load(ZooText.Replace(" left: ID", "", StringComparison.Ordinal))).Findings);
        Assert.Equal(("operation-removed", "SUBSCRIPTION left"), (change.Rule, change.Operation));
        Assert.Contains("\"left\"", introspection.Split('\n')[change.Location.Line - 1]);
    }

    [Fact]
    public void A_schema_is_not_compared_with_another_kind_of_contract() => Assert.Equal("a.yaml: this is not a GraphQL schema, but schema.graphql is",
        Assert.Throws<PlumblineException>(() => BreakingChanges.BetweenContracts(Zoo, Load("openapi: 3.1.0", "a.yaml"))).Message);

    private static string Side(string text, string group) => Regex.Replace(text, "<([^~]*)~([^>]*)>", group);

    private static Report Compare(string before, string after) => BreakingChanges.BetweenContracts(Load(before), Load(after));

    private static Severity? VerdictOf(Report report) => report.Findings.Max(finding => (Severity?)finding.Severity);

    private static Severity? VerdictOf(string[] changes) =>
        changes.Max(change => (Severity?)(change.Split(' ')[0] switch { "BREAKING" => Severity.Error, "DANGEROUS" => Severity.Warning, _ => Severity.Info }));

    private static bool IsKnownToDiffer(Report report) => report.Findings.Any(finding => finding.Rule == "deprecation"
        || finding.Message.EndsWith("no longer repeatable", StringComparison.Ordinal) || finding.Message.Contains("lost its default", StringComparison.Ordinal));
}
