namespace Plumbline.Contracts;

/// <summary>What the walk took each object of a contract for, in a byte for each node.</summary>
internal sealed class NodeMarks
{
    private const byte Data = 255;
    private const byte Map = 254;

    private readonly Dictionary<Document, byte[]> _byDocument = [];
    private readonly HashSet<(Document, int, ObjectKind?)> _further = [];
    private (Document? Document, byte[] Marks) _last;

    /// <summary>The files that the walk has entered.</summary>
    public IEnumerable<Document> Documents => _byDocument.Keys;

    /// <summary>False where the object has been taken for this type before.</summary>
    public bool TrySet(Value value, ObjectKind kind)
    {
        ref var mark = ref MarkOf(value);
        if (mark is 0 or Data)
        {
            mark = (byte)(kind + 1);
            return true;
        }

        return mark != (byte)(kind + 1) && _further.Add((value.Document, value.Index, kind));
    }

    /// <summary>False where a reference to a list or map has led here before.</summary>
    public bool TrySetTarget(Value value) => !IsMap(value) && _further.Add((value.Document, value.Index, null));

    public void SetData(Value value) => MarkOf(value) = Data;

    public void SetMap(Value value) => MarkOf(value) = Map;

    public bool IsMap(Value value) => MarkOf(value) == Map;

    public ObjectKind? KindOf(Value value) => MarkOf(value) is var mark and > 0 and < Map ? (ObjectKind)(mark - 1) : null;

    /// <summary>The string value of each member with this name, wherever it stands, extensions included.</summary>
    /// <param name="document">One of the contract's files.</param>
    /// <param name="name">The name.</param>
    /// <param name="inData">Whether to look inside examples, defaults and the like.</param>
    public List<Value> TextsNamed(Document document, ReadOnlySpan<byte> name, bool inData)
    {
        var (texts, nodes, marks, hash) = (new List<Value>(), document.Nodes, MarksOf(document), NameHash.Of(name));
        for (int i = 0, end = document.After(0) - 1; i < end; i = marks[i] == Data && !inData ? document.After(i) : i + 1)
        {
            if (nodes[i].Hash == hash && nodes[i + 1].Kind == ValueKind.String && nodes[i].Kind == ValueKind.String && document.TextOf(nodes[i]).SequenceEqual(name))
            {
                texts.Add(new Value(document, i + 1));
            }
        }

        return texts;
    }

    private ref byte MarkOf(Value value) => ref MarksOf(value.Document)[value.Index];

    private byte[] MarksOf(Document document)
    {
        if (_last.Document != document)
        {
            _last = (document, _byDocument.TryGetValue(document, out var marks) ? marks : _byDocument[document] = new byte[document.After(0)]);
        }

        return _last.Marks;
    }
}
