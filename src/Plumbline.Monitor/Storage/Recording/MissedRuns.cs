namespace Plumbline.Monitor;

/// <summary>Accounts for each of a schedule's times once: as a run, or as missed.</summary>
internal sealed class MissedRuns(SqlSession session, CheckRow check, FinishedRun run)
{
    private const int MostRows = 100;

    // Cron's times can only be counted one by one, and the lock is held meanwhile.
    private const int MostCounted = 100_000;

    /// <summary>Takes a late run's time out of those recorded as missed. False when the time is recorded and must stay as it is.</summary>
    public async Task<bool> MakeRoomAsync()
    {
        var time = run.ScheduledAt;
        if (!run.IsScheduled || time > check.LastScheduled)
        {
            return true;
        }

        var rows = await session.QueryAsync(
            $"SELECT scheduled_at, outcome, times FROM plumb_runs WHERE check_num = {check.Number} AND scheduled_at >= {time} AND (scheduled_at = {time} OR (times > 1 AND started_at <= {time})) ORDER BY scheduled_at LIMIT 1",
            row => (At: row.Time(), Outcome: (RunOutcome)row.Number(), Times: row.Number())).ConfigureAwait(false);
        if (rows is not [var (at, outcome, times)])
        {
            return true;
        }

        if (outcome != RunOutcome.Missed || run.Observation.Outcome == RunOutcome.Missed)
        {
            return false;
        }

        Sql itself = $"check_num = {check.Number} AND scheduled_at = {at}";
        await (times == 1
            ? session.ExecuteAsync($"DELETE FROM plumb_runs WHERE {itself}")
            : session.ExecuteAsync($"UPDATE plumb_runs SET times = times - 1, scheduled_at = {(at == time ? at.AddMilliseconds(-1) : at)} WHERE {itself}")).ConfigureAwait(false);
        return true;
    }

    /// <summary>Records the times between the last that was recorded and this run's.</summary>
    public async Task FillAsync()
    {
        // A node that has not yet reloaded a changed schedule knows nothing of the new one's times.
        if (!run.IsScheduled || check.Anchor is not { } anchor || check.Schedule != run.Check.Schedule.Text || run.ScheduledAt < anchor || run.ScheduledAt <= check.LastScheduled)
        {
            return;
        }

        var gaps = Gaps(anchor, check.LastScheduled ?? anchor.AddMilliseconds(-1));
        (check.LastScheduled, check.NextDue) = (run.ScheduledAt, run.Check.Schedule.Next(anchor, run.ScheduledAt));
        foreach (var (first, last, times) in gaps)
        {
            await session.ExecuteAsync($"""
                INSERT INTO plumb_runs (check_num, scheduled_at, started_at, outcome, times, node) VALUES ({check.Number}, {last}, {first}, {RunOutcome.Missed}, {times}, {run.Node})
                ON CONFLICT DO NOTHING
                """).ConfigureAwait(false);
        }
    }

    /// <summary>The latest times one by one, after one entry for all before them.</summary>
    private List<(DateTimeOffset First, DateTimeOffset Last, long Times)> Gaps(DateTimeOffset anchor, DateTimeOffset after)
    {
        var schedule = run.Check.Schedule;
        if (schedule.Next(anchor, after) is not { } first || first >= run.ScheduledAt)
        {
            return [];
        }

        var (earlier, lastEarlier) = (0L, first);
        if (schedule is IntervalSchedule { Interval.Ticks: var step } && ((run.ScheduledAt - first).Ticks / step) - MostRows is > 0 and var skipped)
        {
            (earlier, lastEarlier) = (skipped, first.AddTicks((skipped - 1) * step));
        }

        var latest = new Queue<DateTimeOffset>();
        var next = earlier > 0 ? schedule.Next(anchor, lastEarlier) : first;
        for (var counted = 0; next is { } time && time < run.ScheduledAt && counted < MostCounted; counted++, next = schedule.Next(anchor, time))
        {
            latest.Enqueue(time);
            if (latest.Count > MostRows)
            {
                (earlier, lastEarlier) = (earlier + 1, latest.Dequeue());
            }
        }

        return [.. latest.Select(time => (First: time, Last: time, Times: 1L)).Prepend((First: first, Last: lastEarlier, Times: earlier)).Where(gap => gap.Times > 0)];
    }
}
