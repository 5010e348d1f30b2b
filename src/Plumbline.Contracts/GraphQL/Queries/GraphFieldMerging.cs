using GraphQLParser.AST;

namespace Plumbline.Contracts;

/// <summary>
/// Checks that fields which share a name in the reply can be merged. Both of its conditions are equivalences, so each field is
/// compared with the first of its group, not with every other.
/// </summary>
internal sealed class GraphFieldMerging(GraphSchema schema, Action<GraphSelected, string> report)
{
    private readonly GraphFieldCollector _collector = new(schema);
    private readonly HashSet<(string Fields, bool MayMeet)> _checked = [];
    private readonly HashSet<GraphQLField> _reported = [];

    public void Check(GraphScope root)
    {
        // Fields that can never apply to the same object need only have the same shape.
        var pending = new Queue<(IEnumerable<GraphScope> Scopes, bool MayMeet)>([([root], true), ([root], false)]);
        while (pending.TryDequeue(out var next))
        {
            foreach (var fields in _collector.Collect(next.Scopes).SelectMany(group => next.MayMeet ? ThatMayMeet(group) : [[.. group]]))
            {
                if (_checked.Add((_collector.KeyOf(fields), next.MayMeet)) && Agree(fields, next.MayMeet))
                {
                    pending.Enqueue((fields.Where(field => field.Node.SelectionSet is not null)
                        .Select(field => new GraphScope(field.Node.SelectionSet!, field.Definition?.Type.Named, field.Scope.Home)), next.MayMeet));
                }
            }
        }
    }

    private static IEnumerable<List<GraphSelected>> ThatMayMeet(IEnumerable<GraphSelected> group)
    {
        var byObject = group.ToLookup(field => field.Scope.Parent is { Kind: GraphKind.Object } parent ? parent : null);
        return byObject.Where(same => same.Key is not null || byObject.Count == 1).Select(same => byObject[null].Union(same).ToList());
    }

    private static string ArgumentsOf(GraphQLField field) =>
        string.Join(", ", (field.Arguments?.Items ?? []).Select(argument => $"{argument.Name.StringValue}: {GraphLiterals.Print(argument.Value)}").Order(StringComparer.Ordinal));

    private static bool HaveSameShape(GraphTypeRef one, GraphTypeRef other)
    {
        static bool Suits(GraphType left, GraphType right) => left == right || !(left.IsLeaf || right.IsLeaf);

        return one.IsWithin(other, Suits) && other.IsWithin(one, Suits);
    }

    private bool Agree(List<GraphSelected> fields, bool mayMeet)
    {
        // Servers do not count the type of __typename.
        var compared = mayMeet ? fields : fields.FindAll(field => field is { Definition: not null, Name: not "__typename" });
        foreach (var (first, field) in compared.Skip(1).Select(field => (compared[0], field)))
        {
            var conflict = (mayMeet, first.Definition?.Type, field.Definition?.Type) switch
            {
                (true, _, _) when first.Name != field.Name => $"the different fields {first.Name} and {field.Name}",
                (true, _, _) when ArgumentsOf(first.Node) != ArgumentsOf(field.Node) => $"{field.Name} with different arguments",
                (false, { } one, { } other) when !HaveSameShape(one, other) => $"fields of the types {one} and {other}",
                _ => null,
            };
            if (conflict is not null)
            {
                if (_reported.Add(field.Node))
                {
                    report(field, $"{field.ResponseName} stands for {conflict}; give one of them an alias");
                }

                return false;
            }
        }

        return true;
    }
}
