namespace Plumbline.Diff;

/// <summary>
/// One comparison of two documents. The same walk lists the changes and answers whether two parts are equal, which pairing
/// asks of list items, so the two cannot disagree.
/// </summary>
internal sealed class Comparison
{
    private const int MostRemembered = 1_000_000;

    private readonly Dictionary<(int Old, int New), bool> _verdicts = [];
    private readonly Value _oldRoot;
    private readonly Value _newRoot;
    private readonly Placeholders _placeholders;
    private readonly List<Change> _changes = [];

    public Comparison(Value old, Value @new, DiffOptions options, CancellationToken cancellation)
    {
        (_oldRoot, _newRoot, Options, Cancellation) = (old, @new, options, cancellation);
        Scalars = new ScalarRules(options);
        _placeholders = new Placeholders(options.IgnoreCase);
        (Old, New) = (new Side(old, options, Scalars), new Side(@new, options, Scalars));
        IsLopsided = options.Placeholders || options.IgnoreExtraFields || options.Comparers.Count > 0
            || options.ExcludeKinds.Count > 0 || options.Exclude.Any(path => path.Contains('?') || path.Any(char.IsAsciiDigit));
        Whole = options.Include.Count + options.IncludePatterns.Count + options.IncludeKinds.Count == 0
            ? this
            : new Comparison(old, @new, options with { Include = [], IncludePatterns = [], IncludeKinds = [] }, cancellation);
    }

    public DiffOptions Options { get; }

    public CancellationToken Cancellation { get; }

    public ScalarRules Scalars { get; }

    public Side Old { get; }

    public Side New { get; }

    /// <summary>The same comparison with nothing singled out to keep. What is not kept still tells which item is which.</summary>
    public Comparison Whole { get; }

    /// <summary>Whether one side alone can excuse a difference, so that equal values may look nothing alike.</summary>
    public bool IsLopsided { get; }

    /// <summary>Whether values with different hashes can be equal.</summary>
    public bool IsLenient => IsLopsided || Scalars.HasTolerance;

    public List<Change> Changes()
    {
        if (!IsExcused(_oldRoot, _newRoot))
        {
            Walk(_oldRoot, _newRoot, new Place(ValuePath.Root, ValuePath.Root));
        }

        return _changes;
    }

    public bool AreEqual(Value old, Value @new)
    {
        if (!IsLenient)
        {
            return IsSameText(old, @new) || Old.Hashes.Of(old) == New.Hashes.Of(@new);
        }

        // Pairing asks about the same items more than once, which would multiply at each level of nested lists.
        if (old.Document.After(old.Index) - old.Index <= 1 + (old.Count * (old.Kind == ValueKind.Object ? 2 : 1)))
        {
            return Walk(old, @new, null);
        }

        if (_verdicts.Count > MostRemembered)
        {
            _verdicts.Clear();
        }

        return _verdicts.TryGetValue((old.Index, @new.Index), out var verdict) ? verdict : _verdicts[(old.Index, @new.Index)] = Walk(old, @new, null);
    }

    /// <summary>Whether two values are written alike, which is far cheaper to see than any other equality.</summary>
    private static bool IsSameText(Value old, Value @new)
    {
        var (left, right) = (old.Document, @new.Document);
        var count = left.After(old.Index) - old.Index;
        if (count != right.After(@new.Index) - @new.Index)
        {
            return false;
        }

        const uint Meaning = ((1u << Node.HashShift) - 1) & ~Node.DecodedFlag;
        var others = right.Nodes.AsSpan(@new.Index, count);
        var position = 0;
        foreach (ref readonly var node in left.Nodes.AsSpan(old.Index, count))
        {
            ref readonly var other = ref others[position++];
            if (((node.Tag ^ other.Tag) & Meaning) != 0 || node.Length != other.Length
                || (!node.IsContainer && node.Length > 0 && !left.TextOf(node).SequenceEqual(right.TextOf(other))))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>What either side excludes is not compared, nor is what neither side keeps.</summary>
    private bool IsExcused(Value old, Value @new) => Whole.Old.IsLeftOut(old) || Whole.New.IsLeftOut(@new) || (Old.IsLeftOut(old) && New.IsLeftOut(@new));

    private bool IsPlainlyEqual(Value old, Value @new) => Options.Comparers.Count == 0 && IsSameText(old, @new);

    /// <summary>With a place, records the changes. Without one, is false at the first.</summary>
    private bool Walk(Value old, Value @new, Place? place)
    {
        if (IsPlainlyEqual(old, @new))
        {
            return true;
        }

        var verdict = CustomVerdict(old, @new) ?? (Options.Placeholders && Placeholders.IsOne(old) ? _placeholders.Fits(old, @new) : null);
        if (verdict is null && old.Kind == @new.Kind && old.Kind >= ValueKind.Array)
        {
            Cancellation.ThrowIfCancellationRequested();
            return old.Kind == ValueKind.Object ? WalkObjects(old, @new, place) : WalkLists(old, @new, place);
        }

        // XML has no lists, only elements that repeat, so one element is a list of one.
        if (verdict is null && place is not null && (old.Kind == ValueKind.Array || @new.Kind == ValueKind.Array) && ScalarRules.IsXml(old.Kind == ValueKind.Array ? @new : old))
        {
            return WalkLists(old, @new, place);
        }

        var isRetyped = (old.Kind != @new.Kind || Scalars.DifferInNumberKind(old, @new)) && !(Options.Placeholders && Placeholders.IsOne(old));
        return (verdict ?? Scalars.AreEqual(old, @new)) || Record(isRetyped ? ChangeKind.TypeChanged : ChangeKind.Changed, place, old, @new);
    }

    private bool? CustomVerdict(Value old, Value @new)
    {
        for (var i = 0; i < Options.Comparers.Count; i++)
        {
            var comparer = Options.Comparers[i];
            if ((comparer.Kind ?? old.Kind) == old.Kind && (Old.IsFor(i, old) || New.IsFor(i, @new)) && comparer.AreEqual(old, @new) is { } verdict)
            {
                return verdict;
            }
        }

        return null;
    }

    private bool WalkObjects(Value old, Value @new, Place? place)
    {
        var members = new MemberPairing(old, @new, Options.IgnoreCase ? Scalars : null);
        foreach (var member in old.Members)
        {
            var other = members.Take(member);
            var goesOn = other is not { } partner ? !Old.Counts(member.Value) || Record(ChangeKind.Removed, place?.Member(member, member), member.Value, default)
                : IsPlainlyEqual(member.Value, partner.Value) || IsExcused(member.Value, partner.Value) || WalkMembers(member, partner, place?.Member(member, partner));
            if (!goesOn)
            {
                return false;
            }
        }

        foreach (var member in Options.IgnoreExtraFields ? [] : members.Untaken())
        {
            if (New.Counts(member.Value) && !Record(ChangeKind.Added, place?.Member(member, member), default, member.Value))
            {
                return false;
            }
        }

        return true;
    }

    private bool WalkMembers(Member old, Member @new, Place? place) =>
        (Options.NullIsAbsent && Options.IgnoreExtraFields && old.Value.Kind == ValueKind.Null) || Walk(old.Value, @new.Value, place);

    private bool WalkLists(Value old, Value @new, Place? place)
    {
        var lists = new ListPairing(this, old, @new);
        if (place is not { } here)
        {
            return lists.AreEqual();
        }

        Place At(int oldPosition, int newPosition) => here.Item(oldPosition, newPosition) is var inside && old.Kind == @new.Kind ? inside
            : old.Kind == ValueKind.Array ? inside with { New = here.New }
            : inside with { Old = here.Old };

        var oldToNew = lists.Pair();
        var staysInOrder = lists.IsUnordered ? null : Alignment.InOrder(oldToNew);
        var isPaired = new bool[lists.NewItems.Length];
        Array.ForEach(Array.FindAll(oldToNew, partner => partner >= 0), partner => isPaired[partner] = true);
        var nextNew = 0;
        void AddUpTo(int end)
        {
            for (; nextNew < end; nextNew++)
            {
                _ = isPaired[nextNew] || lists.IsSpareNew(nextNew) || Record(ChangeKind.Added, At(nextNew, nextNew), default, lists.NewItems[nextNew]);
            }
        }

        foreach (var (position, partner) in oldToNew.Index())
        {
            var item = lists.OldItems[position];
            if (partner < 0)
            {
                _ = lists.IsSpareOld(position) || Record(ChangeKind.Removed, At(position, position), item, default);
                continue;
            }

            AddUpTo(staysInOrder?[position] == true ? partner : 0);
            if (IsExcused(item, lists.NewItems[partner]))
            {
                continue;
            }

            _ = staysInOrder?[position] != false || Record(ChangeKind.Moved, At(position, partner), item, lists.NewItems[partner]);
            _ = lists.AreKnownEqual(position) || Walk(item, lists.NewItems[partner], At(position, partner));
        }

        AddUpTo(isPaired.Length);
        return true;
    }

    /// <summary>True, to go on, when changes are being recorded.</summary>
    private bool Record(ChangeKind kind, Place? place, Value old, Value @new)
    {
        if (place is { } here)
        {
            _changes.Add(new Change(kind, old.Exists ? here.Old : null, @new.Exists ? here.New : null, old, @new));
        }

        return place is not null;
    }

    private readonly record struct Place(ValuePath Old, ValuePath New)
    {
        public Place Member(Member old, Member @new) =>
            Old.Member(old.Name) is var path && Old == New && old.Key == @new.Key ? new(path, path) : new(path, New.Member(@new.Name));

        public Place Item(int old, int @new) => Old.Item(old) is var path && Old == New && old == @new ? new(path, path) : new(path, New.Item(@new));
    }
}
