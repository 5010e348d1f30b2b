namespace Plumbline.Monitor;

/// <summary>What one try of a check saw. See <see cref="Observation"/>.</summary>
internal sealed record Attempt(IReadOnlyList<Finding> Findings)
{
    public TimeSpan? Latency { get; init; }

    public int? Status { get; init; }

    public string? Learned { get; init; }

    public ObservedChange? Change { get; init; }

    public KeptResponse? Response { get; init; }

    /// <summary>The pause that the server asked for.</summary>
    public TimeSpan? RetryAfter { get; init; }
}
