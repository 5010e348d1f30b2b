using System.Globalization;

namespace Plumbline.Monitor;

/// <summary>Spells lengths of time as check files do.</summary>
internal static class Durations
{
    private static readonly (string Unit, TimeSpan Length)[] Units =
        [("d", TimeSpan.FromDays(1)), ("h", TimeSpan.FromHours(1)), ("m", TimeSpan.FromMinutes(1)), ("s", TimeSpan.FromSeconds(1))];

    /// <summary>In the largest unit that leaves no remainder, such as <c>90s</c> or <c>2h</c>.</summary>
    public static string Spell(TimeSpan time) => Array.Find(Units, unit => time.Ticks % unit.Length.Ticks == 0) is ({ } name, var length)
        ? string.Create(CultureInfo.InvariantCulture, $"{time.Ticks / length.Ticks}{name}")
        : string.Create(CultureInfo.InvariantCulture, $"{time.TotalMilliseconds}ms");
}
