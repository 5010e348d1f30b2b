using GraphQLParser.AST;

namespace Plumbline.Contracts;

/// <summary>A selection set, with the type that it selects from.</summary>
/// <param name="Set">The selections.</param>
/// <param name="Parent">Null where the type is unknown.</param>
/// <param name="Home">The file that has it.</param>
/// <param name="IsDoubtful">Whether it may be left out, by a variable whose value is not known.</param>
internal sealed record GraphScope(GraphQLSelectionSet Set, GraphType? Parent, GraphDocument Home, bool IsDoubtful = false);

/// <summary>A field that a query selects.</summary>
/// <param name="Node">As written.</param>
/// <param name="Scope">Where it is written, in doubt if the field itself is.</param>
/// <param name="Definition">Null where its type has no such field.</param>
internal sealed record GraphSelected(GraphQLField Node, GraphScope Scope, GraphMember? Definition)
{
    public string Name => Node.Name.StringValue;

    public string ResponseName => (Node.Alias?.Name ?? Node.Name).StringValue;
}

/// <summary>Gathers the fields of selection sets through their fragments, within one budget for all that it is asked.</summary>
internal sealed class GraphFieldCollector(GraphSchema schema)
{
    private const int MostSteps = 5_000_000;

    private readonly Dictionary<GraphQLField, int> _ids = [];
    private int _steps;

    /// <param name="scopes">The selection sets, which are merged.</param>
    /// <param name="concrete">The object type whose fragments apply; null to enter them all.</param>
    /// <param name="isIncluded">Whether a selection with these directives is run; null where that is not known. By default, all are.</param>
    /// <exception cref="PlumblineException">The budget is spent.</exception>
    public List<IGrouping<string, GraphSelected>> Collect(IEnumerable<GraphScope> scopes, GraphType? concrete = null, Func<GraphQLDirectives, bool?>? isIncluded = null)
    {
        var (fields, entered, pending) = (new List<GraphSelected>(), new HashSet<(GraphQLSelectionSet, bool)>(), new Queue<GraphScope>(scopes));
        while (pending.TryDequeue(out var outer))
        {
            foreach (var selection in entered.Add((outer.Set, outer.IsDoubtful)) ? outer.Set.Selections : [])
            {
                if (++_steps > MostSteps)
                {
                    throw new PlumblineException("the query's fragments combine in too many ways to be checked", outer.Home.Text.Locate(selection));
                }

                var included = isIncluded is not null && selection is IHasDirectivesNode { Directives: { } directives } ? isIncluded(directives) : true;
                var scope = included is null ? outer with { IsDoubtful = true } : outer;
                if (included != false && selection is GraphQLField field)
                {
                    fields.Add(new GraphSelected(field, scope, (concrete ?? scope.Parent) is { } parent ? schema.FieldOf(parent, field.Name.StringValue) : null));
                }
                else if (included != false && Enter(selection, scope) is { } inner && (concrete is null || inner.Parent?.Covers(concrete) == true))
                {
                    pending.Enqueue(inner);
                }
            }
        }

        return [.. fields.GroupBy(field => field.ResponseName)];
    }

    /// <summary>The same text for the same fields, in any order.</summary>
    public string KeyOf(IEnumerable<GraphSelected> fields) => string.Join(',', fields
        .Select(field => ((_ids.TryGetValue(field.Node, out var id) ? id : _ids[field.Node] = _ids.Count) * 2) + (field.Scope.IsDoubtful ? 1 : 0)).Order());

    private GraphScope? Enter(ASTNode selection, GraphScope scope) => selection switch
    {
        GraphQLInlineFragment inline => scope with { Set = inline.SelectionSet, Parent = inline.TypeCondition is { } condition ? TypeOf(condition) : scope.Parent },
        GraphQLFragmentSpread spread when scope.Home.FragmentOf(spread) is var (node, home) => new(node.SelectionSet, TypeOf(node.TypeCondition), home, scope.IsDoubtful),
        _ => null,
    };

    private GraphType? TypeOf(GraphQLTypeCondition condition) => schema.Types.GetValueOrDefault(condition.Type.Name.StringValue);
}
