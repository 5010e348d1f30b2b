using System.Globalization;

namespace Plumbline.Monitor;

/// <summary>The history's records as JSON, for the commands and the status page. Fields are only ever added.</summary>
internal static class HistoryJson
{
    /// <summary>One object, with its format version and a list.</summary>
    public static void WriteList<T>(TextWriter writer, string name, IEnumerable<T> items, Action<T, JsonLayout> addMembers) =>
        AddList(new JsonLayout(writer).StartObject().Add("formatVersion", 1), name, items, addMembers).End();

    public static JsonLayout AddList<T>(JsonLayout json, string name, IEnumerable<T> items, Action<T, JsonLayout> addMembers)
    {
        json.StartArray(name);
        foreach (var item in items)
        {
            addMembers(item, json.StartObject());
            json.End();
        }

        return json.End();
    }

    public static string? Time(DateTimeOffset? time) => time?.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture);

    public static string Word<T>(T value)
        where T : struct, Enum => value.ToString().ToLowerInvariant();

    public static void AddMembers(CheckStatus check, JsonLayout json)
    {
        json.Add("id", check.Id).Add("service", check.Service).Add("name", check.Name).Add("target", check.Target).Add("schedule", check.Schedule)
            .Add("state", Word(check.State)).Add("failures", check.Failures).Add("incident", Number(check.IncidentId)).Add("incidentSince", Time(check.IncidentSince))
            .Add("change", Number(check.ChangeId)).Add("nextRun", Time(check.NextRun)).Add("retiredAt", Time(check.RetiredAt));
        if (check.LastRun is { } run)
        {
            AddMembers(run, json.StartObject("lastRun"));
            json.End();
        }
    }

    public static void AddMembers(RunRecord run, JsonLayout json)
    {
        json.Add("check", run.CheckId).Add("scheduledAt", Time(run.ScheduledAt)).Add("outcome", Word(run.Outcome)).Add("node", run.Node);
        if (run.Outcome == RunOutcome.Missed)
        {
            json.Add("count", run.Count).Add("firstScheduledAt", Time(run.StartedAt));
            return;
        }

        json.Add("startedAt", Time(run.StartedAt)).Add("status", Number(run.Status)).Add("latencyMs", Milliseconds(run.Latency)).Add("attempts", run.Attempts);
        AddFindings(run.Stored.Value, json);
    }

    public static void AddMembers(Incident incident, JsonLayout json) => AddFindings(
        incident.Stored.Value,
        json.Add("id", incident.Id).Add("check", incident.CheckId).Add("state", StateOf(incident)).Add("since", Time(incident.Since)).Add("openedAt", Time(incident.OpenedAt))
            .Add("closedAt", Time(incident.ClosedAt)).Add("failures", incident.Failures).Add("alerted", Value.Parse(incident.WasAlerted ? "true" : "false")));

    public static void AddMembers(ChangeRecord change, JsonLayout json) => AddFindings(
        change.Stored.Value,
        json.Add("id", change.Id).Add("check", change.CheckId).Add("state", Word(change.State)).Add("firstSeen", Time(change.FirstSeen)).Add("lastSeen", Time(change.LastSeen))
            .Add("sightings", change.Sightings).Add("acceptedAt", Time(change.AcceptedAt)).Add("diff", string.Join('\n', change.Diff)));

    public static void AddMembers(Trend trend, JsonLayout json)
    {
        AddTotals(trend.Total, json.Add("check", trend.CheckId).Add("since", Time(trend.Total.Start)).Add("until", Time(trend.Until)));
        if (trend.Series.Count > 1)
        {
            AddList(json.Add("stepMs", (long)trend.Step.TotalMilliseconds), "series", trend.Series, (part, item) => AddTotals(part, item.Add("since", Time(part.Start))));
        }
    }

    public static string StateOf(Incident incident) => incident.ClosedAt is null ? "open" : incident.WasRetired ? "retired" : "recovered";

    private static void AddTotals(RunTotals totals, JsonLayout json)
    {
        json.Add("runs", totals.Runs).Add("passed", totals.Passed).Add("warned", totals.Warned).Add("failed", totals.Failed).Add("missed", totals.Missed)
            .Add("passRate", Number(totals.PassRate)).Add("changes", totals.Changes).Add("incidents", totals.Incidents);
        if (totals.P50 is not null)
        {
            json.StartObject("latencyMs")
                .Add("p50", Milliseconds(totals.P50)).Add("p95", Milliseconds(totals.P95)).Add("p99", Milliseconds(totals.P99)).Add("max", Milliseconds(totals.Slowest)).End();
        }
    }

    private static void AddFindings(StoredFindings stored, JsonLayout json)
    {
        json.Add("findingCount", stored.Total).StartArray("findings");
        foreach (var finding in stored.Findings)
        {
            JsonFormat.WriteFinding(finding, json);
        }

        json.End();
    }

    private static Value Milliseconds(TimeSpan? time) => Number(time?.TotalMilliseconds);

    private static Value Number(double? number) => number is { } known ? Value.Parse(known.ToString(CultureInfo.InvariantCulture)) : default;
}
