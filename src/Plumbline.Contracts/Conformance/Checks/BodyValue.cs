namespace Plumbline.Contracts;

/// <summary>Decodes a body for checks that need its value and have nothing to say about its text.</summary>
internal static class BodyValue
{
    /// <summary>The request's body for a null status. Undefined where there is none, or it cannot be read.</summary>
    /// <exception cref="PlumblineException">The body is past a limit on size or depth.</exception>
    public static Value Of(Operation operation, int? status, MessageBody body)
    {
        var content = (status is { } code ? operation.ResponseFor(code)?.Content : operation.Body?.Content) ?? [];
        var mediaType = MediaType.Parse(body.ContentType);
        if (Representation.BestFor(content, mediaType ?? MediaType.Any) is not { } entry)
        {
            return mediaType?.Syntax == BodySyntax.Json && body.Bytes is [_, ..] undescribed ? Parse(undescribed) : default;
        }

        mediaType ??= BodyEncoder.Concrete(entry.MediaType, entry.Shape);
        var decoded = body.Fields is { } fields && mediaType.Syntax is BodySyntax.Form or BodySyntax.Multipart
            ? FormReader.Read(BodyPlan.Of(entry), fields, Escaping.None)
            : body.Bytes is [_, ..] bytes ? BodyDecoder.Decode(entry, body.IsUtf8 ? mediaType.With("charset", "utf-8") : mediaType, bytes)
            : Decoded.Opaque;
        return decoded.Outcome == WireOutcome.Read ? decoded.Value : default;
    }

    private static Value Parse(byte[] json)
    {
        try
        {
            return Document.Parse(json, BodyDecoder.Unnamed, new ReadOptions { Format = DocumentFormat.Json }).Root;
        }
        catch (SyntaxException)
        {
            return default;
        }
    }
}
