using GraphQLParser.AST;

namespace Plumbline.Contracts;

/// <summary>Knows the names that Apollo Federation and AWS AppSync define, which schemas for them use without a definition.</summary>
internal sealed class GraphPlatform
{
    private static readonly HashSet<string> FederationDirectives =
    [
        "link", "key", "extends", "external", "requires", "provides", "shareable", "override", "inaccessible", "tag", "interfaceObject",
        "composeDirective", "authenticated", "requiresScopes", "policy", "context", "fromContext", "cost", "listSize",
    ];

    private static readonly HashSet<string> AppSyncScalars =
        ["AWSDate", "AWSTime", "AWSDateTime", "AWSTimestamp", "AWSEmail", "AWSJSON", "AWSPhone", "AWSURL", "AWSIPAddress"];

    private readonly HashSet<string> _imported = [];

    public GraphPlatform(Value schema)
    {
        var uses = schema["schemaDefinitions"u8].Items.Concat(schema["types"u8].Items).SelectMany(owner => owner["appliedDirectives"u8].Items).ToList();
        IsSubgraph = uses.Exists(use => use["name"u8].AsString() is "link" or "key" or "shareable");
        var imports = uses.Where(use => use["name"u8].AsString() == "link").SelectMany(use => use["args"u8].Items)
            .Where(argument => argument["name"u8].AsString() == "import").Select(argument => GraphLiterals.Parse(argument["value"u8]));
        foreach (var import in imports.OfType<GraphQLListValue>().SelectMany(list => list.Values ?? []).Select(item => GraphLiterals.ToValue(item)))
        {
            _imported.Add(import.AsString() ?? import["as"u8].AsString() ?? import["name"u8].AsString() ?? "");
        }
    }

    /// <summary>Whether it is one part of a federated graph, which may extend the other parts' types and have no query of its own.</summary>
    public bool IsSubgraph { get; }

    public bool DefinesDirective(string name) => name.StartsWith("aws_", StringComparison.Ordinal)
        || (IsSubgraph && (FederationDirectives.Contains(name) || _imported.Contains("@" + name) || IsNamespaced(name)));

    public bool DefinesScalar(string name) =>
        AppSyncScalars.Contains(name) || (IsSubgraph && (name is "_Any" or "_FieldSet" or "FieldSet" || _imported.Contains(name) || IsNamespaced(name)));

    // What is linked but not imported goes by a name such as federation__key.
    private static bool IsNamespaced(string name) => name.IndexOf("__", StringComparison.Ordinal) > 0;
}
