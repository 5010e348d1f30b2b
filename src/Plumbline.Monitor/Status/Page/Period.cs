namespace Plumbline.Monitor;

/// <summary>A stretch of time that the charts can show.</summary>
/// <param name="Key">Its name in a link.</param>
/// <param name="Name">Its name for people.</param>
/// <param name="Step">The time that one bar stands for.</param>
/// <param name="Parts">The number of bars.</param>
/// <param name="Tick">The time between two labels of the axis.</param>
/// <param name="Label">The format of those labels.</param>
internal sealed record Period(string Key, string Name, TimeSpan Step, int Parts, TimeSpan Tick, string Label)
{
    public static Period Hour { get; } = new("1h", "1 hour", TimeSpan.FromMinutes(1), 60, TimeSpan.FromMinutes(10), "HH:mm");

    public static Period Day { get; } = new("24h", "24 hours", TimeSpan.FromMinutes(30), 48, TimeSpan.FromHours(3), "HH:mm");

    public static Period[] All { get; } =
    [
        Hour,
        Day,
        new("7d", "7 days", TimeSpan.FromHours(3), 56, TimeSpan.FromDays(1), "d MMM"),
        new("30d", "30 days", TimeSpan.FromHours(12), 60, TimeSpan.FromDays(4), "d MMM"),
    ];

    /// <summary>Bars start at round times, so that a run stays in its bar from one refresh to the next.</summary>
    public Task<Trend> ReadAsync(MonitorHistory history, string checkId, DateTimeOffset now, CancellationToken cancellation)
    {
        var until = new DateTimeOffset(((now.UtcTicks / Step.Ticks) + 1) * Step.Ticks, TimeSpan.Zero);
        return history.GetTrendAsync(checkId, until - (Step * Parts), until, Parts, cancellation);
    }
}
