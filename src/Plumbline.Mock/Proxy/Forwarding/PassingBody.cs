using Plumbline.Contracts;

namespace Plumbline.Mock;

/// <summary>A body on its way through. A bounded copy is kept, and its start can be read ahead and given out later.</summary>
/// <param name="source">Disposed with this stream.</param>
/// <param name="declaredLength">Null where the length is not known in advance.</param>
/// <param name="limit">The most to keep.</param>
internal sealed class PassingBody(Stream source, long? declaredLength, int limit) : OneWayStream
{
    private const int PieceBytes = 16 * 1024;

    private readonly MemoryStream _held = new();
    private Task<int>? _unfinishedRead;
    private byte[] _piece = [];

    public override bool CanRead => true;

    public long? DeclaredLength => declaredLength;

    public BodyRecorder Copy { get; } = new(limit);

    /// <summary>How many bytes have come.</summary>
    public long Count { get; private set; }

    public bool HasEnded { get; private set; }

    public bool IsTooLarge => declaredLength > limit || Copy.HasOverflowed;

    /// <summary>Told true before each read of the source, and false after it.</summary>
    public Action<bool>? OnWaiting { get; set; }

    /// <summary>Runs before the last bytes are given out, so that whoever has the whole body finds it in the report.</summary>
    public Func<ValueTask>? OnEnd { get; set; }

    /// <summary>Reads ahead until the body ends, passes a size, or has taken too long.</summary>
    public async Task HoldAsync(int most, TimeSpan patience, TimeProvider clock, CancellationToken cancellation)
    {
        using var deadline = new CancellationTokenSource(patience, clock);
        _piece = new byte[Math.Min(declaredLength ?? PieceBytes, PieceBytes)];
        HasEnded = declaredLength == 0;
        while (!HasEnded && Count <= most && _unfinishedRead is null)
        {
            // The read is left running, since to cancel it would close the connection.
            var read = ReadSourceAsync(_piece, cancellation).AsTask();
            await ((Task)read).WaitAsync(deadline.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (read.IsCompleted)
            {
                var count = await read.ConfigureAwait(false);
                _held.Write(_piece, 0, count);
                Take(_piece.AsSpan(0, count));
            }
            else
            {
                _unfinishedRead = read;
            }
        }

        _held.Position = 0;
    }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        if (buffer.IsEmpty || _held.Position < _held.Length || HasEnded)
        {
            return _held.Read(buffer.Span);
        }

        int count;
        if (_unfinishedRead is { } read)
        {
            _unfinishedRead = null;
            count = await read.ConfigureAwait(false);
            _held.Write(_piece, 0, count);
            _held.Position -= count;
            Take(_piece.AsSpan(0, count));
            count = _held.Read(buffer.Span);
        }
        else
        {
            count = await ReadSourceAsync(buffer, cancellationToken).ConfigureAwait(false);
            Take(buffer.Span[..count]);
        }

        if (HasEnded && OnEnd is not null)
        {
            await OnEnd().ConfigureAwait(false);
        }

        return count;
    }

    protected override void Dispose(bool disposing)
    {
        OnWaiting = null;
        source.Dispose();
        base.Dispose(disposing);
    }

    private async ValueTask<int> ReadSourceAsync(Memory<byte> buffer, CancellationToken cancellation)
    {
        OnWaiting?.Invoke(true);
        var count = await source.ReadAsync(buffer, cancellation).ConfigureAwait(false);
        OnWaiting?.Invoke(false);
        return count;
    }

    private void Take(ReadOnlySpan<byte> bytes)
    {
        Count += bytes.Length;
        HasEnded = bytes.IsEmpty || Count == declaredLength;
        if (!IsTooLarge)
        {
            Copy.Add(bytes);
        }
    }
}
