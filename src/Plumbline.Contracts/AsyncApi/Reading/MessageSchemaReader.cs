using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Reads the schemas of payloads and headers, each in its own <c>schemaFormat</c>.</summary>
internal sealed class MessageSchemaReader(ContractSource source)
{
    /// <summary>The schema inside a multi-format schema, and its format; any other schema as it is.</summary>
    public (Value Schema, Value Format) Unwrap(Value written) =>
        source.AsyncApi!.Major == 3 && source.Through(written) is var target && target["schema"u8].Exists ? (target["schema"u8], target["schemaFormat"u8]) : (written, default);

    /// <summary>Null for a format that is not read.</summary>
    public static Dialect? DialectOf(Value format) => format.Kind <= ValueKind.Null ? Dialect.AsyncApi : Dialect.OfSchemaFormat(format.AsString() ?? "");

    /// <param name="layers">What a message and its traits say, the one that wins last.</param>
    /// <param name="format">AsyncAPI 2's <c>schemaFormat</c> of a message.</param>
    /// <returns>Null where they say nothing.</returns>
    public MessageSchema? Read(IReadOnlyList<Value> layers, Value format = default)
    {
        if (layers.Count == 0)
        {
            return null;
        }

        var unwrapped = layers.Select(Unwrap).ToList();
        var top = unwrapped[^1].Schema;
        format = unwrapped.Select(layer => layer.Format).LastOrDefault(own => own.Exists, format);
        if (DialectOf(format) is not { } dialect)
        {
            var texts = unwrapped.ConvertAll(layer => source.Spelled(layer.Schema));
            return new MessageSchema(new SchemaNode(top).Seal(), top) { UnreadFormat = format, UnreadText = texts.Contains(null) ? null : string.Concat(texts) };
        }

        var placed = layers.Count == 1 ? source.Documents.Place(top) : new SchemaMerge(source.Documents, source.Through).Of(unwrapped.ConvertAll(layer => layer.Schema));
        return new MessageSchema(source.Schema(placed, dialect), top);
    }

    /// <summary>Headers are a map, whether or not their schema says so.</summary>
    public MessageSchema? ReadHeaders(IReadOnlyList<Value> layers) => Read(layers) is var headers && headers?.Node is { Types: not Kinds.Object } node && node.Types.Overlaps(Kinds.Object)
        ? headers with { Node = new SchemaNode(node.Source) { Types = Kinds.Object, AllOf = [node] }.Seal() }
        : headers;
}
