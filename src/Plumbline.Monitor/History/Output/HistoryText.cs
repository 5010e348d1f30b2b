using System.Globalization;

namespace Plumbline.Monitor;

/// <summary>The history's records as cells and lines for people.</summary>
internal static class HistoryText
{
    private const int LongestSummary = 100;

    public static string[] RunHeadings { get; } = ["TIME (UTC)", "CHECK", "OUTCOME", " STATUS", " LATENCY", "FINDINGS"];

    public static string[] IncidentHeadings { get; } = [" ID", "CHECK", "STATE", "SINCE (UTC)", "UNTIL", " FAILURES", "FINDINGS"];

    public static string[] TotalHeadings { get; } = [" RUNS", " PASS RATE", " FAILED", " MISSED", " P50", " P95", " P99", " CHANGES", " INCIDENTS"];

    public static string Time(DateTimeOffset? time) => time?.UtcDateTime.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture) ?? "-";

    public static string[] Cells(RunRecord run) =>
    [
        Time(run.ScheduledAt), run.CheckId, HistoryJson.Word(run.Outcome), Number(run.Status), Latency(run.Latency),
        run.Count > 1 ? $"{Wording.Counted(run.Count, "run")} since {Time(run.StartedAt)}" : Summary(run.Stored.Value),
    ];

    public static string[] Cells(Incident incident) =>
    [
        incident.Id.ToString(CultureInfo.InvariantCulture), incident.CheckId, HistoryJson.StateOf(incident), Time(incident.Since), Time(incident.ClosedAt),
        Number(incident.Failures), Summary(incident.Stored.Value),
    ];

    public static string[] Cells(RunTotals totals) =>
    [
        Number(totals.Runs), PassRate(totals), Number(totals.Failed), Number(totals.Missed), Latency(totals.P50), Latency(totals.P95), Latency(totals.P99),
        Number(totals.Changes), Number(totals.Incidents),
    ];

    public static void Write(ChangeRecord change, TextWriter writer, Palette palette)
    {
        writer.Line(palette.Strong(VisibleText.Of($"change {change.Id} ({HistoryJson.Word(change.State)})  {change.CheckId}")));
        writer.Line($"  seen in {Wording.Counted(change.Sightings, "run")}, from {Time(change.FirstSeen)} to {Time(change.LastSeen)} UTC");
        foreach (var finding in change.Findings)
        {
            writer.Line($"  {palette.Of(finding.Severity, VisibleText.Of($"{Wording.Name(finding.Severity)}[{finding.Rule}]"))}  {VisibleText.Of(Sentence(finding))}");
        }

        if (change.FindingCount > change.Findings.Count)
        {
            writer.Line($"  and {Wording.Counted(change.FindingCount - change.Findings.Count, "more finding")}");
        }

        foreach (var line in change.Diff.Select(line => $"    {line}").Select(VisibleText.Of))
        {
            writer.Line(line[4] switch { '-' => palette.Of(Severity.Error, line), '+' => palette.Of(Severity.Info, line), '@' => palette.Faint(line), _ => line });
        }

        if (change.State == ChangeState.Open)
        {
            writer.Line($"  if it is intended: plumb monitor accept {change.Id}");
        }
    }

    // Rounded down, so that 100% means that nothing failed.
    private static string PassRate(RunTotals totals) =>
        totals.Runs == 0 ? "-" : string.Create(CultureInfo.InvariantCulture, $"{(totals.Runs - totals.Failed) * 10_000 / totals.Runs / 100m:0.##}%");

    private static string Number(long? number) => number?.ToString("N0", CultureInfo.InvariantCulture) ?? "-";

    private static string Latency(TimeSpan? latency) =>
        latency?.TotalMilliseconds is { } time ? $"{time.ToString(time < 10 ? "0.0" : "N0", CultureInfo.InvariantCulture)} ms" : "-";

    // The check is named beside it, and a message names its own field.
    private static string Sentence(Finding finding) => string.Join(": ", new[] { finding.Operation, finding.Part, finding.Message }.OfType<string>());

    private static string Summary(StoredFindings stored) => stored.Findings is [var first, ..]
        ? StoredText.Cut($"{first.Rule}: {Sentence(first)}", LongestSummary) + (stored.Total > 1 ? $" (and {Number(stored.Total - 1)} more)" : "")
        : "";
}
