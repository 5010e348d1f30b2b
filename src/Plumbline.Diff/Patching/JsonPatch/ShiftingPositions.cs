namespace Plumbline.Diff;

/// <summary>
/// The positions in a list while items leave and arrive one at a time. Every old and new position has a slot in one
/// order, which the items that stay share. A position is the number of filled slots before it, kept in a Fenwick tree.
/// </summary>
internal sealed class ShiftingPositions
{
    private const int Unshared = -1;

    private readonly int[] _oldSlots;
    private readonly int[] _newSlots;
    private readonly int[] _filledCounts;

    public ShiftingPositions(int oldLength, int newLength, IEnumerable<int> leaving, IEnumerable<int> arriving)
    {
        _oldSlots = Marked(oldLength, leaving);
        _newSlots = Marked(newLength, arriving);
        _filledCounts = new int[oldLength + newLength + 1];
        for (int from = 0, to = 0, slot = 0; from < oldLength || to < newLength; slot++)
        {
            if (to < newLength && _newSlots[to] == Unshared)
            {
                _newSlots[to++] = slot;
            }
            else
            {
                to += _oldSlots[from] == Unshared ? 0 : 1;
                _oldSlots[from++] = slot;
                Fill(slot, 1);
            }
        }
    }

    /// <summary>Takes out the item from this old position, and tells where it stood by now.</summary>
    public int Leave(int oldPosition) => Shift(_oldSlots[oldPosition], -1);

    /// <summary>Puts in the item for this new position, and tells where it must go for now.</summary>
    public int Arrive(int newPosition) => Shift(_newSlots[newPosition], 1);

    private static int[] Marked(int length, IEnumerable<int> positions)
    {
        var slots = new int[length];
        foreach (var position in positions)
        {
            slots[position] = Unshared;
        }

        return slots;
    }

    private int Shift(int slot, int change)
    {
        Fill(slot, change);
        var before = 0;
        for (var node = slot; node > 0; node -= node & -node)
        {
            before += _filledCounts[node];
        }

        return before;
    }

    private void Fill(int slot, int change)
    {
        for (var node = slot + 1; node < _filledCounts.Length; node += node & -node)
        {
            _filledCounts[node] += change;
        }
    }
}
