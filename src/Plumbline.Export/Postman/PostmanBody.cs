using Plumbline.Contracts;

namespace Plumbline.Export;

/// <summary>A request's body, in the mode that is easiest to edit among those that send the same value.</summary>
internal sealed class PostmanBody
{
    private readonly SampleBody _body;
    private readonly string? _text;
    private readonly IReadOnlyList<Field>? _parts;
    private readonly List<Field>? _form;

    public PostmanBody(SampleBody body)
    {
        (_body, _text) = (body, body is { Syntax: BodySyntax.Json, Text: { } json } ? PostmanText.Json(json) : body.Text);
        _parts = body.Parts is { } parts && parts.All(IsSentAsItIs) ? parts : null;
        _form = body.Syntax == BodySyntax.Form && Field.OfQuery(_text ?? "") is [_, ..] fields && fields.TrueForAll(IsEncodedAgain) ? fields : null;
    }

    /// <summary>Null where Postman must choose the boundary.</summary>
    public string? ContentType => _parts is null ? _body.MediaType.ToString() : null;

    public static string LanguageOf(SampleBody body) => body.Syntax switch
    {
        BodySyntax.Json => "json",
        BodySyntax.Xml => "xml",
        _ => "text",
    };

    public void Write(JsonLayout json, bool isDescribed)
    {
        json.StartObject("body");
        if (_parts is not null)
        {
            WriteParts(json.Add("mode", "formdata"), _parts, isDescribed);
        }
        else if (_form is not null)
        {
            PostmanField.Write(json.Add("mode", "urlencoded"), "urlencoded",
                _form.Select(field => new PostmanField(field.Name, Escaping.Query.Unescape(field.Text), DescriptionOf(field))), isDescribed);
        }
        else if (_text is null || _body.Syntax == BodySyntax.Binary || PostmanText.HasVariable(_text))
        {
            // A run sends this content until the user picks a file.
            json.Add("mode", "file").StartObject("file").Add("src", Value.Null).Add("content", Convert.ToBase64String(_body.Bytes)).End();
        }
        else
        {
            json.Add("mode", "raw").Add("raw", _text).StartObject("options").StartObject("raw").Add("language", LanguageOf(_body)).End().End();
        }

        json.End();
    }

    private static bool IsSentAsItIs(Field part) =>
        !PostmanText.HasVariable($"{part.Name} {part.ContentType} {(part.FileName is null ? part.Text : "")}") && !part.Name.AsSpan().ContainsAny('"', '\\');

    // Postman escapes each row itself, so it would escape a delimiter too.
    private static bool IsEncodedAgain(Field field) =>
        Escaping.Query.Unescape(field.Text) is var text && Escaping.Query.Escape(text) == field.Text && !PostmanText.HasVariable($"{field.Name} {text}");

    private void WriteParts(JsonLayout json, IReadOnlyList<Field> parts, bool isDescribed)
    {
        json.StartArray("formdata");
        foreach (var part in parts)
        {
            json.StartObject().Add("key", part.Name);
            _ = part.FileName is null ? json.Add("type", "text").Add("value", part.Text)
                : json.Add("type", "file").Add("src", Value.Null).Add("fileName", part.FileName).Add("value", Convert.ToBase64String(part.Bytes!));
            json.Add("contentType", part.ContentType?.ToString()).Add("description", isDescribed ? PostmanText.Shown(DescriptionOf(part)) : null).End();
        }

        json.End();
    }

    private string? DescriptionOf(Field field) => _body.Media.Shape.Property(field.Name).Annotation("description").AsString();
}
