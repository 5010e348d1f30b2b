namespace Plumbline;

/// <summary>The words that plumb.yaml and the command line use for formats and severities. Letter case does not matter.</summary>
public static class ReportWords
{
    /// <summary>The values of <c>format</c>.</summary>
    public static Vocabulary<ReportFormat> Formats { get; } = new(
    [
        ("console", ReportFormat.Console), ("json", ReportFormat.Json), ("markdown", ReportFormat.Markdown), ("html", ReportFormat.Html),
        ("junit", ReportFormat.JUnit), ("sarif", ReportFormat.Sarif), ("github", ReportFormat.GitHub),
    ]);

    /// <summary>The values of <c>min-severity</c>.</summary>
    public static Vocabulary<Severity> Severities { get; } = new(
        [("error", Severity.Error), ("warning", Severity.Warning), ("info", Severity.Info)],
        [("breaking", Severity.Error), ("err", Severity.Error), ("warn", Severity.Warning)]);

    /// <summary>The values of <c>fail-on</c>, where <c>never</c> is null.</summary>
    public static Vocabulary<Severity?> Thresholds { get; } = SeveritiesOr("never");

    /// <summary>The values of <c>--advisory</c>.</summary>
    public static Vocabulary<ValidationStage> Stages { get; } = new(
        [("syntax", ValidationStage.Syntax), ("sameness", ValidationStage.Sameness), ("schema", ValidationStage.Schema), ("rules", ValidationStage.Rules)]);

    /// <summary>The grades of a rule, where <c>off</c> is null.</summary>
    internal static Vocabulary<Severity?> Grades { get; } = SeveritiesOr("off");

    private static Vocabulary<Severity?> SeveritiesOr(string none) => new(
        [("error", Severity.Error), ("warning", Severity.Warning), ("info", Severity.Info), (none, null)],
        [("breaking", Severity.Error), ("err", Severity.Error), ("warn", Severity.Warning)]);
}
