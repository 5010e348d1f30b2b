namespace Plumbline.Schema;

/// <summary>Dates, times and durations by RFC 3339.</summary>
internal static class TimeSyntax
{
    private const int MinutesPerDay = 24 * 60;

    public static bool IsDateTime(ReadOnlySpan<byte> text) =>
        text.Length > 11 && text[10] is (byte)'T' or (byte)'t' && IsDate(text[..10]) && IsTime(text[11..]);

    public static bool IsDate(ReadOnlySpan<byte> text)
    {
        if (text is not [_, _, _, _, (byte)'-', _, _, (byte)'-', _, _])
        {
            return false;
        }

        var (century, year, month, day) = (TwoDigits(text, 0), TwoDigits(text, 2), TwoDigits(text, 5), TwoDigits(text, 8));
        var isLeapYear = (year == 0 ? century : year) % 4 == 0;
        var days = month switch { 2 => isLeapYear ? 29 : 28, 4 or 6 or 9 or 11 => 30, _ => 31 };
        return century >= 0 && year >= 0 && month is >= 1 and <= 12 && day >= 1 && day <= days;
    }

    public static bool IsTime(ReadOnlySpan<byte> text)
    {
        if (text.Length < 9 || text[5] != ':' || MinutesOf(text[..5]) is not (>= 0 and var minutes) || TwoDigits(text, 6) is not (>= 0 and <= 60 and var second))
        {
            return false;
        }

        var zone = text[8..];
        if (zone[0] == '.')
        {
            var digits = zone[1..].IndexOfAnyExceptInRange((byte)'0', (byte)'9');
            zone = digits > 0 ? zone[(digits + 1)..] : [];
        }

        int? offset = zone switch
        {
            [(byte)'Z' or (byte)'z'] => 0,
            [(byte)'+' or (byte)'-', .. var clock] when MinutesOf(clock) is >= 0 and var size => zone[0] == '+' ? size : -size,
            _ => null,
        };

        // A leap second ends a day in UTC.
        return offset is not null && (second < 60 || (minutes - offset + MinutesPerDay) % MinutesPerDay == MinutesPerDay - 1);
    }

    public static bool IsDuration(ReadOnlySpan<byte> text)
    {
        if (text is not [(byte)'P', .. var parts])
        {
            return false;
        }

        var time = parts.IndexOf((byte)'T');
        return time < 0
            ? HasConsecutiveUnits(parts, "YMD"u8) || HasConsecutiveUnits(parts, "W"u8)
            : (time == 0 || HasConsecutiveUnits(parts[..time], "YMD"u8)) && HasConsecutiveUnits(parts[(time + 1)..], "HMS"u8);
    }

    private static bool HasConsecutiveUnits(ReadOnlySpan<byte> text, ReadOnlySpan<byte> units)
    {
        var previous = -1;
        while (!text.IsEmpty)
        {
            var digits = text.IndexOfAnyExceptInRange((byte)'0', (byte)'9');
            var unit = digits > 0 ? units.IndexOf(text[digits]) : -1;
            if (unit < 0 || (previous >= 0 && unit != previous + 1))
            {
                return false;
            }

            previous = unit;
            text = text[(digits + 1)..];
        }

        return previous >= 0;
    }

    /// <summary>Reads "hh:mm"; negative for anything else.</summary>
    private static int MinutesOf(ReadOnlySpan<byte> text) =>
        text is [_, _, (byte)':', _, _] && TwoDigits(text, 0) is >= 0 and < 24 and var hour && TwoDigits(text, 3) is >= 0 and < 60 and var minute
            ? (hour * 60) + minute
            : -1;

    private static int TwoDigits(ReadOnlySpan<byte> text, int index)
    {
        var (tens, ones) = ((uint)(text[index] - '0'), (uint)(text[index + 1] - '0'));
        return tens <= 9 && ones <= 9 ? (int)((tens * 10) + ones) : -1;
    }
}
