using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Plumbline;

/// <summary>An immutable tree of values, read from JSON, YAML, XML or a form, that knows where each value was written.</summary>
public sealed partial class Document
{
    private const int MembersWorthAnIndex = 32;

    private ConcurrentDictionary<int, MemberIndex>? _memberIndexes;
    private ConcurrentDictionary<int, int[]>? _childIndexes;

    internal Document(SourceText source, Node[] nodes, byte[] decoded)
    {
        Source = source;
        Nodes = nodes;
        Decoded = decoded;
    }

    /// <summary>The top value.</summary>
    public Value Root => new(this, 0);

    /// <summary>The file as the user named it.</summary>
    public string Name => Source.Name;

    internal SourceText Source { get; }

    /// <summary>Whether it was read from XML, where every scalar is text and a list of one looks like its item.</summary>
    internal bool IsXml => FormatDetection.StartsLikeXml(Source.Span);

    internal Node[] Nodes { get; set; }

    /// <summary>Text that differs from its spelling in the source, such as strings with escapes.</summary>
    internal byte[] Decoded { get; set; }

    /// <summary>Names that an object repeated. The tree holds the last of each, as most JSON parsers do.</summary>
    internal IReadOnlyList<DuplicateKey> DuplicateKeys { get; set; } = [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ReadOnlySpan<byte> TextOf(in Node node) =>
        new((node.Tag & Node.DecodedFlag) == 0 ? Source.Bytes : Decoded, node.Start, node.Length);

    /// <summary>The index of the first node after the one at <paramref name="index"/> and its contents.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int After(int index)
    {
        ref var node = ref Nodes[index];
        return node.IsContainer ? node.Start : index + 1;
    }

    /// <summary>The index of a member's value, or -1. It never allocates, and takes time linear in the members.</summary>
    internal int ScanForMember(int objectIndex, ReadOnlySpan<byte> name, uint hash)
    {
        var nodes = Nodes;
        for (int key = objectIndex + 1, end = nodes[objectIndex].Start; key < end; key = After(key + 1))
        {
            if (nodes[key].Hash == hash && TextOf(nodes[key]).SequenceEqual(name))
            {
                return key + 1;
            }
        }

        return -1;
    }

    /// <summary>The index of a member's value, or -1. A large object is indexed on first use.</summary>
    internal int FindMember(int objectIndex, ReadOnlySpan<byte> name, uint hash)
    {
        if (Nodes[objectIndex].Length < MembersWorthAnIndex)
        {
            return ScanForMember(objectIndex, name, hash);
        }

        return LazyInitializer.EnsureInitialized(ref _memberIndexes, static () => new())
            .GetOrAdd(objectIndex, static (index, document) => new MemberIndex(document, index), this)
            .Find(name, hash);
    }

    /// <summary>
    /// The item, or the member's name, under which a node lies. A large container is indexed on first use, so that a
    /// finding for each of its children does not take quadratic time.
    /// </summary>
    internal (int Position, int Index) ChildHolding(int containerIndex, int nodeIndex)
    {
        var children = Nodes[containerIndex].Length < MembersWorthAnIndex
            ? ChildrenOf(containerIndex)
            : LazyInitializer.EnsureInitialized(ref _childIndexes, static () => new()).GetOrAdd(containerIndex, static (index, document) => document.ChildrenOf(index), this);
        var found = Array.BinarySearch(children, nodeIndex);
        var position = found >= 0 ? found : ~found - 1;
        return (position, children[position]);
    }

    /// <summary>Drops what was learned about the nodes, before a streaming reader overwrites them.</summary>
    internal void Forget()
    {
        _memberIndexes = null;
        _childIndexes = null;
        if (DuplicateKeys.Count > 0)
        {
            DuplicateKeys = [];
        }
    }

    private int[] ChildrenOf(int containerIndex)
    {
        var container = new Value(this, containerIndex);
        var children = new int[container.Count];
        var position = 0;
        for (var cursor = new ChildCursor(container, container.Kind); cursor.MoveNext();)
        {
            children[position++] = cursor.Current.Index;
        }

        return children;
    }
}
