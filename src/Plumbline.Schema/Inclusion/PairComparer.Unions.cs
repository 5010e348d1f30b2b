namespace Plumbline.Schema;

// Finds, for a variant of the source, the branch of each of the target's unions to compare it with.
internal sealed partial class PairComparer
{
    private const int MostCounterparts = 5000;

    private static readonly Kinds[] Families = [Kinds.Object, Kinds.Array, Kinds.String, Kinds.Number, Kinds.Boolean, Kinds.Null];

    private int _opened;

    private void Open(Counterpart match)
    {
        if (match.Context == _terms.False)
        {
            return;
        }

        var (clause, guard) = match.Target.Parts.Any(part => part.Unions.Length > 0)
            ? GuardedClauses(match).FirstOrDefault(entry => entry.Clause.Union is { } union && !match.Opened.Contains(union))
            : default;
        if (clause?.Union is not { } union)
        {
            Compare(match);
            return;
        }

        if (union.IsExclusive && !match.Context.Conjuncts.Contains(clause.Term))
        {
            ProposeOverlap(match, clause, guard);
        }

        var unaccepted = _terms.And(guard, _terms.Not(_terms.Or(union.Branches.Select(_logic.TermOf))));
        var shapes = union.Branches.Distinct().ToDictionary(branch => branch, branch => new Shape(branch));
        var chosen = new List<(SchemaNode Branch, Term Region)>();
        var (homeless, strange) = (Kinds.None, Kinds.None);
        foreach (var kinds in Families.Where(kinds => match.Context.Possible.Overlaps(kinds)))
        {
            var fitting = shapes.Keys.Where(branch => shapes[branch].Types.Overlaps(kinds)).ToList();
            if (fitting.Count == 0)
            {
                homeless |= kinds;
            }
            else if (fitting.Count > 1 && fitting.TrueForAll(branch => shapes[branch].Values is not null))
            {
                Propose(match, "enum", clause, _terms.And(unaccepted, _terms.Type(kinds)), AsOneList(shapes.Values));
            }
            else if (kinds == Kinds.Object && union.HasFallback && pair.Reading != Reading.Exact && match.Source.Property(union.Tag!).Values is null)
            {
                // A sender that knows no subtype by some tag does not use that tag.
                chosen.Add((union.Branches[^1], _terms.And(_terms.Type(kinds), _logic.ClausesOf(union.Branches[^1]).First(own => own.Name == union.Tag).Term)));
            }
            else if (kinds == Kinds.Object && ByTag(match, union, fitting, shapes) is [_, _, ..] tagged)
            {
                chosen.AddRange(tagged);
                Propose(match, "branch", clause, _terms.And(unaccepted, _terms.Type(kinds), _terms.Not(_terms.Or(tagged.Select(entry => entry.Region)))));
            }
            else if (_opened++ < MostCounterparts && graph.Branches.Closest(match.Source, fitting, kinds, pair.Source.Variants) is { } closest)
            {
                chosen.Add((closest, _terms.Type(kinds)));
            }
            else
            {
                strange |= kinds;
            }
        }

        Propose(match, "type", clause, _terms.And(unaccepted, _terms.Type(homeless)));
        Propose(match, "branch", clause, _terms.And(unaccepted, _terms.Type(strange)));
        foreach (var regions in chosen.GroupBy(entry => entry.Branch, entry => entry.Region))
        {
            Open(match.Within(union, regions.Key, _terms.And(match.Context, _terms.Or(regions)), unaccepted));
        }
    }

    /// <summary>The branches that a variant's values are dealt to by their tag, where it spans several.</summary>
    private List<(SchemaNode Branch, Term Region)> ByTag(Counterpart match, Union union, List<SchemaNode> fitting, Dictionary<SchemaNode, Shape> shapes)
    {
        if (union.Dispatch.Name is not { } tag || match.Source.Branches.Count > 0 && match.Source.Property(tag).Values is null)
        {
            return [];
        }

        var own = match.Source.Property(tag).Values;
        var tagged = fitting.Select(branch => (Branch: branch, Tags: shapes[branch].Property(tag).Values))
            .Where(entry => own is null || entry.Tags?.Values.Any(own.Contains) != false).ToList();
        return tagged.Exists(entry => entry.Tags is null || own?.Values.All(entry.Tags.Contains) == true)
            ? []
            : tagged.ConvertAll(entry => (entry.Branch, _terms.Has(tag, _terms.Enum(entry.Tags!))));
    }

    private void ProposeOverlap(Counterpart match, Clause clause, Term guard)
    {
        var union = clause.Union!;
        var tags = union.Dispatch.Name is { } tag && match.Context.Possible == Kinds.Object && match.Source.Required.Contains(tag)
            ? match.Source.Property(tag).Values
            : null;
        var isChoice = pair.Reading != Reading.Exact && match.Source.Parts.Any(part => part.Unions.Any(own => own.Keyword != "anyOf"));
        var isLoosening = isChoice && pair.Reading == Reading.NewToOld;
        var context = _terms.And(match.Context, guard, isChoice ? OnlyOwnNames(match.Source) : _terms.True);
        var reachable = union.Branches
            .Where(branch => tags is null || new Shape(branch).Property(union.Dispatch.Name!).Values?.Values.Any(tags.Contains) != false)
            .Where(branch => IsPossible(_terms.And(context, _logic.TermOf(branch)))).ToList();
        var overlaps = reachable.SelectMany((first, i) => reachable.Skip(i + 1).Select(second =>
            _terms.And(_logic.TermOf(first), _logic.TermOf(second), isLoosening ? NotMerelyByNewNames(first, second) : _terms.True)));
        Propose(match, "overlap", clause, _terms.And(context, _terms.Or(overlaps)));
    }

    /// <summary>
    /// Open branches overlap on a value that has the properties of both. A sender that must choose one branch sends that
    /// branch's properties, so whether such a hybrid is valid does not matter.
    /// </summary>
    private Term OnlyOwnNames(Shape variant) =>
        _terms.And(new Shape(Shape.Reach(pair.Target.Roots)).PropertyNames.Where(name => variant.PropertyNames.Any()
            && !variant.Declares(name) && !MayUseUnlisted(variant, name)).Select(_terms.Absent));

    /// <summary>
    /// A branch that gains a property refuses a few more values, so some that matched it and another branch now match
    /// only one. That is no real widening, so such a value is not taken as evidence.
    /// </summary>
    private Term NotMerelyByNewNames(SchemaNode first, SchemaNode second)
    {
        var union = pair.Source.Variants.SelectMany(variant => variant.Branches).Distinct().ToList();
        Term Relaxed(SchemaNode branch) => graph.Branches.Closest(new Shape(branch), union, Kinds.Object, []) is { } counterpart
            ? new KnownNamesOnly(_logic).TermOf(counterpart, new Shape(branch))
            : _terms.False;
        return _terms.Not(_terms.And(Relaxed(first), Relaxed(second), _terms.Type(Kinds.Object | Kinds.Array)));
    }
}
