using System.Runtime.InteropServices;

namespace Plumbline.Schema;

/// <summary>Makes terms, each distinct one once, and simplifies what is plainly true or false.</summary>
internal sealed class Terms
{
    private readonly HashSet<Term> _made = new(new SameStatement());
    private readonly Term?[] _types = new Term?[(int)Kinds.All + 1];
    private readonly List<Term> _flat = [];
    private readonly Dictionary<string, Pattern> _patterns = [];
    private readonly Dictionary<string, StringFormat> _formats = [];

    public Terms() => (True, False) = (Type(Kinds.All), Type(Kinds.None));

    public Term True { get; }

    public Term False { get; }

    public Term Type(Kinds kinds) => _types[(int)kinds] ??= Make(new Term(Op.Type, [], null, 0, (int)kinds), kinds, kinds);

    public Term And(params ReadOnlySpan<Term> operands) => Combine(Op.And, operands, True, False);

    public Term And(IEnumerable<Term> operands) => And(operands.ToArray().AsSpan());

    public Term Or(params ReadOnlySpan<Term> operands) => Combine(Op.Or, operands, False, True);

    public Term Or(IEnumerable<Term> operands) => Or(operands.ToArray().AsSpan());

    public Term Not(Term term)
    {
        if (term.Negation is null)
        {
            term.Negation = term.Op == Op.Type
                ? Type(Kinds.All & ~term.Possible)
                : Make(new Term(Op.Not, [term], null, 0, 0), Kinds.All & ~term.Certain, Kinds.All & ~term.Possible);
            term.Negation.Negation = term;
        }

        return term.Negation;
    }

    public Term Implies(Term condition, Term consequence) => Or(Not(condition), consequence);

    public Term One(IEnumerable<Term> operands)
    {
        IReadOnlyList<Term> branches = [.. operands.Where(branch => branch != False).OrderBy(branch => branch.Id)];
        if (branches.Sum(branch => int.PopCount((int)branch.Possible)) == int.PopCount((int)Union(branches)))
        {
            return Or(branches);
        }

        var one = Make(new Term(Op.One, [.. branches], null, 0, 0), Union(branches), Kinds.None);
        one.Meaning ??= new(() => Or(branches.Select((branch, i) => And(branches.Select((other, j) => i == j ? other : Not(other))))));
        return one;
    }

    public Term Deferred(object identity, Func<Term> body)
    {
        var deferred = Make(new Term(Op.Deferred, [], identity, 0, 0), Kinds.All, Kinds.None);
        deferred.Meaning ??= new(body);
        return deferred;
    }

    public Term Note(object annotations) => Make(new Term(Op.Note, [], annotations, 0, 0), Kinds.All, Kinds.All);

    public Term Opaque(object identity, Func<Value, bool> test)
    {
        var opaque = Make(new Term(Op.Opaque, [], identity, 0, 0), Kinds.All, Kinds.None);
        opaque.Test ??= test;
        return opaque;
    }

    public Term Enum(ValueSet values) => values.Values.Count == 0 ? False : Make(new Term(Op.Enum, [], values, 0, 0), values.Kinds, values.Kinds & Kinds.Null);

    public Term Is(Value value) => Enum(new ValueSet([value]));

    public Term AtLeast(ExactNumber bound) => About(Kinds.Number, Op.AtLeast, bound);

    public Term Above(ExactNumber bound) => About(Kinds.Number, Op.Above, bound);

    public Term AtMost(ExactNumber bound) => Opposite(Kinds.Number, Above(bound));

    public Term Below(ExactNumber bound) => Opposite(Kinds.Number, AtLeast(bound));

    public Term MultipleOf(ExactNumber step) => About(Kinds.Number, Op.MultipleOf, step);

    /// <summary>A string, an array or an object has at least this many code points, items or members.</summary>
    public Term MinSize(Kinds kind, int size) =>
        size <= 0 ? True : About(kind, kind == Kinds.String ? Op.MinLength : kind == Kinds.Array ? Op.MinItems : Op.MinProperties, null, count: size);

    public Term MaxSize(Kinds kind, int size) => size == int.MaxValue ? True : Opposite(kind, MinSize(kind, size + 1));

    public Term Matches(Pattern pattern) => About(Kinds.String, Op.Pattern, _patterns.TryAdd(pattern.Source, pattern) ? pattern : _patterns[pattern.Source]);

    public Term Format(StringFormat format) => About(Kinds.String, Op.Format, _formats.TryAdd(format.Name, format) ? format : _formats[format.Name]);

    public Term ItemAt(int position, Term item) => item == True ? True : About(Kinds.Array, Op.ItemAt, null, [item], position);

    public Term Contains(int from, Term item, int count) =>
        count <= 0 ? True : item == False ? Not(Type(Kinds.Array)) : About(Kinds.Array, Op.Contains, null, [item], from, count);

    public Term ContainsAtMost(int from, Term item, int count) => count == int.MaxValue ? True : Opposite(Kinds.Array, Contains(from, item, count + 1));

    public Term ItemsFrom(int position, Term item) => ContainsAtMost(position, Not(item), 0);

    public Term Unique() => About(Kinds.Array, Op.Unique, null);

    public Term Required(string name) => About(Kinds.Object, Op.Required, name);

    // Kept even when the value may be anything: it records that the property is declared.
    public Term Property(string name, Term value) =>
        Make(new Term(Op.Property, [value], name, 0, 0), Kinds.All, value.Certain == Kinds.All ? Kinds.All : Kinds.All & ~Kinds.Object);

    public Term Absent(string name) => Opposite(Kinds.Object, Required(name));

    public Term Members(Term names, Term value) => value == True || !names.Possible.Overlaps(Kinds.String) ? True : About(Kinds.Object, Op.Members, null, [names, value]);

    /// <summary>The value is an object whose member of this name exists and meets the term.</summary>
    public Term Has(string name, Term value) => And(Type(Kinds.Object), Required(name), Property(name, value));

    /// <summary>The value is an object with some member whose name and value meet the terms.</summary>
    public Term HasSome(Term names, Term value) => Not(Members(names, Not(value)));

    /// <summary>The value is an array whose item at this position exists and meets the term.</summary>
    public Term HasAt(int position, Term item) => And(Type(Kinds.Array), MinSize(Kinds.Array, position + 1), ItemAt(position, item));

    /// <summary>Equality with an array or an object, spelled out by its parts so that it can be negated.</summary>
    public Term SpelledOut(Value container)
    {
        var kind = KindNames.KindOf(container);
        return And((ReadOnlySpan<Term>)[
            Type(kind), MaxSize(kind, container.Count),
            .. container.Items.Select((item, position) => HasAt(position, Is(item))),
            .. container.Members.Select(member => Has(member.Name, Is(member.Value)))]);
    }

    private static Kinds Union(IEnumerable<Term> operands) => operands.Aggregate(Kinds.None, (kinds, operand) => kinds | operand.Possible);

    /// <summary>The negation for values of the kind, and true for all others.</summary>
    private Term Opposite(Kinds kind, Term statement) => Implies(Type(kind), Not(statement));

    private Term About(Kinds kind, Op op, object? argument, Term[]? operands = null, int position = 0, int count = 0) =>
        Make(new Term(op, operands ?? [], argument, position, count), Kinds.All, Kinds.All & ~kind);

    private Term Combine(Op op, ReadOnlySpan<Term> operands, Term neutral, Term absorbing)
    {
        if (operands.Length == 1 || (operands.Length == 2 && (operands[0] == neutral || operands[1] == neutral)))
        {
            return operands[0] == neutral ? operands[^1] : operands[0];
        }

        var isAnd = op == Op.And;
        var (types, possible, certain) = (neutral.Possible, neutral.Possible, neutral.Certain);
        _flat.Clear();
        foreach (var operand in operands)
        {
            (possible, certain) = isAnd ? (possible & operand.Possible, certain & operand.Certain) : (possible | operand.Possible, certain | operand.Certain);
            foreach (var part in operand.Op == op ? operand.Operands : new ReadOnlySpan<Term>(in operand))
            {
                if (part.Op == Op.Type)
                {
                    types = isAnd ? types & part.Possible : types | part.Possible;
                }
                else
                {
                    _flat.Add(part);
                }
            }
        }

        var flat = SortedWithoutRepeats(CollectionsMarshal.AsSpan(_flat));
        if (possible == Kinds.None || types == absorbing.Possible || HasOpposites(flat))
        {
            return possible == Kinds.None ? False : absorbing;
        }

        Term[] kept = types == neutral.Possible ? [.. flat] : [.. flat, Type(types)];
        return kept.Length <= 1 ? kept.FirstOrDefault(neutral) : Make(new Term(op, kept, null, 0, 0), possible, certain);
    }

    private static Span<Term> SortedWithoutRepeats(Span<Term> terms)
    {
        terms.Sort(static (left, right) => left.Id - right.Id);
        var count = 0;
        foreach (var term in terms)
        {
            if (count == 0 || terms[count - 1] != term)
            {
                terms[count++] = term;
            }
        }

        return terms[..count];
    }

    private static bool HasOpposites(ReadOnlySpan<Term> sorted)
    {
        foreach (var term in sorted)
        {
            if (term.Op == Op.Not && sorted.BinarySearch(term.Operand, ById.Instance) >= 0)
            {
                return true;
            }
        }

        return false;
    }

    private Term Make(Term term, Kinds possible, Kinds certain)
    {
        if (_made.TryGetValue(term, out var existing))
        {
            return existing;
        }

        (term.Id, term.Possible, term.Certain) = (_made.Count, possible, certain);
        _made.Add(term);
        return term;
    }

    private sealed class ById : IComparer<Term>
    {
        public static ById Instance { get; } = new();

        public int Compare(Term? x, Term? y) => x!.Id - y!.Id;
    }

    private sealed class SameStatement : IEqualityComparer<Term>
    {
        public bool Equals(Term? x, Term? y) =>
            (x!.Op, x.Position, x.Count) == (y!.Op, y.Position, y.Count) && Equals(x.Argument, y.Argument) && x.Operands.AsSpan().SequenceEqual(y.Operands);

        public int GetHashCode(Term term)
        {
            var hash = HashCode.Combine((int)term.Op, term.Position, term.Count, term.Argument);
            foreach (var operand in term.Operands)
            {
                hash = (hash * 1_000_003) + operand.Id;
            }

            return hash;
        }
    }
}
