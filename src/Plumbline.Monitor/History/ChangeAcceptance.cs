namespace Plumbline.Monitor;

/// <summary>The transaction that makes a change the baseline. The incident stays open until a run passes, and so tells of a real recovery.</summary>
internal static class ChangeAcceptance
{
    public static async Task<ChangeRecord> AcceptAsync(SqlSession session, long changeId, DateTimeOffset now)
    {
        var queries = new HistoryQueries(session);
        var checkId = (await queries.ChangeAsync(changeId).ConfigureAwait(false) ?? throw NoSuchChange(changeId)).CheckId;
        var check = await CheckRow.LockAsync(session, checkId).ConfigureAwait(false) ?? throw NoSuchChange(changeId);

        // Read again under the lock, since a run or another user may have come first.
        var state = (await queries.ChangeAsync(changeId).ConfigureAwait(false) ?? throw NoSuchChange(changeId)).State;
        if (state is ChangeState.Accepted or ChangeState.Learned)
        {
            throw new PlumblineException($"change {changeId} {(state == ChangeState.Accepted ? "is already accepted" : "broke nothing, so the monitor has already learned it")}");
        }

        var candidate = await session.FirstAsync($"SELECT candidate FROM plumb_changes WHERE id = {changeId}", row => row.Bytes()).ConfigureAwait(false);
        await check.SetBaselineAsync(session, candidate!, now).ConfigureAwait(false);
        await session.ExecuteAsync($"UPDATE plumb_changes SET accepted_at = {now}, candidate = NULL WHERE id = {changeId}").ConfigureAwait(false);
        check.LastChange = null;
        await check.SaveAsync(session).ConfigureAwait(false);
        return (await queries.ChangeAsync(changeId).ConfigureAwait(false))!;
    }

    private static PlumblineException NoSuchChange(long id) => new($"there is no change {id}; plumb monitor changes lists them");
}
