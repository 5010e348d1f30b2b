using static Plumbline.Markup;

namespace Plumbline;

/// <summary>The report as one test suite, which fails exactly when the run does.</summary>
internal static class JUnitFormat
{
    public static void Write(Report report, TextWriter writer, Severity? failOn)
    {
        var cases = Cases(report, failOn).DefaultIfEmpty(new TestCase("plumbline", "No findings", null, "", () => [])).ToList();
        var totals = $"name=\"{Xml(report.Title)}\" tests=\"{cases.Count}\" "
            + $"failures=\"{cases.Count(test => test.Outcome == "failure")}\" errors=\"{cases.Count(test => test.Outcome == "error")}\"";
        writer.Line("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
        writer.Line($"<testsuites {totals}>");
        writer.Line($"  <testsuite {totals} skipped=\"0\" time=\"0\">");
        foreach (var test in cases)
        {
            WriteCase(test, writer);
        }

        writer.Line($"    <system-out>{Paragraph([.. Wording.Caveats(report), Wording.Tally(report)])}</system-out>");
        writer.Line("  </testsuite>");
        writer.Line("</testsuites>");
    }

    private static IEnumerable<TestCase> Cases(Report report, Severity? failOn)
    {
        foreach (var finding in report.Findings)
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

    private static IEnumerable<string> Details(Finding finding) =>
        Wording.Details(finding).Append($"severity: {Wording.Name(finding.Severity)}").Concat(finding.Location is { } place ? [$"at: {place}"] : []);

    private static void WriteCase(TestCase test, TextWriter writer)
    {
        writer.Write($"    <testcase classname=\"{Xml(test.Class)}\" name=\"{Xml(test.Name)}\" time=\"0\">");
        var details = Paragraph(test.Details());
        if (test.Outcome is { } element)
        {
            writer.Write($"\n      <{element} type=\"{Xml(test.Class)}\" message=\"{Xml(test.Message)}\">{details}</{element}>\n    ");
        }
        else if (details.Length > 0)
        {
            writer.Write($"\n      <system-out>{details}</system-out>\n    ");
        }

        writer.Line("</testcase>");
    }

    private static string Paragraph(IEnumerable<string> lines) => string.Join('\n', lines.Select(Xml));

    /// <summary>A case, whose outcome is the name of the element that marks it as not passed, or null.</summary>
    private sealed record TestCase(string Class, string Name, string? Outcome, string Message, Func<IEnumerable<string>> Details);
}
