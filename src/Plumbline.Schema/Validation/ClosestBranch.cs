namespace Plumbline.Schema;

/// <summary>Decides which branch a value that matches none was meant for, so that only that one is explained.</summary>
internal static class ClosestBranch
{
    /// <summary>One violation for the whole union where no branch is even plausible: a wrong type, tag or constant.</summary>
    public static Violation? Summarise(SchemaNode owner, Union union, Value value, out SchemaNode[] plausible)
    {
        var kind = KindNames.KindOf(value);
        var shapes = union.Branches.Distinct().ToDictionary(branch => branch, branch => new Shape(branch));
        var sameKind = union.Branches.Where(branch => shapes[branch].Types.Overlaps(kind)).ToArray();
        plausible = [.. sameKind.Intersect(union.Dispatch.CandidatesFor(value))];
        if (union.Tag is { } name && value[name] is { Exists: true } tag)
        {
            plausible = [.. sameKind.Where(branch => Validator.IsValid(shapes[branch].Property(name).AsNode(), tag))];
            if (plausible.Length == 0 && shapes.Values.SelectMany(shape => shape.Property(name).Values?.Values ?? []).ToList() is [_, ..] tags)
            {
                return Listing(owner, tags, tag);
            }

            plausible = plausible.Length == 0 ? sameKind : plausible;
        }

        if (shapes.Values.All(shape => shape.Values is not null))
        {
            return Listing(owner, shapes.Values.SelectMany(shape => shape.Values!.Values), value);
        }

        if (sameKind.Length == 0)
        {
            var expected = shapes.Values.Aggregate(Kinds.None, (kinds, shape) => kinds | shape.Types);
            return new Violation(new SchemaNode(owner.Source) { Types = expected }, "type", value);
        }

        if (plausible.Length == 0)
        {
            return Listing(owner, union.Dispatch.Tags, value[union.Dispatch.Name!]);
        }

        return plausible.All(branch => shapes[branch].Values is not null) ? Listing(owner, plausible.SelectMany(branch => shapes[branch].Values!.Values), value) : null;
    }

    /// <summary>Orders branches: one whose constants fit comes first, then the one that knows most of the value's names, then the least wrong.</summary>
    public static (bool, int, int, int) Distance(SchemaNode branch, Value value, List<Violation> violations)
    {
        var names = Shape.NamesIn(branch).ToHashSet();
        var members = value.Members.Select(member => member.Value.Index).ToHashSet();
        var hasWrongTag = violations.Any(violation => members.Contains(violation.At.Index)
            && (violation.Keyword == "const" || (violation.Keyword == "enum" && violation.Schema.Enum!.Values.Count == 1)));
        var aboutItself = violations.Count(violation => violation.At.Index == value.Index);
        return (hasWrongTag, value.Members.Count(member => !names.Contains(member.Name)), aboutItself, violations.Count);
    }

    private static Violation Listing(SchemaNode owner, IEnumerable<Value> allowed, Value found) =>
        new(new SchemaNode(owner.Source) { Enum = new ValueSet(allowed) }, "enum", found);
}
