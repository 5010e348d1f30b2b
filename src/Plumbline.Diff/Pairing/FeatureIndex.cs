using System.Runtime.InteropServices;

namespace Plumbline.Diff;

/// <summary>Two items that share a feature.</summary>
/// <param name="Old">The old item.</param>
/// <param name="New">The new item.</param>
/// <param name="Doubt">How little the feature says: the items that have it, plus the share of its field's values that changed.</param>
/// <param name="Likeness">From 0 to 1, once it is known.</param>
internal readonly record struct Candidate(int Old, int New, double Doubt, double Likeness);

/// <summary>Items sorted by their features, which brings the owners of each together. A new item is the complement of its position.</summary>
internal sealed class FeatureIndex
{
    // The top bits of a feature stand for its field, so that a field's values lie side by side.
    private const int ValueBits = 54;

    // In a crowd of items that share a common feature, each is tried with this many on either side of its own rank.
    private const int NeighboursInCrowd = 2;

    private readonly List<ulong> _features = [];
    private readonly List<int> _owners = [];
    private readonly List<(int Start, int End, double Changed)> _shared = [];
    private HashSet<ulong>? _onBothSides;

    public FeatureIndex(int[] items, Action<int, List<ulong>> addFeatures)
    {
        foreach (var item in items)
        {
            addFeatures(item, _features);
            while (_owners.Count < _features.Count)
            {
                _owners.Add(item);
            }
        }

        var owners = CollectionsMarshal.AsSpan(_owners);
        CollectionsMarshal.AsSpan(_features).Sort(owners);
        for (int start = 0, end = 1, values = 1, firstOfField = 0; start < _features.Count; start = end++, values++)
        {
            while (end < _features.Count && _features[end] == _features[start])
            {
                end++;
            }

            if (end - start > 1 && owners[start..end].ContainsAnyInRange(0, int.MaxValue) && owners[start..end].ContainsAnyInRange(int.MinValue, -1))
            {
                _shared.Add((start, end, 0));
            }

            // An id keeps its values from one list to the other, while an edited field loses some.
            if (end == _features.Count || _features[end] >> ValueBits != _features[start] >> ValueBits)
            {
                foreach (ref var run in CollectionsMarshal.AsSpan(_shared)[firstOfField..])
                {
                    run.Changed = 1 - ((double)(_shared.Count - firstOfField) / values);
                }

                (values, firstOfField) = (0, _shared.Count);
            }
        }
    }

    public static ulong InField(ulong field, ulong value) => (field >> ValueBits << ValueBits) | (value >> (64 - ValueBits));

    public bool IsOnBothSides(ulong feature) => (_onBothSides ??= [.. _shared.Select(run => _features[run.Start])]).Contains(feature);

    /// <param name="mostPairs">A feature is rare when it proposes no more pairs than this.</param>
    /// <param name="triesCrowds">Whether common features propose some pairs too.</param>
    /// <param name="candidates">Takes the pairs.</param>
    public void Propose(int mostPairs, bool triesCrowds, List<Candidate> candidates)
    {
        foreach (var (start, end, changed) in _shared.Where(run => triesCrowds || run.End - run.Start - 1 <= mostPairs))
        {
            var owners = CollectionsMarshal.AsSpan(_owners)[start..end];
            owners.Sort();
            var newCount = owners.IndexOfAnyInRange(0, int.MaxValue);
            var isRare = (long)newCount * (owners.Length - newCount) <= mostPairs;
            for (var rank = 0; (isRare || triesCrowds) && newCount + rank < owners.Length; rank++)
            {
                var (first, last) = isRare ? (0, newCount - 1) : (Math.Max(0, rank - NeighboursInCrowd), Math.Min(newCount - 1, rank + NeighboursInCrowd));
                for (var i = first; i <= last; i++)
                {
                    candidates.Add(new Candidate(owners[newCount + rank], ~owners[newCount - 1 - i], owners.Length + changed, 0));
                }
            }
        }
    }
}
