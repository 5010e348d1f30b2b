using Quartz;

namespace Plumbline.Monitor.Tests;

public sealed class ScheduleTests
{
    private static readonly DateTimeOffset Anchor = new(2030, 1, 1, 0, 0, 7, TimeSpan.Zero);

    [Theory]
    [InlineData(-100, 0)]
    [InlineData(0, 30)]
    [InlineData(29, 30)]
    [InlineData(30, 60)]
    public void An_interval_counts_from_the_anchor(int after, int next) =>
        Assert.Equal(Anchor.AddSeconds(next), new IntervalSchedule(TimeSpan.FromSeconds(30)).Next(Anchor, Anchor.AddSeconds(after)));

    [Fact]
    public void Cron_has_no_time_before_the_anchor() => Assert.Equal(
        Anchor.AddSeconds(293),
        new CronSchedule(CronExpression.Parse("*/5 * * * *", CronFormat.Unix).WithTimeZone(TimeZoneInfo.Utc)).Next(Anchor, Anchor.AddDays(-1)));

    [Theory]
    [InlineData(0.5, "every 500ms")]
    [InlineData(90, "every 90s")]
    [InlineData(7200, "every 2h")]
    public void An_interval_is_spelled_in_its_largest_whole_unit(double seconds, string text) =>
        Assert.Equal(text, new IntervalSchedule(TimeSpan.FromSeconds(seconds)).Text);
}
