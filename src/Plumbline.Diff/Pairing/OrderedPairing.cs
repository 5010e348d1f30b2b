namespace Plumbline.Diff;

/// <summary>The steps of pairing that go by the order of a list.</summary>
internal sealed class OrderedPairing(Comparison comparison, Pairs pairs, Group group)
{
    private const long LenientBudget = 5_000_000;

    /// <summary>Pairs the longest run of equal items that keep their order.</summary>
    public void Align()
    {
        // With few changes this is done at once, and hashes only the items around them.
        var (oldCount, newCount) = (group.Old.Length, group.New.Length);
        var aligned = Alignment.Align(oldCount, newCount, AreEqual, comparison.IsLenient ? LenientBudget : 1000 + (8L * (oldCount + newCount)), out var isLongest);
        foreach (var (old, @new) in (isLongest || comparison.IsLenient ? aligned : AlignByHash()).Index().Where(entry => entry.Item >= 0))
        {
            pairs.Join(group.Old[old], group.New[@new], isEqual: true);
        }
    }

    /// <summary>Takes what is left between the same two neighbours on both sides for one item that changed.</summary>
    public void PairByPosition()
    {
        var partners = Array.ConvertAll(group.Old, old => pairs.OldToNew[old] is var @new and >= 0 ? Array.BinarySearch(group.New, @new) : -1);
        var stays = Alignment.InOrder(partners);
        for (int old = 0, oldStart = 0, newStart = 0; old <= partners.Length; old++)
        {
            if (old == partners.Length || stays[old])
            {
                var newEnd = old == partners.Length ? group.New.Length : partners[old];
                if (old > oldStart && newEnd > newStart)
                {
                    pairs.JoinInTurn(new Group(group.Old[oldStart..old], group.New[newStart..newEnd]), isEqual: false);
                }

                (oldStart, newStart) = (old + 1, newEnd + 1);
            }
        }

        PreferChangesInPlace(stays.Where((staysPut, old) => staysPut && pairs.IsEqual[group.Old[old]]).Count());
    }

    private bool AreEqual(int old, int @new) => comparison.AreEqual(pairs.Old[group.Old[old]], pairs.New[group.New[@new]]);

    /// <summary>
    /// Items that the other side lacks are set aside first. Where no item repeats, nothing is aligned here: pairing by hash
    /// gives the same result much sooner.
    /// </summary>
    private int[] AlignByHash()
    {
        var oldHashes = Array.ConvertAll(group.Old, old => comparison.Old.Hashes.Of(pairs.Old[old]));
        var newHashes = Array.ConvertAll(group.New, @new => comparison.New.Hashes.Of(pairs.New[@new]));
        var shared = oldHashes.Intersect(newHashes).ToHashSet();
        int[] Shared(UInt128[] hashes) => [.. Enumerable.Range(0, hashes.Length).Where(position => shared.Contains(hashes[position]))];

        var (old, @new, aligned) = (Shared(oldHashes), Shared(newHashes), Enumerable.Repeat(-1, oldHashes.Length).ToArray());
        if (old.Length + @new.Length > 2 * shared.Count)
        {
            foreach (var (i, j) in Alignment.Align(old.Length, @new.Length, (i, j) => oldHashes[old[i]] == newHashes[@new[j]]).Index().Where(entry => entry.Item >= 0))
            {
                aligned[old[i]] = @new[j];
            }
        }

        return aligned;
    }

    /// <summary>In a row of flags or counts, equal values line up by chance. If changing some in place says it in fewer changes, that is what happened.</summary>
    private void PreferChangesInPlace(int untouched)
    {
        var count = group.Old.Length;
        if (count != group.New.Length || Array.Exists(group.Old, old => pairs.Old[old].Kind >= ValueKind.Array))
        {
            return;
        }

        var changes = count - untouched + pairs.Loose(group).New.Length;
        if (Enumerable.Range(0, count).Where(position => !AreEqual(position, position)).Take(changes).Count() < changes)
        {
            Array.ForEach(group.Old, pairs.Part);
            pairs.JoinInTurn(group, isEqual: false);
        }
    }
}
