using System.Text;

namespace Plumbline;

/// <summary>A window that slides over a stream. UTF-16 and UTF-32 arrive as UTF-8; other bytes arrive as they are.</summary>
internal sealed class TextBuffer
{
    // Small enough to stay in the processor's cache between the read, the UTF-8 check and the parse.
    private const int BlockBytes = 64 * 1024;

    private readonly Stream _stream;
    private readonly CancellationToken _cancellationToken;
    private readonly bool _isUnicode;

    public TextBuffer(Stream stream, string name, CancellationToken cancellationToken)
    {
        (_stream, Name, _cancellationToken) = (stream, name, cancellationToken);
        while (End < TextDecoding.MarkBytes && Fill())
        {
        }

        var encoding = TextDecoding.DetectUnicode(Unread, out var markLength);
        _isUnicode = encoding is not null;
        Start = markLength;
        if (encoding is not (null or UTF8Encoding))
        {
            _stream = Encoding.CreateTranscodingStream(new BorrowedStream(stream, Unread.ToArray()), encoding, Encoding.UTF8);
            (Start, End, IsAtEnd) = (0, 0, false);
            Fill();
        }
    }

    public string Name { get; }

    public byte[] Bytes { get; private set; } = new byte[BlockBytes];

    /// <summary>The first byte still wanted. <see cref="Fill"/> drops those before it.</summary>
    public int Start { get; set; }

    public int End { get; private set; }

    public bool IsAtEnd { get; private set; }

    /// <summary>Whether more is unread than one document may hold. It cannot be filled further.</summary>
    public bool IsOverLimit => End - Start > Limits.DocumentBytes;

    public ReadOnlySpan<byte> Unread => Bytes.AsSpan(Start, End - Start);

    /// <summary>Moves the unread bytes to the front and reads more after them. False at the end of the stream.</summary>
    public bool Fill()
    {
        if (IsAtEnd)
        {
            return false;
        }

        if (IsOverLimit)
        {
            throw LimitErrors.TooLarge(Name);
        }

        if (Start > 0 || End == Bytes.Length)
        {
            var unread = Unread;
            Bytes = unread.Length < Bytes.Length ? Bytes : GC.AllocateUninitializedArray<byte>((int)Math.Min(4L * Bytes.Length, Limits.DocumentBytes + BlockBytes));
            unread.CopyTo(Bytes);
            (Start, End) = (0, unread.Length);
        }

        var count = StreamContent.ReadSome(_stream, Bytes.AsSpan(End, Math.Min(BlockBytes, Bytes.Length - End)), Name, _cancellationToken);
        End += count;
        IsAtEnd = count == 0;
        return !IsAtEnd;
    }

    /// <summary>All that is unread, as one text.</summary>
    public SourceText ReadToEnd(Uri? address)
    {
        while (Fill())
        {
        }

        return TextDecoding.ToSource(new ArraySegment<byte>(Bytes, Start, End - Start), Name, address, _isUnicode ? "utf-8" : null);
    }
}
