using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>What a reader of any kind of contract gives.</summary>
/// <param name="Kind">The language that it was written in.</param>
/// <param name="Document">The first file. A translation, such as of CTR into OpenAPI, keeps the places of what was written.</param>
/// <param name="Origin">Where that came from.</param>
/// <param name="Options">How it was read.</param>
internal sealed record ContractParts(ContractKind Kind, Document Document, Input Origin, SchemaOptions Options)
{
    /// <summary>Follows references and compiles more schemas, for one thread. A <see cref="Contract"/> does not keep it.</summary>
    public ContractSource? Source { get; init; }

    /// <summary>The type system of a GraphQL schema.</summary>
    public GraphSchema? Graph { get; init; }

    public IReadOnlyList<Server> Servers { get; init; } = [Server.Implied];

    public IReadOnlyList<Operation> Operations { get; init; } = [];

    public IReadOnlyList<Operation> Webhooks { get; init; } = [];

    public IReadOnlyList<SecurityScheme> SecuritySchemes { get; init; } = [];

    /// <summary>Null for all but AsyncAPI.</summary>
    public MessageCatalogue? Catalogue { get; init; }

    public IReadOnlyList<string> LostPaths { get; init; } = [];

    public IReadOnlyList<string> LostWebhooks { get; init; } = [];

    /// <summary>Every file that was read.</summary>
    public required IReadOnlyList<Document> Documents { get; init; }

    /// <summary>Warnings about the parts that could not be read, other than repeated keys.</summary>
    public required IReadOnlyList<Finding> Flaws { get; init; }
}
