using System.Globalization;
using static Plumbline.Markup;

namespace Plumbline;

/// <summary>The report as one test suite, which fails exactly when the run does.</summary>
internal static class JUnitFormat
{
    public static void Write(Report report, TextWriter writer, Severity? failOn)
    {
        var cases = Cases(report, failOn).DefaultIfEmpty(new TestCase("plumbline", "No findings", null, "", () => [])).ToList();
        var totals = $"name=\"{Xml(report.Title)}\" tests=\"{cases.Count}\" failures=\"{Count("failure")}\" errors=\"{Count("error")}\"";
        writer.Line("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
        writer.Line($"<testsuites {totals}>");
        writer.Line($"  <testsuite {totals} skipped=\"{Count("skipped")}\" time=\"{Seconds(cases.Sum(test => test.Duration.TotalSeconds))}\">");
        foreach (var test in cases)
        {
            WriteCase(test, writer);
        }

        writer.Line($"    <system-out>{Paragraph([.. Wording.Tables(report), .. Wording.Caveats(report), Wording.Tally(report)])}</system-out>");
        writer.Line("  </testsuite>");
        writer.Line("</testsuites>");

        int Count(string outcome) => cases.Count(test => test.Outcome == outcome);
    }

    private static IEnumerable<TestCase> Cases(Report report, Severity? failOn)
    {
        var known = report.Cases.Select(result => result.Id).ToHashSet();
        var findings = report.Findings.ToLookup(finding => finding.Case is { } id && known.Contains(id) ? id : null);
        foreach (var result in report.Cases)
        {
            yield return OfCase(result, findings[result.Id], failOn);
        }

        foreach (var finding in findings[null])
        {
            // Test views merge cases of the same name, and lines of one payload file may fail alike.
            var subject = finding.Operation ?? finding.Location?.ToString();
            var name = $"{(subject is null ? "" : subject + ": ")}{finding.Message} [{finding.Fingerprint}]";
            yield return new TestCase(finding.Rule, name, finding.Severity >= failOn ? "failure" : null, finding.Message, () => Details(finding));
        }

        if (report.CountFrom(failOn) - report.Findings.Count(finding => finding.Severity >= failOn) is var unlisted and > 0)
        {
            yield return new TestCase("plumbline", "Findings not listed", "failure", $"{Wording.Counted(unlisted, "failing finding")} not listed", () => []);
        }

        foreach (var failure in report.Failures)
        {
            yield return new TestCase("not-checked", failure.Message, "error", failure.Message, () => []);
        }
    }

    // A case that failed without failing the run, such as a pending pact, is neither a pass nor a failure.
    private static TestCase OfCase(CaseResult result, IEnumerable<Finding> findings, Severity? failOn)
    {
        var outcome = result.Worst >= failOn ? "failure" : result.Outcome == CaseOutcome.Passed ? null : "skipped";
        var gravest = findings.MaxBy(finding => finding.Severity);
        return new TestCase(result.Group, result.Name, outcome, gravest?.Message ?? CaseListing.Name(result.Outcome), AllDetails)
        {
            Type = gravest?.Rule,
            Duration = result.Duration,
        };

        IEnumerable<string> AllDetails() => findings.SelectMany(finding => Details(finding).Prepend($"rule: {finding.Rule}").Prepend("")).Skip(1);
    }

    private static IEnumerable<string> Details(Finding finding) =>
        Wording.Details(finding).Append($"severity: {Wording.Name(finding.Severity)}").Concat(finding.Location is { } place ? [$"at: {place}"] : []);

    private static void WriteCase(TestCase test, TextWriter writer)
    {
        writer.Write($"    <testcase classname=\"{Xml(test.Class)}\" name=\"{Xml(test.Name)}\" time=\"{Seconds(test.Duration.TotalSeconds)}\">");
        var details = Paragraph(test.Details());
        if (test.Outcome is { } element)
        {
            var type = element == "skipped" ? "" : $" type=\"{Xml(test.Type ?? test.Class)}\"";
            writer.Write($"\n      <{element}{type} message=\"{Xml(test.Message)}\">{details}</{element}>\n    ");
        }
        else if (details.Length > 0)
        {
            writer.Write($"\n      <system-out>{details}</system-out>\n    ");
        }

        writer.Line("</testcase>");
    }

    private static string Seconds(double seconds) => seconds.ToString("0.###", CultureInfo.InvariantCulture);

    private static string Paragraph(IEnumerable<string> lines) => string.Join('\n', lines.Select(Xml));

    /// <summary>A case, whose outcome is the name of the element that marks it as not passed, or null.</summary>
    private sealed record TestCase(string Class, string Name, string? Outcome, string Message, Func<IEnumerable<string>> Details)
    {
        public string? Type { get; init; }

        public TimeSpan Duration { get; init; }
    }
}
