using System.Text;
using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Turns a value into the fields of a form or the parts of a multipart body. Null means that it has no such form.</summary>
internal static class FormWriter
{
    public static string? ToQuery(BodyPlan plan, Value value) => ToFields(plan, value, Escaping.Query) is { } fields ? Field.Join(fields, "&", Escaping.Query) : null;

    public static List<Field>? ToParts(BodyPlan plan, Value value) => value.Kind == ValueKind.Array && plan.IsPositional
        ? AllOrNone(value.Items.Select((item, position) => ToField("", plan.Item(position), plan.Encodings.At(position), item, Escaping.None)))
        : ToFields(plan, value, Escaping.None);

    private static List<Field>? ToFields(BodyPlan plan, Value value, Escaping escaping)
    {
        var variant = plan.Shape.VariantFor(value);
        var fields = new List<Field?>();
        foreach (var (name, member) in value.Members)
        {
            var (shape, encoding) = (variant.Property(name).VariantFor(member), plan.Encodings.For(name));
            if (Layout.Of(name, encoding, escaping) is { } layout)
            {
                fields.AddRange(StyleWriter.ToFields(layout, member) ?? (IEnumerable<Field?>)[null]);
            }
            else if (member.Kind == ValueKind.Array && !IsTable(shape, encoding))
            {
                fields.AddRange(member.Items.Select((item, position) => ToField(name, shape.Item(position), encoding, item, escaping)));
            }
            else
            {
                // A lone value for a list of files is read back as its one file.
                fields.Add(ToField(name, shape.Expected() == Kinds.Array && shape.Item(0).IsBinary() ? shape.Item(0) : shape, encoding, member, escaping));
            }
        }

        return value.Kind == ValueKind.Object && !value[""].Exists ? AllOrNone(fields) : null;
    }

    private static Field? ToField(string name, Shape shape, PartEncoding encoding, Value value, Escaping escaping)
    {
        var isPart = escaping == Escaping.None;
        var declared = encoding.ContentTypes.Count > 0 ? BodyEncoder.Concrete(encoding.ContentTypes[0], shape) : null;

        // A value of the wrong type is read back as the file's content, so it needs a file's name too.
        var isFile = isPart && (value.Kind == ValueKind.String
            ? shape.IsBinary() || (declared?.Syntax == BodySyntax.Binary && shape.Expected() == Kinds.All)
            : shape.IsBinary() && !shape.Accepts(value));
        var mediaType = declared ?? (isFile ? FileTypeOf(shape) : value.Kind >= ValueKind.Array ? MediaType.Json : null);
        var stem = name.Length > 0 ? name : "file";
        var fileName = declared?.Syntax == BodySyntax.Csv ? $"{stem}.{(CsvTable.SeparatorOf(declared) == ',' ? "csv" : "tsv")}" : isFile ? stem : null;

        // A form's text cannot hold raw bytes, so there a string is always itself.
        var isPlain = mediaType is null || (!isPart && value.Kind == ValueKind.String && (shape.IsBinary() || mediaType.Syntax == BodySyntax.Binary));
        var body = isPlain
            ? value.AsText() is { } plain && BodyText.Encode(plain, null) is { } bytes ? new EncodedBody(MediaType.PlainText, bytes) : null
            : BodyEncoder.Encode(new BodyPlan(shape, encoding.Nested), value, mediaType!);
        return body switch
        {
            null => null,
            _ when isPart => new Field(name, "") { Bytes = body.Bytes, FileName = fileName, ContentType = isPlain ? null : body.MediaType },
            _ => escaping.Escape(Encoding.UTF8.GetString(body.Bytes)) is { } text ? new Field(name, text) : null,
        };
    }

    private static bool IsTable(Shape shape, PartEncoding encoding) =>
        encoding.ContentTypes is [var mediaType, ..] && new BodyPlan(shape, encoding.Nested).SyntaxFor(mediaType) == BodySyntax.Csv;

    private static MediaType FileTypeOf(Shape shape) =>
        BodyEncoder.Concrete(MediaType.Parse(shape.Annotation("contentMediaType").AsString()) ?? MediaType.OctetStream, shape);

    private static List<Field>? AllOrNone(IEnumerable<Field?> fields) => fields.ToList() is var all && all.Contains(null) ? null : [.. all.OfType<Field>()];
}
