using Plumbline.Contracts;

namespace Plumbline.Monitor;

/// <summary>A response's body or a file's content, read as a structure when that is first asked for.</summary>
/// <param name="bytes">Not compressed.</param>
/// <param name="type">Its media type, if it has one.</param>
/// <param name="status">Null for a file.</param>
internal sealed class Content(byte[] bytes, string? type, int? status)
{
    private readonly MediaType? _type = MediaType.Parse(type);
    private (Value Value, string? Fault)? _read;

    public byte[] Bytes => bytes;

    public string? Type => type;

    public int? Status => status;

    public bool IsTruncated { get; init; }

    public string Noun => status is null ? "the file" : "the body";

    public string Text => field ??= BodyText.Decode(bytes, _type?["charset"]);

    /// <summary>Undefined for plain text and for what is malformed.</summary>
    public Value Structure => (_read ??= Read()).Value;

    /// <summary>Why there is no <see cref="Structure"/>.</summary>
    public string? Fault => (_read ??= Read()).Fault;

    public bool IsJson => Format == DocumentFormat.Json;

    /// <summary>Whether it says that it is JSON and starts like it, but is not: a reply that broke off, and no plain "OK".</summary>
    public bool IsMalformed => _type?.Syntax == BodySyntax.Json && !IsTruncated && !Structure.Exists && FormatDetection.StartsLikeJson(Start);

    private ReadOnlySpan<byte> Start => _type?.Type is "image" or "audio" or "video" ? [] : Utf8Text.Encode(Text[..Math.Min(Text.Length, 1024)]);

    private DocumentFormat? Format => _type?.Syntax switch
    {
        _ when FormatDetection.StartsLikeHtml(Start) => null,
        BodySyntax.Json => DocumentFormat.Json,
        BodySyntax.JsonLines => DocumentFormat.JsonLines,
        BodySyntax.Yaml => DocumentFormat.Yaml,
        _ when FormatDetection.FirstByte(Start) is '{' or '[' => DocumentFormat.Json,
        BodySyntax.Xml => DocumentFormat.Xml,
        _ => Start.StartsWith("<?xml"u8) ? DocumentFormat.Xml : null,
    };

    private (Value, string?) Read()
    {
        try
        {
            return IsTruncated ? (default(Value), "is over the limit on size, or does not end")
                : bytes.AsSpan().Trim(" \t\r\n"u8).IsEmpty ? (default(Value), "is empty")
                : Format switch
                {
                    null => (default(Value), FormatDetection.StartsLikeHtml(Start) ? "is an HTML page" : $"is {_type?.Essence ?? "text"}, not JSON"),
                    DocumentFormat.JsonLines => (Value.ArrayOf(Text.Split('\n').Where(line => !string.IsNullOrWhiteSpace(line)).Select(Value.Parse)), null),
                    var format => (Document.Parse(Text, BodyDecoder.Unnamed, new ReadOptions { Format = format }).Root, null),
                };
        }
        catch (PlumblineException error)
        {
            return (default(Value), $"is not well-formed{(error.Location is { } at && _type?.Syntax != BodySyntax.JsonLines ? $" at {at.Line}:{at.Column}" : "")}: {error.Cause}");
        }
    }
}
