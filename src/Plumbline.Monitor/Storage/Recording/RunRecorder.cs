namespace Plumbline.Monitor;

/// <summary>The transaction that records a run.</summary>
internal static class RunRecorder
{
    public const int LargestKeptBody = 4 * 1024 * 1024;

    private const int LongestContentType = 200;

    // A latest run further ahead than this came from a wrong clock, and must not make all later runs look old.
    private static readonly TimeSpan ClockTolerance = TimeSpan.FromMinutes(5);

    public static async Task<bool> RecordAsync(SqlSession session, FinishedRun run, TimeProvider time)
    {
        var check = await CheckRow.LockAsync(session, run.Check.Id).ConfigureAwait(false)
            ?? throw new PlumblineException($"the check {JsonText.Quote(run.Check.Id)} is not in the database; restart the monitor to add it again");
        var now = time.GetUtcNow();
        var missed = new MissedRuns(session, check, run);
        var findings = run.Findings is null ? (long?)null : StoredText.Hash(run.Findings);
        if (!await missed.MakeRoomAsync().ConfigureAwait(false) || !await InsertAsync(session, check, run, findings).ConfigureAwait(false))
        {
            return false;
        }

        await missed.FillAsync().ConfigureAwait(false);
        if (run.Observation.Outcome != RunOutcome.Missed)
        {
            var isLatest = check.LastRun is not { } last || run.ScheduledAt > last || last > now + ClockTolerance && run.ScheduledAt <= now + ClockTolerance;
            await KeepFindingsAsync(session, check, run, findings).ConfigureAwait(false);
            await KeepResponseAsync(session, check, run).ConfigureAwait(false);
            if (isLatest)
            {
                (check.LastRun, check.LastStarted) = (run.ScheduledAt, run.Observation.StartedAt);
                check.AddRecent(run.Observation.Outcome);
            }

            await new ChangeLog(session, check, run).RecordAsync(isLatest, now).ConfigureAwait(false);
            if (isLatest && !check.IsRetired)
            {
                await new IncidentTracker(session, check, run, now).AdvanceAsync().ConfigureAwait(false);
            }
        }

        await check.SaveAsync(session).ConfigureAwait(false);
        return true;
    }

    private static async Task<bool> InsertAsync(SqlSession session, CheckRow check, FinishedRun run, long? findings)
    {
        var seen = run.Observation;
        var isMissed = seen.Outcome == RunOutcome.Missed;
        return await session.ExecuteAsync($"""
            INSERT INTO plumb_runs (check_num, scheduled_at, started_at, outcome, times, latency_us, status, attempts, findings, node)
            VALUES ({check.Number}, {run.ScheduledAt}, {(isMissed ? run.ScheduledAt : seen.StartedAt)}, {seen.Outcome}, 1, {seen.Latency?.Ticks / TimeSpan.TicksPerMicrosecond},
              {seen.Status}, {(isMissed ? null : seen.Attempts)}, {(isMissed ? null : findings)}, {run.Node})
            ON CONFLICT DO NOTHING
            """).ConfigureAwait(false) == 1;
    }

    // A warning that stands for a month is stored once, not once a minute.
    private static async Task KeepFindingsAsync(SqlSession session, CheckRow check, FinishedRun run, long? hash)
    {
        if (hash is not null)
        {
            await session.ExecuteAsync($"""
                INSERT INTO plumb_findings (check_num, hash, last_seen, content) VALUES ({check.Number}, {hash}, {run.ScheduledAt}, {run.Findings})
                ON CONFLICT (check_num, hash) DO UPDATE SET last_seen = excluded.last_seen WHERE excluded.last_seen > plumb_findings.last_seen
                """).ConfigureAwait(false);
        }
    }

    private static async Task KeepResponseAsync(SqlSession session, CheckRow check, FinishedRun run)
    {
        if (run is not { Check.KeptResponses: > 0, Observation.Response: var (status, contentType, body) })
        {
            return;
        }

        await session.ExecuteAsync($"""
            INSERT INTO plumb_responses (check_num, scheduled_at, status, content_type, body)
            VALUES ({check.Number}, {run.ScheduledAt}, {status}, {(contentType is null ? null : StoredText.Cut(contentType, LongestContentType))}, {(body.Length > LargestKeptBody ? null : body)})
            ON CONFLICT DO NOTHING
            """).ConfigureAwait(false);
        await session.ExecuteAsync($"""
            DELETE FROM plumb_responses WHERE check_num = {check.Number} AND scheduled_at <=
              (SELECT scheduled_at FROM plumb_responses WHERE check_num = {check.Number} ORDER BY scheduled_at DESC LIMIT 1 OFFSET {run.Check.KeptResponses})
            """).ConfigureAwait(false);
    }
}
