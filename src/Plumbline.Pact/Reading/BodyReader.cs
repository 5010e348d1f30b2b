using System.Buffers.Text;

namespace Plumbline.Pact;

/// <summary>Reads a body: before V4 a bare value whose content type says what a string means, and in V4 an object that says so itself.</summary>
internal static class BodyReader
{
    public static PactBody? Read(Value body, string? contentType, PactSpecification specification)
    {
        var isWrapped = specification == PactSpecification.V4 && body.Kind == ValueKind.Object
            && (body["content"].Exists || body.Members.All(member => member.Name is "contentType" or "contentTypeHint" or "encoded"));
        var content = isWrapped ? body["content"] : body;
        contentType = (isWrapped ? body.OptionalText("contentType") : null) is { Length: > 0 } own and not "*/*" ? WithParametersOf(contentType, own) : contentType;
        return content.Kind switch
        {
            ValueKind.Undefined => null,
            ValueKind.Null => PactBody.OfBytes([], contentType, content),
            ValueKind.String when content.Utf8.IsEmpty => PactBody.OfBytes([], contentType, content),
            ValueKind.String => isWrapped ? ReadEncoded(content, body["encoded"], contentType) : ReadBare(content, contentType),
            _ => PactBody.OfJson(content, contentType),
        };
    }

    // A multipart body's boundary may be in the header alone.
    private static string WithParametersOf(string? header, string own) =>
        header is not null && !own.Contains(';') && header.StartsWith(own + ";", StringComparison.OrdinalIgnoreCase) ? header : own;

    private static PactBody ReadBare(Value content, string? contentType)
    {
        var text = PactBody.OfText(content.GetString(), contentType, content);
        return MediaType.Parse(contentType)?.Syntax switch
        {
            BodySyntax.Json => text.ParseJson(out _).Kind is ValueKind.Object or ValueKind.String ? text : PactBody.OfJson(content, contentType),
            BodySyntax.Binary or BodySyntax.Multipart when Base64.IsValid(content.Utf8) && !content.Utf8.Contains((byte)' ') => Decode(content, contentType),
            _ => text,
        };
    }

    private static PactBody ReadEncoded(Value content, Value encoded, string? contentType)
    {
        var text = PactBody.OfText(content.GetString(), contentType, content);
        return encoded.AsText()?.ToLowerInvariant() switch
        {
            "base64" or "true" => Base64.IsValid(content.Utf8) ? Decode(content, contentType) : throw PactSyntax.Wrong(content, "encoded content", "base64"),
            "json" => text.ParseJson(out _).Kind is ValueKind.Object or ValueKind.Array or ValueKind.String ? text : PactBody.OfJson(content, contentType),
            null or "false" or "" => text.MediaType.Syntax == BodySyntax.Json && !text.ParseJson(out _).Exists ? PactBody.OfJson(content, contentType) : text,
            _ => throw PactSyntax.Wrong(encoded, "\"encoded\"", "false, \"base64\" or \"json\""),
        };
    }

    private static PactBody Decode(Value content, string? contentType) => PactBody.OfBytes(Convert.FromBase64String(content.GetString()), contentType, content);
}
