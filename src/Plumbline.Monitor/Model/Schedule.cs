using Quartz;

namespace Plumbline.Monitor;

/// <summary>When a check runs. With the anchor that the store keeps, every node works out the same times.</summary>
/// <param name="Text">The same for schedules that mean the same, and fit to show.</param>
internal abstract record Schedule(string Text)
{
    /// <summary>The first time after a moment; null when there is none.</summary>
    public abstract DateTimeOffset? Next(DateTimeOffset anchor, DateTimeOffset after);
}

/// <summary>At the anchor, and each interval after it.</summary>
internal sealed record IntervalSchedule(TimeSpan Interval) : Schedule($"every {Durations.Spell(Interval)}")
{
    public override DateTimeOffset? Next(DateTimeOffset anchor, DateTimeOffset after) =>
        after < anchor ? anchor : anchor.AddTicks((((after - anchor).Ticks / Interval.Ticks) + 1) * Interval.Ticks);
}

/// <summary>At the times of a cron expression, in its time zone.</summary>
internal sealed record CronSchedule(CronExpression Expression) : Schedule($"cron {Expression.CronExpressionString} {Expression.TimeZone.Id}")
{
    public override DateTimeOffset? Next(DateTimeOffset anchor, DateTimeOffset after) => Expression.GetNextValidTimeAfter(after < anchor ? anchor : after);
}
