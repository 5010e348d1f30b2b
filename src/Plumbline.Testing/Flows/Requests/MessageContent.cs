using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>A body as text and as a value, each read when it is first asked for.</summary>
/// <param name="operation">What types a syntax that has no types of its own.</param>
/// <param name="status">Null for a request's.</param>
/// <param name="contentType">The header.</param>
/// <param name="bytes">The content.</param>
internal sealed class MessageContent(Operation? operation, int? status, string? contentType, byte[] bytes)
{
    private readonly MediaType? _type = MediaType.Parse(contentType);
    private Value? _structure;

    public string? ContentType => contentType;

    public string Text => field ??= BodyText.Decode(bytes, _type?["charset"]);

    /// <summary>The value of JSON, and the text of anything else. Undefined where there is no body.</summary>
    public Value Whole => bytes.Length == 0 ? default : _type?.Syntax == BodySyntax.Json || Readings.Json(Text).Exists ? Structure : Value.Of(Text);

    /// <summary>Its parts, in whichever syntax it is, or else its text.</summary>
    public Value Structure => _structure ??= bytes.Length == 0 ? default : Parse() is { Exists: true } parsed ? parsed : Value.Of(Text);

    public static Value OfForm(string text) => Value.ObjectOf(Field.OfQuery(text).GroupBy(field => field.Name, field => Escaping.Query.Unescape(field.Text))
        .Select(group => (group.Key, default(Value).Or([.. group]))));

    private Value Parse()
    {
        try
        {
            if (_type?.Syntax == BodySyntax.Json)
            {
                return Read(DocumentFormat.Json);
            }

            return _type?.Syntax switch
            {
                _ when operation is not null && BodyValue.Of(operation, status, new MessageBody(contentType, bytes)) is { Kind: >= ValueKind.Array } typed => typed,
                BodySyntax.Xml => Read(DocumentFormat.Xml),
                BodySyntax.Yaml => Read(DocumentFormat.Yaml),
                BodySyntax.Form => OfForm(Text),
                _ => Readings.Json(Text),
            };
        }
        catch (PlumblineException)
        {
            // The contract's check reports a malformed body, and a criterion then sees only its text.
            return default;
        }
    }

    private Value Read(DocumentFormat format) => Document.Parse(Text, BodyDecoder.Unnamed, new ReadOptions { Format = format }).Root;
}
