using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>What guides the writing and reading of a body, or of one part of it.</summary>
/// <param name="Shape">The schema of the whole.</param>
/// <param name="Encodings">How its fields or parts are written.</param>
/// <param name="ItemSchema">The schema of each item, where the contract gives one apart.</param>
internal sealed record BodyPlan(Shape Shape, PartEncodings Encodings, SchemaNode? ItemSchema = null)
{
    public static BodyPlan Of(Representation entry) => new(entry.Shape, entry.Encodings, entry.ItemSchema);

    /// <summary>Whether the parts of a multipart body count by position rather than by name.</summary>
    public bool IsPositional => ItemSchema is not null || (Shape.Expected() & ~Kinds.Null) == Kinds.Array;

    public Shape Item(int position) => ItemSchema is null ? Shape.Item(position) : new Shape([.. Shape.Item(position).Roots, ItemSchema]);

    /// <summary>The media type's syntax, unless the schema describes the body only as bytes or as text.</summary>
    public BodySyntax SyntaxFor(MediaType mediaType) => mediaType.Syntax switch
    {
        var syntax when ItemSchema is not null && (mediaType.IsSequence || syntax == BodySyntax.Multipart) => syntax,
        _ when Shape.IsBinary() => BodySyntax.Binary,
        BodySyntax.Json => BodySyntax.Json,
        BodySyntax.Xml when Shape.Annotation("xml").Exists => BodySyntax.Xml,
        BodySyntax.Binary => Shape.Types == Kinds.All && Shape.Expected() == Kinds.All ? BodySyntax.Binary : BodySyntax.Text,
        BodySyntax.Csv when CsvTable.Of(this) is null => BodySyntax.Text,
        _ when Shape.IsString() => BodySyntax.Text,
        var syntax => syntax,
    };
}
