namespace Plumbline.Contracts;

/// <summary>One thing that is wrong with a GraphQL schema.</summary>
internal readonly record struct GraphFault(Value At, string Message);

/// <summary>The lint rules for GraphQL. Undefined and repeated names are flaws, which the reader finds.</summary>
internal static class GraphLintRules
{
    public static IReadOnlyList<LintRule> All { get; } =
    [
        Rule("graphql-root-type", Severity.Error, GraphTypeRules.Roots),
        Rule("graphql-reserved-name", Severity.Error, GraphTypeRules.ReservedNames),
        Rule("graphql-empty-type", Severity.Error, GraphTypeRules.EmptyTypes),
        Rule("graphql-type-position", Severity.Error, GraphTypeRules.Positions),
        Rule("graphql-interface", Severity.Error, GraphTypeRules.Interfaces),
        Rule("graphql-one-of", Severity.Error, GraphInputRules.OneOf),
        Rule("graphql-input-cycle", Severity.Error, GraphInputRules.Cycles),
        Rule("graphql-default-value", Severity.Error, GraphInputRules.Defaults),
        Rule("graphql-required-deprecated", Severity.Error, GraphInputRules.RequiredButDeprecated),
        Rule(GraphRules.UnknownDirective, Severity.Error, GraphDirectiveRules.Unknown),
        Rule("graphql-directive-use", Severity.Error, GraphDirectiveRules.Uses),
        Rule("graphql-directive-cycle", Severity.Error, GraphDirectiveRules.Cycles),
        Rule("graphql-interface-deprecation", Severity.Warning, GraphStyleRules.DeprecatedBeforeInterface),
        Rule("graphql-naming", Severity.Warning, GraphStyleRules.Naming),
        Rule("graphql-deprecation-reason", Severity.Warning, GraphStyleRules.DeprecationReasons),
        Rule("graphql-unreachable-type", Severity.Warning, GraphStyleRules.Unreachable),
        Rule("graphql-description", Severity.Warning, GraphStyleRules.Descriptions) with { IsOnByDefault = false },
    ];

    // A pointer into SDL would be a count of definitions, which moves. The message has the coordinate, and so makes the fingerprint.
    private static LintRule Rule(string id, Severity severity, Func<GraphSchema, IEnumerable<GraphFault>> check) => new(id, severity, LintFormats.GraphQL, context =>
    {
        foreach (var (at, message) in check(context.Parts.Graph!))
        {
            context.Report(new Finding(id, severity, message) { Location = at.Location }, at);
        }
    });
}
