using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Plumbline;

/// <summary>Builds one document from YAML events, expanding aliases and merge keys. It recurses no deeper than the depth limit.</summary>
internal sealed class YamlComposer(SourceText source, YamlEvents events)
{
    private readonly Dictionary<string, Anchor> _anchors = [];
    private long _copiedNodes;
    private long _copiedBytes;
    private int _depth;

    public Document Compose(ParsingEvent root)
    {
        var builder = new DocumentBuilder(source);
        AddValue(builder, root);
        return builder.Build();
    }

    private static bool IsMergeKey(ParsingEvent key) =>
        key is Scalar { Value: "<<" } scalar && (scalar.Tag.IsEmpty ? scalar.Style == ScalarStyle.Plain : scalar.Tag.Value == "tag:yaml.org,2002:merge");

    private void AddValue(DocumentBuilder builder, ParsingEvent item)
    {
        builder.At(events.OffsetOf(item));
        switch (item)
        {
            case Scalar scalar:
                Remember(scalar);
                AddScalar(builder, scalar);
                break;
            case AnchorAlias alias when Resolve(alias) is var anchor:
                if (anchor.Scalar is not null)
                {
                    AddScalar(builder, anchor.Scalar);
                }
                else
                {
                    builder.Copy(Charge(anchor.Collection, alias));
                }

                break;
            case NodeEvent start:
                AddCollection(builder, start);
                break;
            default:
                throw events.Error(item, "expected a value");
        }
    }

    private void AddScalar(DocumentBuilder builder, Scalar scalar)
    {
        if (YamlScalars.Add(builder, scalar, events.TextOf(scalar)) is { } fault)
        {
            throw events.Error(scalar, fault);
        }
    }

    private void AddCollection(DocumentBuilder builder, NodeEvent start)
    {
        // The builder's own count misses the values of merge keys, which are built aside.
        if (++_depth > Limits.Depth)
        {
            throw LimitErrors.TooDeep(events.Locate(start));
        }

        var index = builder.NodeCount;
        var anchor = start.Anchor.IsEmpty ? null : _anchors[start.Anchor.Value] = new Anchor();
        if (start is MappingStart)
        {
            AddMembers(builder.StartObject());
        }
        else
        {
            builder.StartArray();
            while (events.Next() is not SequenceEnd and var item)
            {
                AddValue(builder, item);
            }
        }

        builder.End();
        anchor?.Collection = builder.ValueAt(index);
        _depth--;
    }

    private void AddMembers(DocumentBuilder builder)
    {
        var firstKey = builder.NodeCount;
        List<(Value Mapping, ParsingEvent Key)>? merges = null;
        while (events.Next() is not MappingEnd and var key)
        {
            if (IsMergeKey(key))
            {
                ReadMerge(builder, key, merges ??= []);
            }
            else
            {
                builder.At(events.OffsetOf(key)).Name(NameOf(key));
                AddValue(builder, events.Next());
            }
        }

        if (merges is not null)
        {
            Merge(builder, firstKey, merges);
        }
    }

    private string NameOf(ParsingEvent key)
    {
        Remember(key as Scalar);
        var scalar = key is AnchorAlias alias ? Resolve(alias).Scalar : key as Scalar;
        return events.TextOf(scalar ?? throw events.Error(key, "a key must be text, not a list or a mapping; quote it if it is meant as text"));
    }

    private void ReadMerge(DocumentBuilder builder, ParsingEvent key, List<(Value Mapping, ParsingEvent Key)> merges)
    {
        var aside = new DocumentBuilder(source);
        AddValue(aside, events.Next());
        builder.InheritRepeats(aside);
        var value = aside.ValueAt(0);
        foreach (var mapping in value.Kind == ValueKind.Array ? value.Items.ToArray() : [value])
        {
            merges.Add((mapping.Kind == ValueKind.Object ? mapping : throw events.Error(key, "the merge key << takes a mapping or a list of mappings"), key));
        }
    }

    // Merging waits for the mapping's end, because a key of its own wins wherever it stands. Then earlier merges win.
    private void Merge(DocumentBuilder builder, int firstKey, List<(Value Mapping, ParsingEvent Key)> merges)
    {
        var taken = new HashSet<Value>();
        for (var key = firstKey; key < builder.NodeCount; key = builder.ValueAt(key).Document.After(key + 1))
        {
            taken.Add(builder.ValueAt(key));
        }

        foreach (var (mapping, mergeKey) in merges)
        {
            foreach (var member in Charge(mapping, mergeKey).Members.Where(member => !taken.Contains(member.Key)).ToArray())
            {
                taken.Add(member.Key);
                builder.At(member.Key.Node.Offset).Name(member.Name).Copy(member.Value);
            }
        }
    }

    private void Remember(Scalar? scalar)
    {
        if (scalar is { Anchor.IsEmpty: false })
        {
            _anchors[scalar.Anchor.Value] = new Anchor { Scalar = scalar };
        }
    }

    private Anchor Resolve(AnchorAlias alias)
    {
        if (!_anchors.TryGetValue(alias.Value.Value, out var anchor))
        {
            throw events.Error(alias, $"the alias *{alias.Value} has no anchor before it; quote it if it is meant as text");
        }

        if (anchor is { Scalar: null, Collection.Exists: false })
        {
            throw events.Error(alias, $"the alias *{alias.Value} is inside its own anchor, so the value would never end");
        }

        Charge(0, anchor.Scalar is null ? 0 : System.Text.Encoding.UTF8.GetByteCount(anchor.Scalar.Value), alias);
        return anchor;
    }

    private Value Charge(Value copied, ParsingEvent place)
    {
        var nodes = copied.Document.Nodes.AsSpan(copied.Index..copied.Document.After(copied.Index));
        var bytes = 0L;
        foreach (ref var node in nodes)
        {
            bytes += node.IsContainer ? 0 : node.Length;
        }

        Charge(nodes.Length, bytes, place);
        return copied;
    }

    private void Charge(int nodes, long bytes, ParsingEvent place)
    {
        if ((_copiedNodes += nodes) > Limits.AliasNodes || (_copiedBytes += bytes) > Limits.AliasBytes)
        {
            throw LimitErrors.AliasesTooLarge(events.Locate(place));
        }
    }

    /// <summary>A scalar stays an event, since it may come back as a key or as a value. An open collection has neither.</summary>
    private sealed class Anchor
    {
        public Scalar? Scalar { get; init; }

        public Value Collection { get; set; }
    }
}
