namespace Plumbline.Monitor;

/// <summary>Lists of incidents, changes and findings. A section that would be empty is left out.</summary>
internal static class EventList
{
    public static Html? OpenIncidents(IReadOnlyList<Incident> newest, int total, DateTimeOffset now) => Section(
        "open", "Open incidents", [.. newest.Select(incident => Line(incident, now))],
        total > newest.Count ? Html.Of($"""<p>And {total - newest.Count:N0} more. <a id="all-down" href="./?state=down">List every check that is down</a></p>""") : null);

    public static Html? RecentIncidents(IReadOnlyList<Incident> incidents, DateTimeOffset now) =>
        Section("incidents", "Past incidents", [.. incidents.Select(incident => Line(incident, now))]);

    public static Html? RecentChanges(IReadOnlyList<ChangeRecord> changes, DateTimeOffset now) => Section("changes", "Recent changes", [.. changes.Select(change => Line(
        $"change-{change.Id}", Standing.Of(change),
        Html.Of($"""<a id="to-change-{change.Id}" href="{CheckPage.Link(change.CheckId)}#change-{change.Id}">{change.CheckId}</a><span class="clipped">{Gist(change.Findings, change.FindingCount)}</span>"""),
        Figures.Relative(change.FirstSeen, now)))]);

    public static Html? IncidentsOfCheck(IReadOnlyList<Incident> incidents, DateTimeOffset now, Html? more) => Section("incidents", "Incidents", [.. incidents.Select(incident => Line(
        $"incident-{incident.Id}", Standing.Of(incident),
        Html.Of($"{Gist(incident.Findings, incident.FindingCount)}<br><small>From {Figures.Moment(incident.Since)}, {Wording.Counted(incident.Failures, "failed run")}</small>"),
        Length(incident, now)))], more);

    public static Html? FindingsOf(RunRecord? run) => run is null ? null : Section("findings", "Findings of the last run", Lines(run.Findings), Rest(run.FindingCount - run.Findings.Count));

    public static List<Html> Lines(IReadOnlyList<Finding> findings) => [.. findings.Select(finding =>
    {
        var details = Html.Of($"{finding.Message}<br><small><code>{finding.Rule}</code> {string.Join(", ", new[] { finding.Operation, Wording.Within(finding) }.OfType<string>())}</small>");
        if (finding.Witness is { } witness)
        {
            details.Add($"<p>{Wording.Label(witness)}: <code>{JsonText.Brief(witness.Value, 500)}</code></p>");
        }

        if (Evidence.Of(finding).ToList() is { Count: > 0 } evidence)
        {
            details.Add($"<pre>{Html.Join(evidence.Select(line => Html.Of($"<span>{line}</span>")))}</pre>");
        }

        return Html.Of($"""<li class="event">{Standing.Of(finding.Severity).Badge}<div>{details}{(finding.Hint is null ? null : Html.Of($"<p><small>Hint: {finding.Hint}</small></p>"))}</div></li>""");
    })];

    public static Html? Rest(int count) => count > 0 ? Html.Of($"<p><small>{Wording.Counted(count, "more finding")} not kept.</small></p>") : null;

    public static string Gist(IReadOnlyList<Finding> findings, int total) => findings is [var first, ..] ? $"{first.Message}{(total > 1 ? $" (and {total - 1} more)" : "")}" : "";

    private static Html Length(Incident incident, DateTimeOffset now) => incident.ClosedAt is { } end
        ? Html.Of($"{Figures.Relative(incident.Since, now)}, for {Figures.Length(end - incident.Since)}")
        : Html.Of($"for {Figures.Length(now - incident.Since)}");

    private static Html Line(Incident incident, DateTimeOffset now) => Line(
        $"incident-{incident.Id}", Standing.Of(incident),
        Html.Of($"""<a id="to-incident-{incident.Id}" href="{CheckPage.Link(incident.CheckId)}">{incident.CheckId}</a><span class="clipped">{Gist(incident.Findings, incident.FindingCount)}</span>"""),
        Length(incident, now));

    private static Html Line(string id, Standing standing, Html what, Html when) =>
        Html.Of($"""<li id="{id}" class="event">{standing.Badge}<div>{what}</div><small>{when}</small></li>""");

    private static Html? Section(string id, string heading, List<Html> lines, Html? more = null) =>
        lines.Count == 0 ? null : Html.Of($"""<section id="{id}"><h2>{heading}</h2><div class="card"><ul>{Html.Join(lines)}</ul>{more}</div></section>""");
}
