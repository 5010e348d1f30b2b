using Plumbline.Contracts;
using Plumbline.Schema;
using static Plumbline.Export.CSharpCode;

namespace Plumbline.Export;

/// <summary>Chooses the media type of a body, and the C# type that holds it.</summary>
internal sealed class CSharpBodies(ExportJob job, CSharpTypes types)
{
    private readonly HashSet<string> _warned = [];

    /// <summary>From the most preferred to the least.</summary>
    private enum Form
    {
        Json,
        MultipartWithFiles,
        UrlEncoded,
        Multipart,
        Text,
        Bytes,

        /// <summary>XML, CSV and the like, which the caller writes and parses.</summary>
        UnparsedText,
        UnparsedBytes,
    }

    public static string StyleName(Style style) => OperationNames.CamelCase(style.ToString());

    /// <summary>Null where there is no media type.</summary>
    public CSharpBody? Of(IReadOnlyList<TypedContent> content, string hint)
    {
        var ranked = content.Select(entry => (Entry: entry, Form: FormOf(entry)))
            .OrderBy(option => (option.Form, option.Entry.Media.MediaType.Essence != MediaType.Json.Essence, option.Entry.Media.MediaType.IsRange)).ToList();
        if (ranked is not [var (best, form), ..])
        {
            return null;
        }

        var alike = ranked.FindAll(option => IsTyped(form) && best.Type.Resolved is not UnknownType
            ? IsTyped(option.Form) && (option.Entry.Media.Schema == best.Media.Schema || option.Entry.Media.Schema.Source == best.Media.Schema.Source)
            : option.Form == form);
        foreach (var (entry, _) in ranked.Except(alike))
        {
            WarnOnce($"the C# has no {entry.Media.MediaType.Essence} body where {best.Media.MediaType.Essence} is offered too", entry.Media.Key);
        }

        if (form >= Form.UnparsedText)
        {
            WarnOnce($"the C# does not parse {best.Media.MediaType.Essence}, so such a body is a {(form == Form.UnparsedText ? "string" : CSharpType.Binary)}", best.Media.Key);
        }

        var type = form switch
        {
            Form.Bytes or Form.UnparsedBytes => new(CSharpType.Binary),
            Form.UnparsedText => new("string"),
            Form.Text when best.Type.Resolved is UnknownType => new("string"),
            Form.UrlEncoded when best.Type.Resolved is UnknownType => new("Dictionary<string, string>"),
            _ => types.Of(best.Type, hint) is var typed && form == Form.Json ? typed : typed with { IsNullable = false },
        };
        return new CSharpBody(type, [.. alike.Select(option => Wire(option.Entry, option.Form))]);
    }

    private static bool IsTyped(Form form) => form <= Form.Text;

    private static MediaType Concrete(Representation media) => media.Schema == SchemaNode.Anything && media.MediaType.Covers(MediaType.OctetStream) && media.MediaType.IsRange
        ? MediaType.OctetStream
        : BodyEncoder.Concrete(media.MediaType, media.Shape);

    private static Form FormOf(TypedContent entry)
    {
        var (mediaType, merged) = (Concrete(entry.Media), TypeMerger.Merge(entry.Type));
        var (hasMembers, isPlain) = (merged is ObjectType or MapType or UnionType, merged is PrimitiveType or EnumType or UnknownType);
        return (mediaType.Syntax == BodySyntax.Binary || mediaType.IsSequence ? BodySyntax.Binary : BodyPlan.Of(entry.Media).SyntaxFor(mediaType)) switch
        {
            BodySyntax.Json => Form.Json,
            BodySyntax.Form when hasMembers || merged is UnknownType => Form.UrlEncoded,
            BodySyntax.Multipart when hasMembers => merged is ObjectType record && record.Properties.Any(HoldsFiles) ? Form.MultipartWithFiles : Form.Multipart,
            BodySyntax.Multipart or BodySyntax.Binary => isPlain ? Form.Bytes : Form.UnparsedBytes,
            BodySyntax.Text when isPlain || mediaType.Essence == MediaType.PlainText.Essence => Form.Text,
            _ => merged is UnknownType ? Form.Text : Form.UnparsedText,
        };
    }

    private static bool HoldsFiles(TypeProperty member) =>
        TypeMerger.Merge(member.Type) is var merged && (merged is ArrayType list ? TypeMerger.Merge(list.Item) : merged) is PrimitiveType { Kind: Primitive.Binary };

    private static string Wire(TypedContent entry, Form form)
    {
        var syntax = form switch
        {
            Form.Json => "json",
            Form.UrlEncoded => "form",
            Form.Multipart or Form.MultipartWithFiles => "multipart",
            Form.Text or Form.UnparsedText => "text",
            _ => "binary",
        };
        var files = (TypeMerger.Merge(entry.Type) as ObjectType)?.Properties.Where(HoldsFiles).Select(member => member.Name).ToHashSet() ?? [];
        var encodings = entry.Media.Encodings.ByName.Where(_ => syntax is "form" or "multipart")
            .Select(field => Encoding(field.Key, field.Value, syntax == "form" ? "form" : "part", files.Contains(field.Key)));
        var range = entry.Media.MediaType.IsRange ? $" {{ Range = {Literal(entry.Media.MediaType.Essence)} }}" : "";
        return $"new({List([Literal(Sendable(Concrete(entry.Media))), Literal(syntax), .. encodings])}){range}";
    }

    private static string? Encoding(string name, PartEncoding encoding, string place, bool isFile)
    {
        var start = $"new ApiInput({Literal(name)}, {Literal(place)}, typeof(object)";
        return encoding switch
        {
            { Style: { } style } when !isFile =>
                $"{start}, style: {Literal(StyleName(style))}{(encoding.Explode ? ", explode: true" : "")}{(encoding.AllowReserved ? ", allowReserved: true" : "")})",
            { ContentTypes: [var first, ..] } when !first.IsRange || isFile =>
                $"{start}) {{ Content = [new({Literal(Sendable(BodyEncoder.Concrete(first.Equals(MediaType.Any) ? MediaType.OctetStream : first, new Shape())))}, "
                + $"{Literal(first.Syntax == BodySyntax.Json ? "json" : "text")})] }}",
            _ => null,
        };
    }

    private static string Sendable(MediaType mediaType) => System.Net.Http.Headers.MediaTypeHeaderValue.TryParse(mediaType.ToString(), out _) ? mediaType.ToString() : mediaType.Essence;

    private void WarnOnce(string message, Value at)
    {
        if (_warned.Add(message))
        {
            job.Warn(message, at);
        }
    }
}
