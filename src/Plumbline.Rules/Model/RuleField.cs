namespace Plumbline.Rules;

/// <summary>A field that a rule concerns: a member's name, a path such as <c>address.zip</c>, a JSONPath or a pointer.</summary>
internal sealed class RuleField
{
    private readonly JsonPath? _path;

    /// <exception cref="PlumblineException">It starts as a JSONPath, and is not one.</exception>
    public RuleField(string text)
    {
        Text = text;
        _path = text is "$" or ['$', '.' or '[', ..] ? JsonPath.Parse(text) : text is ['/', ..] ? null : Dotted(text);
    }

    public string Text { get; }

    /// <summary>Undefined when it is absent.</summary>
    public Value In(Value match) =>
        match[Text] is { Exists: true } member ? member
        : _path is not null ? _path.Select(match).FirstOrDefault()
        : Text is ['/', ..] ? JsonPointer.Resolve(match, Text)
        : Text.Contains('.') ? Text.Split('.').Aggregate(match, JsonPointer.Step)
        : default;

    private static JsonPath? Dotted(string text) => text.Contains('[') || text.Contains('*') ? JsonPath.Parse(text is ['[', ..] ? $"${text}" : $"$.{text}") : null;
}
