using System.Collections.Concurrent;

namespace Plumbline.Schema;

/// <summary>A value of the <c>format</c> keyword that applies to strings. Thread-safe.</summary>
internal sealed class StringFormat
{
    private static readonly ConcurrentDictionary<string, StringFormat> BuiltIn = new();

    private readonly Check _check;

    private StringFormat(string name, Check check, IReadOnlyList<string>? customExamples = null) =>
        (Name, _check, CustomExamples) = (name, check, customExamples);

    private delegate bool Check(ReadOnlySpan<byte> utf8);

    public string Name { get; }

    /// <summary>Null for a built-in format.</summary>
    public IReadOnlyList<string>? CustomExamples { get; }

    /// <summary>The one instance of a built-in format, or null when the name is not known.</summary>
    public static StringFormat? Find(string name) =>
        CheckOf(name) is { } check ? BuiltIn.GetOrAdd(name, static (key, check) => new StringFormat(key, check), check) : null;

    /// <summary>A user's format. Nothing can be proved about it, so generation relies on its examples.</summary>
    public static StringFormat Custom(string name, Func<string, bool> isValid, IReadOnlyList<string> examples) =>
        new(name, utf8 => isValid(Utf8Text.Decode(utf8)), examples);

    public bool IsValid(ReadOnlySpan<byte> utf8) => _check(utf8);

    public override string ToString() => Name;

    private static Check? CheckOf(string name) => name switch
    {
        "date-time" => TimeSyntax.IsDateTime,
        "date" => TimeSyntax.IsDate,
        "time" => TimeSyntax.IsTime,
        "duration" => TimeSyntax.IsDuration,
        "email" => EmailSyntax.IsEmail,
        "idn-email" => EmailSyntax.IsInternationalEmail,
        "hostname" => HostnameSyntax.IsHostname,
        "idn-hostname" => HostnameSyntax.IsInternationalHostname,
        "ipv4" => IpAddressSyntax.IsVersion4,
        "ipv6" => IpAddressSyntax.IsVersion6,
        "uri" => UriSyntax.IsUri,
        "uri-reference" => UriSyntax.IsUriReference,
        "iri" => UriSyntax.IsIri,
        "iri-reference" => UriSyntax.IsIriReference,
        "uri-template" => UriTemplateSyntax.IsTemplate,
        "uuid" => BinarySyntax.IsUuid,
        "byte" => BinarySyntax.IsBase64,
        "base64url" => BinarySyntax.IsBase64Url,
        "json-pointer" => PointerSyntax.IsPointer,
        "relative-json-pointer" => PointerSyntax.IsRelativePointer,
        "regex" => RegexSyntax.IsRegex,
        _ => null,
    };
}
