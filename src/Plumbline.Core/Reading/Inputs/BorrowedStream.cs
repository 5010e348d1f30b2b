namespace Plumbline;

/// <summary>Reads a stream that belongs to someone else, after any bytes already taken from it. Disposing leaves it open.</summary>
internal sealed class BorrowedStream(Stream owner, ReadOnlyMemory<byte> taken = default) : Stream
{
    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        if (taken.IsEmpty)
        {
            return owner.Read(buffer);
        }

        var count = Math.Min(taken.Length, buffer.Length);
        taken.Span[..count].CopyTo(buffer);
        taken = taken[count..];
        return count;
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
