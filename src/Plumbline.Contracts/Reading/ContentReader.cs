using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Reads OpenAPI 3's <c>content</c> maps, with their encodings.</summary>
internal sealed class ContentReader(ContractSource source)
{
    /// <summary>
    /// An entry from its schemas. Before <c>itemSchema</c> existed, authors described one line of JSON Lines in
    /// <c>schema</c>; a schema that cannot be about the whole sequence is taken that way.
    /// </summary>
    public static Representation Entry(MediaType mediaType, SchemaNode schema, SchemaNode? itemSchema, PartEncodings encodings, Value definition, Value key)
    {
        var describesItem = itemSchema is null && mediaType.Syntax is BodySyntax.JsonLines or BodySyntax.JsonSequence && new Shape(schema).Expected() is var kinds
            && !kinds.Overlaps(Kinds.Array | Kinds.String);
        return new Representation(mediaType, describesItem ? SchemaNode.Anything : schema)
        {
            ItemSchema = describesItem ? schema : itemSchema,
            Encodings = encodings,
            Source = definition,
            Key = key,
        };
    }

    /// <summary>Gives the entries that can be read, and whether that is all of them.</summary>
    public bool Read(Value map, Direction direction, out Representation[] content)
    {
        var isWhole = source.IsWalkable(map, ValueKind.Object, "content");
        content = [];
        foreach (var member in map.Members)
        {
            var definition = member.Value.Kind == ValueKind.Null ? member.Value : source.Follow(member.Value, "a media type");

            // Some authors give one entry several types, as an Accept header would.
            foreach (var text in member.Name is var name && name.Contains(';') ? [name] : name.Split(','))
            {
                if (source.MediaType(text, member.Key) is not { } mediaType || !definition.Exists)
                {
                    isWhole = false;
                    continue;
                }

                var itemSchema = definition["itemSchema"u8] is { Exists: true } item ? source.Schema(item, direction) : null;
                content = [.. content, Entry(mediaType, source.Schema(definition["schema"u8], direction), itemSchema, ReadEncodings(definition), definition, member.Key)];
            }
        }

        return isWhole;
    }

    private PartEncodings ReadEncodings(Value owner)
    {
        var (byName, prefix, item) = (owner["encoding"u8], owner["prefixEncoding"u8], owner["itemEncoding"u8]);
        if (!byName.Exists && !prefix.Exists && !item.Exists)
        {
            return PartEncodings.None;
        }

        source.IsWalkable(byName, ValueKind.Object, "encoding");
        source.IsWalkable(prefix, ValueKind.Array, "prefixEncoding");
        return new PartEncodings(
            byName.Members.ToDictionary(member => member.Name, member => ReadEncoding(member.Value)),
            [.. prefix.Items.Select(ReadEncoding)],
            item.Exists ? ReadEncoding(item) : null);
    }

    private PartEncoding ReadEncoding(Value encoding)
    {
        source.IsWalkable(encoding, ValueKind.Object, "an encoding");
        var types = encoding["contentType"u8];
        var isStyled = encoding["style"u8].Exists || encoding["explode"u8].Exists || encoding["allowReserved"u8].Exists;
        var (style, explode) = StyleNames.FromStyle(source, encoding, ParameterLocation.Query);
        var listed = types.AsText()?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];
        return new PartEncoding
        {
            ContentTypes = [.. listed.Select(text => source.MediaType(text, types)).OfType<MediaType>()],
            Style = isStyled ? style : null,
            Explode = isStyled && explode,
            AllowReserved = source.Flag(encoding, "allowReserved") ?? false,
            Nested = ReadEncodings(encoding),
            Source = encoding,
        };
    }
}
