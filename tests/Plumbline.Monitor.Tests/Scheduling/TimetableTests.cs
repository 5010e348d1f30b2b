using Quartz;

namespace Plumbline.Monitor.Tests;

public sealed class TimetableTests
{
    private static readonly DateTimeOffset Anchor = new(2030, 1, 1, 0, 0, 7, TimeSpan.Zero);

    [Theory]
    [InlineData(null, -5, 0)]
    [InlineData(null, 29, 0)]
    [InlineData(null, 95, 90)]
    [InlineData(0, 29, 30)]
    [InlineData(0, 30, 30)]
    [InlineData(60, 89, 90)]
    [InlineData(90, 10, 120)]
    [InlineData(0, 900_000_029, 900_000_000)]
    public void The_first_time_is_the_latest_that_is_overdue_or_else_the_next(int? recorded, int now, int first)
    {
        var timetable = new Timetable("a", new IntervalSchedule(TimeSpan.FromSeconds(30)), Anchor, recorded is { } seconds ? Anchor.AddSeconds(seconds) : null);

        Assert.Equal(Anchor.AddSeconds(first), timetable.First(Anchor.AddSeconds(now)));
    }

    [Theory]
    [InlineData("* * * * * ?", "2039-06-15T12:00:00Z")]
    [InlineData("0 30 9 ? * MON", "2039-06-13T09:30:00Z")]
    [InlineData("0 0 0 1 1 ? 2031", "2031-01-01T00:00:00Z")]
    [InlineData("0 0 0 1 1 ? 2050", "2050-01-01T00:00:00Z")]
    public void So_it_is_with_cron_after_a_gap_of_years(string expression, DateTimeOffset first)
    {
        var timetable = new Timetable("a", new CronSchedule(new CronExpression(expression).WithTimeZone(TimeZoneInfo.Utc)), Anchor, null);

        Assert.Equal(first, timetable.First(new DateTimeOffset(2039, 6, 15, 12, 0, 0, 500, TimeSpan.Zero)));
    }
}
