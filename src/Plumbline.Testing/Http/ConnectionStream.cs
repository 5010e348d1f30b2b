using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Plumbline.Testing;

/// <summary>
/// A connection, with two habits of SocketsHttpHandler undone. It sends a request up to three more times when the server
/// hangs up, which hides a crash. And it gives up when a write fails, though the server may have answered before closing.
/// </summary>
internal sealed class ConnectionStream(Stream inner) : Stream
{
    private readonly long _opened = Stopwatch.GetTimestamp();
    private volatile bool _awaitsAnswer;
    private bool _hasAnswered;
    private bool _isDeaf;

    public override bool CanRead => true;

    public override bool CanWrite => true;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        int count;
        try
        {
            count = await inner.ReadAsync(buffer, cancellationToken).ConfigureAwait(false);
        }
        catch (IOException reset) when (_awaitsAnswer)
        {
            throw new UnansweredException(_hasAnswered ? null : _opened, reset);
        }

        if (count > 0)
        {
            (_hasAnswered, _awaitsAnswer) = (true, false);
        }

        return count == 0 && !buffer.IsEmpty && _awaitsAnswer ? throw new UnansweredException(_hasAnswered ? null : _opened, null) : count;
    }

    public override async ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        _awaitsAnswer = true;
        try
        {
            if (!_isDeaf)
            {
                await inner.WriteAsync(buffer, cancellationToken).ConfigureAwait(false);
            }
        }
        catch (IOException)
        {
            _isDeaf = true;
        }
    }

    public override Task FlushAsync(CancellationToken cancellationToken) => _isDeaf ? Task.CompletedTask : inner.FlushAsync(cancellationToken);

    public override void Flush() => inner.Flush();

    public override int Read(byte[] buffer, int offset, int count) => inner.Read(buffer, offset, count);

    public override void Write(byte[] buffer, int offset, int count) => inner.Write(buffer, offset, count);

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }
}

/// <summary>A connection ended before the first byte of a response.</summary>
/// <param name="opened">The timestamp of its opening; null if it had served a request before.</param>
/// <param name="inner">The reset, if there was one.</param>
internal sealed class UnansweredException(long? opened, Exception? inner) : IOException("The connection closed without a response.", inner)
{
    /// <summary>Whether the server may have closed it for being idle before a request that began at this timestamp.</summary>
    public bool MayHaveBeenIdle(long start) => opened is null || opened < start;
}
