using System.Buffers;

namespace Plumbline;

/// <summary>A media type, or a range such as <c>image/*</c> or <c>application/*+json</c>. Equal ones have equal text.</summary>
internal sealed class MediaType : IEquatable<MediaType>
{
    private static readonly SearchValues<char> TokenCharacters =
        SearchValues.Create("!#$%&'*+-.^_`|~0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");

    private readonly string _text;

    private MediaType(string type, string subtype, (string Name, string Text)[] parameters)
    {
        (Type, Subtype, Parameters) = (type, subtype, parameters);
        Essence = $"{type}/{subtype}";
        _text = Essence + string.Concat(parameters.Select(parameter => $"; {parameter.Name}={Quoted(parameter.Text)}"));
        Syntax = SyntaxOf(type, subtype);
    }

    public static MediaType Any { get; } = Parse("*/*")!;

    public static MediaType Json { get; } = Parse("application/json")!;

    public static MediaType Form { get; } = Parse("application/x-www-form-urlencoded")!;

    public static MediaType FormData { get; } = Parse("multipart/form-data")!;

    public static MediaType PlainText { get; } = Parse("text/plain")!;

    public static MediaType OctetStream { get; } = Parse("application/octet-stream")!;

    public string Type { get; }

    public string Subtype { get; }

    /// <summary>The type and subtype in lower case, without parameters.</summary>
    public string Essence { get; }

    /// <summary>Sorted by name, which is in lower case.</summary>
    public IReadOnlyList<(string Name, string Text)> Parameters { get; }

    public BodySyntax Syntax { get; }

    /// <summary>Whether a body is a run of items that may never end.</summary>
    public bool IsSequence => Syntax is BodySyntax.JsonLines or BodySyntax.JsonSequence or BodySyntax.EventStream;

    public bool IsRange => Subtype.StartsWith('*');

    /// <summary>Higher for a type that covers less.</summary>
    public int Specificity => Type == "*" ? 0 : Subtype == "*" ? 1 : IsRange ? 2 : 3;

    public string? this[string parameter]
    {
        get
        {
            for (var i = 0; i < Parameters.Count; i++)
            {
                if (Parameters[i].Name == parameter)
                {
                    return Parameters[i].Text;
                }
            }

            return null;
        }
    }

    /// <summary>Null for text that is no media type.</summary>
    public static MediaType? Parse(string? text)
    {
        var (head, parameters) = HeaderParameters.Parse(text ?? "");
        if ((head == "*" ? "*/*" : head).ToLowerInvariant().Split('/') is not [var type, var subtype] || !IsToken(type) || !IsToken(subtype))
        {
            return null;
        }

        var normal = parameters.Select(entry => entry.Name == "charset" ? (entry.Name, Text: entry.Text.ToLowerInvariant()) : entry);
        return new MediaType(type, subtype, parameters.Count == 0 ? [] : [.. normal.OrderBy(entry => entry.Name, StringComparer.Ordinal)]);
    }

    /// <summary>
    /// Whether every body of the other type or range is of this one. Senders leave parameters out freely, so only one
    /// that both have, with different values, tells them apart.
    /// </summary>
    public bool Covers(MediaType other) =>
        (Type == "*" || Type == other.Type)
        && (Subtype == other.Subtype || (IsRange && other.Subtype.AsSpan().EndsWith(Subtype.AsSpan(1))))
        && (Parameters.Count == 0 || ParametersAgreeWith(other));

    /// <summary>Ranks the types that cover another. A parameter counts for a type where the other has it, and against it where not.</summary>
    public (int Type, int Parameters) SpecificityFor(MediaType other) =>
        (Specificity, Parameters.Where(IsDistinguishing).Sum(parameter => other[parameter.Name] is null ? -1 : 1));

    public MediaType With(string parameter, string text) =>
        new(Type, Subtype, [.. Parameters.Where(entry => entry.Name != parameter)
            .Append((Name: parameter, Text: text)).OrderBy(entry => entry.Name, StringComparer.Ordinal)]);

    public bool Equals(MediaType? other) => _text == other?._text;

    public override bool Equals(object? obj) => Equals(obj as MediaType);

    public override int GetHashCode() => _text.GetHashCode(StringComparison.Ordinal);

    public override string ToString() => _text;

    private bool ParametersAgreeWith(MediaType other) =>
        Parameters.Where(IsDistinguishing).All(parameter => other[parameter.Name]?.Equals(parameter.Text, StringComparison.OrdinalIgnoreCase) != false);

    private static bool IsDistinguishing((string Name, string Text) parameter) => parameter.Name is not ("charset" or "boundary" or "q");

    public static bool IsToken(string text) => text.Length > 0 && !text.AsSpan().ContainsAnyExcept(TokenCharacters);

    private static string Quoted(string text) => IsToken(text) ? text : $"\"{text.Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";

    private static BodySyntax SyntaxOf(string type, string subtype) => (type, subtype[(subtype.LastIndexOf('+') + 1)..]) switch
    {
        ("multipart", _) => BodySyntax.Multipart,
        ("image", _) => BodySyntax.Binary,
        (_, "jsonl" or "ndjson" or "x-ndjson" or "jsonlines" or "x-jsonlines") => BodySyntax.JsonLines,
        (_, "json") => subtype == "stream+json" ? BodySyntax.JsonLines : BodySyntax.Json,
        (_, "x-json" or "x-amz-json-1.0" or "x-amz-json-1.1") => BodySyntax.Json,
        (_, "json-seq") => BodySyntax.JsonSequence,
        (_, "xml") => BodySyntax.Xml,
        (_, "yaml" or "x-yaml") => BodySyntax.Yaml,
        (_, "x-www-form-urlencoded") => BodySyntax.Form,
        ("text", "event-stream") => BodySyntax.EventStream,
        ("text" or "application", "csv" or "x-csv" or "tab-separated-values") => BodySyntax.Csv,
        ("text", _) => BodySyntax.Text,
        _ => BodySyntax.Binary,
    };
}

/// <summary>How the bytes of a media type stand for a value.</summary>
internal enum BodySyntax
{
    Binary,
    Text,
    Json,
    JsonLines,
    JsonSequence,
    EventStream,
    Yaml,
    Xml,
    Form,
    Multipart,
    Csv,
}
