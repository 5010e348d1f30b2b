namespace Plumbline.Diff;

/// <summary>
/// Pairs items that are equal without having the same hash, as under a tolerance. Such equality is not transitive, so the
/// first partner that fits may be the one that another item needs: pairs are rearranged until no more can be made.
/// </summary>
internal sealed class LenientPairing(Comparison comparison, Pairs pairs)
{
    private const long MostBlindTries = 250_000;
    private const long MostMisses = 2_000_000;
    private const long MoreMissesPerItem = 100;

    private readonly Dictionary<int, Outline> _oldOutlines = [];
    private readonly Dictionary<int, Outline> _newOutlines = [];
    private long _misses;

    public void Run(Group group)
    {
        // With nothing to sort by, likeness finds most partners, which spares trying every pair.
        if (comparison.IsLopsided && pairs.Loose(group) is var loose && (long)loose.Old.Length * loose.New.Length > MostBlindTries)
        {
            new SimilarityPairing(comparison, pairs).Run(loose);
            foreach (var old in loose.Old.Where(old => pairs.OldToNew[old] >= 0))
            {
                pairs.IsEqual[old] = AreEqual(old, pairs.OldToNew[old]);
                if (!pairs.IsEqual[old])
                {
                    pairs.Part(old);
                }
            }
        }

        foreach (var alike in pairs.Loose(group).IsOneSided ? [] : Alike(group))
        {
            TakeFirstFits(pairs.Loose(alike));
            Rearrange(alike);
        }
    }

    /// <summary>The loose items that equal any item of the other side, taken or not.</summary>
    public Group WithAnyEqual(Group loose, Group all) => new(
        [.. Alike(all with { Old = loose.Old }).SelectMany(alike => alike.Old.Where(old => Near(old, alike.New).Any(@new => AreEqual(old, @new))))],
        [.. Alike(all with { New = loose.New }).SelectMany(alike => alike.Old.SelectMany(old => Near(old, alike.New).Where(@new => AreEqual(old, @new)))).Distinct()]);

    private bool AreEqual(int old, int @new)
    {
        comparison.Cancellation.ThrowIfCancellationRequested();
        var areEqual = comparison.AreEqual(pairs.Old[old], pairs.New[@new]);
        _misses += areEqual ? 0 : 1;
        return areEqual;
    }

    private Outline OutlineOfOld(int old) =>
        _oldOutlines.TryGetValue(old, out var known) ? known : _oldOutlines[old] = Outline.Of(pairs.Old[old], comparison.Old, comparison);

    private Outline OutlineOfNew(int @new) =>
        _newOutlines.TryGetValue(@new, out var known) ? known : _newOutlines[@new] = Outline.Of(pairs.New[@new], comparison.New, comparison);

    /// <summary>Groups of items that agree in all that has no tolerance, each sorted by what has.</summary>
    private IEnumerable<Group> Alike(Group group) => group.Split(old => OutlineOfOld(old).Hash, @new => OutlineOfNew(@new).Hash)
        .Select(alike => new Group([.. alike.Old.OrderBy(old => OutlineOfOld(old).At)], [.. alike.New.OrderBy(@new => OutlineOfNew(@new).At)]));

    /// <summary>The stretch of some sorted new items that lies within an old item's reach.</summary>
    private (int Start, int End) Window(int old, int[] sorted)
    {
        int FirstBeyond(Func<double, bool> isBefore)
        {
            var (low, high) = (0, sorted.Length);
            while (low < high)
            {
                var middle = low + ((high - low) / 2);
                (low, high) = isBefore(OutlineOfNew(sorted[middle]).At) ? (middle + 1, high) : (low, middle);
            }

            return low;
        }

        var (_, at, reach) = OutlineOfOld(old);
        var start = FirstBeyond(other => other < at - reach);

        // Where the items really differ, trying them all would take quadratic time. Likeness pairs what is left.
        var end = FirstBeyond(other => other <= at + reach);
        return (start, _misses > MostMisses + (MoreMissesPerItem * pairs.Old.Length) && end - start > MoreMissesPerItem ? start : end);
    }

    private ArraySegment<int> Near(int old, int[] sorted) => Window(old, sorted) is var (start, end) ? new(sorted, start, end - start) : default;

    // In sorted order this alone is the best pairing of plain numbers.
    private void TakeFirstFits(Group loose)
    {
        var open = new OpenSlots(loose.New.Length);
        foreach (var old in loose.Old)
        {
            var (start, end) = Window(old, loose.New);
            for (var slot = open.From(start); slot < end; slot = open.From(slot + 1))
            {
                if (AreEqual(old, loose.New[slot]))
                {
                    pairs.Join(old, loose.New[slot], isEqual: true);
                    open.Close(slot);
                    break;
                }
            }
        }
    }

    /// <summary>
    /// Looks from all loose old items at once for chains in which each item gives up its partner for another, and the
    /// last takes a loose one. It goes on until a round finds none.
    /// </summary>
    private void Rearrange(Group alike)
    {
        for (var hasGained = true; hasGained && pairs.Loose(alike) is { IsOneSided: false } loose;)
        {
            hasGained = false;
            var unseen = new OpenSlots(alike.New.Length);
            var wantedBy = new Dictionary<int, int>();
            foreach (var start in loose.Old)
            {
                for (var @new = FindChain(start, alike.New, unseen, wantedBy); @new >= 0; hasGained = true)
                {
                    var (old, givenUp) = (wantedBy[@new], pairs.OldToNew[wantedBy[@new]]);
                    pairs.Join(old, @new, isEqual: true);
                    @new = givenUp;
                }
            }
        }
    }

    private int FindChain(int start, int[] sorted, OpenSlots unseen, Dictionary<int, int> wantedBy)
    {
        var seekers = new Queue<int>([start]);
        while (seekers.TryDequeue(out var old))
        {
            var (first, end) = Window(old, sorted);
            for (var slot = unseen.From(first); slot < end; slot = unseen.From(slot + 1))
            {
                if (!AreEqual(old, sorted[slot]))
                {
                    continue;
                }

                unseen.Close(slot);
                wantedBy[sorted[slot]] = old;
                if (pairs.NewToOld[sorted[slot]] < 0)
                {
                    return sorted[slot];
                }

                seekers.Enqueue(pairs.NewToOld[sorted[slot]]);
            }
        }

        return -1;
    }

    /// <summary>Skips closed slots in close to constant time.</summary>
    private sealed class OpenSlots(int count)
    {
        private readonly int[] _next = [.. Enumerable.Range(0, count + 1)];

        public void Close(int slot) => _next[slot] = slot + 1;

        public int From(int slot)
        {
            while (_next[slot] != slot)
            {
                slot = _next[slot] = _next[_next[slot]];
            }

            return slot;
        }
    }
}
