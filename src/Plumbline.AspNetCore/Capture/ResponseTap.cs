using System.IO.Pipelines;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Plumbline.Contracts;

namespace Plumbline.AspNetCore;

/// <summary>Stands between the app and the server's response, to keep the body for a check.</summary>
internal abstract class ResponseTap(HttpContext context, int limit) : PipeWriter, IHttpResponseBodyFeature, IDisposable
{
    public Stream Stream => field ??= AsStream(leaveOpen: true);

    public PipeWriter Writer => this;

    protected IHttpResponseBodyFeature Inner { get; } = context.Features.GetRequiredFeature<IHttpResponseBodyFeature>();

    protected ResponseHead Head { get; } = new(context.Features.GetRequiredFeature<IHttpResponseFeature>());

    protected PooledBuffer Kept { get; } = new();

    /// <summary>Why the body is no longer kept; null while it is.</summary>
    protected string? Skipped { get; set; }

    protected int Limit => limit;

    public void Attach()
    {
        context.Features.Set<IHttpResponseBodyFeature>(this);
        context.Features.Set<IHttpResponseFeature>(Head);
    }

    public void Detach()
    {
        context.Features.Set(Inner);
        context.Features.Set(Head.Inner);
    }

    /// <summary>For when the app has returned.</summary>
    public abstract ValueTask<CapturedBody> EndAsync();

    /// <summary>For when the app has thrown. What has not been sent never is.</summary>
    public virtual Task AbandonAsync() => Task.CompletedTask;

    public abstract Task StartAsync(CancellationToken cancellationToken = default);

    public abstract Task SendFileAsync(string path, long offset, long? count, CancellationToken cancellationToken = default);

    Task IHttpResponseBodyFeature.CompleteAsync() => CompleteResponseAsync();

    public virtual void DisableBuffering() => Inner.DisableBuffering();

    public override Span<byte> GetSpan(int sizeHint = 0) => GetMemory(sizeHint).Span;

    public override void CancelPendingFlush() => Inner.Writer.CancelPendingFlush();

    public virtual void Dispose() => Kept.Release();

    protected abstract Task CompleteResponseAsync();

    /// <summary>Why a body with the present headers, and this much more, is not kept; null where it is.</summary>
    protected string? ReasonToSkip(int more)
    {
        var (type, length) = (RecentMediaTypes.Parse(Head.Headers.ContentType), Head.Headers.ContentLength);
        return Head.StatusCode == 101 || CapturedBody.IsStream(type) || (length is null && type?.Syntax == BodySyntax.Binary) ? SkipReasons.Stream
            : length > limit || (long)Kept.Count + more > limit ? SkipReasons.TooLarge
            : null;
    }

    protected CapturedBody Captured() => Skipped is { } reason ? CapturedBody.Skip(reason) : new(null) { Lent = Kept.Segment };
}
