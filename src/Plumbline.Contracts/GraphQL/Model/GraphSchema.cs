namespace Plumbline.Contracts;

/// <summary>A GraphQL schema's type system. Only reading changes it; after that any number of threads may use it.</summary>
internal sealed class GraphSchema(Value source)
{
    /// <summary>The kinds of operation, as queries spell them.</summary>
    public static IReadOnlyList<string> OperationKinds { get; } = ["query", "mutation", "subscription"];

    /// <summary>The <c>__schema</c> object.</summary>
    public Value Source { get; } = source;

    /// <summary>Whether applied directives can be seen, as they cannot in the result of introspection.</summary>
    public bool IsFromSdl => Source["schemaDefinitions"u8].Exists;

    public OrderedDictionary<string, GraphType> Types { get; } = [];

    public OrderedDictionary<string, GraphDirective> Directives { get; } = [];

    /// <summary>For each kind of operation that it offers, the root type and the place that names it.</summary>
    public OrderedDictionary<string, (GraphType Type, Value Place)> Roots { get; } = [];

    /// <summary>The directives that are applied to the schema itself.</summary>
    public List<Value> Uses { get; } = [];

    /// <summary><c>__typename</c>, <c>__schema</c> and <c>__type</c>.</summary>
    public OrderedDictionary<string, GraphMember> MetaFields { get; } = [];

    /// <summary>What the platform that it is written for defines on its behalf.</summary>
    public GraphPlatform Platform { get; } = new(source);

    public GraphValueSchemas Values { get; } = new();

    public IEnumerable<GraphType> OwnTypes => Types.Values.Where(type => !type.IsBuiltIn);

    public IEnumerable<GraphDirective> OwnDirectives => Directives.Values.Where(directive => !directive.IsBuiltIn);

    /// <summary>Each of its own definitions at any level, with the location that a directive on it must allow.</summary>
    public IEnumerable<(GraphElement Element, string Location)> Elements()
    {
        foreach (var type in OwnTypes)
        {
            yield return (type, type.Source["kind"u8].GetString());
            foreach (var member in type.Members.Values)
            {
                yield return (member, type.Kind switch { GraphKind.Enum => "ENUM_VALUE", GraphKind.InputObject => "INPUT_FIELD_DEFINITION", _ => "FIELD_DEFINITION" });
                foreach (var argument in member.Arguments.Values)
                {
                    yield return (argument, "ARGUMENT_DEFINITION");
                }
            }
        }

        foreach (var directive in OwnDirectives)
        {
            yield return (directive, "DIRECTIVE_DEFINITION");
            foreach (var argument in directive.Arguments.Values)
            {
                yield return (argument, "ARGUMENT_DEFINITION");
            }
        }
    }

    public GraphType? RootOf(string operationKind) => Roots.GetValueOrDefault(operationKind).Type;

    /// <summary>The field that a query may select on a type, meta-fields included.</summary>
    public GraphMember? FieldOf(GraphType parent, string name) => !parent.IsComposite ? null
        : parent.Members.GetValueOrDefault(name) ?? (name == "__typename" || parent == RootOf("query") ? MetaFields.GetValueOrDefault(name) : null);
}
