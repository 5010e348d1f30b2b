namespace Plumbline.Monitor;

/// <summary>Moves a check's streak and incident on by one run, and puts what people must be told in the outbox.</summary>
internal sealed class IncidentTracker(SqlSession session, CheckRow check, FinishedRun run, DateTimeOffset now)
{
    private AlertPolicy Policy => run.Check.Alerting;

    private DateTimeOffset StartedAt => run.Observation.StartedAt;

    private IEnumerable<string> Channels => Policy.Channels.Select(channel => channel.Id);

    // A run that began in a quiet period may have seen the maintenance, however late it is recorded.
    private bool IsQuiet => Policy.Quiet.Any(period => period.Covers(now) || period.Covers(StartedAt));

    public async Task AdvanceAsync()
    {
        await TellRecoveryAsync().ConfigureAwait(false);
        await (run.Observation.Outcome == RunOutcome.Failed ? FailAsync() : PassAsync()).ConfigureAwait(false);
    }

    private static string[] ChannelsIn(string? lines) => lines?.Split('\n') ?? [];

    private async Task FailAsync()
    {
        (check.Failures, check.Passes) = (check.Failures + 1, 0);
        check.FailingSince ??= StartedAt;
        if (check.Incident is null && check.Failures < Policy.FailuresToOpen)
        {
            return;
        }

        check.Incident ??= await session.NumberAsync($"""
            INSERT INTO plumb_incidents (check_num, since, opened_at, failures, findings)
            VALUES ({check.Number}, {check.FailingSince}, {StartedAt}, {check.Failures - 1}, {run.Findings}) RETURNING id
            """).ConfigureAwait(false);
        var (toldAt, told) = await session.FirstAsync(
            $"UPDATE plumb_incidents SET failures = failures + 1 WHERE id = {check.Incident} RETURNING told_at, told_channels",
            row => (row.TimeOrNull(), row.TextOrNull())).ConfigureAwait(false);

        // Scheduled times are exact, so a reminder every hour of an hourly check does not slip to every other run.
        if (Policy.Channels.Count > 0 && (toldAt is null || run.ScheduledAt - toldAt >= Policy.Reminder) && !IsQuiet)
        {
            await TellAsync(toldAt is null ? "opened" : "reminder", check.Incident, Channels.Distinct(), $"{StartedAt}", $"{run.Findings}").ConfigureAwait(false);
            await session.ExecuteAsync(
                $"UPDATE plumb_incidents SET told_at = {run.ScheduledAt}, told_channels = {string.Join('\n', ChannelsIn(told).Union(Channels))} WHERE id = {check.Incident}").ConfigureAwait(false);
        }
    }

    private async Task PassAsync()
    {
        (check.Failures, check.Passes, check.FailingSince) = (0, check.Passes + 1, null);
        if (check.Incident is not { } incident || check.Passes < Policy.PassesToClose)
        {
            return;
        }

        check.Incident = null;
        if (await session.NumberAsync($"UPDATE plumb_incidents SET closed_at = {StartedAt} WHERE id = {incident} RETURNING told_at").ConfigureAwait(false) is not null)
        {
            check.UntoldRecovery = incident;
            await TellRecoveryAsync().ConfigureAwait(false);
        }
    }

    // Whoever heard of an incident hears of its end, even from a run that was started without their channel.
    private async Task TellRecoveryAsync()
    {
        if (check.UntoldRecovery is { } incident && !IsQuiet)
        {
            var told = await session.FirstAsync($"SELECT told_channels FROM plumb_incidents WHERE id = {incident}", row => row.TextOrNull()).ConfigureAwait(false);
            await TellAsync("recovered", incident, ChannelsIn(told).Union(Channels), $"i.closed_at", $"i.findings").ConfigureAwait(false);
            check.UntoldRecovery = null;
        }
    }

    private async Task TellAsync(string kind, long? incident, IEnumerable<string> channels, Sql happenedAt, Sql findings)
    {
        foreach (var channel in channels)
        {
            await session.ExecuteAsync($"""
                INSERT INTO plumb_alert_events (channel, kind, incident, check_id, service, name, target, since, happened_at, created_at, hold_until, failures, findings)
                SELECT {channel}, {kind}, i.id, c.id, c.service, c.name, c.target, i.since, {happenedAt}, {now}, {now + Policy.GroupWait}, i.failures, {findings}
                FROM plumb_incidents i JOIN plumb_checks c ON c.num = i.check_num WHERE i.id = {incident}
                """).ConfigureAwait(false);
        }
    }
}
