using System.Xml.Linq;
using static Plumbline.Tests.SampleReports;

namespace Plumbline.Tests;

public sealed class CaseTests
{
    private static readonly Finding Wrong = new("criterion", Severity.Error, "the status is wrong")
    {
        Operation = "GET /books",
        Case = new CaseName("shop.yaml", "browse"),
        Mismatch = new Mismatch("200", "404"),
        Reproduction = new Reproduction("curl http://127.0.0.1/books", []) { Response = new ReceivedResponse(404, [new("Server", "x")], "no\r\nbooks\n") },
    };

    [Fact]
    public void The_console_shows_expected_actual_request_and_response_then_each_case() => Assert.Equal(
        $"""
        error[criterion]  GET /books
          the status is wrong
          expected: 200
          actual:   404
          curl http://127.0.0.1/books
          < 404
          < Server: x
          < no
          < books
          in: browse
          fingerprint: {Wrong.Fingerprint}

        shop.yaml
          passed   login
          failed   browse
          skipped  pay

        1 error.

        """,
        Run(Wrong).As(ReportFormat.Console));

    [Fact]
    public void JUnit_has_one_test_case_for_each_case_with_all_its_findings()
    {
        var suite = XDocument.Parse(Run(Wrong, Wrong with { Message = "and so is the body" }).As(ReportFormat.JUnit)).Root.Element("testsuite");

        Assert.Equal(["login 0.25 ", "browse 0.25 failure", "pay 0 skipped"], suite.Elements("testcase").Select(test =>
            $"{test.Attribute("name").Value} {test.Attribute("time").Value} {test.Elements().SingleOrDefault()?.Name}"));
        Assert.Equal("3 1 1", $"{suite.Attribute("tests").Value} {suite.Attribute("failures").Value} {suite.Attribute("skipped").Value}");
        Assert.Contains("and so is the body", suite.Descendants("failure").Single().Value);
    }

    [Fact]
    public void JUnit_does_not_fail_a_case_that_does_not_fail_the_run() =>
        Assert.Empty(XDocument.Parse(Run(Wrong with { Severity = Severity.Warning }).As(ReportFormat.JUnit)).Descendants("failure"));

    [Fact]
    public void Json_links_a_finding_to_its_case()
    {
        var json = Value.Parse(Run(Wrong).As(ReportFormat.Json));
        var finding = json["findings"][0];

        Assert.Equal("""{"group":"shop.yaml","name":"browse","outcome":"failed","milliseconds":250}""", json["cases"][1].ToString());
        Assert.Equal("""{"group":"shop.yaml","name":"browse"}""", finding["case"].ToString());
        Assert.Equal(("200", "404"), (finding["expected"].GetString(), finding["actual"].GetString()));
        Assert.Equal("""{"status":404,"headers":[{"name":"Server","value":"x"}],"body":"no\r\nbooks\n"}""", finding["response"].ToString());
    }

    [Fact]
    public void The_same_failure_in_two_cases_has_two_fingerprints() =>
        Assert.NotEqual(Wrong.Fingerprint, (Wrong with { Case = new CaseName("shop.yaml", "pay") }).Fingerprint);

    [Fact]
    public void Findings_with_different_values_are_shown_apart() =>
        Assert.Contains("actual:   500", Run(Wrong, Wrong with { Case = new CaseName("shop.yaml", "pay"), Mismatch = new Mismatch("200", "500") }).As(ReportFormat.Console));

    private static Report Run(params Finding[] findings)
    {
        var builder = Builder(null, findings);
        builder.AddCase(new CaseResult("shop.yaml", "login", CaseOutcome.Passed, TimeSpan.FromMilliseconds(250)));
        builder.AddCase(new CaseResult("shop.yaml", "browse", CaseOutcome.Failed, TimeSpan.FromMilliseconds(250)));
        builder.AddCase(new CaseResult("shop.yaml", "pay", CaseOutcome.Skipped, TimeSpan.Zero));
        return builder.Build();
    }
}
