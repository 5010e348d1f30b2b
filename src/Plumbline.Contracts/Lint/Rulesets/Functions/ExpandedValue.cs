namespace Plumbline.Contracts;

/// <summary>A value with what its references lead to copied in, for a schema to check. A reference back to an enclosing value stays.</summary>
internal sealed class ExpandedValue
{
    /// <summary>Shared values can make a copy exponentially large, so one copy has a bound, and so have all of a contract's.</summary>
    private const int MostNodes = 4_000_000;
    private const long MostNodesInAll = 200_000_000;

    private readonly DocumentBuilder _copy = new();
    private readonly List<Value> _origins = [];
    private readonly HashSet<(Document, int)> _enclosing = [];
    private readonly PathNode _node;

    /// <param name="node">The value.</param>
    /// <param name="depth">How many levels below it are needed.</param>
    /// <param name="context">Counts the work.</param>
    /// <exception cref="PlumblineException">The copy is past a limit.</exception>
    public ExpandedValue(PathNode node, int depth, FunctionContext context)
    {
        (_node, Value) = (node, node.Value);
        if (HasReferences(node.Value, depth))
        {
            Copy(node.Value, depth);
            Value = (context.Expanded += _origins.Count) <= MostNodesInAll ? _copy.Build().Root : throw TooLarge();
        }
    }

    public Value Value { get; }

    /// <summary>Where a part of <see cref="Value"/> is written.</summary>
    public Value OriginOf(Value part) => _origins.Count == 0 ? part : _origins[part.Index];

    private static PlumblineException TooLarge() => new("its schema would check too large a copy of what references lead to; narrow its path, or set resolved: false");

    private bool HasReferences(Value value, int depth) =>
        !PathNodeComparer.IsSamePlace(_node.Follow(value), value)
        || (depth > 0 && value.Count > 0 && (value.Items.Any(item => HasReferences(item, depth - 1)) || value.Members.Any(member => HasReferences(member.Value, depth - 1))));

    private void Copy(Value written, int depth)
    {
        var value = _node.Follow(written);
        if (_origins.Count > MostNodes)
        {
            throw TooLarge();
        }

        if (depth == 0 || value.Count == 0 || !_enclosing.Add((value.Document, value.Index)))
        {
            value = value.Count > 0 ? written : value;
            _copy.Copy(value);
            _origins.AddRange(Enumerable.Range(value.Index, value.Document.After(value.Index) - value.Index).Select(index => new Value(value.Document, index)));
            return;
        }

        _origins.Add(value);
        _ = value.Kind == ValueKind.Array ? _copy.StartArray() : _copy.StartObject();
        foreach (var item in value.Items)
        {
            Copy(item, depth - 1);
        }

        foreach (var member in value.Members)
        {
            _origins.Add(member.Key);
            _copy.EncodedName(member.Key.Utf8, member.Key.Node.Hash);
            Copy(member.Value, depth - 1);
        }

        _copy.EndDistinct();
        _enclosing.Remove((value.Document, value.Index));
    }
}
