using Plumbline.Contracts;

namespace Plumbline.Export;

/// <summary>Text, and then perhaps a secret from the environment.</summary>
/// <param name="Text">As it is sent.</param>
/// <param name="Variable">Letters, digits and underscores; null for none.</param>
/// <param name="Credential">What the variable holds.</param>
internal sealed record CodePiece(string Text, string? Variable = null, SampleCredential? Credential = null);

/// <summary>A request as the code samples of every language need it. Its body is one of a file, parts or text.</summary>
internal sealed class CodeRequest
{
    /// <summary>What samples upload. It is never a name from the contract, which could point at any of the reader's files.</summary>
    public const string File = "upload.bin";

    private const int MostExactDigits = 15;

    public CodeRequest(SampleRequest sample, string baseUrl, Samples samples)
    {
        var (wire, body) = (sample.ToWire(), sample.Body);
        Method = wire.Method;
        Parts = body?.Parts is { } parts && parts.All(part => IsPlainName(part.Name) && part.ContentType?.Parameters.Count is null or 0) ? parts : null;
        IsFile = Parts is null && body is not null && (body.Syntax == BodySyntax.Binary || body.Text is null);
        Text = Parts is null && !IsFile ? body?.Text : null;
        IsJson = Text is not null && body!.Syntax == BodySyntax.Json;
        IsLiteral = IsJson && body!.Value.Kind >= ValueKind.Array && SurvivesAsLiteral(body.Value);
        ContentType = Parts is null ? body?.MediaType.ToString() : null;
        Url = [new CodePiece(baseUrl + wire.Target)];
        foreach (var (name, text) in wire.Headers.Where(header => header.Key != "Content-Type"))
        {
            Headers[name] = [new CodePiece(text)];
        }

        foreach (var credential in sample.Credentials)
        {
            Add(credential, samples.VariableOf(credential), hasQuery: wire.Query.Length > 0 || Url.Count > 1);
        }
    }

    public string Method { get; }

    public List<CodePiece> Url { get; }

    /// <summary>Without Content-Type.</summary>
    public OrderedDictionary<string, List<CodePiece>> Headers { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Null where there is no body, or the client chooses its boundary.</summary>
    public string? ContentType { get; }

    public bool IsFile { get; }

    public IReadOnlyList<Field>? Parts { get; }

    public string? Text { get; }

    /// <summary>Whether the text is indented JSON, in which line breaks are the only characters that do not show.</summary>
    public bool IsJson { get; }

    /// <summary>Whether that JSON means the same as a literal of JavaScript or Python.</summary>
    public bool IsLiteral { get; }

    public bool HasBody => IsFile || Parts is not null || Text is not null;

    public IEnumerable<CodePiece> Secrets => Url.Concat(Headers.Values.SelectMany(pieces => pieces)).Where(piece => piece.Variable is not null);

    /// <summary>A string literal of C#, TypeScript and Python alike.</summary>
    public static string Quote(string text) => VisibleText.Of(JsonText.Quote(text));

    /// <summary>An expression that joins pieces with plus signs.</summary>
    public static string Sum(IEnumerable<CodePiece> pieces, Func<CodePiece, string> secret) => string.Join(" + ", pieces
        .SelectMany(piece => new[] { piece.Text.Length > 0 || piece.Variable is null ? Quote(piece.Text) : null, piece.Variable is null ? null : secret(piece) }).OfType<string>());

    public static string Indent(string text, string indent) => text.Replace("\n", "\n" + indent, StringComparison.Ordinal);

    private static bool IsPlainName(string name) => name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-' or '.' or '[' or ']');

    private static bool SurvivesAsLiteral(Value value) => value.Kind == ValueKind.Number
        ? value.Utf8.Length <= MostExactDigits && !value.Utf8.ContainsAny("eE"u8)
        : value.Items.All(SurvivesAsLiteral) && value.Members.All(member => member.Name != "__proto__" && SurvivesAsLiteral(member.Value));

    private void Add(SampleCredential credential, string variable, bool hasQuery)
    {
        if (credential.In == ParameterLocation.Query)
        {
            Url.Add(new CodePiece($"{(hasQuery ? '&' : '?')}{Escaping.Query.Escape(credential.Name)}=", variable, credential));
        }
        else if (credential.In == ParameterLocation.Cookie)
        {
            var others = Headers.GetValueOrDefault("Cookie") ?? [];
            Headers["Cookie"] = [.. others, new CodePiece($"{(others.Count > 0 ? "; " : "")}{credential.Name}=", variable, credential)];
        }
        else
        {
            Headers[credential.Name] = [new CodePiece(credential.Prefix, variable, credential)];
        }
    }
}
