namespace Plumbline.Schema;

// Compares what two sides say about the members of an object.
internal sealed partial class PairComparer
{
    private Carrier MemberCarrier => pair.Carrier switch { Carrier.Form => Carrier.Field, Carrier.Field => Carrier.Typed, var same => same };

    // A second declaration may add properties inside the member, which are worth listing though nothing is refused.
    private static bool IsDeclaredAtMostOnce(Shape shape, string name) =>
        shape.Parts.Count == 1 || shape.ObjectRules.Count(rules => rules.Properties.ContainsKey(name)) <= 1;

    private void CompareMembers(Counterpart match, List<(Clause Clause, Term Guard)> clauses, HashSet<Term> held)
    {
        var (source, target) = (match.Source, match.Target);
        var isOneCase = match is { Outright: not null, IsPartial: false, Opened.IsEmpty: true } && source.Variants.Count == 1;
        var documented = Documented(source, inAnyCase: !isOneCase);
        if (isOneCase && ListsProperties)
        {
            ListOneSidedInCase(match, documented);
        }

        var byName = clauses.Where(entry => entry.Clause.Role == ClauseRole.Property).ToLookup(entry => entry.Clause.Name!);
        var byPattern = clauses.FindAll(entry => entry.Clause.Role == ClauseRole.Members);
        var names = target.PropertyNames.Union(source.PropertyNames).Order(StringComparer.Ordinal).ToList();
        foreach (var name in names)
        {
            if (byPattern.TrueForAll(entry => held.Contains(entry.Clause.Term))
                && byName[name].All(entry => held.Contains(entry.Clause.Term)) && IsDeclaredAtMostOnce(source, name))
            {
                continue;
            }

            var isForbidden = byName[name].Any(entry => entry.Clause.Schema is { Types: Kinds.None, HiddenBy: null });
            var isUnused = source.Roots.Count > 0 && !documented.Contains(name) && !isForbidden && !MayUseUnlisted(source, name);
            if (pair.Reading != Reading.Exact && (isUnused || byName[name].Any(entry => entry.Clause.Schema!.HiddenBy is not null)))
            {
                continue;
            }

            var text = Value.Of(name);
            List<(Clause, Term)> applying = [.. byName[name], .. byPattern.Where(entry => graph.Solver.Accepts(entry.Clause.Selector!, text))];
            var first = (pair.Differences.Count, pair.Steps.Count);
            AddStep(match, applying, source.Property(name), match.Outright?.Property(name), MemberCarrier, (inner, context) => new Step(inner, context, Name: name));
            if (documented.Contains(name) && !byName.Contains(name) && !target.Declares(name))
            {
                MarkUndeclared(first, name, match);
            }
        }

        var unlisted = _terms.Not(_terms.Enum(ValueSet.OfNames(names)));
        var own = source.Parts.SelectMany(_logic.ClausesOf).Where(clause => clause.Role == ClauseRole.Members).ToList();
        foreach (var entry in byPattern)
        {
            var regions = own.Select(clause => (Names: clause.Selector!, Source: new Shape(clause.Schema!)))
                .Append((Names: _terms.Not(_terms.Or(own.Select(clause => clause.Selector!))), Source: new Shape()));
            foreach (var region in regions)
            {
                var selected = _terms.And(_terms.Type(Kinds.String), unlisted, entry.Clause.Selector!, region.Names);
                if (IsPossible(selected))
                {
                    AddStep(match, [entry], region.Source, match.Outright?.OtherProperties, MemberCarrier, (inner, context) => new Step(inner, context, Names: selected));
                }
            }
        }
    }

    /// <summary>
    /// The target refuses, or holds to its rule for maps, a property that only the source declares. That is one
    /// difference at the property, whatever it is that fails inside it.
    /// </summary>
    private void MarkUndeclared((int Differences, int Steps) first, string name, Counterpart match)
    {
        var refusals = pair.Differences[first.Differences..].Select(difference => difference.Evidence!)
            .Concat(pair.Steps[first.Steps..].Select(step => step.Lift(_terms, _terms.Not(_logic.TermOf(step.Inner.Target))))).ToList();
        pair.Differences.RemoveRange(first.Differences, pair.Differences.Count - first.Differences);
        pair.Steps.RemoveRange(first.Steps, pair.Steps.Count - first.Steps);
        if (refusals.Count > 0 && IsPossible(_terms.Or(refusals)))
        {
            pair.Differences.Add(new Difference(DifferenceKind.Refusal, "undeclared", match.Source, match.Target) { Name = name, Evidence = _terms.Or(refusals) });
        }
    }
}
