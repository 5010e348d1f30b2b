using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Reads CTR by translating it into OpenAPI 3.1, so that whatever takes the one takes the other.</summary>
internal static class CtrReader
{
    // A monitor's check file has endpoints too, but neither of these names.
    public static bool Recognises(Value root) => root["contract_id"u8].Kind is ValueKind.String or ValueKind.Number
        || (root["service_name"u8].Kind == ValueKind.String && root["endpoints"u8].Exists)
        || (root["endpoints"u8].Kind == ValueKind.Array && (root["contractId"u8].Exists || root["serviceName"u8].Exists));

    public static ContractParts Read(Document document, Input origin, SchemaOptions options, CancellationToken cancellation)
    {
        var output = Translate(document);
        var parts = OpenApiReader.Read(output.Build(), origin, options, cancellation);
        return parts with { Kind = ContractKind.Ctr, Flaws = [.. output.Flaws.OrderBy(flaw => flaw.Location!.Line), .. parts.Flaws] };
    }

    /// <summary>The translation of a CTR document; any other as it is.</summary>
    public static Document AsOpenApi(Document document) => ContractReader.KindOf(document) == ContractKind.Ctr ? Translate(document).Build() : document;

    private static CtrOutput Translate(Document document)
    {
        var (root, output) = (document.Root, new CtrOutput(document));
        var keys = new CtrKeys(output, root, "the contract");
        var security = new CtrSecurity(output);
        output.Text("openapi", "3.1.0", root);
        WriteInfo(output, keys);
        WriteServers(output, keys);
        security.WriteRequirement(keys.Take("authentication"));
        new CtrEndpoints(output, security, keys.Take("rate_limit")).Write(keys.Require("endpoints"));
        WriteComponents(output, keys.Take("components"), security);
        keys.CopyAsWritten("tags");
        if (keys.Take("protocol") is { Exists: true } protocol && protocol.AsString()?.ToUpperInvariant() is not ("REST" or "HTTP" or "HTTPS"))
        {
            output.Flaw($"protocol must be REST, not {JsonText.Brief(protocol)}; the endpoints are read as HTTP", protocol);
        }

        keys.KeepTheRest();
        return output;
    }

    private static void WriteInfo(CtrOutput output, CtrKeys keys)
    {
        var (id, metadata) = (keys.RequireText("contract_id"), keys.Take("metadata"));
        var (name, version) = (keys.RequireText("service_name"), keys.RequireText("version"));
        output.StartObject("info", keys.Owner);
        output.Text("title", name.AsText() ?? id.AsText() ?? "", name);
        output.Text("version", version.AsText() ?? "", version);
        output.Copy("description", keys.Take("description") is { Exists: true } description ? description : metadata["description"u8]);
        if (output.IsMap(metadata, "metadata") && metadata["owner"u8].AsText() is { } owner)
        {
            output.StartObject("contact", metadata["owner"u8]).Text("name", owner, metadata["owner"u8]).End();
        }

        output.Copy("x-contract-id", id).Copy("x-metadata", metadata).End();
    }

    private static void WriteServers(CtrOutput output, CtrKeys keys)
    {
        var basePath = keys.Take("base_path");
        if (basePath.AsString() is { } path)
        {
            var url = path.Contains("://", StringComparison.Ordinal) ? path.TrimEnd('/') : "/" + path.Trim('/');
            output.StartArray("servers", basePath).StartObject(null, basePath).Text("url", url, basePath).End().End();
        }
        else if (basePath.Exists)
        {
            output.Flaw($"base_path must be a path such as /api, not {JsonText.Brief(basePath)}", basePath);
        }
    }

    private static void WriteComponents(CtrOutput output, Value components, CtrSecurity security)
    {
        if (!output.IsMap(components, "components") && !security.HasSchemes)
        {
            return;
        }

        output.StartObject("components", components);
        foreach (var section in components.Members.Where(section => section.Name != "securitySchemes"))
        {
            WriteSection(output, section);
        }

        security.WriteSchemes(components["securitySchemes"u8]);
        output.End();
    }

    private static void WriteSection(CtrOutput output, Member section)
    {
        Action<CtrOutput, string, Value>? write = section.Name switch
        {
            "parameters" => CtrMessages.WriteParameter,
            "requestBodies" => CtrMessages.WriteBody,
            "responses" => CtrMessages.WriteResponse,
            _ => null,
        };
        if (write is null || section.Value.Kind != ValueKind.Object)
        {
            CtrSchemas.CopyMember(output, section);
            return;
        }

        output.StartObject(section.Name, section.Value);
        section.Value.Members.ToList().ForEach(member => write(output, member.Name, member.Value));
        output.End();
    }
}
