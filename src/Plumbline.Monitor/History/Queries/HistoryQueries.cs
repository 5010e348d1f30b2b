namespace Plumbline.Monitor;

/// <summary>Reads the history's records. In every statement, <c>c</c> is the check.</summary>
internal sealed class HistoryQueries(SqlSession session)
{
    private const int RunColumnCount = 9;

    private static readonly Sql RunColumns = $"r.scheduled_at, r.started_at, r.outcome, r.times, r.latency_us, r.status, r.attempts, r.node, f.content";
    private static readonly Sql WithFindings = $"LEFT JOIN plumb_findings f ON f.check_num = r.check_num AND f.hash = r.findings";
    private static readonly Sql IsOpenChange = $"x.id = c.last_change AND x.accepted_at IS NULL AND x.learned_at IS NULL";

    public static Sql Named(string? checkId) => checkId is null ? Sql.Raw("1 = 1") : (Sql)$"c.id = {StoredText.Key(checkId)}";

    public async Task<IReadOnlyList<CheckStatus>> ChecksAsync(Sql condition)
    {
        var checks = await session.QueryAsync(
            $"""
            SELECT c.id, c.service, c.name, c.target, c.schedule, {RunColumns}, c.next_due, c.recent, c.failures, c.incident, i.since, x.id, c.retired_at
            FROM plumb_checks c
            LEFT JOIN plumb_runs r ON r.check_num = c.num AND r.scheduled_at = c.last_run {WithFindings}
            LEFT JOIN plumb_incidents i ON i.id = c.incident
            LEFT JOIN plumb_changes x ON {IsOpenChange}
            WHERE {condition}
            """,
            ReadCheck).ConfigureAwait(false);

        // Sorted here, since the two databases order text differently.
        return [.. checks.OrderBy(check => check.Service, StringComparer.OrdinalIgnoreCase).ThenBy(check => check.Id, StringComparer.Ordinal)];
    }

    // Runs are indexed by check alone. Across checks, each gives its newest few, and only checks whose newest is new enough are asked.
    public async Task<IReadOnlyList<RunRecord>> RunsAsync(HistoryFilter filter)
    {
        Sql wanted = $"r.scheduled_at >= {filter.Since ?? DateTimeOffset.MinValue} {(filter.OnlyProblems ? (Sql)$"AND r.outcome = {RunOutcome.Failed}" : Sql.Raw(""))}";
        var checks = await session.QueryAsync(
            $"""
            SELECT c.num, c.id, (SELECT r.scheduled_at FROM plumb_runs r WHERE r.check_num = c.num AND {wanted} ORDER BY r.scheduled_at DESC LIMIT 1)
            FROM plumb_checks c WHERE {Named(filter.CheckId)}
            """,
            row => (Number: row.Number(), Id: row.Text(), Newest: row.TimeOrNull())).ConfigureAwait(false);
        var runs = new List<RunRecord>();
        foreach (var (number, id, _) in checks.Where(check => check.Newest is not null).OrderByDescending(check => check.Newest).Take(filter.Limit))
        {
            runs.AddRange(await session.QueryAsync(
                $"""
                SELECT {RunColumns} FROM plumb_runs r {WithFindings}
                WHERE r.check_num = {number} AND {wanted} AND r.scheduled_at > {(runs.Count < filter.Limit ? DateTimeOffset.MinValue : runs[^1].ScheduledAt)}
                ORDER BY r.scheduled_at DESC LIMIT {filter.Limit}
                """,
                row => ReadRun(id, row)).ConfigureAwait(false));
            runs = [.. runs.OrderByDescending(run => run.ScheduledAt).Take(filter.Limit)];
        }

        return runs;
    }

    public async Task<IReadOnlyList<Incident>> IncidentsAsync(HistoryFilter filter) => await session.QueryAsync(
        $"""
        SELECT i.findings, i.id, c.id, i.since, i.opened_at, i.closed_at, i.retired, i.told_at, i.failures
        FROM plumb_incidents i JOIN plumb_checks c ON c.num = i.check_num
        WHERE {Named(filter.CheckId)} AND (i.closed_at IS NULL OR i.closed_at >= {filter.Since ?? DateTimeOffset.MinValue}) {Sql.Raw(filter.OnlyProblems ? "AND i.id = c.incident" : "")}
        ORDER BY i.id DESC LIMIT {filter.Limit}
        """,
        ReadIncident).ConfigureAwait(false);

    public Task<IReadOnlyList<ChangeRecord>> ChangesAsync(HistoryFilter filter) => ChangesAsync(
        $"{Named(filter.CheckId)} AND x.last_seen >= {filter.Since ?? DateTimeOffset.MinValue} AND {(filter.OnlyProblems ? IsOpenChange : Sql.Raw("1 = 1"))}", filter.Limit);

    public async Task<ChangeRecord?> ChangeAsync(long id) => (await ChangesAsync($"x.id = {id}", 1).ConfigureAwait(false)).SingleOrDefault();

    // A list of thousands of checks shows the findings of few.
    private static Lazy<StoredFindings> Later(string? json) => new(() => StoredFindings.Read(json));

    private static CheckStatus ReadCheck(SqlRow row)
    {
        var id = row.Text();
        return new CheckStatus
        {
            Id = id,
            Service = row.Text(),
            Name = row.Text(),
            Target = row.Text(),
            Schedule = row.Text(),
            LastRun = row.SkipWhenNull(RunColumnCount) ? null : ReadRun(id, row),
            NextRun = row.TimeOrNull(),
            Recent = [.. row.Text().Select(digit => (RunOutcome)(digit - '0'))],
            Failures = row.Count(),
            IncidentId = row.NumberOrNull(),
            IncidentSince = row.TimeOrNull(),
            ChangeId = row.NumberOrNull(),
            RetiredAt = row.TimeOrNull(),
        };
    }

    private static RunRecord ReadRun(string checkId, SqlRow row) => new()
    {
        CheckId = checkId,
        ScheduledAt = row.Time(),
        StartedAt = row.Time(),
        Outcome = (RunOutcome)row.Number(),
        Count = row.Number(),
        Latency = row.NumberOrNull() is { } microseconds ? TimeSpan.FromMicroseconds(microseconds) : null,
        Status = (int?)row.NumberOrNull(),
        Attempts = (int?)row.NumberOrNull() ?? 0,
        Node = row.Text(),
        Stored = Later(row.TextOrNull()),
    };

    private static Incident ReadIncident(SqlRow row) => new()
    {
        Stored = Later(row.Text()),
        Id = row.Number(),
        CheckId = row.Text(),
        Since = row.Time(),
        OpenedAt = row.Time(),
        ClosedAt = row.TimeOrNull(),
        WasRetired = row.Number() == 1,
        WasAlerted = row.TimeOrNull() is not null,
        Failures = row.Count(),
    };

    private async Task<IReadOnlyList<ChangeRecord>> ChangesAsync(Sql condition, int limit) => await session.QueryAsync(
        $"""
        SELECT x.id, c.id, CASE WHEN x.accepted_at IS NOT NULL THEN {ChangeState.Accepted} WHEN x.learned_at IS NOT NULL THEN {ChangeState.Learned}
            WHEN x.id = c.last_change THEN {ChangeState.Open} ELSE {ChangeState.Gone} END,
          x.first_seen, x.last_seen, x.sightings, x.accepted_at, x.findings, x.diff
        FROM plumb_changes x JOIN plumb_checks c ON c.num = x.check_num WHERE {condition} ORDER BY x.id DESC LIMIT {limit}
        """,
        row => new ChangeRecord
        {
            Id = row.Number(),
            CheckId = row.Text(),
            State = (ChangeState)row.Number(),
            FirstSeen = row.Time(),
            LastSeen = row.Time(),
            Sightings = row.Number(),
            AcceptedAt = row.TimeOrNull(),
            Stored = Later(row.Text()),
            Diff = row.Text().Split('\n', StringSplitOptions.RemoveEmptyEntries),
        }).ConfigureAwait(false);
}
