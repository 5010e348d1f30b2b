using System.IO.Pipelines;
using Microsoft.AspNetCore.Http;

namespace Plumbline.AspNetCore;

/// <summary>Passes a response on as it is written, and keeps a bounded copy.</summary>
internal sealed class ResponseCopy(HttpContext context, int limit) : ResponseTap(context, limit)
{
    private Memory<byte> _lent;

    public override bool CanGetUnflushedBytes => Inner.Writer.CanGetUnflushedBytes;

    public override long UnflushedBytes => Inner.Writer.UnflushedBytes;

    public override Memory<byte> GetMemory(int sizeHint = 0) => _lent = Inner.Writer.GetMemory(sizeHint);

    public override void Advance(int bytes)
    {
        Keep(_lent.Span[..bytes]);
        _lent = _lent[bytes..];
        Inner.Writer.Advance(bytes);
    }

    public override ValueTask<FlushResult> WriteAsync(ReadOnlyMemory<byte> source, CancellationToken cancellationToken = default)
    {
        Keep(source.Span);
        return Inner.Writer.WriteAsync(source, cancellationToken);
    }

    public override ValueTask<FlushResult> FlushAsync(CancellationToken cancellationToken = default) => Inner.Writer.FlushAsync(cancellationToken);

    public override void Complete(Exception? exception = null) => Inner.Writer.Complete(exception);

    public override ValueTask CompleteAsync(Exception? exception = null) => Inner.Writer.CompleteAsync(exception);

    public override Task StartAsync(CancellationToken cancellationToken = default) => Inner.StartAsync(cancellationToken);

    public override Task SendFileAsync(string path, long offset, long? count, CancellationToken cancellationToken = default)
    {
        Skipped ??= SkipReasons.Stream;
        return Inner.SendFileAsync(path, offset, count, cancellationToken);
    }

    public override async ValueTask<CapturedBody> EndAsync()
    {
        await Head.StartAsync().ConfigureAwait(false);
        Skipped ??= ReasonToSkip(0);
        return Captured();
    }

    protected override Task CompleteResponseAsync() => Inner.CompleteAsync();

    private void Keep(ReadOnlySpan<byte> bytes)
    {
        if ((Skipped ??= ReasonToSkip(bytes.Length)) is null)
        {
            Kept.Append(bytes);
        }
        else
        {
            Kept.Release();
        }
    }
}
