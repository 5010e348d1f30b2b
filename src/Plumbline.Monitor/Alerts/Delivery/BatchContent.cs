using System.Globalization;

namespace Plumbline.Monitor;

/// <summary>Reads a batch's events as an alert. Of several reminders of one incident, the last counts.</summary>
internal static class BatchContent
{
    private const int MostFollowed = 10;

    public static async Task<Alert> LoadAsync(SqlSession session, Claim claim)
    {
        var (kind, count) = await session.FirstAsync(
            $"SELECT MIN(kind), COUNT(DISTINCT incident) FROM plumb_alert_events WHERE batch = {claim.Batch}", row => (row.Text(), row.Count())).ConfigureAwait(false);
        var state = Enum.Parse<AlertState>(kind, ignoreCase: true);
        var items = await session.QueryAsync(
            $"""
            SELECT incident, service, name, target, since, happened_at, findings FROM plumb_alert_events
            WHERE id IN (SELECT MAX(id) FROM plumb_alert_events WHERE batch = {claim.Batch} GROUP BY incident ORDER BY 1 LIMIT {Alert.MostItems}) ORDER BY id
            """,
            row => Item(row, state)).ConfigureAwait(false);
        var follows = await session.QueryAsync(
            $"""
            SELECT alert_key FROM plumb_alert_batches WHERE id IN (
              SELECT opening.batch FROM plumb_alert_events own JOIN plumb_alert_events opening ON opening.incident = own.incident AND opening.channel = own.channel
              WHERE own.batch = {claim.Batch} AND own.kind <> 'opened' AND opening.kind = 'opened')
            ORDER BY id LIMIT {MostFollowed}
            """,
            row => row.Text()).ConfigureAwait(false);
        return new Alert(claim.Key, state, claim.CreatedAt, count, items) { Follows = follows };
    }

    private static AlertItem Item(SqlRow row, AlertState state)
    {
        var (incident, service, name, target, since, happened, stored) = (row.Number(), row.Text(), row.Text(), row.Text(), row.Time(), row.Time(), Value.Parse(row.Text()));
        return new AlertItem(incident, service, name, target, since, state == AlertState.Recovered ? happened : null, stored["findings"])
        {
            TotalFindings = int.Parse(stored["total"].ToString(), CultureInfo.InvariantCulture),
        };
    }
}
