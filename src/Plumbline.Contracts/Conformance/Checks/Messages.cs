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

/// <summary>A copy of a message's headers. A server overrides it to read its own in place.</summary>
internal class HeaderList(IEnumerable<(string Name, string Text, Value Source)> headers)
{
    // A check asks for few names, so a search costs less than an index.
    private readonly (string Name, string Text, Value Source)[] _lines = headers.ToArray();

    /// <summary>The header's lines as one comma-separated list; null where there is none.</summary>
    public virtual string? this[string name] => LinesOf(name) is { Length: > 0 } lines ? string.Join(',', lines) : null;

    public virtual string[] LinesOf(string name) => [.. _lines.Where(line => line.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).Select(line => line.Text)];

    public Value SourceOf(string name)
    {
        foreach (var line in _lines)
        {
            if (line.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return line.Source;
            }
        }

        return default;
    }
}
