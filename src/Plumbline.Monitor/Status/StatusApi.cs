using Microsoft.AspNetCore.Http;

namespace Plumbline.Monitor;

/// <summary>Answers one request to the JSON API, with the JSON of the history commands.</summary>
internal sealed class StatusApi(MonitorHistory history, Query query, DateTimeOffset now)
{
    private const int MostListed = 1000;

    public async Task<Reply> ChecksAsync(CancellationToken cancellation) => List("checks", await ChosenAsync(cancellation).ConfigureAwait(false), HistoryJson.AddMembers);

    public async Task<Reply> RunsAsync(CancellationToken cancellation) =>
        List("runs", await history.ListRunsAsync(await FilterAsync(cancellation).ConfigureAwait(false), cancellation).ConfigureAwait(false), HistoryJson.AddMembers);

    public async Task<Reply> IncidentsAsync(CancellationToken cancellation) =>
        List("incidents", await history.ListIncidentsAsync(await FilterAsync(cancellation).ConfigureAwait(false), cancellation).ConfigureAwait(false), HistoryJson.AddMembers);

    public async Task<Reply> ChangesAsync(CancellationToken cancellation) =>
        List("changes", await history.ListChangesAsync(await FilterAsync(cancellation).ConfigureAwait(false), cancellation).ConfigureAwait(false), HistoryJson.AddMembers);

    // Of one check only: a trend reads each of its runs.
    public async Task<Reply> TrendsAsync(CancellationToken cancellation)
    {
        var check = await CheckIdAsync(cancellation).ConfigureAwait(false)
            ?? throw new RequestException(StatusCodes.Status400BadRequest, "check is missing; give a check's id, or a part of it");
        var trend = await history.GetTrendAsync(check, query.Moment("since", now) ?? now.AddDays(-1), now, query.Number("parts", MostListed) ?? 1, cancellation).ConfigureAwait(false);
        return List("trends", [trend], HistoryJson.AddMembers);
    }

    private static Reply List<T>(string name, IEnumerable<T> items, Action<T, JsonLayout> addMembers) =>
        Reply.Json(StatusCodes.Status200OK, text => HistoryJson.WriteList(text, name, items, addMembers));

    private static T Found<T>(Func<T> find)
    {
        try
        {
            return find();
        }
        catch (PlumblineException miss)
        {
            throw new RequestException(StatusCodes.Status404NotFound, miss.Message);
        }
    }

    private async Task<IEnumerable<CheckStatus>> ChosenAsync(CancellationToken cancellation)
    {
        var checks = await history.ListChecksAsync(cancellation).ConfigureAwait(false);
        return query.Text("check") is { } text ? Found(() => CheckChooser.Matching(checks, text)) : checks.Where(check => check.RetiredAt is null);
    }

    private async Task<HistoryFilter> FilterAsync(CancellationToken cancellation) => new()
    {
        CheckId = await CheckIdAsync(cancellation).ConfigureAwait(false),
        Since = query.Moment("since", now),
        OnlyProblems = query.Choice("problems", "true", "false") == "true",
        Limit = query.Number("limit", MostListed) ?? new HistoryFilter().Limit,
    };

    private async Task<string?> CheckIdAsync(CancellationToken cancellation)
    {
        if (query.Text("check") is not { } text)
        {
            return null;
        }

        if (await history.GetCheckAsync(text, cancellation).ConfigureAwait(false) is { } exact)
        {
            return exact.Id;
        }

        var checks = await history.ListChecksAsync(cancellation).ConfigureAwait(false);
        return Found(() => CheckChooser.One(checks, text)).Id;
    }
}
