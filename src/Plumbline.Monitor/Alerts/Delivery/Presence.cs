namespace Plumbline.Monitor;

/// <summary>Says in the database which channels a running monitor serves, so that no other takes their alerts for strays.</summary>
internal sealed class Presence(MonitorDatabase database, TimeProvider time, string sender, TimeSpan lease)
{
    private HashSet<string>? _announced;
    private DateTimeOffset _renewAt;

    /// <returns>False when what it last said still stands.</returns>
    public async Task<bool> AnnounceAsync(ICollection<string> channels, CancellationToken cancellation)
    {
        var now = time.GetUtcNow();
        if (now < _renewAt && _announced?.SetEquals(channels) == true)
        {
            return false;
        }

        if (channels.Count > 0 || _announced?.Count > 0)
        {
            await database.WriteAsync(session => WriteAsync(session, channels, now), cancellation).ConfigureAwait(false);
        }

        (_announced, _renewAt) = ([.. channels], now + lease);
        return true;
    }

    /// <summary>Takes it all back, if the database answers in time. Otherwise it lapses.</summary>
    public async Task LeaveAsync(TimeSpan patience)
    {
        using var limit = new CancellationTokenSource(patience, time);
        await ((Task)AnnounceAsync([], limit.Token)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task WriteAsync(SqlSession session, ICollection<string> channels, DateTimeOffset now)
    {
        await session.LockAsync("alert senders").ConfigureAwait(false);
        await session.ExecuteAsync($"DELETE FROM plumb_alert_senders WHERE sender = {sender} OR alive_until < {now}").ConfigureAwait(false);
        foreach (var channel in channels)
        {
            await session.ExecuteAsync($"INSERT INTO plumb_alert_senders (channel, sender, alive_until) VALUES ({channel}, {sender}, {now + (lease * 3)})").ConfigureAwait(false);
        }
    }
}
