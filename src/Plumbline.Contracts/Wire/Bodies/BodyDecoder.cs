using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Reads a body into a value, typed by its schema where the syntax has no types.</summary>
internal static class BodyDecoder
{
    public const string Unnamed = "<body>";

    /// <param name="entry">What the contract says of the body.</param>
    /// <param name="mediaType">The body's own, with its charset or boundary.</param>
    /// <param name="bytes">The content, not compressed. The result may refer to it.</param>
    /// <param name="name">What locations call it.</param>
    /// <exception cref="PlumblineException">The body is past a limit on size or depth.</exception>
    public static Decoded Decode(Representation entry, MediaType mediaType, byte[] bytes, string name = Unnamed) =>
        Decode(BodyPlan.Of(entry), mediaType, bytes, name, mediaType.Syntax == BodySyntax.Json && !entry.IsBinary ? BodySyntax.Json : null);

    public static Decoded Decode(BodyPlan plan, MediaType mediaType, byte[] bytes, string name = Unnamed) => Decode(plan, mediaType, bytes, name, null);

    private static Decoded Decode(BodyPlan plan, MediaType mediaType, byte[] bytes, string name, BodySyntax? known)
    {
        var charset = mediaType["charset"];
        try
        {
            return (known ?? plan.SyntaxFor(mediaType)) switch
            {
                BodySyntax.Binary => Decoded.Of(Value.Of(BodyText.FromRawBytes(bytes))),
                BodySyntax.Text => FromText(plan.Shape, BodyText.Decode(bytes, charset)),
                BodySyntax.Json => FromDocument(JsonParser.Parse(Source(), allowComments: false)),
                BodySyntax.Yaml => FromDocument(DocumentReader.ReadOne(Source(), DocumentFormat.Yaml, allowComments: false, default)),
                BodySyntax.Xml => XmlBodyReader.Read(plan.Shape, Source()),
                BodySyntax.Csv => CsvReader.Read(plan, CsvTable.Of(plan)!, BodyText.Decode(bytes, charset), mediaType),
                BodySyntax.Form => FormReader.Read(plan, Field.OfQuery(BodyText.Decode(bytes, charset)), Escaping.Query),
                BodySyntax.Multipart => MultipartReader.Read(bytes, mediaType["boundary"], out var parts) is { } fault
                    ? Decoded.Malformed(fault)
                    : FormReader.Read(plan, parts, Escaping.None),

                // Before itemSchema there was no agreed way to describe events, so such a schema may mean anything.
                _ when plan.ItemSchema is null && !plan.Shape.Expected().Overlaps(Kinds.Array) => Decoded.Opaque,
                var syntax => SequenceReader.Read(syntax, TextDecoding.ToUtf8(bytes, charset), name),
            };
        }
        catch (SyntaxException error)
        {
            return Decoded.Malformed(PayloadFiles.ToFinding(error));
        }

        SourceText Source() => TextDecoding.ToSource(bytes, name, charset: charset);
    }

    private static Decoded FromDocument(Document document) => document.DuplicateKeys.Count == 0
        ? Decoded.Of(document.Root)
        : Decoded.Of(document.Root, [.. document.DuplicateKeys.Select(duplicate => duplicate.ToFinding(Severity.Error))]);

    private static Decoded FromText(Shape shape, string text)
    {
        var isStructured = shape.AsksFor(Kinds.Array | Kinds.Object);
        var reading = Readings.Best(shape, variant => [isStructured ? Readings.Json(text) : default, .. Readings.Scalars(variant, text, mayBePadded: true)]);
        return reading.Exists || !isStructured ? Decoded.Of(reading.Or(text)) : Decoded.Opaque;
    }
}
