namespace Plumbline.Schema;

/// <summary>One keyword that a value breaks. Its words and pointer are made only if someone asks for them.</summary>
/// <param name="Schema">The schema that holds the keyword.</param>
/// <param name="Keyword">The keyword, by its 2020-12 name.</param>
/// <param name="At">The value, or the member's name where the member should not be there.</param>
/// <param name="Message">What was expected and found, where that takes more than the three above.</param>
internal sealed record Violation(SchemaNode Schema, string Keyword, Value At, string? Message = null)
{
    /// <summary>The innermost union branch that was taken as the one meant, such as "oneOf branch Cat".</summary>
    public string? Branch { get; init; }

    /// <summary>The rule id of a keyword: <c>maxLength</c> is <c>schema-max-length</c>.</summary>
    public static string RuleOf(string keyword) =>
        "schema-" + string.Concat(keyword.Select(letter => char.IsAsciiLetterUpper(letter) ? $"-{char.ToLowerInvariant(letter)}" : $"{letter}"));

    /// <param name="root">The value that was validated.</param>
    /// <param name="isSecret">Whether the whole value is a secret, such as a credential header.</param>
    public Finding ToFinding(Value root, bool isSecret = false)
    {
        var pointer = JsonPointer.Between(root, At);
        var hides = isSecret || Schema.Format == "password" || Schema.WriteOnly || Schema.HiddenBy == "writeOnly" || JsonPointer.Steps(pointer).Any(Secrets.LooksSecret);
        var statement = Message ?? ViolationText.Describe(this, hides);
        var location = At.Location;
        return new Finding(RuleOf(Keyword), Severity.Error, Phrases.About(pointer, Branch is null ? statement : $"{statement} (closest: {Branch})"))
        {
            Pointer = pointer,
            Hint = Keyword == "enum" && At.Kind == ValueKind.Null && Schema.Source["nullable"u8].IsTrue ? "nullable does not extend an enum; list null in it too." : null,
            Location = hides ? location with { Excerpt = null } : location,
        };
    }
}
