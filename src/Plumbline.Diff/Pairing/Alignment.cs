namespace Plumbline.Diff;

/// <summary>Finds a longest common subsequence in linear space, by Myers' search for the middle of the shortest edit path.</summary>
internal sealed class Alignment
{
    private const long UsualBudget = 50_000_000;

    private readonly Func<int, int, bool> _areEqual;
    private readonly int[] _oldToNew;
    private long _budget;

    private Alignment(int oldCount, Func<int, int, bool> areEqual, long budget)
    {
        (_areEqual, _budget) = (areEqual, budget);
        _oldToNew = new int[oldCount];
        Array.Fill(_oldToNew, -1);
    }

    /// <summary>For each old position its new one, or -1. Stretches that would take too long are left unaligned.</summary>
    public static int[] Align(int oldCount, int newCount, Func<int, int, bool> areEqual) => Align(oldCount, newCount, areEqual, UsualBudget, out _);

    public static int[] Align(int oldCount, int newCount, Func<int, int, bool> areEqual, long budget, out bool isLongest)
    {
        var alignment = new Alignment(oldCount, areEqual, budget);
        alignment.Align(0, oldCount, 0, newCount);
        isLongest = alignment._budget >= 0;
        return alignment._oldToNew;
    }

    /// <summary>Marks the most pairs that keep their order, so that the fewest have moved.</summary>
    public static bool[] InOrder(int[] oldToNew)
    {
        // The last pair of the best run of each length, and the pair before each pair in its run.
        var ends = new List<int>();
        var endValues = new List<int>();
        var previous = new int[oldToNew.Length];
        for (var i = 0; i < oldToNew.Length; i++)
        {
            if (oldToNew[i] < 0)
            {
                continue;
            }

            var length = endValues.Count == 0 || endValues[^1] < oldToNew[i] ? endValues.Count : ~endValues.BinarySearch(oldToNew[i]);
            previous[i] = length == 0 ? -1 : ends[length - 1];
            if (length == ends.Count)
            {
                ends.Add(0);
                endValues.Add(0);
            }

            (ends[length], endValues[length]) = (i, oldToNew[i]);
        }

        var stays = new bool[oldToNew.Length];
        for (var i = ends.Count == 0 ? -1 : ends[^1]; i >= 0; i = previous[i])
        {
            stays[i] = true;
        }

        return stays;
    }

    private void Align(int oldStart, int oldEnd, int newStart, int newEnd)
    {
        while (oldStart < oldEnd && newStart < newEnd && _areEqual(oldStart, newStart))
        {
            _oldToNew[oldStart++] = newStart++;
        }

        while (oldStart < oldEnd && newStart < newEnd && _areEqual(oldEnd - 1, newEnd - 1))
        {
            _oldToNew[--oldEnd] = --newEnd;
        }

        if (oldStart < oldEnd && newStart < newEnd && Middle(oldStart, oldEnd - oldStart, newStart, newEnd - newStart) is var (old, @new))
        {
            Align(oldStart, old, newStart, @new);
            Align(old, oldEnd, @new, newEnd);
        }
    }

    /// <summary>A point halfway along a shortest edit path, where searches from both ends meet. Null past the budget.</summary>
    private (int Old, int New)? Middle(int oldStart, int oldCount, int newStart, int newCount)
    {
        var most = (int)Math.Min((oldCount + newCount + 1) / 2, Math.Sqrt(Math.Max(_budget, 0)) + 1);

        // For each diagonal, how many old items the search has passed; -1 where it has not been.
        int[][] reached = [new int[(2 * most) + 3], new int[(2 * most) + 3]];
        Array.ForEach(reached, diagonals => Array.Fill(diagonals, -1));
        for (var edits = 0; edits <= most && _budget >= 0; edits++)
        {
            for (var backwards = 0; backwards < 2; backwards++)
            {
                var (own, other) = (reached[backwards], reached[1 - backwards]);
                for (var diagonal = -edits; diagonal <= edits; diagonal += 2)
                {
                    var slot = diagonal + most + 1;
                    var byInsertion = own[slot + 1] >= 0 && own[slot + 1] - diagonal <= newCount ? own[slot + 1] : -1;
                    var x = edits == 0 ? 0 : Math.Max(byInsertion, own[slot - 1] >= 0 && own[slot - 1] < oldCount ? own[slot - 1] + 1 : -1);
                    for (; x >= 0 && x < oldCount && x - diagonal < newCount; x++)
                    {
                        _budget--;
                        if (!(backwards == 0 ? _areEqual(oldStart + x,
                            newStart + x - diagonal) : _areEqual(oldStart + oldCount - 1 - x, newStart + newCount - 1 - x + diagonal)))
                        {
                            break;
                        }
                    }

                    own[slot] = Math.Max(own[slot], x);
                    var facing = oldCount - newCount - diagonal + most + 1;
                    if (x >= 0 && facing >= 0 && facing < other.Length && other[facing] >= 0 && x + other[facing] >= oldCount)
                    {
                        return backwards == 0 ? (oldStart + x, newStart + x - diagonal) : (oldStart + oldCount - x, newStart + newCount - x + diagonal);
                    }
                }
            }
        }

        _budget = -1;
        return null;
    }
}
