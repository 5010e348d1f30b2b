namespace Plumbline.Diff;

/// <summary>A list that reads, inserts and removes at any position in logarithmic time: a B-tree that counts its items.</summary>
internal sealed class TreeList<T>
{
    private const int MostChildren = 64;

    private Branch _root = new() { Items = [] };

    public int Count => _root.Count;

    public T this[int position]
    {
        get => LeafOf(ref position, 0)[position];
        set => LeafOf(ref position, 0)[position] = value;
    }

    public void Insert(int position, T item)
    {
        if (Insert(_root, position, item) is { } split)
        {
            _root = new Branch { Children = [_root, split], Count = _root.Count + split.Count };
        }
    }

    // Branches that empty are left in place: there are never more of them than insertions have paid for.
    public void RemoveAt(int position) => LeafOf(ref position, -1).RemoveAt(position);

    public IEnumerable<T> InOrder() => Under(_root);

    private static IEnumerable<T> Under(Branch branch) => branch.Items ?? branch.Children!.SelectMany(Under);

    /// <summary>Gives the branch's second half when it had to split.</summary>
    private static Branch? Insert(Branch branch, int position, T item)
    {
        branch.Count++;
        if (branch.Children is not { } children)
        {
            branch.Items!.Insert(position, item);
            return branch.Items.Count > MostChildren ? branch.SplitOff() : null;
        }

        var child = 0;
        for (; position > children[child].Count; child++)
        {
            position -= children[child].Count;
        }

        if (Insert(children[child], position, item) is { } split)
        {
            children.Insert(child + 1, split);
        }

        return children.Count > MostChildren ? branch.SplitOff() : null;
    }

    private List<T> LeafOf(ref int position, int countChange)
    {
        var branch = _root;
        while (branch.Children is { } children)
        {
            branch.Count += countChange;
            var child = 0;
            for (; position >= children[child].Count; child++)
            {
                position -= children[child].Count;
            }

            branch = children[child];
        }

        branch.Count += countChange;
        return branch.Items!;
    }

    /// <summary>It has either items or children.</summary>
    private sealed class Branch
    {
        public List<T>? Items { get; init; }

        public List<Branch>? Children { get; init; }

        public int Count { get; set; }

        public Branch SplitOff()
        {
            var half = new Branch { Items = TakeHalf(Items), Children = TakeHalf(Children) };
            half.Count = half.Items?.Count ?? half.Children!.Sum(child => child.Count);
            Count -= half.Count;
            return half;
        }

        private static List<TPart>? TakeHalf<TPart>(List<TPart>? parts)
        {
            var half = parts?[(MostChildren / 2)..];
            parts?.RemoveRange(MostChildren / 2, half!.Count);
            return half;
        }
    }
}
