using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <param name="MediaType">For the Content-Type header: never a range, and with the boundary of a multipart body.</param>
/// <param name="Bytes">The content.</param>
internal sealed record EncodedBody(MediaType MediaType, byte[] Bytes);

/// <summary>Writes a value as a body. Null means that it has no form in that media type.</summary>
internal static class BodyEncoder
{
    /// <param name="entry">What the contract says of the body.</param>
    /// <param name="value">The value, valid or not. A sequence is an array.</param>
    /// <param name="mediaType">One that the entry covers; by default its own.</param>
    public static EncodedBody? Encode(Representation entry, Value value, MediaType? mediaType = null) => Encode(BodyPlan.Of(entry), value, mediaType ?? entry.MediaType);

    public static EncodedBody? Encode(BodyPlan plan, Value value, MediaType mediaType)
    {
        mediaType = Concrete(mediaType, plan.Shape);
        var syntax = plan.SyntaxFor(mediaType);
        if (syntax == BodySyntax.Multipart)
        {
            return FormWriter.ToParts(plan, value) is { } parts ? MultipartWriter.Write(parts, mediaType) : null;
        }

        if (syntax == BodySyntax.Binary)
        {
            return value.Kind == ValueKind.String ? new EncodedBody(mediaType, BodyText.ToRawBytes(value.GetString())) : null;
        }

        var text = syntax switch
        {
            // JSON is YAML too.
            BodySyntax.Json or BodySyntax.Yaml => value.ToString(),
            BodySyntax.Xml => XmlBodyWriter.Write(plan.Shape, value),
            BodySyntax.Csv => CsvWriter.Write(CsvTable.Of(plan)!, value, mediaType),
            BodySyntax.Form => FormWriter.ToQuery(plan, value),
            BodySyntax.Text when value.Kind >= ValueKind.Array =>
                mediaType.Essence == "text/plain" && plan.Shape.Expected().Overlaps(Kinds.Array | Kinds.Object) ? value.ToString() : null,
            BodySyntax.Text => value.AsText(),
            _ => SequenceWriter.Write(syntax, value),
        };
        return text is not null && BodyText.Encode(text, mediaType["charset"]) is { } bytes ? new EncodedBody(mediaType, bytes) : null;
    }

    /// <summary>The media type itself, or for a range the one in it that suits the schema.</summary>
    public static MediaType Concrete(MediaType range, Shape shape)
    {
        if (!range.IsRange)
        {
            return range;
        }

        MediaType[] usual = [shape.IsBinary() ? MediaType.OctetStream : MediaType.Json, MediaType.PlainText, MediaType.FormData];
        return Array.Find(usual, range.Covers) ?? MediaType.Parse(range switch
        {
            { Subtype: ['*', '+', ..] } => $"{(range.Type == "*" ? "application" : range.Type)}/vnd.plumbline{range.Subtype[1..]}",
            { Type: "image" } => "image/png",
            _ => $"{range.Type}/octet-stream",
        })!;
    }
}
