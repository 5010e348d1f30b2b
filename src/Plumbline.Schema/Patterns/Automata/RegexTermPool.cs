namespace Plumbline.Schema;

/// <summary>Makes terms in a normal form, which keeps the derivatives of a term finite and few. Not thread-safe.</summary>
internal sealed partial class RegexTermPool(StepBudget budget)
{
    private readonly HashSet<RegexTerm> _terms = new(new SameParts());
    private readonly Dictionary<CodePointSet, RegexTerm> _sets = [];
    private long _nextId = RegexTerm.Anything.Id + 1;

    /// <summary>Every operation is charged to this, and throws when it is spent.</summary>
    public StepBudget Budget { get; set; } = budget;

    /// <summary>A measure of the memory held.</summary>
    public long Size { get; private set; }

    /// <summary>The sets in use whose bits are in the mask. Sets share bits when there are more than 64.</summary>
    public IEnumerable<CodePointSet> SetsIn(ulong mask) => _sets.Where(entry => (entry.Value.FrontSets & mask) != 0).Select(entry => entry.Key);

    /// <summary>Frees memory. Earlier terms stay valid, but may no longer be the only object of their form.</summary>
    public void Forget()
    {
        _terms.Clear();
        _derived.Clear();
        Size = 0;
    }

    public RegexTerm Set(CodePointSet set)
    {
        if (set.IsEmpty || set.Equals(CodePointSet.Any))
        {
            return set.IsEmpty ? RegexTerm.Nothing : RegexTerm.AnyCharacter;
        }

        return _sets.TryGetValue(set, out var term) ? term : _sets[set] = new RegexTerm(_nextId++, RegexTermKind.Set, [], set: set, setBit: 1UL << (_sets.Count % 64));
    }

    public RegexTerm Concat(RegexTerm head, RegexTerm tail)
    {
        if (head == RegexTerm.Nothing || tail == RegexTerm.Nothing)
        {
            return RegexTerm.Nothing;
        }

        if (head == RegexTerm.Empty || tail == RegexTerm.Empty)
        {
            return head == RegexTerm.Empty ? tail : head;
        }

        if (head.Kind == RegexTermKind.Concat)
        {
            return Concat(Links(head), tail);
        }

        // Where anything may follow, nothing optional matters.
        if (tail == RegexTerm.Anything && head.IsAlwaysOptional)
        {
            return tail;
        }

        if (tail == RegexTerm.Anything && head.Kind == RegexTermKind.Loop && head.Min < head.Max)
        {
            return Concat(Loop(head.Head, head.Min, head.Min), tail);
        }

        return head.Kind == RegexTermKind.Ahead && tail.Split() is ({ Kind: RegexTermKind.Ahead } second, var rest)
            ? Concat(Ahead(And(head.Head, second.Head)), rest)
            : Intern(RegexTermKind.Concat, [head, tail]);
    }

    public RegexTerm Concat(IReadOnlyList<RegexTerm> heads, RegexTerm tail)
    {
        for (var index = heads.Count - 1; index >= 0; index--)
        {
            tail = Concat(heads[index], tail);
        }

        return tail;
    }

    public RegexTerm Loop(RegexTerm body, int min, int max)
    {
        if (max == 0 || body == RegexTerm.Empty || body == RegexTerm.Nothing)
        {
            return min > 0 ? body : RegexTerm.Empty;
        }

        min = body.IsAlwaysOptional ? 0 : min;
        if (max == 1 && (min == 1 || body.IsAlwaysOptional))
        {
            return body;
        }

        // Nested loops are one loop when the counts that they allow leave no gap.
        if (body.Kind == RegexTermKind.Loop && (min == max || (min + 1L) * body.Min <= ((long)min * body.Max) + 1))
        {
            return Loop(body.Head, (int)Math.Min((long)min * body.Min, PatternNode.Unbounded - 1), (int)Math.Min((long)max * body.Max, PatternNode.Unbounded));
        }

        return body == RegexTerm.AnyCharacter && min == 0 && max == PatternNode.Unbounded ? RegexTerm.Anything : Intern(RegexTermKind.Loop, [body], min, max);
    }

    public RegexTerm Not(RegexTerm body) =>
        body == RegexTerm.Nothing ? RegexTerm.Anything
        : body == RegexTerm.Anything ? RegexTerm.Nothing
        : body.Kind == RegexTermKind.Not ? body.Head
        : Intern(RegexTermKind.Not, [body]);

    public RegexTerm Ahead(RegexTerm body) => Look(RegexTermKind.Ahead, body);

    public RegexTerm Behind(RegexTerm body) => Look(RegexTermKind.Behind, body);

    // Chains can be as long as the pattern, so nothing recurses along them.
    private static List<RegexTerm> Links(RegexTerm chain)
    {
        var links = new List<RegexTerm>();
        while (chain != RegexTerm.Empty)
        {
            (var head, chain) = chain.Split();
            links.Add(head);
        }

        return links;
    }

    private RegexTerm Look(RegexTermKind kind, RegexTerm body) => body == RegexTerm.Nothing ? body : body == RegexTerm.Anything ? RegexTerm.Empty : Intern(kind, [body]);

    private RegexTerm Intern(RegexTermKind kind, RegexTerm[] items, int min = 0, int max = 0)
    {
        Budget.Spend(2 + (items.Length / 2));
        var term = new RegexTerm(_nextId, kind, items, min, max);
        if (_terms.TryGetValue(term, out var known))
        {
            return known;
        }

        _terms.Add(term);
        _nextId++;
        Size += 1 + (items.Length / 16);
        return term;
    }

    private sealed class SameParts : IEqualityComparer<RegexTerm>
    {
        public bool Equals(RegexTerm? x, RegexTerm? y)
        {
            var same = x!.Kind == y!.Kind && x.Min == y.Min && x.Max == y.Max && x.Items.Length == y.Items.Length;
            for (var index = 0; same && index < x.Items.Length; index++)
            {
                same = x.Items[index] == y.Items[index];
            }

            return same;
        }

        public int GetHashCode(RegexTerm term)
        {
            var hash = ((((int)term.Kind * 8191) + term.Min) * 8191) + term.Max;
            foreach (var item in term.Items)
            {
                hash = (hash * 1_000_003) + (int)item.Id;
            }

            return hash;
        }
    }
}
