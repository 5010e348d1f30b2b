using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Primitives;

namespace LendingLibrary;

/// <summary>One value of a request. Each method gives it as one type, or refuses the request.</summary>
internal sealed partial class Field
{
    private const int DaysIn400Years = 146_097;
    private const string Atom = @"[A-Za-z0-9!#$%&'*+/=?^_`{|}~-]+";
    private const string Label = "[A-Za-z0-9]([A-Za-z0-9-]*[A-Za-z0-9])?";
    private const string Octet = "(25[0-5]|2[0-4][0-9]|[01]?[0-9]?[0-9])";

    private readonly string _name;
    private readonly string? _text;

    private Field(string name, JsonElement json, string? text) => (_name, Json, _text) = (name, json, text);

    public JsonElement Json { get; }

    public bool IsNull => Json.ValueKind == JsonValueKind.Null;

    /// <summary>The same value, with a JSON string read as a query's text would be.</summary>
    public Field Untyped => Json.ValueKind == JsonValueKind.String ? FromText(_name, Text(0, int.MaxValue)) : this;

    private string? Digits => Json.ValueKind == JsonValueKind.Number ? Json.GetRawText() : _text;

    public static Field FromJson(string name, JsonElement json) => new(name, json, null);

    /// <summary>A repeated name has no single text, so every type refuses it.</summary>
    public static Field FromText(string name, StringValues values) => new(name, default, values.Count == 1 ? values[0] : null);

    public string Text(int min, int max)
    {
        var text = Json.ValueKind == JsonValueKind.String ? Unescaped(Json.GetString) : _text;
        return text?.EnumerateRunes().Count() is { } length && length >= min && length <= max ? text : throw Refusal($"text of {min} to {max} characters");
    }

    public string Matching(Regex pattern, string what, int max = 254) => Text(0, max) is var text && pattern.IsMatch(text) ? text : throw Refusal(what);

    public string Choice(params string[] choices) =>
        Text(0, int.MaxValue) is var text && choices.Contains(text) ? text : throw Refusal($"one of {string.Join(", ", choices)}");

    public string Email() => Matching(Mailbox(), "an email address");

    public Guid Uuid() => Guid.Parse(Matching(UuidForm(), "a UUID"));

    public int Integer(int min, int max) => (int)Whole(min, max);

    public long Id() => Whole(1, long.MaxValue);

    public double Number(long min, long max) => ExactNumber.Parse(Digits)?.IsWithin(min, max) == true
        ? double.Parse(Digits!, CultureInfo.InvariantCulture)
        : throw Refusal($"a number from {min} to {max}");

    public bool Boolean() => (Json.ValueKind, _text) switch
    {
        (JsonValueKind.True, _) or (_, "true") => true,
        (JsonValueKind.False, _) or (_, "false") => false,
        _ => throw Refusal("true or false"),
    };

    /// <summary>A date as a <see cref="DateOnly.DayNumber"/>. RFC 3339 has a year 0, whose days are negative.</summary>
    public int Day()
    {
        var text = Matching(DateForm(), "a date");
        var isYearZero = text.StartsWith("0000", StringComparison.Ordinal);
        return DateOnly.TryParseExact(isYearZero ? $"0400{text[4..]}" : text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date.DayNumber - (isYearZero ? DaysIn400Years : 0)
            : throw Refusal("a date");
    }

    public T[] List<T>(int max, Func<Field, T> read) => Json.ValueKind == JsonValueKind.Array && Json.GetArrayLength() <= max
        ? [.. Json.EnumerateArray().Select(item => read(FromJson($"An item of {_name}", item)))]
        : throw Refusal($"a list of at most {max} items");

    public Fields Object()
    {
        if (Json.ValueKind != JsonValueKind.Object)
        {
            throw Refusal("an object");
        }

        var fields = new Dictionary<string, Field>();
        foreach (var property in Json.EnumerateObject())
        {
            var name = Unescaped(() => property.Name);
            fields[name] = FromJson(name, property.Value);
        }

        return new Fields(fields);
    }

    [GeneratedRegex($$"""^({{Atom}}(\.{{Atom}})*|"([ !#-\[\]-~]|\\[ -~])*")@({{Label}}(\.{{Label}})*|\[({{Octet}}(\.{{Octet}}){3}|IPv6:[0-9A-Fa-f:.]{2,45})\])\z""")]
    private static partial Regex Mailbox();

    [GeneratedRegex(@"^[0-9A-Fa-f]{8}(-[0-9A-Fa-f]{4}){3}-[0-9A-Fa-f]{12}\z")]
    private static partial Regex UuidForm();

    [GeneratedRegex(@"^[0-9]{4}-[0-9]{2}-[0-9]{2}\z")]
    private static partial Regex DateForm();

    private long Whole(long min, long max) => ExactNumber.Parse(Digits) is { IsWhole: true } number && number.IsWithin(min, max)
        ? (long)number.Floor
        : throw Refusal($"an integer from {min} to {max}");

    private string Unescaped(Func<string?> read)
    {
        try
        {
            return read()!;
        }
        catch (InvalidOperationException)
        {
            // The parser lets half a surrogate pair and bad UTF-8 through, and only notices here.
            throw Refusal("well-formed Unicode");
        }
    }

    private ProblemException Refusal(string expected) => new(400, $"{_name} must be {expected}.");
}
