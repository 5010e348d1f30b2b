using System.Buffers;

namespace Plumbline.AspNetCore;

/// <summary>A growing run of bytes in a rented array.</summary>
internal sealed class PooledBuffer : IBufferWriter<byte>
{
    private const int FirstSize = 4096;

    private byte[] _bytes = [];

    public int Count { get; private set; }

    public ReadOnlyMemory<byte> Written => Segment;

    public ArraySegment<byte> Segment => new(_bytes, 0, Count);

    public Memory<byte> GetMemory(int sizeHint = 0)
    {
        var needed = checked(Count + Math.Max(sizeHint, 1));
        if (needed > _bytes.Length)
        {
            var (larger, count) = (ArrayPool<byte>.Shared.Rent(Math.Max(needed, FirstSize)), Count);
            Written.CopyTo(larger);
            Release();
            (_bytes, Count) = (larger, count);
        }

        return _bytes.AsMemory(Count);
    }

    public Span<byte> GetSpan(int sizeHint = 0) => GetMemory(sizeHint).Span;

    public void Advance(int count) => Count += (uint)count <= _bytes.Length - Count ? count : throw new ArgumentOutOfRangeException(nameof(count));

    public void Append(ReadOnlySpan<byte> bytes)
    {
        if (!bytes.IsEmpty)
        {
            bytes.CopyTo(GetSpan(bytes.Length));
            Count += bytes.Length;
        }
    }

    /// <summary>Empties the buffer, and gives its array back.</summary>
    public void Release()
    {
        ArrayPool<byte>.Shared.Return(_bytes);
        (_bytes, Count) = ([], 0);
    }
}
