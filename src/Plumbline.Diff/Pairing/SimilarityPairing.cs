using System.Runtime.InteropServices;

namespace Plumbline.Diff;

/// <summary>
/// Pairs edited objects and lists with what they most resemble. Candidates come from an index of what items share, rare
/// things first, so no item is compared with all the others, however long the lists are.
/// </summary>
internal sealed class SimilarityPairing(Comparison comparison, Pairs pairs)
{
    private const double LeastLikeness = 0.25;

    // A feature is rare when it proposes no more pairs than this. In short lists, every feature is.
    private const int MostPairsOfRareFeature = 16;
    private const int MostPairsInShortLists = 10_000;

    private const int MostScalarsToLeaveOut = 32;

    private readonly ulong[]?[] _oldLeaves = new ulong[pairs.Old.Length][];
    private readonly ulong[]?[] _newLeaves = new ulong[pairs.New.Length][];
    private readonly List<ulong> _scratch = [];

    public void Run(Group group)
    {
        group = new Group(Array.FindAll(group.Old, old => pairs.Old[old].Count > 0), Array.FindAll(group.New, @new => pairs.New[@new].Count > 0));

        // Each round takes items out of the crowds, so features that were common become rare.
        for (var triesCrowds = false; !group.IsOneSided; group = pairs.Loose(group))
        {
            comparison.Cancellation.ThrowIfCancellationRequested();
            var isShort = (long)group.Old.Length * group.New.Length <= MostPairsInShortLists;
            var joined = JoinBest(Candidates(group, isShort ? int.MaxValue : MostPairsOfRareFeature, triesCrowds));
            if (isShort || (joined == 0 && triesCrowds))
            {
                return;
            }

            triesCrowds = joined * 20 < Math.Min(group.Old.Length, group.New.Length);
        }
    }

    private static ulong Mix(ulong path, ulong value) => ((path ^ (path >> 29)) * 0x9E3779B97F4A7C15) + value;

    private int JoinBest(List<Candidate> candidates)
    {
        var all = CollectionsMarshal.AsSpan(candidates);
        all.Sort(static (left, right) => left.Old != right.Old ? left.Old - right.Old : left.New != right.New ? left.New - right.New : left.Doubt.CompareTo(right.Doubt));
        var kept = 0;
        for (int i = 0, lastOld = -1, lastNew = -1; i < all.Length; i++)
        {
            var isRepeat = all[i].Old == lastOld && all[i].New == lastNew;
            (lastOld, lastNew) = (all[i].Old, all[i].New);
            if (!isRepeat && Likeness(lastOld, lastNew) is var likeness and >= LeastLikeness)
            {
                all[kept++] = all[i] with { Likeness = likeness };
            }
        }

        // Between equally alike items, sharing an id says more than sharing a status, and then nearness decides.
        all[..kept].Sort(static (left, right) => (right.Likeness, left.Doubt, Math.Abs(left.Old - left.New), left.Old, left.New)
            .CompareTo((left.Likeness, right.Doubt, Math.Abs(right.Old - right.New), right.Old, right.New)));
        var joined = 0;
        foreach (var (old, @new, _, _) in all[..kept])
        {
            if (pairs.OldToNew[old] < 0 && pairs.NewToOld[@new] < 0)
            {
                pairs.Join(old, @new, isEqual: false);
                joined++;
            }
        }

        return joined;
    }

    private List<Candidate> Candidates(Group group, int mostPairs, bool triesCrowds)
    {
        // A new item is stored as the complement of its position.
        int[] items = [.. group.Old, .. group.New.Select(@new => ~@new)];
        var index = new FeatureIndex(items, AddFeatures);
        var candidates = new List<Candidate>();
        index.Propose(mostPairs, triesCrowds, candidates);
        if (triesCrowds)
        {
            // Values that only one side has are the edits. Without them, an item may be the same as just one other.
            new FeatureIndex(items, (item, features) => features.Add(LeavesOf(item).Where(index.IsOnBothSides).Aggregate(0UL, (sum, leaf) => sum + Mix(leaf, 0))))
                .Propose(mostPairs, triesCrowds, candidates);
        }

        // Under a tolerance or a placeholder, items can be alike without sharing any value.
        if (comparison.IsLenient && mostPairs == int.MaxValue)
        {
            candidates.AddRange(group.Old.SelectMany(_ => group.New, (old, @new) => new Candidate(old, @new, int.MaxValue, 0)));
        }

        return candidates;
    }

    /// <summary>
    /// An item's features are its scalars, and itself without each scalar, or if it is large each member, in turn. Those find an item with
    /// one edit even where no single value is rare.
    /// </summary>
    private void AddFeatures(int owner, List<ulong> features)
    {
        var (item, side) = owner >= 0 ? (pairs.Old[owner], comparison.Old) : (pairs.New[~owner], comparison.New);
        var leaves = LeavesOf(owner);
        for (var i = 0; i < leaves.Length; i++)
        {
            if (i == 0 || leaves[i] != leaves[i - 1])
            {
                features.Add(leaves[i]);
            }
        }

        var first = features.Count;
        if (leaves.Length is > 2 and <= MostScalarsToLeaveOut)
        {
            foreach (var leaf in leaves)
            {
                features.Add(Mix(leaf, 0));
            }
        }
        else if (item.Count > 2)
        {
            features.AddRange(MemberHashes(item, side));
        }

        var parts = CollectionsMarshal.AsSpan(features)[first..];
        var whole = 0UL;
        foreach (var part in parts)
        {
            whole += part;
        }

        foreach (ref var part in parts)
        {
            part = whole - part;
        }

        features.AddRange(parts.IsEmpty ? [] : (ReadOnlySpan<ulong>)[whole]);
    }

    private static IEnumerable<ulong> MemberHashes(Value item, Side side) =>
        item.Members.Where(member => side.Counts(member.Value)).Select(member => Mix(Mix(side.Hashes.NameOf(member), (ulong)side.Hashes.Of(member.Value)), 0));

    /// <summary>A sorted hash for each scalar in an item, with the names that lead to it.</summary>
    private ulong[] LeavesOf(int owner)
    {
        ref var leaves = ref owner >= 0 ? ref _oldLeaves[owner] : ref _newLeaves[~owner];
        if (leaves is null)
        {
            _scratch.Clear();
            AddLeaves(owner >= 0 ? pairs.Old[owner] : pairs.New[~owner], owner >= 0 ? comparison.Old : comparison.New, 0);
            _scratch.Sort();
            leaves = [.. _scratch];
        }

        return leaves;
    }

    private void AddLeaves(Value value, Side side, ulong path)
    {
        if (value.Count == 0)
        {
            _scratch.Add(FeatureIndex.InField(Mix(path, 0), Mix(path, (ulong)side.Hashes.Of(value))));
            return;
        }

        foreach (var item in value.Items)
        {
            if (!side.IsLeftOut(item))
            {
                AddLeaves(item, side, Mix(path, 1));
            }
        }

        foreach (var member in value.Members)
        {
            if (side.Counts(member.Value))
            {
                AddLeaves(member.Value, side, Mix(path, side.Hashes.NameOf(member)));
            }
        }
    }

    private double Likeness(int old, int @new)
    {
        var (left, right) = (LeavesOf(old), LeavesOf(~@new));
        var shared = 0;
        for (int i = 0, j = 0; i < left.Length && j < right.Length;)
        {
            var order = left[i].CompareTo(right[j]);
            (shared, i, j) = (shared + (order == 0 ? 1 : 0), i + (order <= 0 ? 1 : 0), j + (order >= 0 ? 1 : 0));
        }

        // One member may hold most of an item's scalars, and the others still say which item it is.
        var ofScalars = 2.0 * shared / (left.Length + (comparison.Options.IgnoreExtraFields ? left.Length : right.Length));
        return Math.Max(ofScalars, (ofScalars + ShareOfEqualMembers(pairs.Old[old], pairs.New[@new], left.Length + right.Length)) / 2);
    }

    private double ShareOfEqualMembers(Value old, Value @new, int scalars) =>
        old.Kind != ValueKind.Object || (scalars <= old.Count + @new.Count && !comparison.IsLenient) ? 0
        : (double)old.Members.Count(member => comparison.Old.Counts(member.Value) && @new[member.Key.Utf8] is { Exists: true } other
            && comparison.AreEqual(member.Value, other)) / Math.Max(old.Count, @new.Count);
}
