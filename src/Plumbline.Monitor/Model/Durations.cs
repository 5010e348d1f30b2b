using System.Globalization;
using System.Text.RegularExpressions;

namespace Plumbline.Monitor;

/// <summary>Reads and spells lengths of time as check files do.</summary>
internal static partial class Durations
{
    private static readonly (string Unit, TimeSpan Length)[] Units =
        [("d", TimeSpan.FromDays(1)), ("h", TimeSpan.FromHours(1)), ("m", TimeSpan.FromMinutes(1)), ("s", TimeSpan.FromSeconds(1))];

    /// <summary>In the largest unit that leaves no remainder, such as <c>90s</c> or <c>2h</c>.</summary>
    public static string Spell(TimeSpan time) => Array.Find(Units, unit => time.Ticks % unit.Length.Ticks == 0) is ({ } name, var length)
        ? string.Create(CultureInfo.InvariantCulture, $"{time.Ticks / length.Ticks}{name}")
        : string.Create(CultureInfo.InvariantCulture, $"{time.TotalMilliseconds}ms");

    /// <summary>Seconds, or numbers with their units, as in <c>500ms</c> and <c>1h30m</c>.</summary>
    public static TimeSpan? Read(Value value, SettingValues values, TimeSpan least, TimeSpan most)
    {
        if (values.Word(value) is not { } word)
        {
            return null;
        }

        var parts = Length().Match(decimal.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds)
            ? string.Create(CultureInfo.InvariantCulture, $"{seconds}s")
            : word.Trim().ToLowerInvariant());
        var milliseconds = Math.Round(parts.Groups["count"].Captures.Zip(parts.Groups["unit"].Captures, (count, unit) => double.Parse(count.Value, CultureInfo.InvariantCulture)
            * unit.Value switch { "ms" => 1, ['s', ..] => 1e3, ['m', ..] => 6e4, ['h', ..] => 36e5, ['d', ..] => 864e5, _ => 7 * 864e5 }).Sum());
        return parts.Success && milliseconds >= least.TotalMilliseconds && milliseconds <= most.TotalMilliseconds
            ? TimeSpan.FromMilliseconds(milliseconds)
            : throw SettingValues.Expected($"a time such as 30s, 5m or 1h, from {(least == default ? "0" : Spell(least))} to {Spell(most)}", value);
    }

    [GeneratedRegex(@"^(?:(?<count>[0-9]+(?:\.[0-9]+)?|\.[0-9]+) ?(?<unit>ms|s(?:ec(?:ond)?s?)?|m(?:in(?:ute)?s?)?|h(?:ours?|rs?)?|d(?:ays?)?|w(?:eeks?)?) ?)+$")]
    private static partial Regex Length();
}
