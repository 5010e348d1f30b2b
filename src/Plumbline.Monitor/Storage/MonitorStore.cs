namespace Plumbline.Monitor;

/// <summary>All that a running monitor writes. Any number of nodes may do so at once.</summary>
internal sealed class MonitorStore(MonitorDatabase database)
{
    public static TimeSpan DefaultRetention { get; } = TimeSpan.FromDays(30);

    /// <summary>Adds or updates checks, and says when each runs, in the order given.</summary>
    /// <param name="checks">Other checks in the database stay as they are.</param>
    /// <param name="retention">How long their history is kept. It is stored with each, so that monitors that share a database keep their own.</param>
    /// <param name="isScheduled">False for a single run, which neither starts a schedule nor changes that of a live monitor.</param>
    /// <param name="cancellation">Stops it, and leaves nothing written.</param>
    public Task<IReadOnlyList<Registration>> RegisterAsync(IReadOnlyList<CheckInfo> checks, TimeSpan retention, bool isScheduled, CancellationToken cancellation) =>
        database.WriteAsync(session => new CheckRegistry(session, database.Time).RegisterAsync(checks, retention, isScheduled), cancellation);

    /// <summary>Marks checks as removed. Their open incidents close with no alert, and their history stays until retention takes it.</summary>
    public Task RetireAsync(IEnumerable<string> checkIds, CancellationToken cancellation) =>
        database.WriteAsync(session => new CheckRegistry(session, database.Time).RetireAsync(checkIds), cancellation);

    /// <summary>The checks that some monitor has scheduled and none has retired, each with its service.</summary>
    public Task<List<(string Id, string Service)>> ListServicesAsync(CancellationToken cancellation) => database.ReadAsync(
        session => session.QueryAsync($"SELECT id, service FROM plumb_checks WHERE anchor IS NOT NULL AND retired_at IS NULL", row => (row.Text(), row.Text())), cancellation);

    /// <summary>The ids of the scheduled checks that have been due since before a moment.</summary>
    public Task<List<string>> ListOverdueAsync(DateTimeOffset since, CancellationToken cancellation) =>
        database.ReadAsync(session => session.QueryAsync($"SELECT id FROM plumb_checks WHERE next_due < {since}", row => row.Text()), cancellation);

    /// <summary>Null for a check that has not run.</summary>
    public async Task<RunOutcome?> LastOutcomeAsync(string checkId, CancellationToken cancellation) => await database.ReadAsync(
        session => session.FirstAsync($"SELECT recent FROM plumb_checks WHERE id = {StoredText.Key(checkId)}", row => row.Text()), cancellation).ConfigureAwait(false)
        is [.., var digit] ? (RunOutcome)(digit - '0') : null;

    /// <summary>Null when the check has none. Load it for each run, since a user may have accepted a change.</summary>
    public Task<StoredBaseline?> LoadBaselineAsync(string checkId, CancellationToken cancellation) => database.ReadAsync(
        session => session.FirstAsync(
            $"SELECT b.revision, b.content FROM plumb_checks c JOIN plumb_baselines b ON b.check_num = c.num WHERE c.id = {StoredText.Key(checkId)}",
            row => new StoredBaseline(row.Number(), Utf8Text.Decode(row.Bytes()))),
        cancellation);

    /// <summary>Records a run and all that follows from it, alerts included, in one transaction. After an outage it is safe to call again.</summary>
    /// <param name="check">A registered check.</param>
    /// <param name="scheduledAt">With the check, the run's key.</param>
    /// <param name="isScheduled">Whether that is one of the schedule's times. Earlier ones that have no run are then recorded as missed.</param>
    /// <param name="observation">What the run saw.</param>
    /// <param name="baselineRevision">Of the baseline that the run was given; null for none.</param>
    /// <param name="node">Who ran it.</param>
    /// <param name="cancellation">Stops it.</param>
    /// <returns>False when that run was already recorded.</returns>
    public Task<bool> RecordAsync(
        CheckInfo check, DateTimeOffset scheduledAt, bool isScheduled, Observation observation, long? baselineRevision, string node, CancellationToken cancellation)
    {
        var run = new FinishedRun(check, scheduledAt, isScheduled, observation, baselineRevision, node);
        return database.WriteAsync(session => RunRecorder.RecordAsync(session, run, database.Time), cancellation);
    }

    /// <summary>Deletes what is older than each check's retention, in many small transactions. Call it about once an hour.</summary>
    /// <returns>The number of rows deleted.</returns>
    public Task<long> PruneAsync(CancellationToken cancellation) => new Pruner(database).PruneAsync(cancellation);
}

/// <summary>When a check runs.</summary>
/// <param name="CheckId">Its <see cref="CheckInfo.Id"/>.</param>
/// <param name="Anchor">What its schedule counts from.</param>
/// <param name="LastScheduled">The last of the schedule's times that is recorded; null for none.</param>
internal sealed record Registration(string CheckId, DateTimeOffset Anchor, DateTimeOffset? LastScheduled);
