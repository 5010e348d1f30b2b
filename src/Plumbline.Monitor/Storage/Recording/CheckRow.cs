namespace Plumbline.Monitor;

/// <summary>The state of a check, locked for the length of a transaction. Whatever writes about a check locks this first.</summary>
internal sealed class CheckRow
{
    public const int RecentRuns = 30;

    public required long Number { get; init; }

    public required string Schedule { get; init; }

    public required bool IsRetired { get; init; }

    public required DateTimeOffset? Anchor { get; init; }

    public DateTimeOffset? LastScheduled { get; set; }

    public DateTimeOffset? NextDue { get; set; }

    public DateTimeOffset? LastRun { get; set; }

    public DateTimeOffset? LastStarted { get; set; }

    public required string Recent { get; set; }

    public long Failures { get; set; }

    public long Passes { get; set; }

    public DateTimeOffset? FailingSince { get; set; }

    public long? Incident { get; set; }

    public long? UntoldRecovery { get; set; }

    public long? LastChange { get; set; }

    public long? BaselineRevision { get; set; }

    /// <summary>Null when there is no such check.</summary>
    public static Task<CheckRow?> LockAsync(SqlSession session, string checkId) => session.FirstAsync(
        $"""
        SELECT num, schedule, retired_at, anchor, last_scheduled, next_due, last_run, last_started, recent,
          failures, passes, failing_since, incident, untold_recovery, last_change, baseline_revision
        FROM plumb_checks WHERE id = {StoredText.Key(checkId)} {session.ForUpdate}
        """,
        row => new CheckRow
        {
            Number = row.Number(),
            Schedule = row.Text(),
            IsRetired = row.TimeOrNull() is not null,
            Anchor = row.TimeOrNull(),
            LastScheduled = row.TimeOrNull(),
            NextDue = row.TimeOrNull(),
            LastRun = row.TimeOrNull(),
            LastStarted = row.TimeOrNull(),
            Recent = row.Text(),
            Failures = row.Number(),
            Passes = row.Number(),
            FailingSince = row.TimeOrNull(),
            Incident = row.NumberOrNull(),
            UntoldRecovery = row.NumberOrNull(),
            LastChange = row.NumberOrNull(),
            BaselineRevision = row.NumberOrNull(),
        });

    public Task SaveAsync(SqlSession session) => session.ExecuteAsync($"""
        UPDATE plumb_checks SET last_scheduled = {LastScheduled}, next_due = {NextDue}, last_run = {LastRun}, last_started = {LastStarted}, recent = {Recent},
          failures = {Failures}, passes = {Passes}, failing_since = {FailingSince}, incident = {Incident}, untold_recovery = {UntoldRecovery},
          last_change = {LastChange}, baseline_revision = {BaselineRevision}
        WHERE num = {Number}
        """);

    public void AddRecent(RunOutcome outcome) => Recent = $"{Recent[Math.Max(0, Recent.Length - RecentRuns + 1)..]}{(int)outcome}";

    /// <summary>Writes the next revision of the baseline.</summary>
    public Task SetBaselineAsync(SqlSession session, byte[] content, DateTimeOffset now)
    {
        BaselineRevision = (BaselineRevision ?? 0) + 1;
        return session.ExecuteAsync($"""
            INSERT INTO plumb_baselines (check_num, revision, written_at, content) VALUES ({Number}, {BaselineRevision}, {now}, {content})
            ON CONFLICT (check_num) DO UPDATE SET revision = excluded.revision, written_at = excluded.written_at, content = excluded.content
            """);
    }
}
