namespace Plumbline.Monitor;

/// <summary>Makes one try at a claimed alert, for no longer than it holds the lease, and records how it went.</summary>
internal sealed class Courier(Outbox outbox, TimeProvider time, DeliveryTimes times, Action<string> log)
{
    /// <returns>Why it failed; null when it was delivered.</returns>
    public async Task<DeliveryException?> DeliverAsync(AlertChannel channel, Claim claim, CancellationToken stopping)
    {
        using var abandon = new CancellationTokenSource(Timeout.InfiniteTimeSpan, time);
        using var grace = stopping.Register(() => abandon.CancelAfter(times.Grace));
        var alert = await outbox.LoadAsync(claim, abandon.Token).ConfigureAwait(false);
        var failure = await SendAsync(channel, alert, claim, abandon.Token).ConfigureAwait(false);
        if (failure?.Message != claim.LastError)
        {
            log(failure is null
                ? $"{channel.Id} took \"{AlertWording.Summary(alert)}\" at try {claim.Attempts}"
                : $"{channel.Id} did not take \"{AlertWording.Summary(alert)}\": {failure.Message}; it will be tried again");
        }

        await RecordAsync(claim, failure, stopping).ConfigureAwait(false);
        return failure;
    }

    private async Task<DeliveryException?> SendAsync(AlertChannel channel, Alert alert, Claim claim, CancellationToken abandon)
    {
        using var timeout = new CancellationTokenSource(times.Timeout, time);
        using var leaseEnd = new CancellationTokenSource(Left(claim.Until), time);
        using var sending = CancellationTokenSource.CreateLinkedTokenSource(abandon, timeout.Token, leaseEnd.Token);
        var renewing = RenewAsync(claim, leaseEnd, sending.Token);
        try
        {
            if (await channel.SendAsync(alert, sending.Token).ConfigureAwait(false) is { } remark)
            {
                log($"{channel.Id}: {remark}");
            }

            return null;
        }
        catch (Exception fault)
        {
            // An unforeseen fault's message might hold a secret.
            return fault as DeliveryException ?? new DeliveryException(
                timeout.IsCancellationRequested ? $"it did not answer within {Durations.Spell(times.Timeout)}"
                : leaseEnd.IsCancellationRequested ? "the try was broken off, since its lease could not be renewed"
                : abandon.IsCancellationRequested ? "the monitor stopped before it answered"
                : $"sending failed with {fault.GetType().Name}");
        }
        finally
        {
            await sending.CancelAsync().ConfigureAwait(false);
            await renewing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task RenewAsync(Claim claim, CancellationTokenSource leaseEnd, CancellationToken cancellation)
    {
        while (true)
        {
            await Task.Delay(times.Lease / 5, time, cancellation).ConfigureAwait(false);
            try
            {
                leaseEnd.CancelAfter(await outbox.RenewAsync(claim, cancellation).ConfigureAwait(false) is { } until ? Left(until) : TimeSpan.Zero);
            }
            catch (DatabaseException)
            {
                // The database may be back before the lease ends.
            }
        }
    }

    /// <summary>Waits out a database outage, since an alert that is not marked as delivered is sent again.</summary>
    private async Task RecordAsync(Claim claim, DeliveryException? failure, CancellationToken stopping)
    {
        using var abandon = new CancellationTokenSource(Timeout.InfiniteTimeSpan, time);
        using var grace = stopping.Register(() => abandon.CancelAfter(times.Grace));
        while (true)
        {
            try
            {
                await (failure is null
                    ? outbox.MarkDeliveredAsync(claim, abandon.Token)
                    : outbox.MarkFailedAsync(claim, failure.Message, times.PauseAfter(claim.Attempts, failure.RetryAfter), abandon.Token)).ConfigureAwait(false);
                return;
            }
            catch (DatabaseException fault) when (fault.IsOutage)
            {
                await Task.Delay(times.Poll / 4, time, abandon.Token).ConfigureAwait(false);
            }
        }
    }

    // A send ends a little before its lease does, to allow for clocks that differ.
    private TimeSpan Left(DateTimeOffset until) => until - time.GetUtcNow() - (times.Lease / 5) is { Ticks: > 0 } left ? left : TimeSpan.Zero;
}
