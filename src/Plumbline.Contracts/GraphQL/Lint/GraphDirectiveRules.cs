using GraphQLParser.AST;

namespace Plumbline.Contracts;

/// <summary>What the specification asks of the directives that a schema defines and applies.</summary>
internal static class GraphDirectiveRules
{
    public static IEnumerable<GraphFault> Unknown(GraphSchema schema) =>
        from site in Sites(schema)
        from use in site.Uses
        let name = NameOf(use)
        where !schema.Directives.ContainsKey(name) && !schema.Platform.DefinesDirective(name)
        select new GraphFault(use, $"{site.Owner} uses the directive @{name}, which is not defined");

    public static IEnumerable<GraphFault> Uses(GraphSchema schema)
    {
        var faults = new List<GraphFault>();
        foreach (var (owner, location, uses) in Sites(schema))
        {
            var seen = new HashSet<string>();
            foreach (var use in uses.Where(use => schema.Directives.ContainsKey(NameOf(use))))
            {
                void Report(string message) => faults.Add(new(use, $"{owner}: {message}"));

                var directive = schema.Directives[NameOf(use)];
                if (directive.WhyNotAt(location, isRepeated: !seen.Add(directive.Name)) is { } reason)
                {
                    Report(reason);
                }

                var arguments = use["args"u8].Items.Select(argument => (new GraphQLName(NameOf(argument)), GraphLiterals.Parse(argument["value"u8]) ?? new GraphQLNullValue()));
                new GraphLiteralCheck(schema, (rule, _, message) =>
                {
                    if (rule != GraphRules.Deprecated)
                    {
                        Report(message);
                    }
                }).CheckMembers(arguments, directive, directive.Arguments, new GraphQLName(directive.Name));
            }
        }

        return faults;
    }

    public static IEnumerable<GraphFault> Cycles(GraphSchema schema) => schema.OwnDirectives.Where(directive => Reach(schema, directive).Contains(directive))
        .Select(directive => new GraphFault(directive.Key, $"{directive} is used within its own definition, or within a type that it takes"));

    private static string NameOf(Value named) => named["name"u8].AsString() ?? "";

    private static IEnumerable<(string Owner, string Location, List<Value> Uses)> Sites(GraphSchema schema) => schema.Elements()
        .Where(entry => entry.Element.Uses.Count > 0).Select(entry => (entry.Element.Coordinate, entry.Location, entry.Element.Uses)).Prepend(("the schema", "SCHEMA", schema.Uses));

    private static HashSet<GraphElement> Reach(GraphSchema schema, GraphDirective start)
    {
        var (reached, pending) = (new HashSet<GraphElement>(), new Stack<GraphElement>([start]));
        while (pending.TryPop(out var element))
        {
            IEnumerable<GraphElement> parts = element switch
            {
                GraphDirective directive => directive.Arguments.Values,
                GraphType type => type.IsComposite ? [] : type.Members.Values,
                _ => [((GraphMember)element).Type.Named],
            };
            parts.Concat(element.Uses.Select(use => schema.Directives.GetValueOrDefault(NameOf(use))).OfType<GraphElement>()).Where(reached.Add).ToList().ForEach(pending.Push);
        }

        return reached;
    }
}
