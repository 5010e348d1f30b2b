using System.Buffers;
using System.IO.Pipelines;

namespace Plumbline.AspNetCore;

/// <summary>A request's body that was read in part: first that part, then the rest as it arrives.</summary>
internal sealed class ResumedStream(ReadOnlyMemory<byte> start, PipeReader rest) : Stream
{
    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        if (!start.IsEmpty)
        {
            var count = Math.Min(buffer.Length, start.Length);
            start[..count].CopyTo(buffer);
            start = start[count..];
            return count;
        }

        // The deadline for reading ahead may have fallen just after the last read, and then it calls off this one.
        while (true)
        {
            var result = await rest.ReadAsync(cancellationToken).ConfigureAwait(false);
            var taken = result.Buffer.Slice(0, Math.Min(buffer.Length, result.Buffer.Length));
            var (count, hasNews) = ((int)taken.Length, result.IsCompleted || !result.Buffer.IsEmpty);
            taken.CopyTo(buffer.Span);
            rest.AdvanceTo(taken.End);
            if (hasNews)
            {
                return count;
            }
        }
    }

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        ReadAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    public override int Read(byte[] buffer, int offset, int count) => ReadAsync(buffer, offset, count, default).GetAwaiter().GetResult();

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
