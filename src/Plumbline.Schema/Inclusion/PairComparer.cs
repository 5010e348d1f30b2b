namespace Plumbline.Schema;

/// <summary>
/// Compares the two sides of one pair, without going into members or items. It proposes differences, each with the
/// evidence that would show it, and leaves it to a witness for the whole value to confirm them.
/// </summary>
internal sealed partial class PairComparer(PairGraph graph, Pair pair)
{
    private readonly SchemaLogic _logic = graph.Logic;
    private readonly Terms _terms = graph.Logic.Terms;
    private readonly List<Counterpart> _counterparts = [];
    private Shape _target = pair.Target;

    private bool ListsProperties => pair.Reading != Reading.Exact && !pair.IsPartial;

    private bool IsText => pair.Carrier is Carrier.Text or Carrier.Field;

    public void Run()
    {
        if (HasUnreadablePart())
        {
            return;
        }

        // On the wire, one value is also a list of one.
        if (IsText && !pair.Source.Types.Overlaps(Kinds.Array | Kinds.Object) && (_target.Types & ~Kinds.Null) == Kinds.Array
            && IsPossible(_terms.And(_logic.TermOf(_target), _terms.HasAt(0, _terms.True), _terms.MaxSize(Kinds.Array, 1))))
        {
            _target = _target.Item(0);
        }

        // Null needs no look once the target takes it, which spares every clause from knowing about nullable.
        var skipsNull = pair.Carrier != Carrier.Typed || graph.Solver.Accepts(_logic.TermOf(_target), Value.Null);
        var considered = _terms.Type(Kinds.All & ~(skipsNull ? Kinds.Null : Kinds.None) & ~(IsText ? TextForms.PassingAsText(graph, pair.Source, _target) : Kinds.None));
        foreach (var variant in Variants())
        {
            Open(new Counterpart(variant, _terms.And(_logic.TermOf(variant), considered), [.. _target.Roots.Select(root => (root, _terms.True))]), isConditional: false);
        }

        if (ListsProperties)
        {
            ListOneSidedProperties();
            CompareAnnotations();
        }
    }

    private IEnumerable<Shape> Variants()
    {
        // Choosing a branch loses the null that OpenAPI 3.0 allows beside a union.
        var variants = pair.Source.Variants;
        return variants[0].Branches.Count > 0 && pair.Source.Parts.Any(part => part.AlwaysAcceptsNull)
            ? variants.Append(new Shape([.. pair.Source.Roots, new SchemaNode(pair.Source.Roots[0].Source) { Types = Kinds.Null }.Seal()]))
            : variants;
    }

    private bool HasUnreadablePart()
    {
        static HashSet<string> Unresolved(Shape shape) => [.. Shape.Reach(shape.Roots).Select(part => part.Unresolved).OfType<string>()];

        var onOneSide = Unresolved(pair.Source);
        onOneSide.SymmetricExceptWith(Unresolved(_target));
        pair.Differences.AddRange(onOneSide.Take(1).Select(reference =>
            new Difference(DifferenceKind.Undecided, "$ref", pair.Source, _target) { Doubt = $"the reference {JsonText.Quote(reference)} cannot be followed" }));
        return onOneSide.Count > 0;
    }

    private bool IsPossible(Term term) => !graph.Solver.Solve(term).IsEmpty;

    /// <summary>Compares a variant with a target whose unions are all decided.</summary>
    private void Compare(Counterpart match, bool isConditional)
    {
        var held = _logic.TermOf(match.Source).Conjuncts.ToHashSet();
        var clauses = GuardedClauses(match).ToList();
        var allowed = _terms.Type(match.Target.Parts.Aggregate(Kinds.All, (kinds, part) => kinds & part.Types));
        foreach (var (clause, guard) in clauses.Where(entry => entry.Clause.Role == ClauseRole.Assertion && !held.Contains(entry.Clause.Term)))
        {
            // Whole numbers beyond a float's range exist, but nobody who turns a float into an integer means to send them.
            if (clause is { Keyword: "format", Owner.Format: "float" } && !match.Context.Possible.Overlaps(Kinds.Fraction))
            {
                continue;
            }

            // A value of the wrong type is one cause, however many other keywords it would break as well.
            Propose(match, clause.Keyword, clause, _terms.And(guard, _terms.Not(clause.Term), clause.Keyword is "type" or "false" ? _terms.True : allowed));
        }

        var kinds = match.Context.Possible & allowed.Possible;
        if (kinds.Overlaps(Kinds.Object))
        {
            _counterparts.AddRange(isConditional ? [] : [match]);
            CompareMembers(match, clauses, held, isConditional);
        }

        if (kinds.Overlaps(Kinds.Array))
        {
            CompareItems(match, clauses, isConditional);
        }

        foreach (var (clause, guard) in clauses.Where(entry => entry.Clause.Role == ClauseRole.Conditional && !held.Contains(entry.Clause.Term)))
        {
            var alike = match.Source.Parts.SelectMany(_logic.ClausesOf).Where(own => own.Role == ClauseRole.Conditional && own.Selector == clause.Selector).Select(own => own.Schema!);
            Open(new Counterpart(new Shape([.. match.Source.Roots, .. alike]), _terms.And(match.Context, clause.Selector!), [(clause.Schema!, guard)]), isConditional: true);
        }
    }

    private IEnumerable<(Clause Clause, Term Guard)> GuardedClauses(Counterpart match) => match.Guards
        .SelectMany(entry => new Shape(entry.Root).Parts, (entry, part) => (Part: part, entry.Guard)).DistinctBy(entry => entry.Part)
        .SelectMany(entry => _logic.ClausesOf(entry.Part), (entry, clause) => (clause, entry.Guard));

    private void Propose(Counterpart match, string keyword, Clause clause, Term refused, Shape? target = null)
    {
        var evidence = _terms.And(match.Context, refused, keyword == "overlap" ? _terms.True : WithoutForeignNames(match, clause));
        if (IsPossible(evidence))
        {
            // A change of type or of listed values reads best as one of the whole place, not of one branch.
            (var source, target) = keyword switch
            {
                "type" when pair.Source.Types.Overlaps(~_target.Types) => (pair.Source, _target),
                "enum" or "const" when match.Source.Values is not null => (AsOneList(pair.Source.Variants), target),
                _ => (null, target),
            };
            pair.Differences.Add(new Difference(DifferenceKind.Refusal, keyword, source ?? match.Source, target ?? match.Target) { Clause = clause, Name = clause.Name, Evidence = evidence });
        }
    }

    /// <summary>A union of constants is an enumeration in another spelling. Null where there is no union.</summary>
    private static Shape? AsOneList(IEnumerable<Shape> branches) => branches.Where(branch => branch.Values is not null).ToList() is [_, _, ..] lists
        ? new Shape(new SchemaNode(lists[^1].Roots[^1].Source) { Enum = new ValueSet(lists.SelectMany(branch => branch.Values!.Values)) }.Seal())
        : null;

    private void CompareItems(Counterpart match, List<(Clause Clause, Term Guard)> clauses, bool isConditional)
    {
        var tail = Math.Max(match.Source.TupleLength, match.Target.TupleLength);
        for (var position = 0; position <= tail; position++)
        {
            var applying = clauses.FindAll(entry => entry.Clause.Role == ClauseRole.Item ? entry.Clause.Position == position : entry.Clause.Role == ClauseRole.Items && entry.Clause.Position <= position);
            var at = position;
            AddStep(match, applying, match.Source.Item(position), pair.Carrier, isConditional, (inner, context) => new Step(inner, context, Position: at, IsTail: at == tail));
        }
    }

    /// <summary>Adds the step to a member or an item, if the target's clauses for it differ from the source's.</summary>
    private void AddStep(Counterpart match, List<(Clause Clause, Term Guard)> applying, Shape source, Carrier carrier, bool isPartial, Func<Pair, Term, Step> step)
    {
        var target = new Shape(applying.Select(entry => entry.Clause.Schema!));
        if (applying.Count == 0 || graph.PairOf(source, target, pair.Reading, carrier, pair.IsPartial || isPartial || source.Roots.Count == 0) is not { } inner)
        {
            return;
        }

        var guard = applying.TrueForAll(entry => entry.Guard == applying[0].Guard) ? applying[0].Guard : _terms.Or(applying.Select(entry => _terms.And(entry.Guard, _terms.Not(entry.Clause.Term))));
        var context = _terms.And(match.Context, guard, guard == _terms.True ? _terms.True : WithoutForeignNames(match, null));
        if (_logic.TermOf(target) != _terms.False)
        {
            pair.Steps.Add(step(inner, context));
            return;
        }

        // Where nothing at all may stand, the keyword that says so is the cause, not the schema "false".
        var closing = applying.MinBy(entry => entry.Clause.Schema!.Types).Clause;
        var way = step(inner, context);
        Propose(match, closing.Keyword, closing with { Name = way.Name }, way.Lift(_terms, _terms.True));
    }

    private void CompareAnnotations()
    {
        if (pair.Source.Parts.Any(part => part.Deprecated) != _target.Parts.Any(part => part.Deprecated))
        {
            pair.Differences.Add(new Difference(DifferenceKind.Annotation, "deprecated", pair.Source, _target));
        }

        if (pair.Source.Default != _target.Default)
        {
            pair.Differences.Add(new Difference(DifferenceKind.Annotation, "default", pair.Source, _target));
        }

        if (pair.Source.Format != _target.Format && pair.Source.Types.Overlaps(_target.Types) && pair.Source.Variants.Count + _target.Variants.Count == 2)
        {
            pair.Differences.Add(new Difference(DifferenceKind.Annotation, "format", pair.Source, _target));
        }
    }
}
