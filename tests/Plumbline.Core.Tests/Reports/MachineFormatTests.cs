using System.Xml.Linq;
using static Plumbline.Tests.SampleReports;

namespace Plumbline.Tests;

public sealed class MachineFormatTests
{
    [Fact]
    public void Json_has_the_fixed_shape_without_fields_that_do_not_apply()
    {
        var bare = new Finding("type", Severity.Warning, "m") { Pointer = "", Part = "p", Hint = "h" };
        var builder = Builder(null, Narrowed, bare);
        builder.SetSummary("documents", 2);

        var expected = $$"""
            { "formatVersion": 1, "summary": { "error": 1, "warning": 1, "info": 0, "documents": 2 },
              "findings": [
                { "rule": "request-narrowed", "severity": "error", "fingerprint": "{{Narrowed.Fingerprint}}",
                  "message": "name: maxLength lowered from 40 to 3", "operation": "POST /users", "pointer": "/name",
                  "location": { "file": "new.yaml", "line": 31, "column": 18 },
                  "witness": { "value": { "name": "aaaa" }, "acceptedBy": "old" } },
                { "rule": "type", "severity": "warning", "fingerprint": "{{bare.Fingerprint}}", "message": "m", "part": "p", "pointer": "", "hint": "h" } ] }
            """;
        Assert.Equal(Value.Parse(expected).ToString(), Value.Parse(builder.Build().As(ReportFormat.Json)).ToString());
    }

    [Fact]
    public void A_witness_keeps_its_digits_and_depth()
    {
        var deep = new string('[', 1000) + "1.10000000000000000000001e400" + new string(']', 1000);

        Assert.Contains(deep, Of(Narrowed with { Witness = new Witness(Value.Parse(deep), VersionSide.New) }).As(ReportFormat.Json));
    }

    [Theory]
    [InlineData(Severity.Error, 1)]
    [InlineData(Severity.Warning, 2)]
    [InlineData(null, 0)]
    public void JUnit_fails_the_findings_at_or_above_the_threshold(Severity? failOn, int failures)
    {
        var suite = XDocument.Parse(Of(Narrowed, Warning, Note).As(ReportFormat.JUnit, new WriteOptions { FailOn = failOn })).Root.Element("testsuite");

        Assert.Equal((3, failures), ((int)suite.Attribute("tests"), (int)suite.Attribute("failures")));
        Assert.Equal((3, failures), (suite.Elements("testcase").Count(), suite.Descendants("failure").Count()));
    }

    [Fact]
    public void JUnit_has_one_passing_case_for_a_clean_run() =>
        Assert.Empty(Assert.Single(XDocument.Parse(Of().As(ReportFormat.JUnit)).Descendants("testcase")).Elements());

    [Fact]
    public void JUnit_fails_when_the_failing_findings_are_not_listed()
    {
        var report = Builder(new ReportOptions { MaxFindings = 0 }, Narrowed).Build();

        Assert.Single(XDocument.Parse(report.As(ReportFormat.JUnit)).Descendants("failure"));
    }

    [Fact]
    public void Sarif_gives_each_result_its_rule_level_region_and_fingerprint()
    {
        var run = Value.Parse(Of(Note, Narrowed).As(ReportFormat.Sarif))["runs"][0];
        var result = run["results"][1];

        Assert.Equal(["note", "error"], [run["results"][0]["level"].GetString(), result["level"].GetString()]);
        Assert.Equal(result["ruleId"], run["tool"]["driver"]["rules"][1]["id"]);
        Assert.Equal("""{"startLine":31,"startColumn":18}""", result["locations"][0]["physicalLocation"]["region"].ToString());
        Assert.Equal(Narrowed.Fingerprint, result["partialFingerprints"]["plumbline/v1"].GetString());
        Assert.Contains("""{{"name":"aaaa"}}""", result["message"]["text"].GetString());
        Assert.True(run["invocations"][0]["executionSuccessful"].GetBoolean());
    }

    [Theory]
    [InlineData("./specs/my api#1%.yaml", "specs/my%20api%231%25.yaml")]
    [InlineData("main:é.yaml", "main%3A%C3%A9.yaml")]
    [InlineData("https://me:pw@example.test/a b.json", "https://example.test/a%20b.json")]
    public void Sarif_names_files_by_uri(string file, string uri) =>
        Assert.Contains($"\"uri\": \"{uri}\"", Of(Narrowed with { Location = new SourceLocation(file, 1, 1) }).As(ReportFormat.Sarif));

    [Fact]
    public void GitHub_annotations_name_a_file_without_a_leading_dot() =>
        Assert.StartsWith("::error file=api/a.yaml,", Of(Narrowed with { Location = new SourceLocation("./api/a.yaml", 1, 1) }).As(ReportFormat.GitHub));

    [Fact]
    public void GitHub_annotations_escape_properties_and_data()
    {
        var finding = new Finding("r", Severity.Info, "100%0A, sure: yes") { Operation = "GET /a", Location = new SourceLocation("a,b:c.yaml", 2, 3) };

        Assert.Equal(
            $"::notice file=a%2Cb%3Ac.yaml,line=2,col=3,title=r%3A GET /a::100%250A, sure: yes%0Ain: GET /a%0Afingerprint: {finding.Fingerprint}\n1 note.\n",
            Of(finding).As(ReportFormat.GitHub));
    }
}
