namespace Plumbline.Monitor;

/// <summary>
/// Looks after alerts for a channel that no running monitor has. Where their check now has exactly one channel of that kind that
/// was not told, as after a URL is corrected, they go there. Others wait for their channel to come back, and the log says so.
/// </summary>
internal sealed class Strays(MonitorDatabase database, TimeProvider time, Action<string> log)
{
    private const int MostNamed = 3;

    private static readonly TimeSpan LongestWait = TimeSpan.FromDays(30);

    private readonly Dictionary<string, int> _reported = [];

    public async Task SweepAsync(string channel, Routes routes, CancellationToken cancellation)
    {
        var fates = await database.ReadAsync(session => DecideAsync(session, channel, routes), cancellation).ConfigureAwait(false);
        if (fates.Exists(fate => fate.Heir is not null || fate.IsExpired))
        {
            fates = await database.WriteAsync(session => SettleAsync(session, channel, routes), cancellation).ConfigureAwait(false);
        }

        foreach (var moved in fates.Where(fate => fate.Heir is not null).GroupBy(fate => fate.Heir))
        {
            log($"{moved.Key} takes the place of {channel} for the waiting alerts of {Named(moved)}");
        }

        if (fates.FindAll(fate => fate.IsExpired) is [_, ..] expired)
        {
            log($"no monitor has {channel}, and after {Durations.Spell(LongestWait)} its waiting alerts are given up, for {Named(expired)}");
        }

        var left = fates.FindAll(fate => fate is { Heir: null, IsExpired: false });
        if (left.Count > _reported.GetValueOrDefault(channel))
        {
            log($"no running monitor has {channel}, so its alerts wait, for {Named(left)}");
        }

        _reported[channel] = left.Count;
    }

    private static string Named(IEnumerable<Fate> fates)
    {
        var checks = fates.Select(fate => fate.First.Check).Distinct().ToList();
        return string.Join(", ", checks.Take(MostNamed).Select(JsonText.Quote)) + (checks.Count > MostNamed ? $" and {Wording.Counted(checks.Count - MostNamed, "more check")}" : "");
    }

    private static Sql Undelivered(string channel) =>
        $"channel = {channel} AND (batch IS NULL OR batch IN (SELECT id FROM plumb_alert_batches WHERE delivered_at IS NULL AND channel = {channel}))";

    private static async Task MoveAsync(SqlSession session, string channel, string heir, Sql incidents)
    {
        Sql moving = $"{Undelivered(channel)} AND incident IN ({incidents})";
        await Outbox.LockAsync(session, heir).ConfigureAwait(false);

        // A recovery is queued for the old channel and the new. It must arrive once, and after its opening.
        await session.ExecuteAsync($"""
            DELETE FROM plumb_alert_events WHERE channel = {heir} AND batch IS NULL
              AND (incident, kind, happened_at) IN (SELECT incident, kind, happened_at FROM plumb_alert_events WHERE {moving})
            """).ConfigureAwait(false);
        await session.ExecuteAsync($"UPDATE plumb_alert_events SET channel = {heir}, batch = NULL WHERE {moving}").ConfigureAwait(false);
        await session.ExecuteAsync($"UPDATE plumb_incidents SET told_channels = REPLACE(told_channels, {channel}, {heir}) WHERE id IN ({incidents})").ConfigureAwait(false);
    }

    /// <summary>One for each incident. None while the channel has a monitor, or a try is under way.</summary>
    private async Task<List<Fate>> DecideAsync(SqlSession session, string channel, Routes routes)
    {
        var now = time.GetUtcNow();
        if (await session.NumberAsync($"""
            SELECT 1 FROM plumb_alert_senders WHERE channel = {channel} AND alive_until > {now}
            UNION SELECT 1 FROM plumb_alert_batches WHERE delivered_at IS NULL AND channel = {channel} AND leased_until > {now}
            """).ConfigureAwait(false) is not null)
        {
            return [];
        }

        var waiting = await session.QueryAsync(
            $"SELECT incident, kind, happened_at, check_id, created_at FROM plumb_alert_events WHERE {Undelivered(channel)} ORDER BY id",
            row => new Event(row.Number(), row.Text(), row.Number(), row.Text(), row.Time())).ConfigureAwait(false);
        var told = (await session.QueryAsync(
            $"SELECT incident, kind, happened_at, channel FROM plumb_alert_events WHERE incident IN (SELECT incident FROM plumb_alert_events WHERE {Undelivered(channel)})",
            row => (row.Number(), row.Text(), row.Number(), row.Text())).ConfigureAwait(false)).ToHashSet();
        return [.. waiting.GroupBy(stray => stray.Incident).Select(incident =>
        {
            var first = incident.First();
            var heirs = routes.ChannelsOf(first.Check)
                .Where(other => AlertChannel.KindOf(other) == AlertChannel.KindOf(channel) && !told.Contains((first.Incident, first.Kind, first.HappenedAt, other))).ToList();
            return heirs is [var heir] ? new Fate(first, heir, false) : new Fate(first, null, now - incident.Last().CreatedAt > LongestWait);
        })];
    }

    private async Task<List<Fate>> SettleAsync(SqlSession session, string channel, Routes routes)
    {
        // Only this takes the locks of two channels, and only one node at a time does.
        await session.LockAsync("alert senders").ConfigureAwait(false);
        await Outbox.LockAsync(session, channel).ConfigureAwait(false);
        var fates = await DecideAsync(session, channel, routes).ConfigureAwait(false);
        foreach (var alike in fates.Where(fate => fate.Heir is not null || fate.IsExpired).GroupBy(fate => fate.Heir, fate => fate.First.Incident))
        {
            foreach (var incidents in Outbox.Lists(alike))
            {
                await (alike.Key is { } heir
                    ? MoveAsync(session, channel, heir, incidents)
                    : session.ExecuteAsync($"DELETE FROM plumb_alert_events WHERE {Undelivered(channel)} AND incident IN ({incidents})")).ConfigureAwait(false);
            }
        }

        await session.ExecuteAsync($"""
            DELETE FROM plumb_alert_batches WHERE delivered_at IS NULL AND channel = {channel}
              AND NOT EXISTS (SELECT 1 FROM plumb_alert_events WHERE batch = plumb_alert_batches.id)
            """).ConfigureAwait(false);
        return fates;
    }

    private sealed record Event(long Incident, string Kind, long HappenedAt, string Check, DateTimeOffset CreatedAt);

    private sealed record Fate(Event First, string? Heir, bool IsExpired);
}
