using System.Globalization;
using System.Text.RegularExpressions;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>Dates as spreadsheets rewrite them, turned back into those of RFC 3339.</summary>
internal static partial class DateCells
{
    private static readonly string[] NamedMonths =
        [.. ((string[])["d M yyyy", "M d yyyy", "yyyy M d"]).SelectMany(layout => (string[])[layout.Replace("M", "MMM"), layout.Replace("M", "MMMM")])];

    private static readonly string[] Clocks = ["H:mm", "H:mm:ss", "h:mmtt", "h:mm:sstt"];

    public static bool AppliesTo(Shape variant) => variant.Format is "date" or "date-time";

    /// <summary>What the text may mean: nothing, one date, or two where the order of day and month is not known.</summary>
    public static IEnumerable<string> Readings(string text, string format, bool? isDayFirst)
    {
        var parts = Moment().Match(text.Trim()).Groups;
        var days = (Day(parts["day"].Value, isDayFirst: true), Day(parts["day"].Value, isDayFirst: false)) switch
        {
            ({ } dayFirst, { } monthFirst) when isDayFirst is not null => [isDayFirst.Value ? dayFirst : monthFirst],
            var (dayFirst, monthFirst) => new[] { dayFirst, monthFirst }.OfType<DateOnly>().Distinct(),
        };
        var hasTime = TimeOnly.TryParseExact(parts["clock"].Value + parts["half"].Value.ToUpperInvariant(), Clocks, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time);
        if (format == "date")
        {
            return !parts["clock"].Success || (hasTime && time == TimeOnly.MinValue) ? days.Select(Wording.Date) : [];
        }

        var zone = parts["hours"].Success ? $"{parts["hours"].Value}:{parts["minutes"].Value.PadLeft(2, '0')}" : "Z";
        return hasTime && parts["zone"].Success
            ? days.Select(day => string.Create(CultureInfo.InvariantCulture, $"{Wording.Date(day)}T{time:HH:mm:ss}{parts["fraction"].Value}{zone}"))
            : [];
    }

    public static bool? ShowsDayFirst(string text)
    {
        var day = Moment().Match(text.Trim()).Groups["day"].Value;
        return Day(day, isDayFirst: true).HasValue is var dayFirst && dayFirst != Day(day, isDayFirst: false).HasValue ? dayFirst : null;
    }

    /// <summary>What a date that has no reading leaves open, if that can be told.</summary>
    public static string? Gap(string text, string format) => Moment().Match(text.Trim()).Groups switch
    {
        var parts when ShortYear().IsMatch(parts["day"].Value) => "has a year of two digits",
        _ when SerialNumber().IsMatch(text) => "may be a spreadsheet's count of days, whose start depends on the spreadsheet",
        var parts when format == "date-time" && !parts["zone"].Success && Readings(parts["day"].Value, "date", null).Any() =>
            parts["clock"].Success ? "has no time zone" : "has no time or time zone",
        _ => null,
    };

    private static DateOnly? Day(string text, bool isDayFirst)
    {
        // Nobody puts the month first between points.
        string[] layouts = [.. NamedMonths, "yyyy M d", isDayFirst || text.Contains('.') ? "d M yyyy" : "M d yyyy"];
        var spaced = string.Join(' ', text.Split(['/', '-', '.', ',', ' '], StringSplitOptions.RemoveEmptyEntries));
        return DateOnly.TryParseExact(spaced, layouts, CultureInfo.InvariantCulture, DateTimeStyles.None, out var day) ? day : null;
    }

    [GeneratedRegex(@"^(?<day>.{1,24}?)(?:(?:T|,? +)(?<clock>[0-9]{1,2}:[0-9]{2}(?::[0-9]{2})?)(?<fraction>(?<=:..:..)\.[0-9]+)?\s?(?<half>[AP]M)? ?(?<zone>Z|UTC|GMT|(?<hours>[-+][0-9]{2})(?::?(?<minutes>[0-9]{2}))?)?)?\z", RegexOptions.IgnoreCase)]
    private static partial Regex Moment();

    [GeneratedRegex(@"^[0-9]{1,2}[-/.](?:[0-9]{1,2}|[A-Za-z]{3})[-/.][0-9]{2}\z")]
    private static partial Regex ShortYear();

    [GeneratedRegex(@"^[0-9]{5}(?:[.,][0-9]+)?\z")]
    private static partial Regex SerialNumber();
}
