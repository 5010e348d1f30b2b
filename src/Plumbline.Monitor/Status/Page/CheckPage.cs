using Microsoft.AspNetCore.Http;

namespace Plumbline.Monitor;

/// <summary>One check: how it stands, its charts, findings, changes, incidents and last runs.</summary>
internal sealed class CheckPage(MonitorHistory history, ChangeCards cards, Query query, DateTimeOffset now)
{
    private const int EventsShown = 10;
    private const int RunsShown = 10;

    public static string Link(string checkId, string? period = null) => Query.Link("check", ("id", checkId), ("period", period));

    public async Task<Reply> RenderAsync(CancellationToken cancellation)
    {
        var id = query.Text("id") ?? "";
        var check = await history.GetCheckAsync(id, cancellation).ConfigureAwait(false)
            ?? throw new RequestException(StatusCodes.Status404NotFound, $"there is no check {JsonText.Quote(id)}");
        var (period, trend) = await TrendAsync(check.Id, cancellation).ConfigureAwait(false);
        var filter = new HistoryFilter { CheckId = check.Id, Limit = EventsShown + 1 };
        var changes = await history.ListChangesAsync(filter, cancellation).ConfigureAwait(false);
        var incidents = await history.ListIncidentsAsync(filter, cancellation).ConfigureAwait(false);
        var runs = await history.ListRunsAsync(filter with { Limit = RunsShown }, cancellation).ConfigureAwait(false);

        // The change that the API shows may be an old one that has come back.
        var open = check.ChangeId is { } changeId ? await history.GetChangeAsync(changeId, cancellation).ConfigureAwait(false) : null;
        var shown = changes.Take(EventsShown).Prepend(open).OfType<ChangeRecord>().DistinctBy(change => change.Id).ToList();
        var standing = Standing.Of(check, now);
        var main = Banner(check, standing)
            .Add($"{EventList.FindingsOf(check.LastRun)}{Performance(check, period, trend)}{cards.Render(shown, Older("changes", changes.Count))}")
            .Add($"{EventList.IncidentsOfCheck([.. incidents.Take(EventsShown)], now, Older("incidents", incidents.Count))}{Runs(runs)}");
        return PageFrame.Around("check", $"{standing.Word}: {check.Id}", main, now);

        Html? Older(string kind, int count) => count <= EventsShown ? null
            : Html.Of($"""<p><a id="older-{kind}" href="{Query.Link($"api/{kind}", ("check", check.Id), ("limit", "1000"))}">Older {kind}, as JSON</a></p>""");
    }

    private static Html Performance(CheckStatus check, Period period, Trend trend)
    {
        var (total, charts) = (trend.Total, new Charts(trend, period));
        var choices = Period.All.Select(choice => PageFrame.Choice($"period-{choice.Key}", $"{Link(check.Id, choice.Key)}#trend", choice.Name, choice == period));
        var body = total.Runs + total.Missed == 0 ? Html.Of($"<p>No runs in this time.</p>") : Html.Of($"""
            <dl class="figures"><div><dt>Pass rate</dt><dd>{Figures.PassRate(total)}</dd></div><div><dt>Runs</dt><dd>{total.Runs:N0}</dd></div><div><dt>Missed</dt><dd>{total.Missed:N0}</dd></div>
            <div><dt>Median</dt><dd>{Figures.Latency(total.P50)}</dd></div><div><dt>p95</dt><dd>{Figures.Latency(total.P95)}</dd></div><div><dt>p99</dt><dd>{Figures.Latency(total.P99)}</dd></div></dl>
            {charts.Latency()}{charts.PassRate()}{charts.Table()}
            """);
        return Html.Of($"""
            <section id="trend"><div class="spread"><h2>Last {(period == Period.Hour ? "hour" : period.Name)}</h2><nav class="choices" aria-label="Period">{Html.Join(choices)}</nav></div><div class="card">{body}</div></section>
            """);
    }

    private static Html? Runs(IReadOnlyList<RunRecord> runs)
    {
        var rows = runs.Select(run => Html.Of($"""
            <tr><th scope="row">{Figures.Moment(run.StartedAt)}</th><td>{Standing.Of(run.Outcome).Badge}</td><td>{(run.Status is { } status ? $"{status}" : "–")}</td><td>{Figures.Latency(run.Latency)}</td><td class="words">{Remark(run)}</td></tr>
            """));
        return runs.Count == 0 ? null
            : Html.Of($"""<section id="runs"><h2>Last runs</h2><div class="card">{PageFrame.Table("Last runs", ["Started", "Outcome", "Status", "Latency", "Details"], rows)}</div></section>""");
    }

    private static string Remark(RunRecord run) => run switch
    {
        { Count: > 1 } => $"{Wording.Counted(run.Count, "run")}, up to {Figures.Moment(run.ScheduledAt)}",
        { Attempts: > 1 } => $"After {run.Attempts} attempts. {EventList.Gist(run.Findings, run.FindingCount)}",
        _ => EventList.Gist(run.Findings, run.FindingCount),
    };

    /// <summary>A day, unless the user chose; or an hour, while that holds all of the day's runs.</summary>
    private async Task<(Period Period, Trend Trend)> TrendAsync(string checkId, CancellationToken cancellation)
    {
        var key = query.Choice("period", [.. Period.All.Select(period => period.Key)]);
        var period = Array.Find(Period.All, period => period.Key == key) ?? Period.Day;
        var trend = await period.ReadAsync(history, checkId, now, cancellation).ConfigureAwait(false);
        return key is null && await Period.Hour.ReadAsync(history, checkId, now, cancellation).ConfigureAwait(false) is { Total.Runs: > 0 } hour && hour.Total.Runs >= trend.Total.Runs
            ? (Period.Hour, hour)
            : (period, trend);
    }

    private Html Banner(CheckStatus check, Standing standing)
    {
        var since = check switch
        {
            { RetiredAt: { } retired } => Html.Of($", as it was removed from its file {Figures.Relative(retired, now)}"),
            { IncidentSince: { } start } => Html.Of($" for {Figures.Length(now - start)}"),
            { Failures: > 0 } => Html.Of($" for {Wording.Counted(check.Failures, "run")}, which is too few for an incident"),
            _ => null,
        };
        var last = check.LastRun is { } run ? Html.Of($" Last run {Figures.Relative(run.StartedAt, now)}.") : null;
        var next = check switch
        {
            { RetiredAt: not null } => null,
            { NextRun: not { } } => Html.Of($" No monitor has scheduled it."),
            { NextRun: { } due } when Standing.IsOverdue(check, now) => Html.Of($" <b>The run due {Figures.Relative(due, now)} has no result.</b> Is a monitor running this check?"),
            { NextRun: { } due } => Html.Of($" Runs {check.Schedule}, next {(due > now ? Figures.Relative(due, now) : Html.Of($"now"))}."),
        };
        return Html.Of($"""
            <nav id="trail" class="trail" aria-label="Breadcrumb"><a href="./">All checks</a> / <a href="{Query.Link("./", ("q", check.Service))}">{check.Service}</a></nav>
            {PageFrame.Banner(standing, check.Name, Html.Of($"<p><code>{check.Target}</code></p><p><b>{standing.Word}</b>{since}.{last}{next}</p>"))}
            """);
    }
}
