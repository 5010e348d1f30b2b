namespace Plumbline.Schema;

/// <summary>Divides the code points into the fewest classes whose members none of the given sets tells apart.</summary>
internal sealed class Alphabet
{
    private readonly int[] _starts;
    private readonly int[] _classOfInterval;

    public Alphabet(IReadOnlyList<CodePointSet> sets)
    {
        var starts = new HashSet<int> { 0 };
        foreach (var set in sets)
        {
            foreach (var (first, last) in set.Ranges)
            {
                starts.Add(first);
                starts.Add(last + 1);
            }
        }

        starts.Remove(CodePointSet.MaxCodePoint + 1);
        _starts = [.. starts];
        Array.Sort(_starts);
        _classOfInterval = new int[_starts.Length];
        var labels = 1;
        foreach (var set in sets)
        {
            labels = Refine(set, labels);
        }

        Classes = NumberClasses();
    }

    public CodePointSet[] Classes { get; }

    public int ClassOf(int codePoint) => _classOfInterval[IntervalOf(codePoint)];

    private int IntervalOf(int codePoint)
    {
        var found = _starts.AsSpan().BinarySearch(codePoint);
        return found >= 0 ? found : ~found - 1;
    }

    /// <summary>Gives a new label to the part of each class that lies in the set.</summary>
    private int Refine(CodePointSet set, int labels)
    {
        var relabelled = new Dictionary<int, int>();
        foreach (var (first, last) in set.Ranges)
        {
            for (var interval = IntervalOf(first); interval < _starts.Length && _starts[interval] <= last; interval++)
            {
                relabelled.TryAdd(_classOfInterval[interval], labels + relabelled.Count);
                _classOfInterval[interval] = relabelled[_classOfInterval[interval]];
            }
        }

        return labels + relabelled.Count;
    }

    private CodePointSet[] NumberClasses()
    {
        var numbers = new Dictionary<int, int>();
        var classes = new List<List<(int First, int Last)>>();
        for (var interval = 0; interval < _starts.Length; interval++)
        {
            if (numbers.TryAdd(_classOfInterval[interval], classes.Count))
            {
                classes.Add([]);
            }

            var number = _classOfInterval[interval] = numbers[_classOfInterval[interval]];
            classes[number].Add((_starts[interval], interval + 1 < _starts.Length ? _starts[interval + 1] - 1 : CodePointSet.MaxCodePoint));
        }

        return [.. classes.Select(CodePointSet.OfRanges)];
    }
}
