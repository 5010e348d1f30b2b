using System.Text;
using System.Text.Unicode;
using Plumbline.Contracts;

namespace Plumbline.Pact;

/// <summary>The body of a request or a response, or the contents of a message. One with no bytes expects an empty body.</summary>
internal sealed class PactBody
{
    private readonly Value _json;
    private byte[]? _bytes;
    private MediaType? _mediaType;

    private PactBody(byte[]? bytes, Value json, string? contentType) => (_bytes, _json, ContentType) = (bytes, json, contentType);

    public static PactBody Empty { get; } = OfBytes([], null);

    /// <summary>As declared by the body itself or by its Content-Type header; null where neither does.</summary>
    public string? ContentType { get; }

    /// <summary>The declared type, or failing that the one that the content suggests.</summary>
    public MediaType MediaType => _mediaType ??= MediaType.Parse(ContentType) ?? Guess();

    /// <summary>What goes on the wire.</summary>
    public byte[] Bytes => _bytes ??= OfText(_json.ToString(), ContentType).Bytes;

    public string Text => BodyText.Decode(Bytes, MediaType["charset"]);

    public bool IsEmpty => !_json.Exists && Bytes.Length == 0;

    /// <summary>The value of a body that was given as JSON; undefined for one given as text or bytes.</summary>
    public Value Json => _json;

    /// <summary>Where a pact file has the content.</summary>
    public Value Source { get; init; }

    public static PactBody OfJson(Value json, string? contentType = "application/json") => new(null, json, contentType) { Source = json };

    public static PactBody OfText(string text, string? contentType, Value source = default) =>
        new(BodyText.Encode(text, MediaType.Parse(contentType)?["charset"]) ?? Encoding.UTF8.GetBytes(text), default, contentType) { Source = source };

    public static PactBody OfBytes(byte[] bytes, string? contentType, Value source = default) => new(bytes, default, contentType) { Source = source };

    /// <summary>The content as JSON, however it was given. Undefined, with the reason, where it is not JSON.</summary>
    public Value ParseJson(out string? error)
    {
        error = null;
        try
        {
            return _json.Exists ? _json : JsonParser.Parse(new SourceText("<body>", IsPlainUtf8() ? Bytes : Utf8Text.Encode(Text)), allowComments: false).Root;
        }
        catch (PlumblineException fault)
        {
            error = fault.Cause;
            return default;
        }
    }

    private bool IsPlainUtf8() => MediaType["charset"] is null or "utf-8" && !Bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble) && Utf8.IsValid(Bytes);

    private MediaType Guess()
    {
        if (_json.Exists || !Utf8.IsValid(Bytes))
        {
            return _json.Exists ? MediaType.Json : MediaType.OctetStream;
        }

        var text = Bytes.AsSpan().Trim(" \t\r\n"u8);
        return text switch
        {
            [(byte)'{', .., (byte)'}'] or [(byte)'[', .., (byte)']'] when OfBytes(Bytes, "application/json").ParseJson(out _).Exists => MediaType.Json,
            _ when Encoding.ASCII.GetString(text[..Math.Min(text.Length, 14)]).ToUpperInvariant() is "<!DOCTYPE HTML" or ['<', 'H', 'T', 'M', 'L', ..] => MediaType.Parse("text/html")!,
            [(byte)'<', .., (byte)'>'] => MediaType.Parse("application/xml")!,
            _ => MediaType.PlainText,
        };
    }
}
