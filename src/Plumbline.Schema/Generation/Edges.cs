namespace Plumbline.Schema;

/// <summary>The values just inside and just outside a clause. Each edge is a list of terms to try, the closest first.</summary>
internal sealed class Edges(SchemaLogic logic)
{
    private const int LongestAtBound = 100_000;
    private const int WidestNumber = 1000;

    private static readonly ExactNumber Hair = ExactNumber.Of(1, -3);

    private readonly Terms _terms = logic.Terms;

    public IEnumerable<Term[]> Inside(Clause clause)
    {
        if (Bounds(clause).ToList() is [_, ..] bounds)
        {
            return bounds.Select(bound => Near(clause.Owner, bound.At, bound.IsLower));
        }

        if (Size(clause) is { } size)
        {
            return size.Count <= LongestAtBound ? [[Sized(size.Kind, size.Count)]] : [];
        }

        IEnumerable<Term> cases = clause switch
        {
            { Keyword: "type" } => Enum.GetValues<Kinds>().Where(kind => int.IsPow2((int)kind) && clause.Owner.Types.HasFlag(kind)).SelectMany(SmallestOf),
            { Term.Op: Op.Enum } => clause.Term.Values.Values.Select(_terms.Is),
            { Role: ClauseRole.Union } => clause.Union!.Branches.Select(logic.TermOf),
            { Role: ClauseRole.Property } => [_terms.Has(clause.Name!, _terms.True), _terms.And(_terms.Type(Kinds.Object), _terms.Absent(clause.Name!))],
            { Keyword: "contains", Owner.Array: { } items } => [Containing(items, items.MinContains)],
            { Keyword: "maxContains", Owner.Array: { MaxContains: <= LongestAtBound } items } => [Containing(items, items.MaxContains)],
            { Role: ClauseRole.Conditional } => [clause.Selector!],
            _ => [],
        };
        return cases.Select(term => (Term[])[term]);
    }

    public IEnumerable<Term[]> Outside(Clause clause)
    {
        var broken = _terms.Not(clause.Term);
        if (clause.Union is { } union)
        {
            var none = _terms.Not(_terms.Or(union.Branches.Select(logic.TermOf)));
            return union.IsExclusive ? [[none], [_terms.And(broken, _terms.Not(none))]] : [[none]];
        }

        if (Bounds(clause).ToList() is [_, ..] bounds)
        {
            return bounds.Select(bound => (Term[])[.. Near(clause.Owner, bound.At, !bound.IsLower).Select(near => _terms.And(near, broken)), broken]);
        }

        return clause.Role != ClauseRole.Assertion ? []
            : Size(clause) is { } size ? [[Sized(size.Kind, size.Count + (size.IsLower ? -1 : 1)), broken]]
            : [[broken]];
    }

    private static IEnumerable<(ExactNumber At, bool IsLower)> Bounds(Clause clause) => (clause.Keyword, clause.Owner.Number) switch
    {
        ("minimum", { Minimum: { } at }) => [(at, true)],
        ("exclusiveMinimum", { ExclusiveMinimum: { } at }) => [(at, true)],
        ("maximum", { Maximum: { } at }) => [(at, false)],
        ("exclusiveMaximum", { ExclusiveMaximum: { } at }) => [(at, false)],
        ("format", { Format: { } range }) => [(range.Minimum, true), (range.Maximum, false)],
        _ => [],
    };

    private static (Kinds Kind, int Count, bool IsLower)? Size(Clause clause) => clause.Keyword switch
    {
        "minLength" => (Kinds.String, clause.Owner.String!.MinLength, true),
        "maxLength" => (Kinds.String, clause.Owner.String!.MaxLength, false),
        "minItems" => (Kinds.Array, clause.Owner.Array!.MinItems, true),
        "maxItems" => (Kinds.Array, clause.Owner.Array!.MaxItems, false),
        "minProperties" => (Kinds.Object, clause.Owner.Object!.MinProperties, true),
        "maxProperties" => (Kinds.Object, clause.Owner.Object!.MaxProperties, false),
        _ => null,
    };

    private IEnumerable<Term> SmallestOf(Kinds kind) => kind switch
    {
        Kinds.Boolean => [_terms.Is(Value.False), _terms.Is(Value.True)],
        Kinds.Integer => [_terms.Type(kind), _terms.Is(Value.Of(0))],
        Kinds.String or Kinds.Array or Kinds.Object => [_terms.Type(kind), Sized(kind, 0)],
        _ => [_terms.Type(kind)],
    };

    private Term Containing(ArrayRules items, int count) =>
        _terms.And(_terms.Type(Kinds.Array), _terms.Contains(0, logic.TermOf(items.Contains!), count), _terms.ContainsAtMost(0, logic.TermOf(items.Contains!), count));

    private Term Sized(Kinds kind, int count) => _terms.And(_terms.Type(kind), _terms.MinSize(kind, count), _terms.MaxSize(kind, count));

    /// <summary>Ever wider ranges that start at a bound: the bound itself may be excluded, fractional or off the step.</summary>
    private Term[] Near(SchemaNode owner, ExactNumber bound, bool upwards) =>
    [
        .. ((ExactNumber[])[0, .. owner.Number!.MultipleOf is { } step ? (ExactNumber[])[step] : [Hair], 1])
        .Where(width => Math.Abs(bound.Exponent) < WidestNumber && Math.Abs(width.Exponent) < WidestNumber).Select(width =>
        {
            var unit = Math.Min(bound.Exponent, width.Exponent);
            var far = ExactNumber.Of(bound.ScaledTo(unit) + ((upwards ? 1 : -1) * width.ScaledTo(unit)), unit);
            return _terms.And(_terms.Type(Kinds.Number), _terms.AtLeast(upwards ? bound : far), _terms.AtMost(upwards ? far : bound));
        }),
    ];
}
