using Plumbline.Diff;

namespace Plumbline.Monitor;

/// <summary>Records what a run learned, and how it differs from the baseline.</summary>
internal sealed class ChangeLog(SqlSession session, CheckRow check, FinishedRun run)
{
    private const int MostLines = 2000;
    private const int LongestLine = 500;

    public async Task RecordAsync(bool isLatest, DateTimeOffset now)
    {
        // The run was judged by a baseline that has since been replaced. The next one will see whatever still differs.
        if (run.BaselineRevision != check.BaselineRevision)
        {
            return;
        }

        var seen = run.Observation;
        if (seen.Learned is { } learned)
        {
            await check.SetBaselineAsync(session, Utf8Text.Encode(learned), now).ConfigureAwait(false);
        }

        var id = seen.Change is { } change ? await SaveAsync(change, isLatest).ConfigureAwait(false) : null;

        // A run that failed for another reason says nothing of the shape.
        if (isLatest && (id is not null || seen.Outcome != RunOutcome.Failed))
        {
            check.LastChange = id;
        }
    }

    private static string DiffOf(ObservedChange change)
    {
        var lines = UnifiedDiff.Of(LinesOf(change.Before), LinesOf(change.After));
        var shown = lines.Take(MostLines).Select(line => line.Sign + VisibleText.Of(StoredText.Cut(line.Text, LongestLine)));
        return string.Join('\n', lines.Count > MostLines ? shown.Append($"@@ {Wording.Counted(lines.Count - MostLines, "more line")} left out @@") : shown);
    }

    private static string[] LinesOf(string text) => text.Length == 0 ? [] : text.Replace("\r\n", "\n").TrimEnd('\n').Split('\n');

    // A difference that comes and goes, as in a slow roll-out, stays one change until it is accepted.
    private async Task<long?> SaveAsync(ObservedChange change, bool isLatest)
    {
        var (key, at) = (StoredText.Key(change.Key), run.Observation.StartedAt);
        var hash = StoredText.Hash(change.Before, change.After, change.Candidate is null ? "learned" : "");
        var known = await session.QueryAsync(
            $"""
            SELECT id, hash FROM plumb_changes
            WHERE check_num = {check.Number} AND change_key = {key} AND accepted_at IS NULL AND (learned_at IS NULL OR id = {check.LastChange}) ORDER BY id DESC LIMIT 1
            """,
            row => (Id: row.Number(), Hash: row.Number())).ConfigureAwait(false);
        var candidate = change.Candidate is null ? null : Utf8Text.Encode(change.Candidate);
        DateTimeOffset? learnedAt = candidate is null ? at : null;
        if (known is not [var (id, knownHash)])
        {
            return await session.NumberAsync($"""
                INSERT INTO plumb_changes (check_num, change_key, first_seen, last_seen, sightings, learned_at, hash, findings, diff, candidate)
                VALUES ({check.Number}, {key}, {at}, {at}, 1, {learnedAt}, {hash}, {StoredFindings.Write(change.Findings)}, {DiffOf(change)}, {candidate}) RETURNING id
                """).ConfigureAwait(false);
        }

        Sql times = isLatest ? (Sql)$", last_seen = {at}, learned_at = {learnedAt}" : Sql.Raw("");
        Sql content = isLatest && hash != knownHash
            ? (Sql)$", hash = {hash}, findings = {StoredFindings.Write(change.Findings)}, diff = {DiffOf(change)}, candidate = {candidate}"
            : Sql.Raw("");
        await session.ExecuteAsync($"UPDATE plumb_changes SET sightings = sightings + 1 {times} {content} WHERE id = {id}").ConfigureAwait(false);
        return id;
    }
}
