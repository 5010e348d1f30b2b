namespace Plumbline.Schema;

// Compares what two sides say about the members of an object.
internal sealed partial class PairComparer
{
    private Carrier MemberCarrier => pair.Carrier switch { Carrier.Form => Carrier.Field, Carrier.Field => Carrier.Typed, var same => same };

    /// <summary>The schemas with those that apply under a condition, which declare properties too.</summary>
    private static Shape WithConditionals(Shape shape)
    {
        var conditional = shape.Parts.SelectMany(part => (IEnumerable<SchemaNode?>)[part.Then, part.Else, .. part.Object?.DependentSchemas.Select(entry => entry.Schema) ?? []]).OfType<SchemaNode>().ToList();
        return conditional.Count == 0 ? shape : new Shape([.. shape.Roots, .. Shape.Reach(conditional)]);
    }

    /// <summary>The properties that a message may hold by declaration.</summary>
    private static HashSet<string> Documented(Shape shape)
    {
        var declared = WithConditionals(shape).ObjectRules.SelectMany(rules => rules.Properties).Where(property => property.Value.Types != Kinds.None).Select(property => property.Key).ToHashSet();
        declared.ExceptWith(shape.ObjectRules.SelectMany(rules => rules.Properties).Where(property => property.Value.Types == Kinds.None).Select(property => property.Key));
        return declared;
    }

    /// <summary>Whether a sender may use a name that it does not list: one that it requires, or that falls under a map or a constant.</summary>
    private bool MayUseUnlisted(Shape source, string name) =>
        source.Required.Contains(name) || source.Values is not null || (!Documented(source).Contains(name) && _logic.TermOf(source.Property(name)) != _terms.True);

    // A second declaration may add properties inside the member, which are worth listing though nothing is refused.
    private static bool IsDeclaredAtMostOnce(Shape shape, string name) => shape.Parts.Count == 1 || shape.ObjectRules.Count(rules => rules.Properties.ContainsKey(name)) <= 1;

    private void CompareMembers(Counterpart match, List<(Clause Clause, Term Guard)> clauses, HashSet<Term> held, bool isConditional)
    {
        var (source, target) = (match.Source, match.Target);
        var documented = Documented(source);
        var byName = clauses.Where(entry => entry.Clause.Role == ClauseRole.Property).ToLookup(entry => entry.Clause.Name!);
        var byPattern = clauses.FindAll(entry => entry.Clause.Role == ClauseRole.Members);
        var names = target.PropertyNames.Union(source.PropertyNames).Order(StringComparer.Ordinal).ToList();
        foreach (var name in names)
        {
            if (byPattern.TrueForAll(entry => held.Contains(entry.Clause.Term)) && byName[name].All(entry => held.Contains(entry.Clause.Term)) && IsDeclaredAtMostOnce(source, name))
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
            var isPartial = isConditional && _target.Declares(name);
            var first = (pair.Differences.Count, pair.Steps.Count);
            AddStep(match, applying, source.Property(name), MemberCarrier, isPartial, (inner, context) => new Step(inner, context, Name: name));
            if (documented.Contains(name) && !byName.Contains(name) && !target.Declares(name))
            {
                MarkUndeclared(first, name, match);
            }
        }

        var unlisted = _terms.Not(_terms.Enum(ValueSet.OfNames(names)));
        var own = source.Parts.SelectMany(_logic.ClausesOf).Where(clause => clause.Role == ClauseRole.Members).ToList();
        foreach (var entry in byPattern)
        {
            var regions = own.Select(clause => (Names: clause.Selector!, Source: new Shape(clause.Schema!))).Append((Names: _terms.Not(_terms.Or(own.Select(clause => clause.Selector!))), Source: new Shape()));
            foreach (var region in regions)
            {
                var selected = _terms.And(_terms.Type(Kinds.String), unlisted, entry.Clause.Selector!, region.Names);
                if (IsPossible(selected))
                {
                    AddStep(match, [entry], region.Source, MemberCarrier, isConditional, (inner, context) => new Step(inner, context, Names: selected));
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

    /// <summary>
    /// Between versions, evidence that no branch accepts a value may not lean on a name that the sender never uses.
    /// Otherwise a new optional property in one branch would keep it from excusing the values of another.
    /// </summary>
    private Term WithoutForeignNames(Counterpart match, Clause? clause)
    {
        var isAboutUndeclared = clause is { Role: ClauseRole.Assertion, Keyword: "unevaluatedProperties" };
        if (pair.Reading == Reading.Exact || pair.IsPartial || !match.Context.Possible.Overlaps(Kinds.Object) || (clause is { Union: null } && match.Opened.IsEmpty && !isAboutUndeclared))
        {
            return _terms.True;
        }

        var (ours, theirs) = (new Shape(Shape.Reach(pair.Source.Roots)).PropertyNames.ToList(), new Shape(Shape.Reach(_target.Roots)).PropertyNames.ToList());
        var foreign = theirs.Except(ours).Where(name => ours.Count > 0 && !MayUseUnlisted(match.Source, name));
        var added = isAboutUndeclared && pair.Reading == Reading.NewToOld ? ours.Except(theirs) : [];
        return _terms.And(foreign.Concat(added).Select(_terms.Absent));
    }

    /// <summary>A property is one-sided when none of the shapes that were matched with its owner declares it.</summary>
    private void ListOneSidedProperties()
    {
        var sides = _counterparts.Select(match => (Match: match, Source: Documented(match.Source), Target: Documented(match.Target))).ToList();
        var isUndivided = sides.Select(side => side.Match.Source).Distinct().Count() == 1;
        var anywhereInTarget = isUndivided && pair.Source.Variants.Count(variant => variant.Types.Overlaps(Kinds.Object)) == 1 ? Documented(new Shape(Shape.Reach(_target.Roots))) : [];
        foreach (var (match, source, target) in sides)
        {
            var alongside = sides.Where(side => side.Match.Source == match.Source).SelectMany(side => side.Target).Concat(anywhereInTarget);
            foreach (var name in source.Except(alongside).Where(name => !match.Target.Declares(name) || match.Target.Property(name).HiddenBy is not null))
            {
                pair.Differences.Add(new Difference(DifferenceKind.OnlyInSource, "properties", match.Source, match.Target) { Name = name });
            }

            foreach (var name in target.Except(source).Where(name => match.Source.Values is null && (!match.Source.Declares(name) || _logic.TermOf(match.Source.Property(name)) == _terms.False)))
            {
                var owner = WithConditionals(match.Target).Parts.First(part => part.Object?.Properties.ContainsKey(name) == true);
                if (!sides.Exists(side => side.Source.Contains(name) && WithConditionals(side.Match.Target).Parts.Contains(owner)))
                {
                    var refused = _terms.And(match.Context, _terms.Has(name, _terms.Not(_logic.TermOf(match.Target.Property(name)))));
                    var evidence = match.Target.Required.Contains(name) ? _terms.And(match.Context, _terms.Type(Kinds.Object), _terms.Absent(name)) : refused;
                    pair.Differences.Add(new Difference(DifferenceKind.OnlyInTarget, "properties", match.Source, match.Target) { Name = name, Evidence = pair.Reading == Reading.NewToOld ? evidence : null });
                }
            }
        }
    }
}
