using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Compiles what an operation selects into the schema of its reply's data.</summary>
internal sealed class GraphReplySchema(GraphCall call)
{
    private readonly GraphFieldCollector _collector = new(call.Schema);
    private readonly Dictionary<(GraphTypeRef, string Fields), SchemaNode> _nodes = [];
    private int _depth;

    /// <exception cref="PlumblineException">The query is past a limit.</exception>
    public SchemaNode Build() => call.Scope.Parent is { IsComposite: true } root ? Composite(root, [call.Scope]).Seal() : SchemaNode.Anything;

    private SchemaNode ValueOf(GraphTypeRef type, List<GraphSelected> fields)
    {
        if (!type.Named.IsComposite)
        {
            return call.Schema.Values.Of(type, GraphView.Result);
        }

        var key = (type, _collector.KeyOf(fields));
        if (_nodes.TryGetValue(key, out var node))
        {
            return node;
        }

        if (++_depth > GraphPrescan.MostDepth * 2)
        {
            throw GraphPrescan.TooDeep(fields[0].Scope.Home.Text.Locate(fields[0].Node));
        }

        // Where a doubtful field is the only one of its name, its being there settles the doubt.
        node = type.Item is { } item ? new SchemaNode(type.Named.Source) { Types = Kinds.Array, Array = new ArrayRules { Items = ValueOf(item, fields) } }
            : Composite(type.Named, [.. fields.Where(field => field.Node.SelectionSet is not null)
                .Select(field => new GraphScope(field.Node.SelectionSet!, type.Named, field.Scope.Home, field.Scope.IsDoubtful && fields.Count > 1))]);
        _depth--;
        (node.AlwaysAcceptsNull, node.Types) = (!type.IsNonNull, type.IsNonNull ? node.Types : node.Types | Kinds.Null);
        return _nodes[key] = node.Seal();
    }

    /// <summary>One branch for each group of possible types that the query treats alike.</summary>
    private SchemaNode Composite(GraphType type, List<GraphScope> scopes)
    {
        SchemaNode[] branches =
        [
            .. type.PossibleTypes.Select(possible => (Type: possible, Fields: _collector.Collect(scopes, possible, call.Includes)))
                .GroupBy(entry => string.Join(';', entry.Fields.Select(same => $"{_collector.KeyOf(same)} {same.First().Definition?.Type}")))
                .Select(alike => Branch([.. alike.Select(entry => entry.Type)], alike.First().Fields)),
        ];
        return branches switch
        {
            [] => new SchemaNode(type.Source) { Types = Kinds.Object },
            [var only] => only,
            _ => new SchemaNode(type.Source) { Types = Kinds.Object, Unions = [new Union("anyOf", branches, isExclusive: false)] },
        };
    }

    private SchemaNode Branch(List<GraphType> types, List<IGrouping<string, GraphSelected>> fields)
    {
        var typeName = new SchemaNode(types[0].Source) { Enum = ValueSet.OfNames(types.Select(type => type.Name)) }.Seal();
        var rules = new ObjectRules
        {
            Properties = new OrderedDictionary<string, SchemaNode>(fields.Select(same => KeyValuePair.Create(same.Key, same.First() switch
            {
                { Name: "__typename" } => typeName,
                { Definition: { } definition } => ValueOf(definition.Type, [.. same]),
                _ => SchemaNode.Anything,
            }))),
            Required = [.. fields.Where(same => same.Any(field => !field.Scope.IsDoubtful)).Select(same => same.Key)],
            AdditionalProperties = GraphValueSchemas.Nothing,
        };
        return new SchemaNode(types[0].Source) { Name = types.Count > 1 ? $"{types[0]} and others" : types[0].Name, Types = Kinds.Object, Object = rules }.Seal();
    }
}
