namespace Plumbline.Schema;

/// <summary>Makes terms in a normal form, which keeps the derivatives of a term finite and few. Not thread-safe.</summary>
internal sealed partial class TermPool(StepBudget budget)
{
    private readonly HashSet<Term> _terms = new(new SameParts());
    private readonly Dictionary<CodePointSet, Term> _sets = [];
    private long _nextId = Term.Anything.Id + 1;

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

    public Term Set(CodePointSet set)
    {
        if (set.IsEmpty || set.Equals(CodePointSet.Any))
        {
            return set.IsEmpty ? Term.Nothing : Term.AnyCharacter;
        }

        return _sets.TryGetValue(set, out var term) ? term : _sets[set] = new Term(_nextId++, TermKind.Set, [], set: set, setBit: 1UL << (_sets.Count % 64));
    }

    public Term Concat(Term head, Term tail)
    {
        if (head == Term.Nothing || tail == Term.Nothing)
        {
            return Term.Nothing;
        }

        if (head == Term.Empty || tail == Term.Empty)
        {
            return head == Term.Empty ? tail : head;
        }

        if (head.Kind == TermKind.Concat)
        {
            return Concat(Links(head), tail);
        }

        // Where anything may follow, nothing optional matters.
        if (tail == Term.Anything && head.IsAlwaysOptional)
        {
            return tail;
        }

        if (tail == Term.Anything && head.Kind == TermKind.Loop && head.Min < head.Max)
        {
            return Concat(Loop(head.Head, head.Min, head.Min), tail);
        }

        return head.Kind == TermKind.Ahead && tail.Split() is ({ Kind: TermKind.Ahead } second, var rest)
            ? Concat(Ahead(And(head.Head, second.Head)), rest)
            : Intern(TermKind.Concat, [head, tail]);
    }

    public Term Concat(IReadOnlyList<Term> heads, Term tail)
    {
        for (var index = heads.Count - 1; index >= 0; index--)
        {
            tail = Concat(heads[index], tail);
        }

        return tail;
    }

    public Term Loop(Term body, int min, int max)
    {
        if (max == 0 || body == Term.Empty || body == Term.Nothing)
        {
            return min > 0 ? body : Term.Empty;
        }

        min = body.IsAlwaysOptional ? 0 : min;
        if (max == 1 && (min == 1 || body.IsAlwaysOptional))
        {
            return body;
        }

        // Nested loops are one loop when the counts that they allow leave no gap.
        if (body.Kind == TermKind.Loop && (min == max || (min + 1L) * body.Min <= ((long)min * body.Max) + 1))
        {
            return Loop(body.Head, (int)Math.Min((long)min * body.Min, PatternNode.Unbounded - 1), (int)Math.Min((long)max * body.Max, PatternNode.Unbounded));
        }

        return body == Term.AnyCharacter && min == 0 && max == PatternNode.Unbounded ? Term.Anything : Intern(TermKind.Loop, [body], min, max);
    }

    public Term Not(Term body) =>
        body == Term.Nothing ? Term.Anything
        : body == Term.Anything ? Term.Nothing
        : body.Kind == TermKind.Not ? body.Head
        : Intern(TermKind.Not, [body]);

    public Term Ahead(Term body) => Look(TermKind.Ahead, body);

    public Term Behind(Term body) => Look(TermKind.Behind, body);

    // Chains can be as long as the pattern, so nothing recurses along them.
    private static List<Term> Links(Term chain)
    {
        var links = new List<Term>();
        while (chain != Term.Empty)
        {
            (var head, chain) = chain.Split();
            links.Add(head);
        }

        return links;
    }

    private Term Look(TermKind kind, Term body) => body == Term.Nothing ? body : body == Term.Anything ? Term.Empty : Intern(kind, [body]);

    private Term Intern(TermKind kind, Term[] items, int min = 0, int max = 0)
    {
        Budget.Spend(2 + (items.Length / 2));
        var term = new Term(_nextId, kind, items, min, max);
        if (_terms.TryGetValue(term, out var known))
        {
            return known;
        }

        _terms.Add(term);
        _nextId++;
        Size += 1 + (items.Length / 16);
        return term;
    }

    private sealed class SameParts : IEqualityComparer<Term>
    {
        public bool Equals(Term? x, Term? y)
        {
            var same = x!.Kind == y!.Kind && x.Min == y.Min && x.Max == y.Max && x.Items.Length == y.Items.Length;
            for (var index = 0; same && index < x.Items.Length; index++)
            {
                same = x.Items[index] == y.Items[index];
            }

            return same;
        }

        public int GetHashCode(Term term)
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
