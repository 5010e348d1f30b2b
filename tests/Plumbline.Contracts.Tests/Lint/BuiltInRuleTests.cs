namespace Plumbline.Contracts.Tests;

public class BuiltInRuleTests
{
    private static readonly Value Cases = EditedContract.Cases("rules.yaml");

    public static TheoryData<int, string> Rows => [.. Cases.Items.Select((item, position) => (position, item["rule"].GetString()))];

    [Theory]
    [MemberData(nameof(Rows))]
    public void A_rule_fires_on_its_fault_and_not_on_a_near_miss(int position, string rule)
    {
        var (item, version) = (Cases[position], Cases[position]["in"].GetString());

        var fired = EditedContract.ByEveryRule(version, item["fires"]).Where(finding => finding.Rule == rule);
        Assert.Equal([EditedContract.Place(version, item["at"].GetString())], fired.Select(finding => finding.Pointer));
        Assert.DoesNotContain(EditedContract.ByEveryRule(version, item["quiet"]), finding => finding.Rule == rule);
    }

    [Fact]
    public void Every_rule_has_a_case()
    {
        // These three are not about an edit of a parsed OpenAPI document, and LintingTests has them.
        string[] elsewhere = ["duplicate-key", "contract-flaw", "ctr-schema"];

        Assert.Empty(SpectralRules.All.Concat(ReadingRules.All).Select(rule => rule.Id).Except(Cases.Items.Select(item => item["rule"].GetString())).Except(elsewhere));
    }

    [Theory]
    [InlineData("2.0")]
    [InlineData("3.0")]
    [InlineData("3.1")]
    [InlineData("3.2")]
    public void A_clean_document_has_no_findings(string version) => Assert.Empty(EditedContract.ByEveryRule(version, default));

    [Theory]
    [InlineData("""{"ID/name":"petId"}""", "path-params")]
    [InlineData("""{"PET":{"type":"array"}}""", "array-items")]
    public void What_the_specifications_own_examples_do_is_a_warning_until_a_ruleset_says_otherwise(string edit, string rule)
    {
        Assert.Equal([(rule, Severity.Warning)], EditedContract.ByDefault("3.1", Value.Parse(edit)).Select(finding => (finding.Rule, finding.Severity)));
        Assert.Equal([(rule, Severity.Error)], EditedContract.ByEveryRule("3.1", Value.Parse(edit)).Select(finding => (finding.Rule, finding.Severity)));
    }

    [Theory]
    [InlineData("3.0", """{"GET/parameters":[]}""", "path-params")]
    [InlineData("3.0", """{"PET":{"type":"array"}}""", "array-items")]
    public void The_plain_cases_of_those_rules_are_errors(string version, string edit, string rule) =>
        Assert.Equal([(rule, Severity.Error)], EditedContract.ByDefault(version, Value.Parse(edit)).Select(finding => (finding.Rule, finding.Severity)));
}
