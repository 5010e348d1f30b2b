using System.Text;

namespace Plumbline;

/// <summary>The UTF-8 text that a document was read from. It turns byte offsets into lines and columns.</summary>
internal sealed class SourceText(string name, byte[] bytes, int start, int end)
{
    private const int BlockBytes = 4096;
    private const int ExcerptBytesEachSide = 100;

    // Positions at block starts keep a look-up short, even in a file that is one huge line.
    private (int Line, int Column)[]? _blockStarts;

    public SourceText(string name, byte[] bytes)
        : this(name, bytes, 0, bytes.Length)
    {
    }

    /// <summary>The file as the user named it.</summary>
    public string Name { get; } = name;

    /// <summary>The absolute address that relative references resolve against; null for text with no home.</summary>
    public Uri? Address { get; init; }

    /// <summary>The string in another document that holds this text, such as a recorded body. Every place is then that string's.</summary>
    public Value Holder { get; set; }

    /// <summary>The buffer. Offsets index it directly, and the text is the part from <see cref="Start"/> to <see cref="End"/>.</summary>
    public byte[] Bytes { get; private set; } = bytes;

    public int Start { get; private set; } = start;

    public int End { get; private set; } = end;

    /// <summary>The number, in its file, of the text's first line.</summary>
    public int FirstLine { get; private set; } = 1;

    public ReadOnlySpan<byte> Span => Bytes.AsSpan(Start, End - Start);

    /// <summary>Points at another line of the same stream, so that streaming allocates nothing per line.</summary>
    public void MoveTo(byte[] buffer, int start, int end, int line)
    {
        if (!ReferenceEquals(Bytes, buffer))
        {
            Bytes = buffer;
        }

        (Start, End, FirstLine) = (start, end, line);
        _blockStarts = null;
    }

    public SourceLocation Locate(int offset)
    {
        if (Holder.Exists)
        {
            // In a recording, any line may hold a credential.
            return Holder.Location with { Excerpt = null };
        }

        offset = Math.Clamp(offset, Start, End);
        var block = (offset - Start) / BlockBytes;
        var origin = block == 0 ? (0, 0) : (_blockStarts ??= IndexBlocks())[block];
        var (line, column) = Advance(origin, Start + (block * BlockBytes), offset);

        var from = Math.Max(Start, offset - ExcerptBytesEachSide);
        from += Bytes.AsSpan(from, offset - from).LastIndexOfAny((byte)'\n', (byte)'\r') + 1;
        var to = Math.Min(End, offset + ExcerptBytesEachSide);
        var lineEnd = Bytes.AsSpan(offset, to - offset).IndexOfAny((byte)'\n', (byte)'\r');
        to = lineEnd < 0 ? to : offset + lineEnd;
        while (from < offset && IsContinuation(Bytes[from]))
        {
            from++;
        }

        while (to > offset && to < End && IsContinuation(Bytes[to]))
        {
            to--;
        }

        return new SourceLocation(Name, FirstLine + line, column + 1)
        {
            Excerpt = Encoding.UTF8.GetString(Bytes, from, to - from),
            ExcerptOffset = Encoding.UTF8.GetCharCount(Bytes, from, offset - from),
        };
    }

    private static bool IsContinuation(byte value) => (value & 0xC0) == 0x80;

    private (int Line, int Column)[] IndexBlocks()
    {
        var starts = new (int, int)[((End - Start) / BlockBytes) + 1];
        for (var block = 1; block < starts.Length; block++)
        {
            starts[block] = Advance(starts[block - 1], Start + ((block - 1) * BlockBytes), Start + (block * BlockBytes));
        }

        return starts;
    }

    private (int Line, int Column) Advance((int Line, int Column) position, int from, int to)
    {
        var (line, column) = position;
        while (Bytes.AsSpan(from, to - from).IndexOfAny((byte)'\n', (byte)'\r') is var length and >= 0)
        {
            from += length + 1;
            var isFirstHalfOfCrLf = Bytes[from - 1] == '\r' && from < End && Bytes[from] == '\n';
            line += isFirstHalfOfCrLf ? 0 : 1;
            column = 0;
        }

        if (Ascii.IsValid(Bytes.AsSpan(from, to - from)))
        {
            return (line, column + to - from);
        }

        foreach (var value in Bytes.AsSpan(from, to - from))
        {
            column += IsContinuation(value) ? 0 : value >= 0xF0 ? 2 : 1;
        }

        return (line, column);
    }
}
