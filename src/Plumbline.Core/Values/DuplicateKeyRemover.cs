namespace Plumbline;

/// <summary>Rewrites a freshly read tree so that each object holds a name once, and records what was dropped.</summary>
internal sealed class DuplicateKeyRemover
{
    private const int MembersWorthAnIndex = 256;

    private readonly Document _document;
    private readonly Node[] _kept;
    private readonly List<DuplicateKey> _duplicates = [];
    private readonly List<int> _path = [];
    private int _count;

    private DuplicateKeyRemover(Document document)
    {
        _document = document;
        _kept = new Node[document.After(0)];
    }

    public static bool HasRepeats(Document document, int objectIndex)
    {
        var nodes = document.Nodes;
        if (nodes[objectIndex].Length > MembersWorthAnIndex)
        {
            return new MemberIndex(document, objectIndex).HasRepeats;
        }

        Span<uint> hashes = stackalloc uint[nodes[objectIndex].Length];
        for (int key = objectIndex + 1, seen = 0; key < nodes[objectIndex].Start; key = document.After(key + 1))
        {
            var hash = nodes[key].Hash;
            if (hashes[..seen].Contains(hash) && document.ScanForMember(objectIndex, document.TextOf(nodes[key]), hash) != key + 1)
            {
                return true;
            }

            hashes[seen++] = hash;
        }

        return false;
    }

    public static void Apply(Document document)
    {
        var remover = new DuplicateKeyRemover(document);
        remover.Copy(0);
        document.Nodes = remover._kept;
        document.DuplicateKeys = remover._duplicates;
    }

    private void Copy(int index)
    {
        var node = _document.Nodes[index];
        var target = _count++;
        if (node.IsContainer)
        {
            node.Length = node.Kind == ValueKind.Array ? CopyItems(index) : CopyMembers(index);
            node.Start = _count;
        }

        _kept[target] = node;
    }

    private int CopyItems(int array)
    {
        var count = 0;
        for (var item = array + 1; item < _document.After(array); item = _document.After(item))
        {
            CopyChild(item, ~count++);
        }

        return count;
    }

    private int CopyMembers(int index)
    {
        var members = new MemberIndex(_document, index);
        var count = 0;
        for (var key = index + 1; key < _document.After(index); key = _document.After(key + 1))
        {
            var name = new Value(_document, key);
            var winner = members.Find(name.Utf8, name.Node.Hash) - 1;
            if (winner == key)
            {
                Copy(key);
                CopyChild(key + 1, key);
                count++;
            }
            else
            {
                var pointer = JsonPointer.From(_path.Append(key).Select(step => step < 0 ? $"{~step}" : new Value(_document, step).GetString()));
                _duplicates.Add(new DuplicateKey(name.GetString(), pointer, name.Location, new Value(_document, winner).Location));
            }
        }

        return count;
    }

    // A step is a name's node, or the complement of an item's position.
    private void CopyChild(int index, int step)
    {
        _path.Add(step);
        Copy(index);
        _path.RemoveAt(_path.Count - 1);
    }
}
