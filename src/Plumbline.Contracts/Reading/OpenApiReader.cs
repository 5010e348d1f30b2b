using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Reads Swagger 2.0 and OpenAPI 3.</summary>
internal static class OpenApiReader
{
    public static bool Recognises(Value root) =>
        root["openapi"u8].Kind is ValueKind.String or ValueKind.Number || root["swagger"u8].Kind is ValueKind.String or ValueKind.Number;

    public static ContractParts Read(Document document, Input origin, SchemaOptions options, CancellationToken cancellation)
    {
        var source = new ContractSource(document, origin, options, cancellation);
        var security = new SecurityReader(source);
        var servers = ServerReader.ReadTop(source);
        var paths = new PathReader(source, servers, security);
        var (operations, lostPaths) = paths.ReadSection("paths", providerIsCaller: false);
        var hasOnlyExtension = !document.Root["webhooks"u8].Exists && document.Root["x-webhooks"u8].Kind == ValueKind.Object;
        var (webhooks, lostWebhooks) = paths.ReadSection(hasOnlyExtension ? "x-webhooks" : "webhooks", providerIsCaller: true);
        return new ContractParts(ContractKind.OpenApi, document, origin, options)
        {
            Source = source,
            Servers = servers,
            Operations = operations,
            Webhooks = webhooks,
            SecuritySchemes = security.Schemes,
            LostPaths = lostPaths,
            LostWebhooks = lostWebhooks,
            Documents = [.. source.Documents.Documents],
            Flaws = [.. source.Flaws],
        };
    }
}
