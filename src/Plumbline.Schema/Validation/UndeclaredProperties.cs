namespace Plumbline.Schema;

/// <summary>
/// Finds the properties that a schema lets through without declaring them. A name counts as declared when any schema
/// that applies to its object declares it, so splitting a schema with <c>allOf</c> changes nothing.
/// </summary>
internal static class UndeclaredProperties
{
    public static List<Violation> Find(SchemaNode schema, Value value)
    {
        var found = new List<Violation>();
        var pending = new Stack<(IReadOnlyList<SchemaNode> Schemas, Value Value)>([([schema], value)]);
        while (pending.TryPop(out var next))
        {
            if (next.Value.Count == 0 || next.Schemas.Count == 0)
            {
                continue;
            }

            var shape = Applicable(next.Schemas, next.Value);

            // An object that declares nothing is free-form, and one with additionalProperties has said what else may come.
            var isListed = shape.PropertyNames.Any() && shape.OtherProperties.Roots.Count == 0 && shape.Parts.All(part => part.Unresolved is null);
            foreach (var member in next.Value.Members)
            {
                if (isListed && !shape.Declares(member.Name) && !shape.Required.Contains(member.Name))
                {
                    found.Add(new Violation(next.Schemas[0], "undeclared", member.Key));
                }
                else if (member.Value.Count > 0)
                {
                    pending.Push((shape.Property(member.Name).Roots, member.Value));
                }
            }

            foreach (var (position, item) in next.Value.Items.Index().Where(entry => entry.Item.Count > 0))
            {
                pending.Push((shape.Item(position).Roots, item));
            }
        }

        return [.. found.OrderBy(violation => violation.At.Index)];
    }

    private static Shape Applicable(IEnumerable<SchemaNode> schemas, Value value)
    {
        var applicable = new List<SchemaNode>();
        var pending = new Queue<SchemaNode>(schemas);
        while (pending.TryDequeue(out var part))
        {
            if (!applicable.Contains(part))
            {
                applicable.Add(part);
                part.AllOf.Concat(Chosen(part, value)).ToList().ForEach(pending.Enqueue);
            }
        }

        return new Shape(applicable);
    }

    private static IEnumerable<SchemaNode> Chosen(SchemaNode part, Value value)
    {
        // Where no branch matches, that is the error, and a name that a plausible branch knows is not another one.
        var branches = part.Unions.SelectMany(union => union.Branches.Where(branch => Validator.IsValid(branch, value)).ToArray() is [_, ..] matched ? matched
            : union.Dispatch.CandidatesFor(value) is [_, ..] plausible ? plausible
            : union.Branches);
        SchemaNode?[] conditional = part.If is null ? [] : Validator.IsValid(part.If, value) ? [part.If, part.Then] : [part.Else];
        var dependents = part.Object?.DependentSchemas.Where(entry => value[entry.Name].Exists).Select(entry => entry.Schema) ?? [];
        return branches.Concat(conditional.OfType<SchemaNode>()).Concat(dependents);
    }
}
