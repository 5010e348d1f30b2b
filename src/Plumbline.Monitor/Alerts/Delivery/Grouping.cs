namespace Plumbline.Monitor;

/// <summary>Decides which of a channel's events make its next alert, and when.</summary>
internal static class Grouping
{
    /// <summary>The ids of the events; none while there is nothing to tell, or others may still join.</summary>
    public static async Task<List<long>> NextAsync(SqlSession session, string channel, Routes routes, DateTimeOffset now, bool waits)
    {
        var group = FirstGroup(await session.QueryAsync(
            $"SELECT id, kind, incident, check_id, created_at, hold_until FROM plumb_alert_events WHERE batch IS NULL AND channel = {channel} ORDER BY id",
            row => new Event(row.Number(), row.Text(), row.Number(), row.Text(), row.Time(), row.Time())).ConfigureAwait(false));
        return group.Count > 0 && waits && await MayGrowAsync(session, group, channel, routes, now).ConfigureAwait(false) ? [] : group.ConvertAll(member => member.Id);
    }

    /// <summary>
    /// The oldest event and all of its kind, but for those that would overtake an event of their own check. So an opening and a
    /// recovery are never one alert, while the reminders that piled up for an incident are.
    /// </summary>
    private static List<Event> FirstGroup(List<Event> waiting)
    {
        var (group, passedOver, incidents) = (new List<Event>(), new HashSet<string>(), new Dictionary<string, long>());
        foreach (var next in waiting)
        {
            if (next.Kind == waiting[0].Kind && !passedOver.Contains(next.Check) && incidents.GetValueOrDefault(next.Check, next.Incident) == next.Incident)
            {
                incidents[next.Check] = next.Incident;
                group.Add(next);
            }
            else
            {
                passedOver.Add(next.Check);
            }
        }

        return group;
    }

    /// <summary>
    /// Whether another check of this channel is due within the wait, and has not run since the first event was recorded. A run that
    /// overlapped the one behind that event may have had its answer before the API changed.
    /// </summary>
    private static async Task<bool> MayGrowAsync(SqlSession session, List<Event> group, string channel, Routes routes, DateTimeOffset now)
    {
        var (began, deadline) = (group.Min(member => member.CreatedAt), group.Min(member => member.HoldUntil));
        if (now >= deadline)
        {
            return false;
        }

        var due = await session.QueryAsync($"SELECT id FROM plumb_checks WHERE next_due <= {deadline} AND COALESCE(last_started, 0) < {began}", row => row.Text()).ConfigureAwait(false);
        return due.Except(group.Select(member => member.Check)).Any(check => routes.ChannelsOf(check).Contains(channel));
    }

    private sealed record Event(long Id, string Kind, long Incident, string Check, DateTimeOffset CreatedAt, DateTimeOffset HoldUntil);
}
