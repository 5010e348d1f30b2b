using System.Globalization;

namespace Plumbline.Pact;

/// <summary>Writes one field of a <see cref="JavaDateFormat"/>.</summary>
internal static class DateFieldWriter
{
    public static readonly string[] Quarters = ["1st quarter", "2nd quarter", "3rd quarter", "4th quarter"];

    private static DateTimeFormatInfo English => DateTimeFormatInfo.InvariantInfo;

    public static string Write(DateField field, DateTimeOffset moment)
    {
        var (count, quarter, nanoseconds) = (field.Count, (moment.Month + 2) / 3, moment.Ticks % TimeSpan.TicksPerSecond * 100);
        return field.Letter switch
        {
            'G' => "AD",

            // Y is Java's week-based year, but in a pact it is nearly always a slip for y, and the reference takes it so.
            'y' or 'u' or 'Y' => Padded(count == 2 ? moment.Year % 100 : moment.Year),
            'M' or 'L' => count <= 2 ? Padded(moment.Month) : count == 3 ? English.GetAbbreviatedMonthName(moment.Month) : English.GetMonthName(moment.Month),
            'd' => Padded(moment.Day),
            'D' => Padded(moment.DayOfYear),
            'Q' or 'q' => count <= 2 ? Padded(quarter) : count == 3 ? $"Q{quarter}" : Quarters[quarter - 1],
            'w' => Padded(ISOWeek.GetWeekOfYear(moment.DateTime)),
            'W' or 'F' => Padded((moment.Day + 6) / 7),
            'e' or 'c' when count <= 2 => Padded((((int)moment.DayOfWeek + 6) % 7) + 1),
            'E' or 'e' or 'c' => count <= 3 ? English.GetAbbreviatedDayName(moment.DayOfWeek) : English.GetDayName(moment.DayOfWeek),
            'a' => moment.Hour < 12 ? "AM" : "PM",
            'H' => Padded(moment.Hour),
            'k' => Padded(moment.Hour == 0 ? 24 : moment.Hour),
            'K' => Padded(moment.Hour % 12),
            'h' => Padded(((moment.Hour + 11) % 12) + 1),
            'm' => Padded(moment.Minute),
            's' => Padded(moment.Second),
            'S' => nanoseconds.ToString("D9", CultureInfo.InvariantCulture).PadRight(count, '0')[..count],
            'n' => Padded(nanoseconds),
            'A' => Padded(moment.TimeOfDay.Ticks / TimeSpan.TicksPerMillisecond),
            'N' => Padded(moment.TimeOfDay.Ticks * 100),
            'X' or 'x' or 'Z' or 'O' or 'z' or 'V' => WriteZone(field, moment.Offset),
            _ => field.Text,
        };

        string Padded(long number) => number.ToString(CultureInfo.InvariantCulture).PadLeft(count, '0');
    }

    private static string WriteZone(DateField field, TimeSpan offset)
    {
        var (sign, hours, minutes) = (offset < TimeSpan.Zero ? '-' : '+', Math.Abs(offset.Hours), Math.Abs(offset.Minutes));
        var extended = $"{sign}{hours:D2}:{minutes:D2}";
        return (field.Letter, field.Count) switch
        {
            ('X', _) when offset == TimeSpan.Zero => "Z",
            ('z', _) when offset == TimeSpan.Zero => "UTC",
            ('V', _) when offset == TimeSpan.Zero => "Etc/UTC",
            ('X' or 'x', 1) when minutes == 0 => extended[..3],
            ('X' or 'x', 1 or 2 or 4) or ('Z', <= 3) => extended.Remove(3, 1),
            ('O', < 4) when minutes == 0 => $"GMT{sign}{hours}",
            ('O' or 'z', _) or ('Z', 4) => "GMT" + extended,
            _ => extended,
        };
    }
}
