using System.Text.RegularExpressions;

namespace Plumbline.Diff;

/// <summary>Turns a pattern into a test of one key or scalar.</summary>
internal static partial class SearchPattern
{
    public static Func<Value, bool> Compile(string pattern, SearchOptions options)
    {
        var comparison = options.CaseSensitive ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        return options.Mode switch
        {
            SearchMode.Text => value => TextOf(value).Contains(pattern, comparison),
            SearchMode.Exact => value => TextOf(value).Equals(pattern, comparison),
            SearchMode.Number when options.Scope == SearchScope.Keys => throw new PlumblineException("a key is never a number; search for its exact text"),
            SearchMode.Number => NumberTest(pattern),
            SearchMode.Regex => RegexTest(new UserPattern(pattern, ignoresCase: !options.CaseSensitive)),
            _ => throw new ArgumentOutOfRangeException(nameof(options), options.Mode, "Unknown search mode."),
        };
    }

    private static string TextOf(Value scalar) => scalar.AsText() ?? "null";

    private static Func<Value, bool> NumberTest(string pattern)
    {
        var wanted = JsonOrUndefined(pattern) is { Kind: ValueKind.Number } number
            ? number.GetNumber()
            : throw new PlumblineException($"{JsonText.Quote(pattern)} is not a number as JSON writes one, such as 12, -0.5 or 1e3");
        return value => NumberIn(value) is { Kind: ValueKind.Number } found && found.GetNumber() == wanted;
    }

    // XML has no numbers, only text that spells them.
    private static Value NumberIn(Value value) =>
        value.Kind == ValueKind.String && value.Document.IsXml && value.GetString().Trim() is var text && JsonNumber().IsMatch(text) ? JsonOrUndefined(text) : value;

    [GeneratedRegex(@"\A-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?\z")]
    private static partial Regex JsonNumber();

    private static Value JsonOrUndefined(string text)
    {
        try
        {
            return Value.Parse(text);
        }
        catch (PlumblineException)
        {
            return default;
        }
    }

    private static Func<Value, bool> RegexTest(UserPattern regex) => value =>
    {
        try
        {
            return regex.IsMatch(TextOf(value));
        }
        catch (PlumblineException tooSlow)
        {
            throw new PlumblineException(tooSlow.Cause, value.Location, tooSlow);
        }
    };
}
