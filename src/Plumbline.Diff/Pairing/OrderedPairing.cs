namespace Plumbline.Diff;

/// <summary>The steps of pairing that go by the order of a list.</summary>
internal sealed class OrderedPairing(Comparison comparison, Pairs pairs, Group group)
{
    private const int MostMisses = 3_000_000;

    /// <summary>Pairs the longest run of equal items that keep their order.</summary>
    public void Align()
    {
        // With few changes this is done at once, and hashes only the items around them.
        var (oldCount, newCount) = (group.Old.Length, group.New.Length);
        var aligned = Alignment.Align(oldCount, newCount, AreEqual, 1000 + (8L * (oldCount + newCount)), out var isLongest);
        aligned = isLongest ? aligned : AlignByHash();
        if (!isLongest && comparison.IsLenient && AlignLeniently() is var lenient && lenient.Count(@new => @new >= 0) > aligned.Count(@new => @new >= 0))
        {
            aligned = lenient;
        }

        foreach (var (old, @new) in aligned.Index().Where(entry => entry.Item >= 0))
        {
            pairs.Join(group.Old[old], group.New[@new], isEqual: true);
        }
    }

    /// <summary>Takes what is left between the same two neighbours on both sides for one item that changed.</summary>
    public void PairByPosition()
    {
        var partners = Partners();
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

        PreferChangesInPlace();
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

    /// <summary>Outlines rule out most pairs cheaply. Full comparisons that fail are slow, so they have a budget of their own.</summary>
    private int[] AlignLeniently()
    {
        var old = Array.ConvertAll(group.Old, position => Outline.Of(pairs.Old[position], comparison.Old, comparison));
        var @new = Array.ConvertAll(group.New, position => Outline.Of(pairs.New[position], comparison.New, comparison));
        var misses = 0;
        bool Fits(int i, int j)
        {
            if (misses > MostMisses || old[i].Hash != @new[j].Hash || Math.Abs(old[i].At - @new[j].At) > old[i].Reach)
            {
                return false;
            }

            var areEqual = AreEqual(i, j);
            misses += areEqual ? 0 : 1;
            return areEqual;
        }

        return Alignment.Align(old.Length, @new.Length, Fits);
    }

    private int[] Partners() => Array.ConvertAll(group.Old, old => pairs.OldToNew[old] is var @new and >= 0 ? Array.BinarySearch(group.New, @new) : -1);

    /// <summary>Among flags, counts or small records, equal items line up by chance. If edits in place say it in fewer changes, that is what happened.</summary>
    private void PreferChangesInPlace()
    {
        var partners = Partners();
        var stays = Alignment.InOrder(partners);
        if (partners.Index().All(pair => pair.Item == pair.Index))
        {
            return;
        }

        var changes = pairs.Loose(group).New.Length
            + partners.Select((@new, old) => @new < 0 ? 1 : (stays[old] ? 0 : 1) + (pairs.IsEqual[group.Old[old]] ? 0 : EditsBetween(old, @new))).Sum();
        var inPlace = Math.Abs(group.Old.Length - group.New.Length);
        for (var position = 0; position < Math.Min(group.Old.Length, group.New.Length) && inPlace < changes; position++)
        {
            inPlace += EditsBetween(position, position);
        }

        if (inPlace < changes)
        {
            Array.ForEach(group.Old, pairs.Part);
            pairs.JoinInTurn(group, isEqual: false);
        }
    }

    /// <summary>Roughly how many changes two items differ by: one for each member or item, without looking further in.</summary>
    private int EditsBetween(int old, int @new)
    {
        var (before, after) = (pairs.Old[group.Old[old]], pairs.New[group.New[@new]]);
        if (AreEqual(old, @new))
        {
            return 0;
        }

        var unchanged = before.Members.Count(member => after[member.Key.Utf8] is { Exists: true } other && comparison.AreEqual(member.Value, other))
            + before.Items.Zip(after.Items).Count(pair => comparison.AreEqual(pair.First, pair.Second));
        return before.Kind == after.Kind ? Math.Max(1, Math.Max(before.Count, after.Count) - unchanged) : 1;
    }
}
