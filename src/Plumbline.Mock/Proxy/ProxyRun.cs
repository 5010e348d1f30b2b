using Microsoft.AspNetCore.Http;
using Plumbline.Contracts;

namespace Plumbline.Mock;

/// <summary>What the exchanges of one proxy share.</summary>
internal sealed class ProxyRun(Contract contract, Upstream upstream, ProxyOptions options) : IAsyncDisposable
{
    private readonly HarWriter? _har = options.Har is { } stream ? new HarWriter(stream, options.TimeProvider) : null;

    public Contract Contract => contract;

    public Upstream Upstream => upstream;

    public ProxyOptions Options => options;

    public Ledger Ledger { get; } = new(contract, options.Report, options.Log);

    public async Task HandleAsync(HttpContext context)
    {
        var start = options.TimeProvider.GetTimestamp();
        Ledger.CountRequest();
        using var passage = new Passage(this, context);
        await passage.RunAsync().ConfigureAwait(false);
        if (_har is not null)
        {
            var exchange = new TrafficMask(contract, options.Report.Settings.Secrets).Mask(passage.Record(options.TimeProvider.GetElapsedTime(start)));
            await RecordAsync(() => _har.AddAsync(exchange)).ConfigureAwait(false);
        }
    }

    public async ValueTask DisposeAsync()
    {
        upstream.Dispose();
        if (_har is not null)
        {
            await RecordAsync(_har.DisposeAsync).ConfigureAwait(false);
        }
    }

    // A full disk ends the recording, but not the traffic.
    private async ValueTask RecordAsync(Func<ValueTask> write)
    {
        try
        {
            await write().ConfigureAwait(false);
        }
        catch (PlumblineException failure)
        {
            Ledger.AddFailure(failure);
        }
    }
}
