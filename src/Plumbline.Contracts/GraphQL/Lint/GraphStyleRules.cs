namespace Plumbline.Contracts;

/// <summary>What makes a valid schema hard to use.</summary>
internal static class GraphStyleRules
{
    public static IEnumerable<GraphFault> Naming(GraphSchema schema)
    {
        foreach (var (element, location) in schema.Elements())
        {
            // A leading underscore marks what is internal, and a double one inside a name marks a namespace.
            var name = element.Name.TrimStart('_');
            var style = name.Length == 0 || element.Name.Contains("__", StringComparison.Ordinal) || element is GraphDirective ? null
                : location == "ENUM_VALUE" ? name.Any(char.IsAsciiLetterLower) ? "UPPER_CASE" : null
                : element is GraphType ? char.IsAsciiLetterLower(name[0]) || name.Contains('_', StringComparison.Ordinal) ? "PascalCase" : null
                : char.IsAsciiLetterUpper(name[0]) || name.Contains('_', StringComparison.Ordinal) ? "camelCase" : null;
            if (style is not null)
            {
                yield return new(element.Key, $"{element} is not in {style}");
            }
        }
    }

    public static IEnumerable<GraphFault> DeprecationReasons(GraphSchema schema) => schema.Elements().Select(entry => entry.Element).OfType<GraphMember>()
        .Where(member => member is { IsDeprecated: true, DeprecationReason: null })
        .Select(member => new GraphFault(member.Key, $"{member} is deprecated without a reason that says what to use instead"));

    public static IEnumerable<GraphFault> DeprecatedBeforeInterface(GraphSchema schema) =>
        from type in schema.OwnTypes
        from field in type.Members.Values
        where field.IsDeprecated
        from promised in type.Listed.Keys
        where promised.Members.GetValueOrDefault(field.Name)?.IsDeprecated == false
        select new GraphFault(field.Key, $"{field} is deprecated, but {promised}.{field.Name} is not");

    public static IEnumerable<GraphFault> Descriptions(GraphSchema schema) => schema.Elements()
        .Where(entry => entry.Element.Description is null && entry.Location is not ("ARGUMENT_DEFINITION" or "ENUM_VALUE"))
        .Select(entry => new GraphFault(entry.Element.Key, $"{entry.Element} has no description"));

    public static IEnumerable<GraphFault> Unreachable(GraphSchema schema)
    {
        // A router reaches a subgraph's entities, and what it shares, without the subgraph's own roots.
        var entries = schema.OwnTypes.Where(type => schema.Platform.IsSubgraph && (type.Uses.Count > 0 || type.Name.StartsWith('_') || type.Source["isExtension"u8].IsTrue));
        var reached = new HashSet<GraphType>(schema.Roots.Values.Select(root => root.Type).Concat(entries)
            .Concat(schema.Directives.Values.SelectMany(directive => directive.Arguments.Values, (_, argument) => argument.Type.Named)));
        var implementers = schema.Types.Values.SelectMany(type => type.Listed.Keys, (type, listed) => (type, listed))
            .Where(pair => pair.listed.Kind == GraphKind.Interface).ToLookup(pair => pair.listed, pair => pair.type);
        for (var pending = new Stack<GraphType>(reached); pending.TryPop(out var type);)
        {
            type.Members.Values.SelectMany(member => member.Arguments.Values.Append(member), (_, member) => member.Type.Named)
                .Concat(type.Listed.Keys).Concat(implementers[type]).Where(reached.Add).ToList().ForEach(pending.Push);
        }

        return schema.OwnTypes.Where(type => (schema.Roots.Count > 0 || schema.Platform.IsSubgraph) && !reached.Contains(type))
            .Select(type => new GraphFault(type.Key, $"no operation can reach {type}"));
    }
}
