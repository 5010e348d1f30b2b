namespace Plumbline.Contracts;

/// <summary>What a message's placeholders stand for.</summary>
/// <param name="Error">The function's own words.</param>
/// <param name="Description">The rule's.</param>
/// <param name="Path">The pointer to the place, with its #.</param>
/// <param name="Property">The place's name, and the steps that are missing below it.</param>
/// <param name="Value">What the function found there.</param>
internal readonly record struct MessageParts(string Error, string? Description, string Path, string Property, Value Value);

/// <summary>A rule's <c>message</c>.</summary>
internal sealed class MessageTemplate(List<Func<MessageParts, string?>> pieces)
{
    private const int LongestValue = 200;

    public static MessageTemplate Read(Value message, ICollection<RulesetGap> gaps)
    {
        var (rest, pieces) = (RulesetValues.Text(message, "message"), new List<Func<MessageParts, string?>>());
        while (rest.IndexOf("{{", StringComparison.Ordinal) is var first and >= 0 && rest.IndexOf("}}", first, StringComparison.Ordinal) is var end and >= 0)
        {
            var start = rest.LastIndexOf("{{", end, StringComparison.Ordinal);
            var (isExpression, name) = (start > 0 && rest[start - 1] == '#', rest[(start + 2)..end].Trim());
            var before = rest[..(isExpression ? start - 1 : start)];
            var piece = Placeholder(name);
            if (piece is null && isExpression)
            {
                gaps.Add(new(message, $"the expression {JsonText.Quote(name)} in this message is not supported, and is left out"));
            }

            pieces.Add(parts => before + piece?.Invoke(parts));
            rest = rest[(end + 2)..];
        }

        pieces.Add(_ => rest);
        return new(pieces);
    }

    /// <summary>One name as it is, and several as in <c>responses[404].content</c>.</summary>
    public static string Property(string[] steps) => steps is [var only] ? only : string.Concat(steps.Select((step, position) =>
        step.Length == 0 || step.Any(char.IsWhiteSpace) ? $"['{step}']" : step.All(char.IsAsciiDigit) ? $"[{step}]" : position == 0 ? step : $".{step}"));

    /// <summary>The subject of a sentence about a place.</summary>
    public static string Subject(string property) => property.Length == 0 ? "the document" : JsonText.Quote(property);

    public string Fill(MessageParts parts) => string.Concat(pieces.Select(piece => piece(parts)));

    /// <summary>Null for an unknown one, which Spectral leaves empty.</summary>
    private static Func<MessageParts, string?>? Placeholder(string name) => name.Replace('\'', '"') switch
    {
        "error" => parts => parts.Error,
        "description" => parts => parts.Description,
        "path" => parts => parts.Path,
        "property" => parts => parts.Property,
        "value" => parts => parts.Value.AsText() is { } text ? Wording.Cut(text, LongestValue) : Show(parts.Value),
        "print(\"value\")" => parts => Show(parts.Value),
        "print(\"property\")" => parts => Subject(parts.Property) + " ",
        _ when name.EndsWith(".toUpperCase()", StringComparison.Ordinal) && Placeholder(name[..name.IndexOf('.')]) is { } inner => parts => inner(parts)?.ToUpperInvariant(),
        _ => null,
    };

    private static string Show(Value value) => value.Exists ? JsonText.Brief(value, LongestValue) : "undefined";
}
