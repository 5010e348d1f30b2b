using System.Globalization;

namespace Plumbline.Monitor;

/// <summary>Reads one entry under <c>quiet</c>.</summary>
internal static class QuietReader
{
    private static readonly TimeSpan Day = TimeSpan.FromDays(1);
    private static readonly DayOfWeek[] Week = Enum.GetValues<DayOfWeek>();
    private static readonly string[] DateFormats = ["yyyy-MM-dd", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK"];

    public static QuietPeriod Read(Value entry, SettingValues values)
    {
        var section = new AuthSection(entry, values).Allow("from", "to", "days", "time_zone");
        var zone = section.Word("time_zone") is not { } name ? TimeZoneInfo.Utc
            : TimeZoneInfo.TryFindSystemTimeZoneById(name, out var found) ? found
            : throw SettingValues.Expected("a time zone that this machine knows, such as Europe/Berlin", section["time_zone"]);
        if (section.Has("from") != section.Has("to") || !(section.Has("from") || section.Has("days")))
        {
            throw new PlumblineException("a quiet period needs from and to, or days, or all three", entry.Location);
        }

        return section.Word("from")?.Contains('-') == true ? Fixed(section, zone) : Weekly(section, zone, values);
    }

    private static FixedQuietPeriod Fixed(AuthSection section, TimeZoneInfo zone)
    {
        var period = new FixedQuietPeriod(Moment(section, "from", zone), Moment(section, "to", zone));
        return section.Has("days") ? throw new PlumblineException("days go with times of day, not with dates", section["days"].Location)
            : period.From < period.To ? period
            : throw new PlumblineException("a quiet period must end after it starts", section["to"].Location);
    }

    private static DateTimeOffset Moment(AuthSection section, string key, TimeZoneInfo zone)
    {
        var text = section.Word(key)!.Replace(' ', 'T');
        if (!DateTime.TryParseExact(text, DateFormats, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out var time) || time.Year is < 1970 or > 9998)
        {
            throw SettingValues.Expected("a date, or a date and time, such as 2031-03-01T22:00", section[key]);
        }

        // A last day with no time is meant whole.
        time = key == "to" && !text.Contains('T') ? time + Day : time;
        return new DateTimeOffset(time, time.Kind == DateTimeKind.Utc ? TimeSpan.Zero : zone.GetUtcOffset(time));
    }

    private static WeeklyQuietPeriod Weekly(AuthSection section, TimeZoneInfo zone, SettingValues values)
    {
        var (from, to) = (TimeOfDay(section, "from") ?? TimeSpan.Zero, TimeOfDay(section, "to") ?? Day);
        var days = section.Has("days") ? AlertSettings.OneOrMore(section["days"]).SelectMany(entry => Days(entry, values)).ToHashSet() : [.. Week];
        return days.Count == 0 ? throw SettingValues.Expected("at least one day", section["days"])
            : from != to ? new WeeklyQuietPeriod(days, from, to, zone)
            : throw new PlumblineException("from and to are the same; for whole days, give days alone", section["to"].Location);
    }

    private static TimeSpan? TimeOfDay(AuthSection section, string key) => section.Word(key) switch
    {
        null => null,
        "24:00" when key == "to" => Day,
        var text when TimeOnly.TryParseExact(text, ["H:mm", "H:mm:ss"], CultureInfo.InvariantCulture, DateTimeStyles.None, out var time) => time.ToTimeSpan(),
        _ => throw SettingValues.Expected("a time of day, such as 22:00", section[key]),
    };

    /// <summary>One day, or a range that may wrap, such as <c>fri-mon</c>.</summary>
    private static IEnumerable<DayOfWeek> Days(Value entry, SettingValues values)
    {
        var ends = (values.Word(entry) ?? "").Split('-', StringSplitOptions.TrimEntries)
            .Select(word => Array.FindIndex(Week, day => word.Length >= 3 && day.ToString().StartsWith(word, StringComparison.OrdinalIgnoreCase))).ToList();
        return ends.Count > 2 || ends.Contains(-1)
            ? throw SettingValues.Expected("a day or a range of days, such as sat or mon-fri", entry)
            : Enumerable.Range(ends[0], ((ends[^1] - ends[0] + Week.Length) % Week.Length) + 1).Select(day => Week[day % Week.Length]);
    }
}
