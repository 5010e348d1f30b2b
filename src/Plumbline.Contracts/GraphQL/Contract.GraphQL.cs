using Plumbline.Schema;

namespace Plumbline.Contracts;

public sealed partial class Contract
{
    /// <summary>The rule ids of checking GraphQL queries and replies, beside <see cref="SchemaWords.Rules"/>.</summary>
    public static IReadOnlyList<string> GraphQLRules => GraphRules.All;

    /// <summary>Set for a GraphQL schema.</summary>
    internal GraphSchema? Graph { get; }

    /// <summary>Checks queries, JSON requests and HAR files against a GraphQL schema, and each reply against the query or request before it.</summary>
    /// <param name="inputs">The files. One that cannot be read is among the report's failures, and the others are still checked.</param>
    /// <param name="target">The operation's name, the query and the variables, where the files do not give them.</param>
    /// <param name="options">Strictness, and how findings are graded.</param>
    /// <param name="cancellationToken">Stops the check.</param>
    /// <exception cref="PlumblineException">This is not a GraphQL schema, or the target does not suit the query.</exception>
    public Report ValidateGraphQL(IEnumerable<Input> inputs, BodyTarget? target = null, ValidationOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        var schema = Graph ?? throw new PlumblineException($"{Document.Name}: this is not a GraphQL schema");
        var report = StartReport(options);
        report.SetSummary("documents", new GraphFileCheck(schema, target, options, report, cancellationToken).Run(inputs));
        return report.Build();
    }
}
