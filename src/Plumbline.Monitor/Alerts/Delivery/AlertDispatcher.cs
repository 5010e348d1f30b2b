using System.Threading.Channels;

namespace Plumbline.Monitor;

/// <summary>Delivers what the store put in the outbox. Each channel has its own worker, and any number of nodes may run one of these.</summary>
internal sealed class AlertDispatcher
{
    private const int TriesInFlush = 3;

    private readonly Channel<bool> _wakes = Channel.CreateBounded<bool>(1);
    private readonly Func<IReadOnlyList<CheckInfo>> _checks;
    private readonly TimeProvider _time;
    private readonly Action<string> _log;
    private readonly DeliveryTimes _times;
    private readonly Outbox _outbox;
    private readonly Courier _courier;
    private readonly Presence _presence;
    private readonly Strays _strays;
    private Routes _routes = new([]);

    /// <param name="database">Holds the outbox.</param>
    /// <param name="checks">The checks as they are now configured, with their channels. Give the same list until they change.</param>
    /// <param name="time">The clock.</param>
    /// <param name="log">Is told, from any thread, of what goes wrong and of its end. No line holds a secret.</param>
    /// <param name="times">Null for the usual pace.</param>
    public AlertDispatcher(MonitorDatabase database, Func<IReadOnlyList<CheckInfo>> checks, TimeProvider time, Action<string> log, DeliveryTimes? times = null)
    {
        (_checks, _time, _log, _times) = (checks, time, log, times ?? new DeliveryTimes());
        _outbox = new Outbox(database, time, _times.Lease);
        _courier = new Courier(_outbox, time, _times, log);
        _presence = new Presence(database, time, _outbox.Sender, _times.Lease);
        _strays = new Strays(database, time, log);
    }

    /// <summary>Says that a run was recorded. It is cheap enough to call for each.</summary>
    public void Wake() => _wakes.Writer.TryWrite(true);

    /// <summary>Delivers until it is cancelled, and then returns without throwing. A database that fails only pauses it.</summary>
    public async Task RunAsync(CancellationToken cancellation)
    {
        var workers = new Dictionary<string, Task>();
        using var poll = _time.CreateTimer(_ => Wake(), null, TimeSpan.Zero, _times.Poll);
        for (string? trouble = null; !cancellation.IsCancellationRequested;)
        {
            try
            {
                await _wakes.Reader.ReadAsync(cancellation).ConfigureAwait(false);
                await AssignAsync(workers, cancellation).ConfigureAwait(false);
                trouble = null;
            }
            catch (Exception fault)
            {
                // The monitor itself tells of an outage.
                if (!cancellation.IsCancellationRequested && !MonitorDatabase.IsOutage(fault) && fault.Message != trouble)
                {
                    _log($"alerts wait: {trouble = fault.Message}");
                }
            }

            await Task.Delay(_times.Poll / 5, _time, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        await Task.WhenAll(workers.Values).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await _presence.LeaveAsync(_times.Grace).ConfigureAwait(false);
    }

    /// <summary>Delivers all that waits for this monitor's channels, with no group wait and a few quick tries. Not while <see cref="RunAsync"/> runs.</summary>
    /// <returns>A line for each channel that still has alerts waiting, which a later run will deliver.</returns>
    public async Task<IReadOnlyList<string>> FlushAsync(CancellationToken cancellation)
    {
        try
        {
            var channels = await SurveyAsync(sweeps: true, cancellation).ConfigureAwait(false);
            return [.. (await Task.WhenAll(channels.Select(channel => FlushAsync(channel, cancellation))).ConfigureAwait(false)).OfType<string>()];
        }
        finally
        {
            await _presence.LeaveAsync(_times.Grace).ConfigureAwait(false);
        }
    }

    /// <summary>This monitor's channels that have alerts waiting, after those of lost channels have found their place.</summary>
    private async Task<List<AlertChannel>> SurveyAsync(bool sweeps, CancellationToken cancellation)
    {
        var checks = _checks();
        var routes = _routes = ReferenceEquals(checks, _routes.Checks) ? _routes : new Routes(checks);
        var isDue = await _presence.AnnounceAsync(routes.Channels.Keys, cancellation).ConfigureAwait(false);
        var waiting = await _outbox.ListWaitingAsync(cancellation).ConfigureAwait(false);
        if ((isDue || sweeps) && waiting.Except(routes.Channels.Keys).ToList() is [_, ..] lost)
        {
            foreach (var channel in lost)
            {
                await _strays.SweepAsync(channel, routes, cancellation).ConfigureAwait(false);
            }

            waiting = await _outbox.ListWaitingAsync(cancellation).ConfigureAwait(false);
        }

        return [.. waiting.Select(routes.Channels.GetValueOrDefault).OfType<AlertChannel>()];
    }

    private async Task AssignAsync(Dictionary<string, Task> workers, CancellationToken cancellation)
    {
        var ended = workers.Where(worker => worker.Value.IsCompleted).ToList();
        ended.ForEach(worker => workers.Remove(worker.Key));

        // The alerts of a channel that a reload removed are free to move only once its last try has ended.
        foreach (var channel in await SurveyAsync(sweeps: ended.Exists(worker => !_routes.Channels.ContainsKey(worker.Key)), cancellation).ConfigureAwait(false))
        {
            workers[channel.Id] = workers.GetValueOrDefault(channel.Id) ?? Task.Run(() => DrainAsync(channel.Id, cancellation), CancellationToken.None);
        }

        await Task.WhenAll(ended.Select(worker => worker.Value)).ConfigureAwait(false);
    }

    private async Task DrainAsync(string id, CancellationToken cancellation)
    {
        while (_routes.Channels.TryGetValue(id, out var channel) && await _outbox.ClaimAsync(id, _routes, waits: true, cancellation).ConfigureAwait(false) is { } claim)
        {
            await _courier.DeliverAsync(channel, claim, cancellation).ConfigureAwait(false);
        }
    }

    private async Task<string?> FlushAsync(AlertChannel channel, CancellationToken cancellation)
    {
        var (failures, since) = (0, _time.GetTimestamp());
        while ((await _outbox.ListWaitingAsync(cancellation).ConfigureAwait(false)).Contains(channel.Id))
        {
            var claim = await _outbox.ClaimAsync(channel.Id, _routes, waits: false, cancellation).ConfigureAwait(false);
            var failure = claim is null ? null : await DeliverOnceAsync(channel, claim, cancellation).ConfigureAwait(false);
            if (claim is not null && failure is null)
            {
                (failures, since) = (0, _time.GetTimestamp());
                continue;
            }

            // With no claim, another monitor has the alert, and will either deliver it or let it go.
            var pause = failure is null ? _times.Poll / 5 : _times.PauseAfter(failures++, failure.RetryAfter);
            if (failures == TriesInFlush || _time.GetElapsedTime(since) + pause > _times.Timeout)
            {
                return $"alerts for {channel.Id} are not delivered: {failure?.Message ?? "another monitor is still trying"}; the next run tries again";
            }

            await Task.Delay(pause, _time, cancellation).ConfigureAwait(false);
        }

        return null;
    }

    /// <summary>A single run must end, so it does not wait for ever for the database to come back.</summary>
    private async Task<DeliveryException?> DeliverOnceAsync(AlertChannel channel, Claim claim, CancellationToken cancellation)
    {
        using var patience = new CancellationTokenSource(_times.Timeout * 2, _time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(patience.Token, cancellation);
        try
        {
            return await _courier.DeliverAsync(channel, claim, either.Token).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return new DeliveryException("the database did not record the try");
        }
    }
}
