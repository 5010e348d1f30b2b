namespace Plumbline.Diff;

/// <summary>Strings in an expected document that stand for values which cannot be known in advance.</summary>
internal sealed class Placeholders(bool ignoresCase)
{
    private readonly Dictionary<string, UserPattern> _patterns = [];

    public static bool IsOne(Value value) => value.Kind == ValueKind.String
        && (value.Utf8.SequenceEqual("{{any}}"u8) || ((value.Utf8.StartsWith("{{type:"u8) || value.Utf8.StartsWith("{{regex:"u8)) && value.Utf8.EndsWith("}}"u8)));

    public bool Fits(Value placeholder, Value actual) => placeholder.GetString()[2..^2].Split(':', 2) switch
    {
        ["type", var names] => Array.ConvertAll(names.Split('|'), name => IsOfType(actual, name.Trim(), placeholder)).Contains(true),
        ["regex", var pattern] => PatternOf(pattern, placeholder) is var regex && actual.AsText() is { } text && regex.IsMatch(text),
        _ => true,
    };

    private static bool IsOfType(Value actual, string name, Value placeholder) => name switch
    {
        "integer" => actual.IsInteger,
        "null" or "boolean" or "number" or "string" or "array" or "object" => actual.Kind.ToString().Equals(name, StringComparison.OrdinalIgnoreCase),
        _ => throw new PlumblineException($"{JsonText.Quote(name)} is none of null, boolean, integer, number, string, array and object", placeholder.Location),
    };

    private UserPattern PatternOf(string pattern, Value placeholder)
    {
        try
        {
            return _patterns.TryGetValue(pattern, out var known) ? known : _patterns[pattern] = new UserPattern(pattern, ignoresCase);
        }
        catch (PlumblineException fault)
        {
            throw new PlumblineException(fault.Cause, placeholder.Location, fault);
        }
    }
}
