namespace Plumbline.Schema;

// What each version declares, which matters beyond the values that it accepts.
internal sealed partial class PairComparer
{
    /// <summary>The schemas with those that apply under a condition, which declare properties too.</summary>
    private static Shape WithConditionals(Shape shape)
    {
        var conditional = shape.Parts.SelectMany(part => (IEnumerable<SchemaNode?>)[part.Then, part.Else,
            .. part.Object?.DependentSchemas.Select(entry => entry.Schema) ?? []]).OfType<SchemaNode>().ToList();
        return conditional.Count == 0 ? shape : new Shape([.. shape.Roots, .. Shape.Reach(conditional)]);
    }

    /// <summary>The properties that a message may hold by declaration, in any case of its conditions or in the one at hand.</summary>
    private static HashSet<string> Documented(Shape shape, bool inAnyCase = true)
    {
        var declared = (inAnyCase ? WithConditionals(shape) : shape).ObjectRules.SelectMany(rules => rules.Properties)
            .Where(property => property.Value.Types != Kinds.None).Select(property => property.Key).ToHashSet();
        declared.ExceptWith(shape.ObjectRules.SelectMany(rules => rules.Properties)
            .Where(property => property.Value.Types == Kinds.None).Select(property => property.Key));
        return declared;
    }

    /// <summary>Whether a sender may use a name that it does not list: one that it requires, or that falls under a map or a constant.</summary>
    private bool MayUseUnlisted(Shape source, string name) =>
        source.Required.Contains(name) || source.Values is not null || (!Documented(source).Contains(name) && _logic.TermOf(source.Property(name)) != _terms.True);

    /// <summary>
    /// Between versions, evidence may not lean on a name that only the receiver declares, since the sender never uses it.
    /// So a new optional property breaks nothing, whatever rules come with it.
    /// </summary>
    private Term WithoutForeignNames(Shape source)
    {
        if (pair.Reading == Reading.Exact || pair.IsPartial || !source.Types.Overlaps(Kinds.Object))
        {
            return _terms.True;
        }

        if (!_withoutForeignNames.TryGetValue(source, out var without))
        {
            var ours = Shape.NamesIn(pair.Source.Roots).ToList();
            _withoutForeignNames[source] = without =
                _terms.And(Shape.NamesIn(pair.Target.Roots).Except(ours).Where(name => ours.Count > 0 && !MayUseUnlisted(source, name)).Select(_terms.Absent));
        }

        return without;
    }

    /// <summary>A receiver may be sent new properties, even where it closed the object.</summary>
    private Term WithoutAddedNames() =>
        pair.Reading == Reading.NewToOld ? _terms.And(Shape.NamesIn(pair.Source.Roots).Except(Shape.NamesIn(pair.Target.Roots)).Select(_terms.Absent)) : _terms.True;

    /// <summary>One case of a condition may lose or gain a property that another case has all along.</summary>
    private void ListOneSidedInCase(Counterpart match, HashSet<string> inSource)
    {
        var target = new Shape([.. match.Outright!.Roots, .. match.Target.Roots]);
        var inTarget = Documented(target, inAnyCase: false);
        var inBoth = Documented(match.Source).Intersect(Documented(target)).Where(name => !(pair.Source.Declares(name) || match.Outright.Declares(name)));
        foreach (var name in inBoth.Where(name => inSource.Contains(name) != inTarget.Contains(name)))
        {
            pair.Differences.Add(inSource.Contains(name) ? new Difference(DifferenceKind.OnlyInSource, "properties", match.Source, target) { Name = name } : OnlyInTarget(match, name));
        }
    }

    private Difference OnlyInTarget(Counterpart match, string name)
    {
        var refused = match.Target.Required.Contains(name)
            ? _terms.And(_terms.Type(Kinds.Object), _terms.Absent(name))
            : _terms.Has(name, _terms.Not(_logic.TermOf(match.Target.Property(name))));
        return new Difference(DifferenceKind.OnlyInTarget, "properties", match.Source, match.Target) { Name = name, Evidence = pair.Reading == Reading.NewToOld ? _terms.And(match.Context, refused) : null };
    }

    /// <summary>A property is one-sided when none of the shapes that were matched with its owner declares it.</summary>
    private void ListOneSidedProperties()
    {
        var sides = _counterparts.Select(match => (Match: match, Source: Documented(match.Source), Target: Documented(match.Target))).ToList();
        var isUndivided = sides.Select(side => side.Match.Source).Distinct().Count() == 1;
        var anywhereInTarget = isUndivided && pair.Source.Variants.Count(variant => variant.Types.Overlaps(Kinds.Object)) == 1
            ? Documented(new Shape(Shape.Reach(pair.Target.Roots)))
            : [];
        foreach (var (match, source, target) in sides)
        {
            var alongside = sides.Where(side => side.Match.Source == match.Source).SelectMany(side => side.Target).Concat(anywhereInTarget);
            foreach (var name in source.Except(alongside).Where(name => !match.Target.Declares(name) || match.Target.Property(name).HiddenBy is not null))
            {
                pair.Differences.Add(new Difference(DifferenceKind.OnlyInSource, "properties", match.Source, match.Target) { Name = name });
            }

            foreach (var name in target.Except(source)
                .Where(name => match.Source.Values is null && (!match.Source.Declares(name) || _logic.TermOf(match.Source.Property(name)) == _terms.False)))
            {
                var owner = WithConditionals(match.Target).Parts.First(part => part.Object?.Properties.ContainsKey(name) == true);
                if (!sides.Exists(side => side.Source.Contains(name) && WithConditionals(side.Match.Target).Parts.Contains(owner)))
                {
                    pair.Differences.Add(OnlyInTarget(match, name));
                }
            }
        }
    }
}
