namespace Plumbline.Monitor;

/// <summary>
/// One sender's view of the alerts in the database. A channel has at most one batch that is not delivered: that keeps its alerts
/// in order, and lets those that pile up behind it be grouped. A batch's events never change, so neither does its content.
/// </summary>
internal sealed class Outbox(MonitorDatabase database, TimeProvider time, TimeSpan lease)
{
    private const int IdsPerStatement = 500;

    public string Sender { get; } = Guid.NewGuid().ToString("N");

    public static IEnumerable<Sql> Lists(IEnumerable<long> ids) => ids.Chunk(IdsPerStatement).Select(chunk => Sql.List(chunk.Select(Sql (id) => $"{id}")));

    public static Task LockAsync(SqlSession session, string channel) => session.LockAsync($"alerts {channel}");

    /// <summary>The channels that have something undelivered.</summary>
    public Task<List<string>> ListWaitingAsync(CancellationToken cancellation) => database.ReadAsync(
        session => session.QueryAsync(
            $"SELECT channel FROM plumb_alert_events WHERE batch IS NULL UNION SELECT channel FROM plumb_alert_batches WHERE delivered_at IS NULL", row => row.Text()),
        cancellation);

    /// <summary>Leases a channel's next alert; null when it has none that is due, or another sender has it.</summary>
    /// <param name="channel">Its id.</param>
    /// <param name="routes">Says which checks may still join a group.</param>
    /// <param name="waits">False to wait neither for a group nor for the pause after a failure.</param>
    /// <param name="cancellation">Stops it.</param>
    public async Task<Claim?> ClaimAsync(string channel, Routes routes, bool waits, CancellationToken cancellation)
    {
        // Mostly there is nothing to do, and finding that out should not hold up the writers of runs.
        return await database.ReadAsync(FindAsync, cancellation).ConfigureAwait(false) is (null, []) ? null : await database.WriteAsync(TakeAsync, cancellation).ConfigureAwait(false);

        async Task<(long? Batch, List<long> Events)> FindAsync(SqlSession session)
        {
            var now = time.GetUtcNow();
            var open = await session.QueryAsync(
                $"SELECT id, next_try, leased_until FROM plumb_alert_batches WHERE delivered_at IS NULL AND channel = {channel}",
                row => (Id: row.Number(), NextTry: row.Time(), LeasedUntil: row.TimeOrNull())).ConfigureAwait(false);
            return open is [var batch, ..]
                ? (batch.LeasedUntil > now || (waits && batch.NextTry > now) ? null : batch.Id, [])
                : (null, await Grouping.NextAsync(session, channel, routes, now, waits).ConfigureAwait(false));
        }

        async Task<Claim?> TakeAsync(SqlSession session)
        {
            await LockAsync(session, channel).ConfigureAwait(false);
            var (batch, events) = await FindAsync(session).ConfigureAwait(false);
            batch ??= events.Count > 0 ? await AddBatchAsync(session, channel, events).ConfigureAwait(false) : null;
            var now = time.GetUtcNow();

            // The lease is tested again, since its holder renews and ends it without the channel's lock.
            return await session.FirstAsync(
                $"""
                UPDATE plumb_alert_batches SET leased_by = {Sender}, leased_until = {now + lease}, attempts = attempts + 1
                WHERE id = {batch} AND delivered_at IS NULL AND COALESCE(leased_until, 0) <= {now} RETURNING id, alert_key, created_at, attempts, last_error
                """,
                row => new Claim(row.Number(), row.Text(), row.Time(), row.Number(), row.TextOrNull(), now + lease)).ConfigureAwait(false);
        }
    }

    public Task<Alert> LoadAsync(Claim claim, CancellationToken cancellation) => database.ReadAsync(session => BatchContent.LoadAsync(session, claim), cancellation);

    /// <summary>The lease's new end; null when it has passed to another sender.</summary>
    public async Task<DateTimeOffset?> RenewAsync(Claim claim, CancellationToken cancellation)
    {
        var until = time.GetUtcNow() + lease;
        return await UpdateAsync($"leased_until = {until} WHERE id = {claim.Batch} AND leased_by = {Sender}", cancellation).ConfigureAwait(false) == 1 ? until : null;
    }

    public Task MarkDeliveredAsync(Claim claim, CancellationToken cancellation) =>
        UpdateAsync($"delivered_at = {time.GetUtcNow()}, leased_by = NULL, leased_until = NULL WHERE id = {claim.Batch}", cancellation);

    public Task MarkFailedAsync(Claim claim, string cause, TimeSpan pause, CancellationToken cancellation) => UpdateAsync(
        $"last_error = {cause}, next_try = {time.GetUtcNow() + pause}, leased_by = NULL, leased_until = NULL WHERE id = {claim.Batch} AND leased_by = {Sender}", cancellation);

    private Task<int> UpdateAsync(Sql change, CancellationToken cancellation) =>
        database.WriteAsync(session => session.ExecuteAsync($"UPDATE plumb_alert_batches SET {change}"), cancellation);

    private async Task<long?> AddBatchAsync(SqlSession session, string channel, List<long> events)
    {
        var now = time.GetUtcNow();
        var batch = await session.NumberAsync(
            $"INSERT INTO plumb_alert_batches (channel, alert_key, created_at, next_try) VALUES ({channel}, {Guid.NewGuid().ToString()}, {now}, {now}) RETURNING id").ConfigureAwait(false);
        foreach (var ids in Lists(events))
        {
            await session.ExecuteAsync($"UPDATE plumb_alert_events SET batch = {batch} WHERE id IN ({ids})").ConfigureAwait(false);
        }

        return batch;
    }
}

/// <summary>The right to try one batch, until a time. Its attempts include this one.</summary>
internal sealed record Claim(long Batch, string Key, DateTimeOffset CreatedAt, long Attempts, string? LastError, DateTimeOffset Until);
