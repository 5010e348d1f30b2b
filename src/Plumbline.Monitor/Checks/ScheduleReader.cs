using Quartz;
using static Plumbline.SettingValues;

namespace Plumbline.Monitor;

/// <summary>Reads <c>interval</c>, or <c>cron</c> with <c>timezone</c>.</summary>
internal static class ScheduleReader
{
    private static readonly IntervalSchedule Default = new(TimeSpan.FromMinutes(15));

    public static Schedule Read(CheckKeys entry, FileScope scope)
    {
        var ofFile = entry.File!.OneOf("interval", "cron");
        if ((entry.OneOf("interval", "cron") ?? ofFile) == "cron")
        {
            return Cron(entry["cron"], Zone(entry["timezone"], scope), scope);
        }

        var interval = entry["interval"];
        return scope.Once("interval", interval, () => new IntervalSchedule(scope.Duration(interval, TimeSpan.FromMilliseconds(100), TimeSpan.FromDays(366))!.Value)) ?? Default;
    }

    private static CronSchedule Cron(Value value, TimeZoneInfo zone, FileScope scope) => scope.Once($"cron {zone.Id}", value, () =>
    {
        var fields = scope.Values.Word(value)!.Split([' ', '\t', '\n'], StringSplitOptions.RemoveEmptyEntries);
        try
        {
            var expression = (fields is [['@', ..] macro] ? !macro.Equals("@reboot", StringComparison.OrdinalIgnoreCase) : fields.Length is >= 5 and <= 7)
                ? CronExpression.Parse(string.Join(' ', fields), fields.Length == 5 ? CronFormat.Unix : CronFormat.Quartz).WithTimeZone(zone)
                : throw Expected("a cron expression of five fields, such as \"*/5 * * * *\", or Quartz's six or seven", value);
            return expression.GetNextValidTimeAfter(scope.Options.TimeProvider.GetUtcNow()) is not null
                ? new CronSchedule(expression)
                : throw new PlumblineException("this cron expression names no time in the future", value.Location);
        }
        catch (Exception error) when (error is FormatException or ArgumentException)
        {
            throw new PlumblineException($"this is not a cron expression: {error.Message}", value.Location, error);
        }
    })!;

    // UTC unless it is named, so that nodes in different places agree.
    private static TimeZoneInfo Zone(Value value, FileScope scope) => scope.Values.Word(value) is not { } id ? TimeZoneInfo.Utc
        : TimeZoneInfo.TryFindSystemTimeZoneById(id, out var zone) ? zone
        : throw Expected("a time zone that this machine knows, such as UTC or Europe/Berlin", value);
}
