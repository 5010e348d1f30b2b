namespace Plumbline.Contracts;

/// <summary>What the specification asks of roots, names, object types, interfaces and unions.</summary>
internal static class GraphTypeRules
{
    public static IEnumerable<GraphFault> Roots(GraphSchema schema)
    {
        if (schema.RootOf("query") is null && !schema.Platform.IsSubgraph)
        {
            yield return new(schema.Source, "the schema has no query type");
        }

        foreach (var (kind, (type, place)) in schema.Roots)
        {
            if (type.Kind is not (GraphKind.Object or GraphKind.Unknown))
            {
                yield return new(place, $"the {kind} type must be an object type, but {type} is {type.KindName}");
            }
            else if (schema.Roots.First(root => root.Value.Type == type).Key is var first && first != kind)
            {
                yield return new(place, $"{type} is both the {first} type and the {kind} type");
            }
        }
    }

    public static IEnumerable<GraphFault> ReservedNames(GraphSchema schema) => schema.Elements().Select(entry => entry.Element)
        .Where(element => element.Name.StartsWith("__", StringComparison.Ordinal))
        .Select(element => new GraphFault(element.Key, $"{element}: names that start with __ are kept for introspection"));

    public static IEnumerable<GraphFault> EmptyTypes(GraphSchema schema) => schema.OwnTypes
        .Where(type => type.Kind != GraphKind.Scalar && (type.Kind == GraphKind.Union ? type.Listed.Count : type.Members.Count) == 0)
        .Select(type => new GraphFault(type.Key, $"{type} must have at least one {type.Kind switch { GraphKind.Union => "member", GraphKind.Enum => "value", _ => "field" }}"));

    public static IEnumerable<GraphFault> Positions(GraphSchema schema)
    {
        foreach (var (element, location) in schema.Elements())
        {
            var isOutput = location == "FIELD_DEFINITION";
            if (element is GraphMember { Type.Named: var type } member && (isOutput ? type.Kind == GraphKind.InputObject : type.IsComposite))
            {
                yield return new(member.TypeSource, $"{member} must have an {(isOutput ? "output" : "input")} type, but {type} is {type.KindName}");
            }

            foreach (var (listed, place) in element is GraphType { Kind: GraphKind.Union } union ? union.Listed : [])
            {
                if (listed.Kind is not (GraphKind.Object or GraphKind.Unknown))
                {
                    yield return new(place, $"the union {element} may have only object types, but {listed} is {listed.KindName}");
                }
            }
        }
    }

    public static IEnumerable<GraphFault> Interfaces(GraphSchema schema) => schema.OwnTypes.Where(type => type.Kind is GraphKind.Object or GraphKind.Interface)
        .SelectMany(type => type.Listed.Where(entry => entry.Key.Kind != GraphKind.Unknown).SelectMany(entry => Implementation(type, entry.Key, entry.Value)));

    private static IEnumerable<GraphFault> Implementation(GraphType type, GraphType promised, Value place)
    {
        if (promised == type || promised.Kind != GraphKind.Interface)
        {
            return [new(place, promised == type ? $"{type} cannot implement itself" : $"{type} can implement only interfaces, but {promised} is {promised.KindName}")];
        }

        return promised.Listed.Keys.Where(further => !type.Listed.ContainsKey(further) && further.Kind == GraphKind.Interface)
            .Select(further => new GraphFault(place,
                further == type ? $"{type} and {promised} implement each other" : $"{type} must also implement {further}, since {promised} does"))
            .Concat(promised.Members.Values.SelectMany(wanted => type.Members.TryGetValue(wanted.Name, out var field)
                ? Field(field, wanted)
                : [new GraphFault(place, $"{type} implements {promised}, but lacks its field {wanted.Name}")]));
    }

    private static IEnumerable<GraphFault> Field(GraphMember field, GraphMember wanted)
    {
        if (!field.Type.IsWithin(wanted.Type, (own, promised) => promised.Covers(own)))
        {
            yield return new(field.TypeSource, $"{field} has the type {field.Type}, which does not suit the {wanted.Type} of {wanted}");
        }

        foreach (var argument in wanted.Arguments.Values)
        {
            if (!field.Arguments.TryGetValue(argument.Name, out var own))
            {
                yield return new(field.Key, $"{field} lacks the argument of {argument}");
            }
            else if (own.Type != argument.Type)
            {
                yield return new(own.TypeSource, $"{own} has the type {own.Type}, but {argument} has {argument.Type}");
            }
        }

        foreach (var extra in field.Arguments.Values.Where(own => own.IsRequired && !wanted.Arguments.ContainsKey(own.Name)))
        {
            yield return new(extra.Key, $"{extra} cannot be required, since {wanted} does not have it");
        }
    }
}
