using static Plumbline.Contracts.Tests.GraphCases;

namespace Plumbline.Contracts.Tests;

public sealed class GraphLintTests
{
    [Fact]
    public void Each_fault_gives_its_rule_and_no_other() => Assert.All(Lines("schemas.txt"), line =>
        Assert.Equal(line.Words.Except(["!"]), Lint(line.Text).Findings.Select(finding => finding.Rule).Distinct()));

    [Fact]
    public async Task Errors_agree_with_graphql_js()
    {
        var written = Lines("schemas.txt").ConvertAll(line => (line.Text, Differs: line.Words.Contains("!"), Report: Lint(line.Text)));
        var mutated = Mutations([ZooText], 150).Select(text => (Text: text, Differs: false, Report: TryLint(text)))
            .Where(entry => entry.Report is null || !entry.Report.Findings.Any(IsNewerThanPeer));
        var cases = written.Concat(mutated).ToList();

        var answers = await AskAsync(cases.Select(entry => new[] { "lint", entry.Text }));

        AssertNone(cases.Zip(answers).Where(entry => ((entry.First.Report is null || HasError(entry.First.Report)) == entry.Second.Length > 0) == entry.First.Differs)
            .Select(entry => $"{string.Join(", ", entry.Second)} <> {entry.First.Report?.Findings.ElementAtOrDefault(0)?.Message} in {string.Concat(entry.First.Text.Split('\n').Except(ZooText.Split('\n')))}"));
    }

    [Fact]
    public void A_sound_schema_gives_nothing() => Assert.Empty(Lint(ZooText).Findings);

    [Fact]
    public void Linting_goes_on_after_a_flaw_and_each_finding_has_its_place()
    {
        var findings = Lint("\"é😀\" type Query {\r\n  a: [Tigr!]\r\n  b(x: Int = \"1\"): Tiger\r\n}\r\ntype Tiger").Findings;

        Assert.Equal(
            [
                "2:7 Query.a refers to the type Tigr, which is not defined (did you mean \"Tiger\"?)",
                "3:14 the default of Query.b(x:): expected Int, found \"1\"", "5:6 Tiger must have at least one field",
            ],
            findings.Select(finding => $"{finding.Location.Line}:{finding.Location.Column} {finding.Message}"));
    }

    [Fact]
    public void A_fingerprint_survives_moved_definitions() => Assert.Equal(
        Lint("type Query { a_b: Int }").Findings[0].Fingerprint, Lint("type T { a: Int }\ntype Query { t: T\n a_b: Int }").Findings[0].Fingerprint);

    [Fact]
    public void Defaults_that_contain_each_other_are_an_error() =>
        Assert.Equal("graphql-default-value", Assert.Single(Lint("type Query { a(i: I): Int } input I { j: J = {} } input J { i: I = {} }").Findings).Rule);

    [Fact]
    public void Descriptions_are_asked_for_only_when_the_settings_say_so()
    {
        using var folder = new TempFolder();
        var settings = Settings.Load(folder.Write("plumb.yaml", "severities: {graphql-description: warning}"));

        var report = ContractLinter.Lint(Input.FromText("\"Root\" type Query { a: Int }", "a.gql"), new LintOptions { Report = new() { Settings = settings } });

        Assert.Equal("Query.a has no description", Assert.Single(report.Findings).Message);
    }

    internal static bool IsValid(string text) => TryLint(text) is { } report && !HasError(report);

    private static bool IsNewerThanPeer(Finding finding) => finding.Rule == "graphql-default-value" || finding.Message.Contains(" is both the ", StringComparison.Ordinal)
        || (finding.Rule == "graphql-directive-use" && finding.Message.Contains(": expected ", StringComparison.Ordinal));

    private static Report Lint(string text) => ContractLinter.Lint(Input.FromText(text, "schema.graphql"));

    private static Report TryLint(string text)
    {
        try
        {
            return Lint(text);
        }
        catch (SyntaxException)
        {
            return null;
        }
    }
}
