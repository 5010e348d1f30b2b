namespace Plumbline.Diff;

/// <summary>What happens to one value. It holds both sides, so it reads the same way forwards and backwards.</summary>
internal abstract class Edit
{
    public abstract Edit Reversed();
}

/// <summary>A value is replaced whole. For a member that is added or removed, one side is undefined.</summary>
internal sealed class ValueEdit(Value old, Value @new, int memberIndex = 0) : Edit
{
    public Value Old => old;

    public Value New => @new;

    /// <summary>Where an added or removed member stands in the object that has it.</summary>
    public int MemberIndex => memberIndex;

    public override Edit Reversed() => new ValueEdit(@new, old, memberIndex);
}

/// <summary>Some members of an object change.</summary>
internal sealed class ObjectEdit : Edit
{
    public OrderedDictionary<string, Edit> Members { get; } = [];

    public override Edit Reversed()
    {
        var reversed = new ObjectEdit();
        foreach (var (name, edit) in Members)
        {
            reversed.Members.Add(name, edit.Reversed());
        }

        return reversed;
    }
}

/// <summary>
/// A list changes. Each position counts in the whole old list or the whole new one, never in a state between them. The
/// items that are not named fill the new positions that are left, in their old order.
/// </summary>
internal sealed class ListEdit(int oldLength, int newLength) : Edit
{
    public int OldLength => oldLength;

    public int NewLength => newLength;

    public List<(int Position, Value Item)> Removed { get; init; } = [];

    public List<(int Position, Value Item)> Inserted { get; init; } = [];

    /// <summary>The items on both sides that move, change inside, or both.</summary>
    public List<ItemEdit> Paired { get; } = [];

    public override Edit Reversed()
    {
        var reversed = new ListEdit(newLength, oldLength) { Removed = Inserted, Inserted = Removed };
        foreach (var item in Paired)
        {
            reversed.Paired.Add(new ItemEdit(item.To, item.From, item.NewHash, item.OldHash) { KeepsOrder = item.KeepsOrder, Inside = item.Inside?.Reversed() });
        }

        return reversed;
    }
}

/// <summary>An item's position and <see cref="ItemHashes">hash</see> on both sides.</summary>
internal sealed record ItemEdit(int From, int To, uint OldHash, uint NewHash)
{
    /// <summary>Whether it is known to reach its new position with no move of its own.</summary>
    public bool KeepsOrder { get; init; }

    /// <summary>Null for an item that only moves.</summary>
    public Edit? Inside { get; set; }
}
