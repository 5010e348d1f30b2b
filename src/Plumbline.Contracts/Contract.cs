using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>An API's contract, of any <see cref="ContractKind"/>. It never changes, and any number of threads may use it.</summary>
public sealed partial class Contract
{
    private readonly Input _origin;
    private readonly SchemaOptions _options;

    /// <summary>Reads a document that has already been parsed.</summary>
    /// <param name="document">The contract's first file.</param>
    /// <param name="origin">Where that came from, for references to other files.</param>
    /// <param name="options">Where references may lead, and how formats are treated.</param>
    /// <param name="cancellation">Stops reading.</param>
    internal Contract(Document document, Input origin, SchemaOptions options, CancellationToken cancellation)
        : this(ContractReader.Read(document, origin, options, cancellation))
    {
    }

    internal Contract(ContractParts parts)
    {
        (Kind, Document, _origin, _options) = (parts.Kind, parts.Document, parts.Origin, parts.Options);
        (Servers, Operations, Webhooks, SecuritySchemes) = (parts.Servers, parts.Operations, parts.Webhooks, parts.SecuritySchemes);
        (LostPaths, LostWebhooks) = (parts.LostPaths, parts.LostWebhooks);
        (Catalogue, Graph) = (parts.Catalogue, parts.Graph);
        Files = [.. parts.Documents.Select(file => file.Source.Address).Where(address => address?.IsFile == true).Select(address => address!.LocalPath)];
        Flaws = [.. parts.Documents.SelectMany(file => file.DuplicateKeys).Select(duplicate => duplicate.ToFinding(Severity.Warning)), .. parts.Flaws];
    }

    /// <summary>The language that it is written in.</summary>
    public ContractKind Kind { get; }

    /// <summary>The API's name, from <c>info.title</c>.</summary>
    public string? Title => Document.Root["info"u8]["title"u8].AsText();

    /// <summary>The API's version as written in <c>info.version</c>, so that an unquoted 1.10 stays "1.10".</summary>
    public string? Version => VersionSource.AsText();

    /// <summary>Warnings about the parts that could not be read. Everything else was.</summary>
    public IReadOnlyList<Finding> Flaws { get; }

    internal Document Document { get; }

    /// <summary>The full paths of the local files that it was read from.</summary>
    internal IReadOnlyList<string> Files { get; }

    /// <summary>The URL that it was asked for at; null when it was not fetched.</summary>
    internal Uri? FetchedFrom => _origin.RequestedUrl;

    /// <summary>The value of <c>info.version</c>; undefined where there is none.</summary>
    internal Value VersionSource => Document.Root["info"u8]["version"u8];

    /// <summary>At least one. An operation may have its own.</summary>
    internal IReadOnlyList<Server> Servers { get; }

    internal IReadOnlyList<Operation> Operations { get; }

    internal IReadOnlyList<Operation> Webhooks { get; }

    internal IReadOnlyList<SecurityScheme> SecuritySchemes { get; }

    /// <summary>Every channel and message of an AsyncAPI document; null for other kinds.</summary>
    internal MessageCatalogue? Catalogue { get; }

    /// <summary>The path templates under which a flaw may hide operations.</summary>
    internal IReadOnlyList<string> LostPaths { get; }

    /// <summary>The webhook names under which a flaw may hide operations.</summary>
    internal IReadOnlyList<string> LostWebhooks { get; }

    /// <summary>Reads a contract, and the files that it refers to.</summary>
    /// <param name="input">The contract's file.</param>
    /// <param name="options">Where references may lead, and how formats are treated. The dialect is the contract's own.</param>
    /// <param name="cancellationToken">Stops reading.</param>
    /// <exception cref="PlumblineException">The file cannot be read, or is not a contract of a known version.</exception>
    public static Contract Load(Input input, SchemaOptions? options = null, CancellationToken cancellationToken = default) =>
        new(ContractReader.Open(input, cancellationToken), input, options ?? new(), cancellationToken);

    /// <summary>Reads a contract written in JSON or YAML.</summary>
    /// <exception cref="PlumblineException">The text is not a contract of a known version.</exception>
    public static Contract Parse(string text, SchemaOptions? options = null) => Load(Input.FromText(text, "<contract>"), options);

    /// <summary>Whether a document says that it is a contract of some kind, of whatever version.</summary>
    public static bool IsContract(Document document) => ContractReader.KindOf(document) is not null;

    /// <summary>One of the contract's schemas, in the direction of the options that the contract was read with.</summary>
    /// <param name="pointer">Its place, such as <c>/components/schemas/Pet</c>; for GraphQL, a type's name.</param>
    /// <exception cref="PlumblineException">The contract has nothing there that could be a schema.</exception>
    public JsonSchema SchemaAt(string pointer) => SchemaAt(Document, _origin, pointer.TrimStart('#'), _options, default);

    /// <summary>This contract, for a job that needs HTTP operations.</summary>
    /// <param name="job">What cannot be done otherwise, such as "mocked".</param>
    /// <exception cref="PlumblineException">It is AsyncAPI or GraphQL.</exception>
    internal Contract RequireHttp(string job) => Kind is ContractKind.OpenApi or ContractKind.Ctr ? this : throw new PlumblineException(
        $"{Document.Name}: this is {(Kind == ContractKind.AsyncApi ? "an AsyncAPI document" : "a GraphQL schema")}; only OpenAPI and CTR contracts can be {job}");

    // It has a compiler of its own, since the one that made the operations' schemas must never run again.
    internal static JsonSchema SchemaAt(Document document, Input origin, string pointer, SchemaOptions options, CancellationToken cancellation) =>
        ContractReader.KindOf(document) == ContractKind.GraphQL ? GraphReader.SchemaAt(document, pointer, cancellation)
        : new ContractSource(CtrReader.AsOpenApi(document), origin, options, cancellation) is var source && source.AsyncApi is null
            ? source.SchemaAt(pointer)
            : MessagePointer.SchemaAt(source, pointer);
}
