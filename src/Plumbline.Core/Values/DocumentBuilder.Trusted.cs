namespace Plumbline;

// For callers that make their own well-formed UTF-8, and so need neither encoding nor checks.
internal sealed partial class DocumentBuilder
{
    /// <summary>The bytes of text so far.</summary>
    public int TextLength => _textLength;

    /// <summary>Makes room in an empty builder, so that a large document is not copied as it grows.</summary>
    public void Expect(int nodes, int textBytes) =>
        (_document.Nodes, _document.Decoded) = (new Node[Math.Max(2, nodes)], GC.AllocateUninitializedArray<byte>(textBytes));

    /// <summary>Adds a member's name with its <see cref="NameHash"/>.</summary>
    public void EncodedName(ReadOnlySpan<byte> name, uint hash)
    {
        name.CopyTo(Reserve(name.Length));
        Add((uint)ValueKind.String | Node.DecodedFlag | (hash << Node.HashShift), _offset, _textLength, name.Length);
        _textLength += name.Length;
    }

    /// <summary>Adds a string or a number as it formats itself, which must take at most 64 bytes.</summary>
    public void Formatted<T>(ValueKind kind, T value, ReadOnlySpan<char> format)
        where T : IUtf8SpanFormattable
    {
        var text = Reserve(64);
        value.TryFormat(text, out var length, format, System.Globalization.CultureInfo.InvariantCulture);
        var plain = kind == ValueKind.Number && !text[..length].ContainsAny((byte)'.', (byte)'E') ? Node.PlainIntegerFlag : 0;
        AddValue((uint)kind | Node.DecodedFlag | plain, _textLength, length);
        _textLength += length;
    }

    /// <summary>Closes an object whose names are known to differ.</summary>
    public void EndDistinct() => _document.Nodes[_open!.Pop()].Start = NodeCount;

    /// <summary>Gives a string that was added earlier its final text.</summary>
    public void ReplaceString(int index, ReadOnlySpan<char> text) => (_document.Nodes[index].Start, _document.Nodes[index].Length) = (_textLength, Store(text));
}
