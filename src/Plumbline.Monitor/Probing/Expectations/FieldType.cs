using System.Globalization;

namespace Plumbline.Monitor;

/// <summary>The types that <c>field_types</c> allows a field, by Python's names or JSON's.</summary>
internal sealed class FieldType(string[] names, Value source)
{
    private static readonly OrderedDictionary<string, Func<Value, bool>> Tests = new(StringComparer.OrdinalIgnoreCase)
    {
        ["str"] = value => value.Kind == ValueKind.String,
        ["int"] = value => value.IsInteger,
        ["float"] = value => value.Kind == ValueKind.Number,
        ["bool"] = value => value.Kind == ValueKind.Boolean,
        ["list"] = value => value.Kind == ValueKind.Array,
        ["dict"] = value => value.Kind == ValueKind.Object,
        ["null"] = value => value.Kind == ValueKind.Null,
        ["any"] = _ => true,
    };

    private static readonly Dictionary<string, string> Synonyms = new(StringComparer.OrdinalIgnoreCase)
    {
        ["string"] = "str",
        ["integer"] = "int",
        ["number"] = "float",
        ["boolean"] = "bool",
        ["array"] = "list",
        ["object"] = "dict",
        ["none"] = "null",
        ["nonetype"] = "null",
    };

    private readonly Func<Value, bool>[] _tests = Array.ConvertAll(names, name => Tests[Synonyms.GetValueOrDefault(name, name)]);

    public Value Source => source;

    public string Text => string.Join(" or ", names);

    /// <summary>Reads <c>int</c>, <c>str | null</c>, <c>str?</c>, <c>Optional[str]</c> or a list of names.</summary>
    public static FieldType Read(Value value)
    {
        string[] names = [.. (value.Kind == ValueKind.Array ? [.. value.Items] : new[] { value }).SelectMany(NamesIn)];
        return names.Length > 0 ? new(names, value) : throw SettingValues.Expected("a type's name", value);
    }

    public static string Describe(Value value) => value.Kind switch
    {
        ValueKind.Number => value.IsInteger ? "a whole number" : "a number with a fraction",
        var kind => Drift.Expectation.Word(kind),
    };

    // XML has only text, and a list of one looks like its item.
    public bool Allows(Value value) => _tests.Any(test => test(value) || (value.Document.IsXml && (test == Tests["list"] || test(AsTyped(value)))));

    private static Value AsTyped(Value element) => (element["#text"].AsString() ?? element.AsString())?.Trim() switch
    {
        null => element,
        "" => Value.Null,
        "true" or "false" => Value.True,
        var text when decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) => Value.Parse(number.ToString(CultureInfo.InvariantCulture)),
        var text => Value.Of(text),
    };

    private static string[] NamesIn(Value value)
    {
        var text = value.Kind == ValueKind.Null ? "null" : value.AsString()?.Trim()
            ?? throw SettingValues.Expected("a type's name; write a nested field as a path, such as owner.id", value);
        text = text.StartsWith("Optional[", StringComparison.Ordinal) && text[^1] == ']' ? $"{text["Optional[".Length..^1]}|null" : text is [.. var stem, '?'] ? $"{stem}|null" : text;
        var names = text.Split(["|", ",", " or "], StringSplitOptions.TrimEntries);
        return Array.Find(names, name => !Tests.ContainsKey(name) && !Synonyms.ContainsKey(name)) is not { } unknown ? names : throw new PlumblineException(
            $"unknown type {JsonText.Quote(unknown)}{Suggestion.For(unknown, Tests.Keys.Concat(Synonyms.Keys).OrderByDescending(name => name.Count(unknown.Contains)))}; the types are {string.Join(", ", Tests.Keys)}, or JSON's names for them",
            value.Location);
    }
}
