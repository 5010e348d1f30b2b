using System.Text;

namespace Plumbline;

/// <summary>Builds a document one node at a time, for every reader but JSON's and for values that are made, not read.</summary>
internal sealed partial class DocumentBuilder(SourceText? source = null)
{
    private static readonly SourceText NoSource = new("<value>", []);

    private readonly Document _document = new(source ?? NoSource, new Node[2], []);
    private Stack<int>? _open;
    private int _textLength;
    private int _offset;
    private bool _hasRepeats;

    /// <summary>The nodes so far, which is also the index that the next one gets.</summary>
    public int NodeCount { get; private set; }

    /// <summary>The containers that are open.</summary>
    public int Depth => _open?.Count ?? 0;

    /// <summary>A finished value of the document being built, as an alias needs.</summary>
    public Value ValueAt(int index) => new(_document, index);

    /// <summary>Sets the source offset of the nodes that follow.</summary>
    public DocumentBuilder At(int offset)
    {
        _offset = offset;
        return this;
    }

    public DocumentBuilder Null() => AddValue((uint)ValueKind.Null, 0, 0);

    public DocumentBuilder Boolean(bool value) => AddValue((uint)ValueKind.Boolean | (value ? Node.TrueFlag : 0), 0, 0);

    /// <summary>Adds a number, which must be spelled as JSON spells it.</summary>
    public DocumentBuilder Number(ReadOnlySpan<char> digits)
    {
        var exponent = digits.IndexOfAny('e', 'E');
        if (digits.Length > Limits.NumberLength || (exponent >= 0 && digits[(exponent + 1)..].TrimStart("+-0").Length > Limits.ExponentDigits))
        {
            throw LimitErrors.NumberTooLong(_document.Source.Locate(_offset));
        }

        var plain = exponent < 0 && !digits.Contains('.') ? Node.PlainIntegerFlag : 0;
        return AddValue((uint)ValueKind.Number | Node.DecodedFlag | plain, _textLength, Store(digits));
    }

    public DocumentBuilder String(ReadOnlySpan<char> text) => AddValue((uint)ValueKind.String | Node.DecodedFlag, _textLength, Store(text));

    /// <summary>Adds a member's name; its value comes next.</summary>
    public DocumentBuilder Name(ReadOnlySpan<char> name)
    {
        var start = _textLength;
        var length = Store(name);
        Add((uint)ValueKind.String | Node.DecodedFlag | (NameHash.Of(_document.Decoded.AsSpan(start, length)) << Node.HashShift), _offset, start, length);
        return this;
    }

    public DocumentBuilder StartArray() => Open(ValueKind.Array);

    public DocumentBuilder StartObject() => Open(ValueKind.Object);

    /// <summary>Closes the innermost array or object.</summary>
    public DocumentBuilder End()
    {
        var index = _open!.Pop();
        _document.Nodes[index].Start = NodeCount;
        _hasRepeats = _hasRepeats || (_document.Nodes[index].Kind == ValueKind.Object && DuplicateKeyRemover.HasRepeats(_document, index));
        return this;
    }

    /// <summary>Adds a copy of a value. Its nodes keep their offsets when they come from the same source.</summary>
    public DocumentBuilder Copy(Value value)
    {
        var from = value.Document;
        var keepsOffsets = ReferenceEquals(from.Source, _document.Source);
        if (Depth + HeightOf(value) > Limits.Depth)
        {
            throw LimitErrors.TooDeep(_document.Source.Locate(_offset));
        }

        CountChild();
        for (int index = value.Index, end = from.After(index), shift = NodeCount - index; index < end; index++)
        {
            var node = from.Nodes[index];
            if (node.IsContainer)
            {
                node.Start += shift;
            }
            else if (node.Kind >= ValueKind.Number && !ReferenceEquals(from, _document))
            {
                from.TextOf(node).CopyTo(Reserve(node.Length));
                (node.Tag, node.Start) = (node.Tag | Node.DecodedFlag, _textLength);
                _textLength += node.Length;
            }

            Add(node.Tag, keepsOffsets ? node.Offset : _offset, node.Start, node.Length);
        }

        return this;
    }

    /// <summary>Prepares for copies from an unfinished builder, whose repeated names are still in its tree.</summary>
    public void InheritRepeats(DocumentBuilder other) => _hasRepeats |= other._hasRepeats;

    public Document Build()
    {
        _document.Forget();
        if (_hasRepeats)
        {
            DuplicateKeyRemover.Apply(_document);
        }

        return _document;
    }

    private static int HeightOf(Value value)
    {
        if (value.Kind < ValueKind.Array)
        {
            return 0;
        }

        var tallest = 0;
        for (int child = value.Index + 1, end = value.Node.Start; child < end; child = value.Document.After(child))
        {
            tallest = Math.Max(tallest, HeightOf(new Value(value.Document, child)));
        }

        return tallest + 1;
    }

    private DocumentBuilder Open(ValueKind kind)
    {
        if (Depth >= Limits.Depth)
        {
            throw LimitErrors.TooDeep(_document.Source.Locate(_offset));
        }

        AddValue((uint)kind, 0, 0);
        (_open ??= new()).Push(NodeCount - 1);
        return this;
    }

    private DocumentBuilder AddValue(uint tag, int start, int length)
    {
        CountChild();
        Add(tag, _offset, start, length);
        return this;
    }

    private void CountChild()
    {
        if (_open is { Count: > 0 })
        {
            _document.Nodes[_open.Peek()].Length++;
        }
    }

    private void Add(uint tag, int offset, int start, int length)
    {
        if (NodeCount == _document.Nodes.Length)
        {
            var nodes = _document.Nodes;
            Array.Resize(ref nodes, NodeCount * 2);
            _document.Nodes = nodes;
        }

        _document.Nodes[NodeCount++] = new Node { Tag = tag, Offset = offset, Start = start, Length = length };
    }

    private int Store(ReadOnlySpan<char> text)
    {
        var length = Utf8Text.Encode(text, Reserve(Encoding.UTF8.GetByteCount(text)));
        _textLength += length;
        return length;
    }

    private Span<byte> Reserve(int bytes)
    {
        var text = _document.Decoded;
        if (text.Length - _textLength < bytes)
        {
            Array.Resize(ref text, (int)Math.Min(Array.MaxLength, Math.Max(2L * text.Length, (long)_textLength + bytes)));
            _document.Decoded = text;
        }

        return text.AsSpan(_textLength);
    }
}
