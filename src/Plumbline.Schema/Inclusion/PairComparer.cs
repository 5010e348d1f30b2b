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
    private readonly Dictionary<Shape, Term> _withoutForeignNames = [];

    private bool ListsProperties => pair.Reading != Reading.Exact && !pair.IsPartial;

    public void Run()
    {
        if (HasUnreadablePart())
        {
            return;
        }

        // Null needs no look once the target takes it, which spares every clause from knowing about nullable.
        var skipsNull = pair.Carrier != Carrier.Typed || graph.Solver.Accepts(_logic.TermOf(pair.Target), Value.Null);
        var isText = pair.Carrier is Carrier.Text or Carrier.Field;
        var considered = _terms.Not(_terms.Or(_terms.Type(skipsNull ? Kinds.Null : Kinds.None),
            isText ? new TextForms(graph, pair.Source, pair.Target).Passing() : _terms.False));
        foreach (var variant in Variants())
        {
            Open(new Counterpart(variant, _terms.And(_logic.TermOf(variant), considered), [.. pair.Target.Roots.Select(root => (root, _terms.True))]));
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
        onOneSide.SymmetricExceptWith(Unresolved(pair.Target));
        pair.Differences.AddRange(onOneSide.Take(1).Select(reference =>
            new Difference(DifferenceKind.Undecided, "$ref", pair.Source, pair.Target) { Doubt = $"the reference {JsonText.Quote(reference)} cannot be followed" }));
        return onOneSide.Count > 0;
    }

    private bool IsPossible(Term term) => !graph.Solver.Solve(term).IsEmpty;

    /// <summary>Compares a variant with a target whose unions are all decided.</summary>
    private void Compare(Counterpart match)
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
            _counterparts.AddRange(match.Outright is null ? [match] : []);
            CompareMembers(match, clauses, held);
        }

        if (kinds.Overlaps(Kinds.Array))
        {
            CompareItems(match, clauses);
        }

        foreach (var (clause, guard) in clauses.Where(entry => entry.Clause.Role == ClauseRole.Conditional && !held.Contains(entry.Clause.Term)))
        {
            var alike = match.Source.Parts.SelectMany(_logic.ClausesOf)
                .Where(own => own.Role == ClauseRole.Conditional && own.Selector == clause.Selector).Select(own => own.Schema!).ToList();
            Open(new Counterpart(new Shape([.. match.Source.Roots, .. alike]), _terms.And(match.Context, clause.Selector!), [(clause.Schema!, guard)])
            {
                Outright = new Shape([.. match.Outright?.Roots ?? [], .. match.Target.Roots]),
                IsPartial = match.IsPartial || alike.Count == 0,
            });
        }
    }

    private IEnumerable<(Clause Clause, Term Guard)> GuardedClauses(Counterpart match) => match.Guards
        .SelectMany(entry => new Shape(entry.Root).Parts, (entry, part) => (Part: part, entry.Guard)).DistinctBy(entry => entry.Part)
        .SelectMany(entry => _logic.ClausesOf(entry.Part), (entry, clause) => (clause, entry.Guard));

    private void Propose(Counterpart match, string keyword, Clause clause, Term refused, Shape? target = null)
    {
        if (!refused.Possible.Overlaps(match.Context.Possible))
        {
            return;
        }

        var evidence = _terms.And(match.Context, refused, WithoutForeignNames(match.Source),
            keyword == "unevaluatedProperties" && clause.Role == ClauseRole.Assertion ? WithoutAddedNames() : _terms.True);
        if (IsPossible(evidence))
        {
            // A change of type or of listed values reads best as one of the whole place, not of one branch.
            (var source, target) = keyword switch
            {
                "type" when pair.Source.Types.Overlaps(~pair.Target.Types) => (pair.Source, pair.Target),
                "enum" or "const" when match.Source.Values is not null => (AsOneList(pair.Source.Variants), target),
                _ => (null, target),
            };
            var refusal = new Difference(DifferenceKind.Refusal, keyword, source ?? match.Source, target ?? match.Target);
            pair.Differences.Add(refusal with { Clause = clause, Name = clause.Name, Evidence = evidence });
        }
    }

    /// <summary>A union of constants is an enumeration in another spelling. Null where there is no union.</summary>
    private static Shape? AsOneList(IEnumerable<Shape> branches) => branches.Where(branch => branch.Values is not null).ToList() is [_, _, ..] lists
        ? new Shape(new SchemaNode(lists[^1].Roots[^1].Source) { Enum = new ValueSet(lists.SelectMany(branch => branch.Values!.Values)) }.Seal())
        : null;

    private void CompareItems(Counterpart match, List<(Clause Clause, Term Guard)> clauses)
    {
        var tail = Math.Max(match.Source.TupleLength, match.Target.TupleLength);
        for (var position = 0; position <= tail; position++)
        {
            var applying = clauses.FindAll(entry => entry.Clause.Role == ClauseRole.Item
                ? entry.Clause.Position == position
                : entry.Clause.Role == ClauseRole.Items && entry.Clause.Position <= position);
            var at = position;
            AddStep(match, applying, match.Source.Item(position), match.Outright?.Item(position),
                pair.Carrier, (inner, context) => new Step(inner, context, Position: at, IsTail: at == tail));
        }
    }

    /// <summary>Adds the step to a member or an item, if the target's clauses for it differ from the source's.</summary>
    private void AddStep(Counterpart match, List<(Clause Clause, Term Guard)> applying, Shape source, Shape? outright, Carrier carrier, Func<Pair, Term, Step> step)
    {
        var target = new Shape([.. outright?.Roots ?? [], .. applying.Select(entry => entry.Clause.Schema!)]);
        if (applying.Count == 0 || graph.PairOf(source, target, pair.Reading, carrier, pair.IsPartial || match.IsPartial || source.Roots.Count == 0) is not { } inner)
        {
            return;
        }

        var guard = applying.TrueForAll(entry => entry.Guard == applying[0].Guard)
            ? applying[0].Guard
            : _terms.Or(applying.Select(entry => _terms.And(entry.Guard, _terms.Not(entry.Clause.Term))));
        var context = _terms.And(match.Context, guard, guard == _terms.True && match.Outright is null ? _terms.True : WithoutForeignNames(match.Source));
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
        if (pair.Source.Parts.Any(part => part.Deprecated) != pair.Target.Parts.Any(part => part.Deprecated))
        {
            pair.Differences.Add(new Difference(DifferenceKind.Annotation, "deprecated", pair.Source, pair.Target));
        }

        if (pair.Source.Default != pair.Target.Default)
        {
            pair.Differences.Add(new Difference(DifferenceKind.Annotation, "default", pair.Source, pair.Target));
        }

        if (pair.Source.Format != pair.Target.Format && pair.Source.Types.Overlaps(pair.Target.Types) && pair.Source.Variants.Count + pair.Target.Variants.Count == 2)
        {
            pair.Differences.Add(new Difference(DifferenceKind.Annotation, "format", pair.Source, pair.Target));
        }
    }
}
