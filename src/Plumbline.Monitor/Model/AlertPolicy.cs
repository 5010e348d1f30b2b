namespace Plumbline.Monitor;

/// <summary>When a check's failures become an incident, and who is told.</summary>
internal sealed record AlertPolicy
{
    public static AlertPolicy Default { get; } = new();

    public int FailuresToOpen { get; init; } = 1;

    public int PassesToClose { get; init; } = 1;

    /// <summary>How often an open incident is told again; null for never.</summary>
    public TimeSpan? Reminder { get; init; }

    /// <summary>The longest that an alert waits for others to join it.</summary>
    public TimeSpan GroupWait { get; init; } = TimeSpan.FromSeconds(30);

    public IReadOnlyList<QuietPeriod> Quiet { get; init; } = [];

    public IReadOnlyList<IAlertChannel> Channels { get; init; } = [];
}
