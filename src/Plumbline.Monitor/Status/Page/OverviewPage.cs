using System.Globalization;

namespace Plumbline.Monitor;

/// <summary>The overall state, open incidents, and a page of checks by service, worst first.</summary>
internal sealed class OverviewPage(MonitorHistory history, Query query, DateTimeOffset now)
{
    private const int PageSize = 50;
    private const int EventsShown = 5;

    private readonly string? _search = query.Text("q");
    private readonly string? _state = query.Choice("state", [.. Standing.All.Select(standing => standing.Key)]);

    public async Task<Reply> RenderAsync(CancellationToken cancellation)
    {
        var checks = (await history.ListChecksAsync(cancellation).ConfigureAwait(false)).Select(check => new CheckLine(check, now)).ToList();
        var live = checks.FindAll(line => line.Standing != Standing.Retired);
        var (worst, headline) = Headline(live);
        var main = PageFrame.Banner(worst, headline, Html.Of($"<p>{Summary(live)}</p>"));
        var isFront = _search is null && _state is null && query.Text("page") is null;
        if (isFront)
        {
            var open = await history.ListIncidentsAsync(new() { OnlyProblems = true, Limit = EventsShown }, cancellation).ConfigureAwait(false);
            main.Add($"{EventList.OpenIncidents(open, live.Count(line => line.Standing == Standing.Down), now)}");
        }

        var words = _search?.Split(' ', StringSplitOptions.RemoveEmptyEntries) ?? [];
        var found = checks.FindAll(line => Array.TrueForAll(words, line.Mentions));
        main.Add($"""<section id="checks" aria-label="Checks">{Filter(found)}{Listing(found.FindAll(line => IsIn(_state, line)))}</section>""");
        if (isFront)
        {
            var lately = new HistoryFilter { Since = now.AddDays(-7), Limit = EventsShown };
            var changes = await history.ListChangesAsync(lately, cancellation).ConfigureAwait(false);
            var incidents = await history.ListIncidentsAsync(lately with { Limit = 10 * EventsShown }, cancellation).ConfigureAwait(false);
            main.Add($"{EventList.RecentChanges(changes, now)}{EventList.RecentIncidents([.. incidents.Where(incident => incident.ClosedAt is not null).Take(EventsShown)], now)}");
        }

        return PageFrame.Around("overview", headline, main, now);
    }

    private static bool IsIn(string? state, CheckLine line) => state is null ? line.Standing != Standing.Retired : line.Standing.Key == state;

    private static (Standing Worst, string Text) Headline(List<CheckLine> live)
    {
        if (live.Count == 0)
        {
            return (Standing.Pending, "There are no checks");
        }

        var worst = live.MinBy(line => line.Rank)!.Standing;
        var count = live.Count(line => line.Standing.Tone == worst.Tone);
        var share = string.Create(CultureInfo.InvariantCulture, $"{count:N0} of {Wording.Counted(live.Count, "check")}");
        var (are, have) = count == 1 ? ("is", "has") : ("are", "have");
        return (worst, worst == Standing.Up ? "All checks are passing"
            : worst == Standing.Overdue ? $"{share} {are} overdue"
            : worst == Standing.Warning ? $"{share} {have} warnings"
            : worst == Standing.Pending ? $"{share} {have} not run yet"
            : $"{share} {are} failing");
    }

    private static string Tally(IEnumerable<CheckLine> lines) => string.Join(", ", lines.CountBy(line => line.Rank).OrderBy(entry => entry.Key)
        .Select(entry => string.Create(CultureInfo.InvariantCulture, $"{entry.Value:N0} {Standing.All[entry.Key].Key}")));

    private static string Summary(List<CheckLine> live) => live.Count == 0
        ? "They appear here once a monitor has loaded them."
        : $"{Tally(live)}, in {Wording.Counted(live.DistinctBy(line => line.Check.Service).Count(), "service")}.";

    private Html Filter(List<CheckLine> found)
    {
        var choices = new Html();
        foreach (var (state, word) in Standing.All.Select(standing => ((string?)standing.Key, standing.Word)).Prepend((null, "All")))
        {
            if (found.Count(line => IsIn(state, line)) is var count && (count > 0 || state == _state || state is null))
            {
                var text = string.Create(CultureInfo.InvariantCulture, $"{word} {count:N0}");
                choices.Add($"{PageFrame.Choice($"state-{state}", Query.Link("./", ("q", _search), ("state", state)), text, state == _state)}");
            }
        }

        return Html.Of($"""
            <div id="filter" class="spread filter"><nav class="choices" aria-label="State">{choices}</nav>
            <form role="search" action="./"><input id="q" name="q" type="search" value="{_search}" aria-label="Service, name or URL" placeholder="Service, name or URL">
            {(_state is null ? null : Html.Of($"""<input type="hidden" name="state" value="{_state}">"""))}<button>Filter</button></form></div>
            """);
    }

    private Html Listing(List<CheckLine> chosen)
    {
        if (chosen.Count == 0)
        {
            return Html.Of($"""<div id="nothing" class="card"><p>No check matches.</p></div>""");
        }

        // Checks that need attention fill the first pages whatever their service. Only then is a page grouped.
        var pages = (chosen.Count + PageSize - 1) / PageSize;
        var page = Math.Min(pages, query.Number("page", int.MaxValue) ?? 1);
        var services = chosen.ToLookup(line => line.Check.Service);
        var html = new Html();
        foreach (var service in chosen.OrderBy(line => line.Rank).Skip((page - 1) * PageSize).Take(PageSize).GroupBy(line => line.Check.Service))
        {
            html.Add($"""<section id="service-{StoredText.Hash(service.Key):x}" class="card service"><div class="title"><h2>{service.Key}</h2><small>{Tally(services[service.Key])}</small></div><ul>""");
            foreach (var line in service)
            {
                html.Add($"{line.Render()}");
            }

            html.Add($"</ul></section>");
        }

        return pages == 1 ? html : html.Add(
            $"""<nav id="pager" class="choices pager" aria-label="Pages">{Turn("Previous", page - 1)}<span>Page {page:N0} of {pages:N0}</span>{Turn("Next", page + 1)}</nav>""");

        Html? Turn(string word, int to) => to < 1 || to > pages ? null
            : PageFrame.Choice(word.ToLowerInvariant(), Query.Link("./", ("q", _search), ("state", _state), ("page", to == 1 ? null : $"{to}")), word, isCurrent: false);
    }
}
