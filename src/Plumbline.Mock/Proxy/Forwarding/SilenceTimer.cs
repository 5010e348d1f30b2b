namespace Plumbline.Mock;

/// <summary>Runs while the proxy waits for the upstream, and starts anew with each wait.</summary>
internal sealed class SilenceTimer(TimeSpan limit, TimeProvider clock) : IDisposable
{
    private readonly CancellationTokenSource _source = new(Timeout.InfiniteTimeSpan, clock);

    public CancellationToken Token => _source.Token;

    public bool HasRunOut => _source.IsCancellationRequested;

    public void RunIf(bool isWaiting) => _source.CancelAfter(isWaiting ? limit : Timeout.InfiniteTimeSpan);

    public void Stop() => RunIf(false);

    public void Dispose() => _source.Dispose();
}
