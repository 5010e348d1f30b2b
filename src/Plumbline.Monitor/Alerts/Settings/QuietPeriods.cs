namespace Plumbline.Monitor;

/// <summary>One stretch of time, such as a planned maintenance.</summary>
internal sealed record FixedQuietPeriod(DateTimeOffset From, DateTimeOffset To) : QuietPeriod
{
    public override bool Covers(DateTimeOffset moment) => moment >= From && moment < To;
}

/// <summary>The same hours by the wall clock, starting on each of some weekdays. It crosses midnight when it ends before it starts.</summary>
internal sealed record WeeklyQuietPeriod(IReadOnlySet<DayOfWeek> Days, TimeSpan From, TimeSpan To, TimeZoneInfo Zone) : QuietPeriod
{
    public override bool Covers(DateTimeOffset moment)
    {
        var local = TimeZoneInfo.ConvertTime(moment, Zone).DateTime;
        var hasStartedToday = Days.Contains(local.DayOfWeek) && local.TimeOfDay >= From;
        return From < To
            ? hasStartedToday && local.TimeOfDay < To
            : hasStartedToday || (Days.Contains(local.AddDays(-1).DayOfWeek) && local.TimeOfDay < To);
    }
}
