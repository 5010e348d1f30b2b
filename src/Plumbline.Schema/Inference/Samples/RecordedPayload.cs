namespace Plumbline.Schema;

/// <summary>A recorded body that holds data, as UTF-8.</summary>
/// <param name="Text">The body.</param>
/// <param name="Format">Null where the content tells, as it does between JSON and JSON Lines.</param>
internal sealed record RecordedPayload(ArraySegment<byte> Text, DocumentFormat? Format)
{
    /// <summary>Null for what is empty or unrecorded, and for a page, a script, an image or plain text.</summary>
    public static RecordedPayload? Of(HarBody body, IReadOnlyList<HarField> headers)
    {
        var type = MediaType.Parse(body.MimeType);
        if (type is { Type: "image" or "font" or "audio" or "video" }
                or { Subtype: "css" or "javascript" or "x-javascript" or "ecmascript" or "xhtml+xml" or "manifest+json" }
            || body.Unpacked(headers) is not { } bytes)
        {
            return null;
        }

        var text = TextDecoding.ToUtf8(bytes, body.IsUtf8 ? "utf-8" : type?["charset"]);
        return type?.Syntax switch
        {
            _ when FormatDetection.FirstByte(text) < 0 => null,
            BodySyntax.Json => new(text, FormatDetection.StartsLikeJson(text) ? null : DocumentFormat.Json),
            BodySyntax.JsonLines => new(text, DocumentFormat.JsonLines),
            BodySyntax.Xml => new(text, DocumentFormat.Xml),
            BodySyntax.Yaml => new(text, DocumentFormat.Yaml),
            _ => LooksLikeData(text, isPage: type?.Subtype == "html") ? new(text, null) : null,
        };
    }

    /// <summary>The mark keeps an XML declaration from having the text decoded a second time.</summary>
    public DocumentSequence Open(string name, CancellationToken cancellation) =>
        DocumentSequence.Open(Input.FromBytes([.. TextDecoding.Utf8Mark, .. Text], name), ReadOptions.Payload with { Format = Format }, cancellation);

    /// <summary>A server that sets no type sends its JSON as text/html, but markup under that type is a page or a piece of one.</summary>
    private static bool LooksLikeData(ReadOnlySpan<byte> text, bool isPage) => !TextDecoding.IsBinary(text)
        && (FormatDetection.FirstByte(text) is '{' or '['
            || text.StartsWith("---\n"u8) || text.StartsWith("---\r"u8)
            || (!isPage && FormatDetection.StartsLikeXml(text) && !FormatDetection.StartsLikeHtml(text)));
}
