using System.Buffers;
using System.IO.Pipelines;
using Microsoft.AspNetCore.Http;

namespace Plumbline.AspNetCore;

/// <summary>
/// Holds a response back, so that another can take its place. A flush does not show a stream, since serialisers flush too. So a
/// response is let go when its headers or its size show one, or when it has not ended some time after its first flush.
/// </summary>
internal sealed class ResponseHold(HttpContext context, int limit, TimeSpan wait, TimeProvider time) : ResponseTap(context, limit)
{
    // The timer runs beside the app. It only sends what has been flushed, and the app's next flush waits for that and takes over.
    private readonly Lock _gate = new();
    private ITimer? _timer;
    private Task? _sending;
    private int _flushed;
    private bool _isClosed;
    private bool _isPassing;
    private bool _isCompleted;

    /// <summary>After the end, whether nothing has been sent.</summary>
    public bool IsWhole => !_isPassing && !Head.Inner.HasStarted;

    public override bool CanGetUnflushedBytes => !_isPassing || Inner.Writer.CanGetUnflushedBytes;

    public override long UnflushedBytes => _isPassing ? Inner.Writer.UnflushedBytes : Kept.Count - _flushed;

    public override Memory<byte> GetMemory(int sizeHint = 0)
    {
        lock (_gate)
        {
            return _isPassing ? Inner.Writer.GetMemory(sizeHint) : Kept.GetMemory(sizeHint);
        }
    }

    public override void Advance(int bytes) => (_isPassing ? Inner.Writer : (IBufferWriter<byte>)Kept).Advance(bytes);

    public override ValueTask<FlushResult> WriteAsync(ReadOnlyMemory<byte> source, CancellationToken cancellationToken = default) =>
        _isPassing ? Inner.Writer.WriteAsync(source, cancellationToken) : HoldOrPassAsync(source, cancellationToken);

    public override ValueTask<FlushResult> FlushAsync(CancellationToken cancellationToken = default) =>
        _isPassing ? Inner.Writer.FlushAsync(cancellationToken) : HoldOrPassAsync(default, cancellationToken);

    public override async Task StartAsync(CancellationToken cancellationToken = default)
    {
        await Head.StartAsync().ConfigureAwait(false);
        if (_isPassing || ReasonToSkip(0) is not null)
        {
            await PassAsync(ReasonToSkip(0)).ConfigureAwait(false);
            await Inner.StartAsync(cancellationToken).ConfigureAwait(false);
        }
    }

    public override async Task SendFileAsync(string path, long offset, long? count, CancellationToken cancellationToken = default)
    {
        await PassAsync(SkipReasons.Stream).ConfigureAwait(false);
        await Inner.SendFileAsync(path, offset, count, cancellationToken).ConfigureAwait(false);
    }

    public override void DisableBuffering()
    {
        Skipped ??= SkipReasons.Stream;
        base.DisableBuffering();
    }

    protected override async Task CompleteResponseAsync()
    {
        await FlushAsync().ConfigureAwait(false);
        lock (_gate)
        {
            if (_isCompleted = !_isPassing && _sending is null)
            {
                return;
            }
        }

        await PassAsync(null).ConfigureAwait(false);
        await Inner.CompleteAsync().ConfigureAwait(false);
    }

    public override ValueTask CompleteAsync(Exception? exception = null) => exception is null ? new(CompleteResponseAsync()) : FailAsync(exception);

    public override void Complete(Exception? exception = null) => CompleteAsync(exception).AsTask().GetAwaiter().GetResult();

    public override async ValueTask<CapturedBody> EndAsync()
    {
        await Head.StartAsync().ConfigureAwait(false);
        Close();
        Skipped ??= ReasonToSkip(0);
        if (!_isPassing && (_sending is not null || Skipped is not null))
        {
            await PassAsync(null).ConfigureAwait(false);
        }

        return Captured();
    }

    public override async Task AbandonAsync()
    {
        Close();
        await (_sending ?? Task.CompletedTask).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>Sends a whole response as it is. Its length is now known, which spares it chunks.</summary>
    public ValueTask SendAsync()
    {
        if (Kept.Count == 0)
        {
            return default;
        }

        if (Head.Headers is { ContentLength: null, TransferEncoding.Count: 0, Trailer.Count: 0 })
        {
            Head.Headers.ContentLength = Kept.Count;
        }

        return Inner.Stream.WriteAsync(Kept.Written);
    }

    public override void Dispose()
    {
        Close();
        base.Dispose();
    }

    private async ValueTask<FlushResult> HoldOrPassAsync(ReadOnlyMemory<byte> source, CancellationToken cancellation)
    {
        await Head.StartAsync().ConfigureAwait(false);
        lock (_gate)
        {
            if ((Skipped ??= ReasonToSkip(source.Length)) is null)
            {
                Kept.Append(source.Span);
                _flushed = Kept.Count;
                _timer ??= time.CreateTimer(static hold => ((ResponseHold)hold!).OnDeadline(), this, wait, Timeout.InfiniteTimeSpan);
                return default;
            }
        }

        await PassAsync(null).ConfigureAwait(false);
        return await ForwardAsync(source, cancellation).ConfigureAwait(false);
    }

    /// <summary>Hands what is held to the server, and all that follows.</summary>
    private async ValueTask PassAsync(string? reason)
    {
        await Head.StartAsync().ConfigureAwait(false);
        Close();
        Skipped ??= reason;
        if (_isPassing)
        {
            return;
        }

        await (_sending ?? Task.CompletedTask).ConfigureAwait(false);
        if (Kept.Written[(_sending is null ? 0 : _flushed)..] is { IsEmpty: false } unsent)
        {
            await Inner.Writer.WriteAsync(unsent).ConfigureAwait(false);
        }

        _isPassing = true;
        Kept.Release();
    }

    private async ValueTask FailAsync(Exception exception)
    {
        await PassAsync(SkipReasons.Exception).ConfigureAwait(false);
        await Inner.Writer.CompleteAsync(exception).ConfigureAwait(false);
    }

    private void OnDeadline()
    {
        lock (_gate)
        {
            if (!_isClosed)
            {
                Skipped ??= SkipReasons.TooSlow;
                _sending = SendFlushedAsync(Kept.Written[.._flushed].ToArray(), _isCompleted);
            }
        }
    }

    private async Task SendFlushedAsync(byte[] bytes, bool isAll)
    {
        await ForwardAsync(bytes, default).ConfigureAwait(false);
        await (isAll ? Inner.CompleteAsync() : Task.CompletedTask).ConfigureAwait(false);
    }

    private ValueTask<FlushResult> ForwardAsync(ReadOnlyMemory<byte> bytes, CancellationToken cancellation) =>
        bytes.IsEmpty ? Inner.Writer.FlushAsync(cancellation) : Inner.Writer.WriteAsync(bytes, cancellation);

    /// <summary>From here on the timer does nothing.</summary>
    private void Close()
    {
        lock (_gate)
        {
            if (!_isClosed)
            {
                _isClosed = true;
                _timer?.Dispose();
            }
        }
    }
}
