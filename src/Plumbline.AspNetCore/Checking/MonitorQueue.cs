using System.Threading.Channels;
using Microsoft.Extensions.Hosting;
using Plumbline.Contracts;

namespace Plumbline.AspNetCore;

/// <summary>A copy of an exchange, with its bodies as on the wire.</summary>
internal sealed record MonitorJob(Exchange Exchange, RequestMessage Request, string? RequestSkipped)
{
    public ResponseMessage? Response { get; init; }

    public string? ResponseSkipped { get; init; }

    public long Bytes => (long)(Request.Body.Bytes?.Length ?? 0) + (Response?.Body.Bytes?.Length ?? 0);
}

/// <summary>Checks exchanges one at a time, off the request's path. What does not fit, by count or by bytes, is dropped.</summary>
internal sealed class MonitorQueue(PlumblineOptions options, Inspector inspector, Reporter reporter) : BackgroundService
{
    private readonly Channel<MonitorJob> _jobs = Channel.CreateBounded<MonitorJob>(new BoundedChannelOptions(options.QueueCapacity) { SingleReader = true });
    private readonly long _mostBytes = Math.Max(64 * 1024 * 1024, 2L * options.MaxBodyBytes);
    private long _bytes;

    public void Offer(MonitorJob job)
    {
        if (Interlocked.Add(ref _bytes, job.Bytes) > _mostBytes || !_jobs.Writer.TryWrite(job))
        {
            Interlocked.Add(ref _bytes, -job.Bytes);
            reporter.Dropped(job.Exchange.Operation?.Name);
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await foreach (var job in _jobs.Reader.ReadAllAsync(stoppingToken).ConfigureAwait(false))
        {
            try
            {
                await inspector.CheckAsync(job.Exchange, job.Request, job.RequestSkipped).ConfigureAwait(false);
                if (job.Response is not null)
                {
                    await inspector.CheckAsync(job.Exchange, job.Response, job.ResponseSkipped).ConfigureAwait(false);
                }
            }
            catch (Exception failure)
            {
                // A custom format or keyword may throw, and a background service that fails stops the whole app.
                reporter.Failed(job.Exchange.Operation?.Name, failure);
            }

            Interlocked.Add(ref _bytes, -job.Bytes);
        }
    }
}
