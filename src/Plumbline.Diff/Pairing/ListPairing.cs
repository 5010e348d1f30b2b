namespace Plumbline.Diff;

/// <summary>
/// Decides which new item each old item became: by the user's callback, then by keys, then by equality, then by similarity,
/// and in an ordered list at last by position.
/// </summary>
internal sealed class ListPairing
{
    private readonly Comparison _kept;
    private readonly Comparison _comparison;
    private readonly Value _oldList;
    private readonly Value _newList;
    private readonly Pairs _pairs;
    private readonly bool _isSet;

    // The items that count: not left out, and in a set not a repeat.
    private readonly Group _counted;
    private SimilarityPairing? _similarity;
    private HashSet<int>? _coveredOld;
    private HashSet<int>? _coveredNew;

    public ListPairing(Comparison comparison, Value old, Value @new)
    {
        (_kept, _comparison, _oldList, _newList) = (comparison, comparison.Whole, old, @new);
        _pairs = new Pairs(ItemsOf(old), ItemsOf(@new));
        IsUnordered = comparison.Old.IsUnordered(old) || comparison.New.IsUnordered(@new);
        _isSet = IsUnordered && comparison.Options.IgnoreRepeats;
        _counted = new Group(Counted(_comparison.Old, _kept.Old, OldItems), Counted(_comparison.New, _kept.New, NewItems));
    }

    public bool IsUnordered { get; }

    public Value[] OldItems => _pairs.Old;

    public Value[] NewItems => _pairs.New;

    public bool AreKnownEqual(int old) => _pairs.IsEqual[old];

    /// <summary>Whether an old item needs no partner. In an ordered list, one needs none where the other side excludes its place.</summary>
    public bool IsSpareOld(int old) => Array.BinarySearch(_counted.Old, old) < 0 || _coveredOld?.Contains(old) == true || _kept.Old.IsLeftOut(OldItems[old])
        || (!IsUnordered && old < NewItems.Length && _comparison.New.IsLeftOut(NewItems[old]));

    public bool IsSpareNew(int @new) => Array.BinarySearch(_counted.New, @new) < 0 || _coveredNew?.Contains(@new) == true || _kept.New.IsLeftOut(NewItems[@new])
        || (!IsUnordered && @new < OldItems.Length && _comparison.Old.IsLeftOut(OldItems[@new]));

    public bool AreEqual()
    {
        var (old, @new) = Kept(_counted);
        if (!IsUnordered || (!_isSet && old.Length != @new.Length))
        {
            return old.Length == @new.Length && old.Zip(@new).All(pair => _kept.AreEqual(OldItems[pair.First], NewItems[pair.Second]));
        }

        return PairEquals(new Group(old, @new), _kept) is { Old: [], New: [] };
    }

    /// <summary>For each old position its new one, or -1.</summary>
    public int[] Pair()
    {
        var unsure = _comparison.Options.PairItems is { } callback ? PairByCallback(_counted, callback) : _counted;
        var keyless = _comparison.Old.KeysFor(_oldList).Union(_comparison.New.KeysFor(_newList)).OrderBy(key => key.Path is null)
            .Aggregate(unsure, (rest, key) => PairByKey(rest, new ItemKey(key)));
        PairByContent(keyless);
        if (keyless != unsure)
        {
            // The options may excuse the difference between two keys, and an item may have gained or lost its key.
            var loose = PairEquals(Unsettled(unsure), _kept);
            PairAlike(loose with { New = _pairs.Loose(keyless).New });
            PairAlike(_pairs.Loose(loose with { Old = keyless.Old }));
        }

        foreach (var old in _comparison.Options.PairItems is null ? [] : unsure.Old)
        {
            if (_pairs.OldToNew[old] is var @new and >= 0 && _comparison.Options.PairItems!(OldItems[old], NewItems[@new]) == false)
            {
                _pairs.Part(old);
            }
        }

        return _pairs.OldToNew;
    }

    private static Value[] ItemsOf(Value list)
    {
        if (list.Kind != ValueKind.Array)
        {
            return [list];
        }

        var (items, position) = (new Value[list.Count], 0);
        foreach (var item in list.Items)
        {
            items[position++] = item;
        }

        return items;
    }

    private int[] Counted(Side whole, Side kept, Value[] items)
    {
        var present = Enumerable.Range(0, items.Length).Where(position => !whole.IsLeftOut(items[position]));
        return [.. _isSet ? present.DistinctBy(position => kept.Hashes.Of(items[position])) : present];
    }

    private Group Kept(Group group) => _kept == _comparison ? group
        : new(Array.FindAll(group.Old, old => !_kept.Old.IsLeftOut(OldItems[old])), Array.FindAll(group.New, @new => !_kept.New.IsLeftOut(NewItems[@new])));

    /// <summary>The items that have no partner, and that no item of a set stands for.</summary>
    private Group Unsettled(Group group) => _pairs.Loose(group) is var loose && _coveredOld is null ? loose : new([.. loose.Old.Except(_coveredOld!)], [.. loose.New.Except(_coveredNew!)]);

    private void PairAlike(Group group)
    {
        if (!group.IsOneSided)
        {
            (_similarity ??= new SimilarityPairing(_comparison, _pairs)).Run(group);
        }
    }

    /// <summary>Gives the items that the callback could not compare with some other.</summary>
    private Group PairByCallback(Group group, Func<Value, Value, bool?> areSame)
    {
        var (waiting, unsureOld, unsureNew) = (new LinkedList<int>(group.New), new HashSet<int>(), new HashSet<int>());
        foreach (var old in group.Old)
        {
            _comparison.Cancellation.ThrowIfCancellationRequested();
            for (var candidate = waiting.First; candidate is not null; candidate = candidate.Next)
            {
                var verdict = areSame(OldItems[old], NewItems[candidate.Value]);
                if (verdict == true)
                {
                    _pairs.Join(old, candidate.Value, isEqual: false);
                    waiting.Remove(candidate);
                    break;
                }

                _ = verdict is null && (unsureOld.Add(old) | unsureNew.Add(candidate.Value));
            }
        }

        return _pairs.Loose(new Group([.. unsureOld.Order()], [.. unsureNew.Order()]));
    }

    /// <summary>Gives the items that lack the key. One that has it is never paired with an item of another key.</summary>
    private Group PairByKey(Group group, ItemKey key)
    {
        var oldKeys = group.Old.ToDictionary(old => old, old => key.Of(OldItems[old], _comparison.Old));
        var newKeys = group.New.ToDictionary(@new => @new, @new => key.Of(NewItems[@new], _comparison.New));
        var keyed = new Group([.. group.Old.Where(old => oldKeys[old] is not null)], [.. group.New.Where(@new => newKeys[@new] is not null)]);
        var sameKeys = keyed.Split(old => oldKeys[old], @new => newKeys[@new]).ToList();
        if (!IsUnordered && sameKeys.Exists(same => same.Old.Length + same.New.Length > 2))
        {
            // Of the items that share a key, those that stayed in place are the best partners.
            new OrderedPairing(_comparison, _pairs, keyed).Align();
        }

        foreach (var same in sameKeys)
        {
            if (same.Old.Length + same.New.Length > 2)
            {
                PairAlike(PairEquals(_pairs.Loose(same), _kept));
            }

            _pairs.JoinInTurn(Unsettled(same), isEqual: false);
        }

        return new Group([.. group.Old.Except(keyed.Old)], [.. group.New.Except(keyed.New)]);
    }

    private void PairByContent(Group group)
    {
        if (group.IsOneSided)
        {
            return;
        }

        var ordered = IsUnordered ? null : new OrderedPairing(_comparison, _pairs, group);
        ordered?.Align();
        PairEquals(IsUnordered ? Kept(_pairs.Loose(group)) : _pairs.Loose(group), IsUnordered ? _kept : _comparison);
        PairAlike(Unsettled(group));
        ordered?.PairByPosition();
    }

    /// <summary>Pairs as many equal items as can be, wherever they stand, and gives the rest.</summary>
    private Group PairEquals(Group group, Comparison comparison)
    {
        if (group.IsOneSided)
        {
            return group;
        }

        // A custom comparer may tell apart even values that are written alike.
        if (comparison.Options.Comparers.Count == 0)
        {
            PairSameHashes(group, comparison);
        }

        if (!comparison.IsLenient)
        {
            return _pairs.Loose(group);
        }

        var lenient = new LenientPairing(comparison, _pairs);
        lenient.Run(group);
        var loose = _pairs.Loose(group);
        if (!_isSet)
        {
            return loose;
        }

        // In a set, one item can stand for several that are all close enough to it.
        var covered = lenient.WithAnyEqual(loose, group);
        (_coveredOld, _coveredNew) = ([.. _coveredOld ?? [], .. covered.Old], [.. _coveredNew ?? [], .. covered.New]);
        return Unsettled(loose);
    }

    private void PairSameHashes(Group group, Comparison comparison)
    {
        // New items of one hash are chained, first to last.
        var first = new Dictionary<UInt128, int>(group.New.Length);
        var next = new int[group.New.Length];
        for (var i = group.New.Length - 1; i >= 0; i--)
        {
            var hash = comparison.New.Hashes.Of(NewItems[group.New[i]]);
            (next[i], first[hash]) = (first.GetValueOrDefault(hash, -1), i);
        }

        foreach (var old in group.Old)
        {
            if (comparison.Old.Hashes.Of(OldItems[old]) is var hash && first.GetValueOrDefault(hash, -1) is var i and >= 0)
            {
                _pairs.Join(old, group.New[i], isEqual: true);
                first[hash] = next[i];
            }
        }
    }
}
