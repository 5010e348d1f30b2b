using System.Globalization;

namespace Plumbline.Testing;

/// <summary>Reads the keys and plain values of a flow, and says where one is wrong.</summary>
internal static class FlowKeys
{
    private const string Ours = "x-plumb-";
    private const double MostSeconds = 24 * 3600;

    /// <summary>A key that looks like a slip is refused, since it would turn a check off in silence. Any other stranger is only untidy.</summary>
    public static void Check(Value owner, string what, FlowFile file, params string[] keys)
    {
        foreach (var member in owner.Kind == ValueKind.Object ? owner.Members : throw SettingValues.Expected(what, owner))
        {
            var name = member.Name;
            if (keys.Contains(name) || name is "description" or "summary")
            {
                continue;
            }

            var ours = Array.FindAll(keys, key => key.StartsWith(Ours, StringComparison.Ordinal));
            if (name.StartsWith("x-plum", StringComparison.OrdinalIgnoreCase) || Array.Exists(ours, key => Suggestion.Distance(name, key) <= 2 || key == Ours + name))
            {
                var known = ours.Length == 0 ? $"{what} takes no {Ours} keys" : $"{what} takes {string.Join(", ", ours)}";
                var meant = ours.Contains(Ours + name) ? Ours + name : name;
                throw new PlumblineException($"unknown key {JsonText.Quote(name)}{Suggestion.For(meant, ours)}; {known}", member.Key.Location);
            }

            if (name.Length > 4 && !name.StartsWith("x-", StringComparison.Ordinal) && Suggestion.For(name, keys.Where(key => !owner[key].Exists)) is { Length: > 0 } hint)
            {
                throw new PlumblineException($"unknown key {JsonText.Quote(name)} in {what}{hint}", member.Key.Location);
            }

            if (name == "x-security" || !name.StartsWith("x-", StringComparison.Ordinal))
            {
                file.Warn($"the key {JsonText.Quote(name)} in {what} is ignored", member.Key.Location);
            }
        }
    }

    public static Value Required(Value owner, string key, string what) =>
        owner[key] is { Exists: true } value ? value : throw new PlumblineException($"{what} needs {JsonText.Quote(key)}", owner.Location);

    public static string Text(Value value) => value.AsText() is { Length: > 0 } text ? text : throw SettingValues.Expected("text", value);

    public static string Choice(Value value, string[] words) => Array.Find(words, word => word.Equals(value.AsText(), StringComparison.OrdinalIgnoreCase))
        ?? throw SettingValues.Expected($"one of {string.Join(", ", words)}", value);

    public static bool Flag(Value value, bool otherwise) => SettingValues.IsGiven(value) ? Choice(value, ["true", "false"]) == "true" : otherwise;

    public static Value[] OneOrMany(Value value) => value.Kind == ValueKind.Array ? [.. value.Items] : SettingValues.IsGiven(value) ? [value] : [];

    public static int Count(Value value, int otherwise) => !SettingValues.IsGiven(value) ? otherwise
        : int.TryParse(value.AsText(), NumberStyles.None, CultureInfo.InvariantCulture, out var count) ? count
        : throw SettingValues.Expected("a whole number, 0 or more", value);

    /// <param name="value">A number with its unit.</param>
    /// <param name="needsUnit">False where a bare number is known to mean seconds.</param>
    public static TimeSpan Duration(Value value, bool needsUnit = true)
    {
        var text = value.AsText() ?? "";
        var digits = text.TrimEnd('m', 's', 'h', 'd');
        double? unit = text[digits.Length..] switch { "ms" => 0.001, "s" => 1, "m" => 60, "h" => 3600, "d" => MostSeconds, "" when !needsUnit => 1, _ => null };
        return double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var count) && count * unit is >= 0 and <= MostSeconds and var seconds
            ? TimeSpan.FromSeconds(seconds)
            : throw SettingValues.Expected(needsUnit ? "a time with its unit, such as 500ms, 2s or 1m, of at most a day" : "a number of seconds, from 0 to a day", value);
    }

    public static TimeLimit? TimeLimit(Value value) => SettingValues.IsGiven(value) ? new TimeLimit(Duration(value), value) : null;

    /// <summary>Gives a place to the error of a reader that knows none.</summary>
    public static T At<T>(Value place, Func<T> read, string? lead = null)
    {
        try
        {
            return read();
        }
        catch (PlumblineException error) when (error.Location is null)
        {
            throw new PlumblineException(lead is null ? error.Cause : $"{lead}: {error.Cause}", place.Location, error);
        }
    }
}
