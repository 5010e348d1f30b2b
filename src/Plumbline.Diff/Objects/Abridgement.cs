namespace Plumbline.Diff;

/// <summary>
/// Finds the items that the long lists of two graphs have in common, by reading the objects side by side. Each such pair
/// is then written as one short stub, which keeps every position and spares nearly all the work on similar graphs.
/// </summary>
internal sealed class Abridgement
{
    /// <summary>A stub's 36, and a share for the items that differ.</summary>
    public const int BytesToExpectForAnItem = 40;

    private const int ItemsOfALongList = 16;
    private const int FarthestShift = 8;
    private const int ItemsToConfirmAShift = 4;

    // Cycles and graphs that double at each level run into these, and are then written in full.
    private const int MostDepth = 64;
    private const int MostVisits = 20_000_000;

    private static readonly byte[] StubTail = "unchangd"u8.ToArray();
    private static readonly byte[] StubEnding = Utf8Text.Encode(Stub(0).ToString()[8..]);

    private int _depth;
    private int _visits;
    private int _stubs;

    private Abridgement(TypePlans plans) => Plans = plans;

    public TypePlans Plans { get; }

    /// <summary>By list, each item's stub, or 0. Items with one stub are equal.</summary>
    public Dictionary<object, int[]> OldStubs { get; } = new(ReferenceEqualityComparer.Instance);

    public Dictionary<object, int[]> NewStubs { get; } = new(ReferenceEqualityComparer.Instance);

    private bool HasGivenUp => _visits > MostVisits;

    /// <summary>Null if nothing can be left out, or if an option may need to look at equal items.</summary>
    public static Abridgement? Find(TypePlans plans, object? old, object? @new, DiffOptions options)
    {
        if (old is null || old.GetType() != @new?.GetType() || !Permits(options))
        {
            return null;
        }

        var abridgement = new Abridgement(plans);
        try
        {
            plans.For(old.GetType()).AbridgeBoxed(abridgement, old, @new);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // Writing the graphs in full meets the same getter, and knows what to do.
            return null;
        }

        return abridgement is { _stubs: > 0, HasGivenUp: false } ? abridgement : null;
    }

    public static Guid Stub(int number) => new(number, 0x706C, 0x756D, StubTail);

    /// <summary>Whether a change shows a stub, as it does when the engine pairs the graphs' parts in another way.</summary>
    public static bool Shows(Change change) => HoldsStub(change.Old) || HoldsStub(change.New);

    /// <summary>Whether an object or collection may be looked into. If so, <see cref="Leave"/> must follow.</summary>
    public bool Enter()
    {
        _visits = _depth < MostDepth && !HasGivenUp ? _visits + 1 : MostVisits + 1;
        _depth += HasGivenUp ? 0 : 1;
        return !HasGivenUp;
    }

    public void Leave() => _depth--;

    /// <summary>Gives stubs to the runs of equal items, and looks inside the items that were edited in place.</summary>
    public void Align<T>(TypePlan<T> plan, IReadOnlyList<T> old, IReadOnlyList<T> @new)
    {
        var isLong = Math.Min(old.Count, @new.Count) >= ItemsOfALongList;
        var (oldStubs, newStubs) = isLong ? (OldStubs[old] = new int[old.Count], NewStubs[@new] = new int[@new.Count]) : (null, null);
        for (int left = 0, right = 0; left < old.Count && right < @new.Count && !HasGivenUp;)
        {
            if (isLong && plan.AreSameSlots(this, old[left], @new[right]))
            {
                oldStubs![left++] = newStubs![right++] = ++_stubs;
                continue;
            }

            var (removed, added) = isLong ? Shift(plan, old, left, @new, right) : (1, 1);
            if ((removed, added) == (1, 1))
            {
                plan.AbridgeSlots(this, old[left], @new[right]);
            }

            (left, right) = (left + removed, right + added);
        }
    }

    private static bool Permits(DiffOptions options) =>
        options is { IgnoreOrder: false, IgnoreOrderAt.Count: 0, IgnoreRepeats: false, MatchBy.Count: 0, PairItems: null, Comparers.Count: 0, NaNIsEqual: true, Placeholders: false }
            and { Include.Count: 0, IncludePatterns.Count: 0, IncludeKinds.Count: 0, ExcludeKinds.Count: 0 }
        && !options.Exclude.Any(path => path.Contains('?'));

    private static bool HoldsStub(Value value)
    {
        for (int index = value.Index, end = value.Exists ? value.Document.After(index) : index; index < end; index++)
        {
            if (new Value(value.Document, index) is { Kind: ValueKind.String } text && text.Utf8.EndsWith(StubEnding))
            {
                return true;
            }
        }

        return false;
    }

    // How many items to pass on each side to be in step again. An edit in place is the likeliest, so it is tried first.
    private (int Removed, int Added) Shift<T>(TypePlan<T> plan, IReadOnlyList<T> old, int left, IReadOnlyList<T> @new, int right)
    {
        for (var distance = 1; distance <= FarthestShift; distance++)
        {
            foreach (var (removed, added) in (ReadOnlySpan<(int, int)>)[(distance, distance), (distance, 0), (0, distance)])
            {
                var run = 0;
                var available = Math.Min(old.Count - left - removed, @new.Count - right - added);
                var needed = Math.Min(available, removed == added ? 1 : ItemsToConfirmAShift);
                while (run < needed && plan.AreSameSlots(this, old[left + removed + run], @new[right + added + run]))
                {
                    run++;
                }

                if (needed > 0 && run == needed)
                {
                    return (removed, added);
                }
            }
        }

        return (FarthestShift, FarthestShift);
    }
}
