namespace Plumbline.Diff;

/// <summary>The items of two lists, and which of them are paired so far. Items are named by their positions.</summary>
internal sealed class Pairs(Value[] old, Value[] @new)
{
    public Value[] Old { get; } = old;

    public Value[] New { get; } = @new;

    public int[] OldToNew { get; } = Unpaired(old.Length);

    public int[] NewToOld { get; } = Unpaired(@new.Length);

    /// <summary>By old position, whether the pair is known to have no difference.</summary>
    public bool[] IsEqual { get; } = new bool[old.Length];

    /// <summary>Pairs two items, parting each from any partner that it had.</summary>
    public void Join(int old, int @new, bool isEqual)
    {
        Part(old);
        if (NewToOld[@new] >= 0)
        {
            Part(NewToOld[@new]);
        }

        (OldToNew[old], NewToOld[@new], IsEqual[old]) = (@new, old, isEqual);
    }

    public void Part(int old)
    {
        if (OldToNew[old] >= 0)
        {
            (NewToOld[OldToNew[old]], OldToNew[old], IsEqual[old]) = (-1, -1, false);
        }
    }

    public Group Loose(Group group) => new(Array.FindAll(group.Old, old => OldToNew[old] < 0), Array.FindAll(group.New, @new => NewToOld[@new] < 0));

    /// <summary>Pairs what is loose in a group, first with first.</summary>
    public void JoinInTurn(Group group, bool isEqual)
    {
        var (old, @new) = Loose(group);
        for (var i = 0; i < Math.Min(old.Length, @new.Length); i++)
        {
            Join(old[i], @new[i], isEqual);
        }
    }

    private static int[] Unpaired(int count)
    {
        var partners = new int[count];
        Array.Fill(partners, -1);
        return partners;
    }
}

/// <summary>Some old items and some new ones, each in the order of its list, that may be paired with each other.</summary>
internal readonly record struct Group(int[] Old, int[] New)
{
    public bool IsOneSided => Old.Length == 0 || New.Length == 0;

    /// <summary>The groups of items that have the same label, where both sides have some.</summary>
    public IEnumerable<Group> Split<T>(Func<int, T> oldLabel, Func<int, T> newLabel)
    {
        var byLabel = New.ToLookup(newLabel);
        return Old.GroupBy(oldLabel).Where(same => byLabel.Contains(same.Key)).Select(same => new Group([.. same], [.. byLabel[same.Key]]));
    }
}
