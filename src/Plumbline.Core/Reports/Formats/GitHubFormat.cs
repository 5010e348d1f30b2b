namespace Plumbline;

/// <summary>The report as GitHub Actions workflow commands, one line for each finding.</summary>
internal static class GitHubFormat
{
    public static void Write(Report report, TextWriter writer)
    {
        foreach (var failure in report.Failures)
        {
            Annotate(Severity.Error, "Not checked", failure.Location, [failure.Cause], writer);
        }

        foreach (var finding in report.Findings.OrderByDescending(finding => finding.Severity))
        {
            var title = finding.Operation is { } operation ? $"{finding.Rule}: {operation}" : finding.Rule;
            Annotate(finding.Severity, title, finding.Location, Wording.Details(finding), writer);
            foreach (var hit in finding.Consumers ?? [])
            {
                Annotate(hit.Effect == HitEffect.Copes ? Severity.Info : finding.Severity, title, hit.Location, [finding.Message, $"This line {hit.Reason}."], writer);
            }
        }

        foreach (var line in Wording.Tables(report).Concat(Wording.Caveats(report)).Append(Wording.Tally(report)))
        {
            writer.Line(VisibleText.Of(line));
        }
    }

    private static void Annotate(Severity severity, string title, SourceLocation? location, IEnumerable<string> lines, TextWriter writer)
    {
        var command = severity == Severity.Info ? "notice" : Wording.Name(severity);
        var place = location is null ? "" : $"file={Property(PathOf(location))},line={location.Line},col={location.Column},";
        writer.Line($"::{command} {place}title={Property(title)}::{string.Join("%0A", lines.Select(Data))}");
    }

    // An annotation lands on a file only under the name that the repository has for it.
    private static string PathOf(SourceLocation location) =>
        location.File.Replace(Path.DirectorySeparatorChar, '/') is var path && path.StartsWith("./", StringComparison.Ordinal) ? path[2..] : path;

    private static string Data(string text) => VisibleText.Of(text).Replace("%", "%25");

    private static string Property(string text) => Data(text).Replace(":", "%3A").Replace(",", "%2C");
}
