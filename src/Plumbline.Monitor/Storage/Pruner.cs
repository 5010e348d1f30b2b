namespace Plumbline.Monitor;

/// <summary>
/// Applies retention. It spares open incidents, baselines, the change that an API still shows, each check's latest run, and alerts that are not
/// delivered. A check that was removed goes whole, once it has been gone for as long as its retention.
/// </summary>
internal sealed class Pruner(MonitorDatabase database)
{
    private const int RowsPerStatement = 1000;

    // What is old in each table, for a check c and the moment before which things go.
    private static readonly Table[] Tables =
    [
        new("plumb_runs", "scheduled_at", "scheduled_at", "t.scheduled_at <> COALESCE(c.last_run, -1)"),
        new("plumb_findings", "hash", "last_seen", "t.last_seen < COALESCE(c.last_run, t.last_seen + 1)"),
        new("plumb_responses", "scheduled_at", "scheduled_at", "1 = 1"),
        new("plumb_changes", "id", "last_seen", "t.id <> COALESCE(c.last_change, -1)"),
        new("plumb_incidents", "id", "closed_at", "t.id <> COALESCE(c.untold_recovery, -1)"),
    ];

    public async Task<long> PruneAsync(CancellationToken cancellation)
    {
        var now = database.Time.GetUtcNow();
        var deleted = 0L;
        foreach (var table in Tables)
        {
            var checks = await NumbersAsync($"SELECT c.num FROM plumb_checks c WHERE (SELECT 1 FROM {table.Sql} t WHERE {table.IsOld(now)} LIMIT 1) = 1", cancellation).ConfigureAwait(false);
            foreach (var check in checks)
            {
                deleted += await RepeatAsync(session => DeleteOldAsync(session, table, check, now), cancellation).ConfigureAwait(false);
            }
        }

        foreach (var check in await NumbersAsync($"SELECT num FROM plumb_checks WHERE retired_at < {now} - retention", cancellation).ConfigureAwait(false))
        {
            deleted += await database.WriteAsync(session => DeleteRetiredAsync(session, check, now), cancellation).ConfigureAwait(false);
        }

        return deleted + await RepeatAsync(session => DeleteDeliveredAsync(session, now), cancellation).ConfigureAwait(false);
    }

    private static async Task<int> DeleteOldAsync(SqlSession session, Table table, long check, DateTimeOffset now)
    {
        await session.NumberAsync($"SELECT num FROM plumb_checks WHERE num = {check} {session.ForUpdate}").ConfigureAwait(false);
        return await session.ExecuteAsync($"""
            DELETE FROM {table.Sql} WHERE check_num = {check} AND {Sql.Raw(table.Key)} IN
              (SELECT t.{Sql.Raw(table.Key)} FROM plumb_checks c, {table.Sql} t WHERE c.num = {check} AND {table.IsOld(now)} LIMIT {RowsPerStatement})
            """).ConfigureAwait(false);
    }

    private static async Task<int> DeleteRetiredAsync(SqlSession session, long check, DateTimeOffset now)
    {
        await session.LockAsync("register").ConfigureAwait(false);
        if (await session.ExecuteAsync($"DELETE FROM plumb_checks WHERE num = {check} AND retired_at < {now} - retention").ConfigureAwait(false) == 0)
        {
            return 0;
        }

        var deleted = 1;
        foreach (var table in Tables.Select(table => table.Name).Append("plumb_baselines"))
        {
            deleted += await session.ExecuteAsync($"DELETE FROM {Sql.Raw(table)} WHERE check_num = {check}").ConfigureAwait(false);
        }

        return deleted;
    }

    // An alert may speak of several checks, so it is kept for as long as any check's history is.
    private static async Task<int> DeleteDeliveredAsync(SqlSession session, DateTimeOffset now)
    {
        await session.LockAsync("prune").ConfigureAwait(false);
        var retention = await session.NumberAsync($"SELECT MAX(retention) FROM plumb_checks").ConfigureAwait(false) ?? (long)MonitorStore.DefaultRetention.TotalMilliseconds;
        Sql batches = $"SELECT id FROM plumb_alert_batches WHERE delivered_at < {now.ToUnixTimeMilliseconds() - retention} ORDER BY id LIMIT {RowsPerStatement}";
        return await session.ExecuteAsync($"DELETE FROM plumb_alert_events WHERE batch IN ({batches})").ConfigureAwait(false)
            + await session.ExecuteAsync($"DELETE FROM plumb_alert_batches WHERE id IN ({batches})").ConfigureAwait(false);
    }

    private Task<List<long>> NumbersAsync(Sql query, CancellationToken cancellation) => database.ReadAsync(session => session.QueryAsync(query, row => row.Number()), cancellation);

    private async Task<long> RepeatAsync(Func<SqlSession, Task<int>> deleteSome, CancellationToken cancellation)
    {
        for (var deleted = 0L; ;)
        {
            var some = await database.WriteAsync(deleteSome, cancellation).ConfigureAwait(false);
            deleted += some;
            if (some < RowsPerStatement)
            {
                return deleted;
            }
        }
    }

    private sealed record Table(string Name, string Key, string Age, string Condition)
    {
        public Sql Sql => Sql.Raw(Name);

        public Sql IsOld(DateTimeOffset now) => $"t.check_num = c.num AND t.{Sql.Raw(Age)} < {now} - c.retention AND {Sql.Raw(Condition)}";
    }
}
