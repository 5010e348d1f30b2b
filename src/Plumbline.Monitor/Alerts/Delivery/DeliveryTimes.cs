namespace Plumbline.Monitor;

/// <summary>The pace of delivery.</summary>
internal sealed record DeliveryTimes
{
    /// <summary>How often to look for alerts that other nodes left, or whose wait is over.</summary>
    public TimeSpan Poll { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>How long an alert stays with a node that has stopped renewing its claim.</summary>
    public TimeSpan Lease { get; init; } = TimeSpan.FromSeconds(15);

    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(30);

    public TimeSpan FirstPause { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>How long a monitor that is stopping waits for a send under way, which it would otherwise repeat at its next start.</summary>
    public TimeSpan Grace { get; init; } = TimeSpan.FromSeconds(3);

    /// <summary>Doubles up to a minute. A receiver may ask for more, up to an hour.</summary>
    public TimeSpan PauseAfter(long failures, TimeSpan? asked) => TimeSpan.FromSeconds(Math.Max(
        Math.Min(FirstPause.TotalSeconds * Math.Pow(2, failures - 1), 60), Math.Min(asked.GetValueOrDefault().TotalSeconds, 3600)));
}
