using GraphQLParser.AST;

namespace Plumbline.Contracts;

/// <summary>A parsed file of operations and fragments. For one thread.</summary>
internal sealed class GraphDocument
{
    private readonly Dictionary<string, GraphQLFragmentDefinition> _fragments = [];

    /// <exception cref="PlumblineException">The text is not well-formed, or is nested too deeply.</exception>
    public GraphDocument(GraphText text)
    {
        (Text, Definitions) = (text, text.Parse<GraphQLDocument>().Definitions);
        Operations = [.. Definitions.OfType<GraphQLOperationDefinition>()];
        foreach (var fragment in Definitions.OfType<GraphQLFragmentDefinition>())
        {
            _fragments.TryAdd(fragment.FragmentName.Name.StringValue, fragment);
        }
    }

    public GraphText Text { get; }

    public IReadOnlyList<ASTNode> Definitions { get; }

    public IReadOnlyList<GraphQLOperationDefinition> Operations { get; }

    public IEnumerable<string> FragmentNames => _fragments.Keys;

    /// <summary>For each fragment of the files that are checked together, the one that defines it.</summary>
    private Dictionary<string, GraphDocument>? Shared { get; set; }

    public static string KindOf(GraphQLOperationDefinition operation) => GraphSchema.OperationKinds[(int)operation.Operation];

    /// <summary>What findings call a definition, such as <c>query GetUser</c>.</summary>
    public static string? LabelOf(ASTNode definition) => definition switch
    {
        GraphQLOperationDefinition operation => $"{KindOf(operation)} {operation.Name?.StringValue}".TrimEnd(),
        GraphQLFragmentDefinition fragment => $"fragment {fragment.FragmentName.Name.StringValue}",
        _ => null,
    };

    /// <summary>Lets each use the fragments of the others, as client build tools do.</summary>
    public static void ShareFragments(IEnumerable<GraphDocument> documents)
    {
        var shared = new Dictionary<string, GraphDocument>();
        foreach (var document in documents)
        {
            document.Shared = shared;
            document.FragmentNames.ToList().ForEach(name => shared.TryAdd(name, document));
        }
    }

    /// <summary>Null where the name has no definition.</summary>
    public (GraphQLFragmentDefinition Node, GraphDocument Home)? FragmentOf(GraphQLFragmentSpread spread)
    {
        var name = spread.FragmentName.Name.StringValue;
        return (_fragments.ContainsKey(name) ? this : Shared?.GetValueOrDefault(name)) is { } home ? (home._fragments[name], home) : null;
    }

    /// <summary>The operation that a request runs; null, with the reason, where it has none.</summary>
    public GraphQLOperationDefinition? Choose(string? name, out string reason)
    {
        List<string> names = [.. Operations.Select(operation => operation.Name?.StringValue).OfType<string>()];
        reason = name is not null ? $"the query has no operation named {JsonText.Quote(name)}{Suggestion.For(name, names)}"
            : Operations.Count == 0 ? "the query has no operation"
            : $"the query has {Operations.Count} operations, and none is chosen by its name";
        return name is null ? Operations is [var only] ? only : null : Operations.FirstOrDefault(operation => operation.Name?.StringValue == name);
    }
}
