namespace Plumbline.Contracts;

// What the checks look at, whether it was recorded or is passing now. A Source is the part's place in a recording,
// and is undefined for live traffic.

internal sealed record RequestMessage(string Method, RequestTarget Target, HeaderList Headers, IReadOnlyList<Field> Cookies, MessageBody Body)
{
    public Value Source { get; init; }

    public Value TargetSource { get; init; }

    public Value CookieSource { get; init; }
}

internal sealed record ResponseMessage(int Status, HeaderList Headers, MessageBody Body)
{
    public Value Source { get; init; }

    public Value StatusSource { get; init; }
}

/// <param name="ContentType">The header's value; null where there is none.</param>
/// <param name="Bytes">Not compressed. Empty where there is no body, and null where it is not known.</param>
internal sealed record MessageBody(string? ContentType, byte[]? Bytes)
{
    /// <summary>A form's fields, unescaped, where a recording has those in place of the bytes.</summary>
    public IReadOnlyList<Field>? Fields { get; init; }

    /// <summary>Whether the bytes were turned into UTF-8, whatever charset the type names.</summary>
    public bool IsUtf8 { get; init; }

    public Value Source { get; init; }
}

internal sealed class HeaderList(IEnumerable<(string Name, string Text, Value Source)> headers)
{
    private readonly ILookup<string, (string Name, string Text, Value Source)> _byName = headers.ToLookup(header => header.Name, StringComparer.OrdinalIgnoreCase);

    /// <summary>The header's lines as one comma-separated list; null where there is none.</summary>
    public string? this[string name] => _byName.Contains(name) ? string.Join(',', LinesOf(name)) : null;

    public string[] LinesOf(string name) => [.. _byName[name].Select(header => header.Text)];

    public Value SourceOf(string name) => _byName[name].FirstOrDefault().Source;
}
