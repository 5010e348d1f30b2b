using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Tells which kind of contract a file is, and hands it to that kind's reader.</summary>
internal static class ContractReader
{
    /// <summary>The first file of what may be a contract or a schema.</summary>
    public static Document Open(Input input, CancellationToken cancellation) =>
        input.FormatUnder(ReadOptions.Definition) is null ? GraphReader.Open(input, cancellation) : input.Read(ReadOptions.Definition, cancellation);

    /// <summary>Null for a document that is no contract.</summary>
    public static ContractKind? KindOf(Document document) =>
        OpenApiReader.Recognises(document.Root) ? ContractKind.OpenApi
        : CtrReader.Recognises(document.Root) ? ContractKind.Ctr
        : Dialect.IsAsyncApiDocument(document.Root) ? ContractKind.AsyncApi
        : GraphReader.Recognises(document.Root) ? ContractKind.GraphQL
        : null;

    /// <exception cref="PlumblineException">The document is not a contract of a known kind and version.</exception>
    public static ContractParts Read(Document document, Input origin, SchemaOptions options, CancellationToken cancellation) => KindOf(document) switch
    {
        ContractKind.Ctr => CtrReader.Read(document, origin, options, cancellation),
        ContractKind.AsyncApi => AsyncApiReader.Read(document, origin, options, cancellation),
        ContractKind.GraphQL => GraphReader.Read(document, origin, options, cancellation),
        _ => OpenApiReader.Read(document, origin, options, cancellation),
    };
}
