namespace Plumbline.Monitor;

/// <summary>Keeps the list of checks. Only this locks several checks' rows, and only one node at a time does, so nothing can deadlock.</summary>
internal sealed class CheckRegistry(SqlSession session, TimeProvider time)
{
    private const int RowsPerStatement = 25;
    private const int LongestText = 2000;

    private static readonly TimeSpan Spacing = TimeSpan.FromMilliseconds(20);

    public async Task<IReadOnlyList<Registration>> RegisterAsync(IReadOnlyList<CheckInfo> checks, TimeSpan retention, bool isScheduled)
    {
        await session.LockAsync("register").ConfigureAwait(false);
        var known = await LoadAsync().ConfigureAwait(false);
        var now = DateTimeOffset.FromUnixTimeMilliseconds(time.GetUtcNow().ToUnixTimeMilliseconds());
        var distinct = checks.DistinctBy(check => check.Id).ToList();
        var starting = distinct.Where(check => isScheduled && (Find(check) is not { Anchor: not null } old || old.Facts.Schedule != check.Schedule.Text)).ToList();
        var anchors = starting.Select((check, place) => (check.Id, Anchor: now + Share(check.Schedule, place, starting.Count))).ToDictionary();

        var (started, described) = (new List<Sql>(), new List<Sql>());
        foreach (var check in distinct)
        {
            var old = Find(check);
            var facts = new Facts(
                Cut(check.Service), Cut(check.Name), Cut(check.Target), !isScheduled && old is { Anchor: not null } ? old.Facts.Schedule : check.Schedule.Text,
                (long)retention.TotalMilliseconds, check.KeptResponses);
            if (anchors.TryGetValue(check.Id, out var anchor))
            {
                started.Add(Row(check, facts, anchor));
            }
            else if (old is not { IsRetired: false } || old.Facts != facts)
            {
                described.Add(Row(check, facts, null));
            }

            if (old is { Facts.KeptResponses: > 0 } && check.KeptResponses == 0)
            {
                await session.NumberAsync($"SELECT num FROM plumb_checks WHERE num = {old.Number} {session.ForUpdate}").ConfigureAwait(false);
                await session.ExecuteAsync($"DELETE FROM plumb_responses WHERE check_num = {old.Number}").ConfigureAwait(false);
            }
        }

        await UpsertAsync(started, $", anchor = excluded.anchor, next_due = excluded.next_due, last_scheduled = NULL").ConfigureAwait(false);
        await UpsertAsync(described, $"").ConfigureAwait(false);
        return [.. checks.Select(check => anchors.TryGetValue(check.Id, out var anchor)
            ? new Registration(check.Id, anchor, null)
            : new Registration(check.Id, Find(check)?.Anchor ?? now, Find(check)?.LastScheduled))];

        Known? Find(CheckInfo check) => known.GetValueOrDefault(StoredText.Key(check.Id));
    }

    public async Task RetireAsync(IEnumerable<string> checkIds)
    {
        await session.LockAsync("register").ConfigureAwait(false);
        var now = time.GetUtcNow();
        foreach (var ids in checkIds.Chunk(RowsPerStatement).Select(ids => Sql.List(ids.Select(Sql (id) => $"{StoredText.Key(id)}"))))
        {
            await session.ExecuteAsync($"""
                UPDATE plumb_checks SET retired_at = {now}, anchor = NULL, last_scheduled = NULL, next_due = NULL, failures = 0, passes = 0, failing_since = NULL, incident = NULL
                WHERE id IN ({ids}) AND retired_at IS NULL
                """).ConfigureAwait(false);
            await session.ExecuteAsync(
                $"UPDATE plumb_incidents SET closed_at = {now}, retired = 1 WHERE closed_at IS NULL AND check_num IN (SELECT num FROM plumb_checks WHERE id IN ({ids}))").ConfigureAwait(false);
        }
    }

    // A few checks all start at once, and thousands are spread over their interval. Cron names its own times.
    private static TimeSpan Share(Schedule schedule, int place, int count) => schedule is IntervalSchedule { Interval: var interval }
        ? TimeSpan.FromMilliseconds((long)Math.Min(interval.TotalMilliseconds, Spacing.TotalMilliseconds * count) * place / count)
        : TimeSpan.Zero;

    private static string Cut(string text) => StoredText.Cut(text, LongestText);

    private static Sql Row(CheckInfo check, Facts facts, DateTimeOffset? anchor) => $"""
        ({StoredText.Key(check.Id)}, {facts.Service}, {facts.Name}, {facts.Target}, {facts.Schedule}, {facts.Retention}, {facts.KeptResponses},
         {anchor}, {(anchor is { } start ? check.Schedule.Next(start, start.AddMilliseconds(-1)) : null)})
        """;

    private async Task UpsertAsync(List<Sql> rows, Sql alsoSet)
    {
        foreach (var chunk in rows.Chunk(RowsPerStatement))
        {
            await session.ExecuteAsync($"""
                INSERT INTO plumb_checks (id, service, name, target, schedule, retention, kept_responses, anchor, next_due) VALUES {Sql.List(chunk)}
                ON CONFLICT (id) DO UPDATE SET service = excluded.service, name = excluded.name, target = excluded.target, schedule = excluded.schedule,
                  retention = excluded.retention, kept_responses = excluded.kept_responses, retired_at = NULL {alsoSet}
                """).ConfigureAwait(false);
        }
    }

    private async Task<Dictionary<string, Known>> LoadAsync()
    {
        var known = new Dictionary<string, Known>();
        await session.ForEachAsync(
            $"SELECT id, num, service, name, target, schedule, retention, kept_responses, anchor, last_scheduled, retired_at FROM plumb_checks",
            row => known[row.Text()] = new Known(
                row.Number(), new(row.Text(), row.Text(), row.Text(), row.Text(), row.Number(), row.Number()), row.TimeOrNull(), row.TimeOrNull(), !row.SkipWhenNull())).ConfigureAwait(false);
        return known;
    }

    private sealed record Facts(string Service, string Name, string Target, string Schedule, long Retention, long KeptResponses);

    private sealed record Known(long Number, Facts Facts, DateTimeOffset? Anchor, DateTimeOffset? LastScheduled, bool IsRetired);
}
