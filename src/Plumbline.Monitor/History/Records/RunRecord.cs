namespace Plumbline.Monitor;

/// <summary>One run of a check, or times at which it was missed.</summary>
public sealed class RunRecord
{
    internal RunRecord()
    {
    }

    /// <summary>The id of its check.</summary>
    public string CheckId { get; internal init; } = "";

    /// <summary>When it was due.</summary>
    public DateTimeOffset ScheduledAt { get; internal init; }

    /// <summary>When it began. For missed runs, when the first of them was due.</summary>
    public DateTimeOffset StartedAt { get; internal init; }

    /// <summary>How it ended.</summary>
    public RunOutcome Outcome { get; internal init; }

    /// <summary>How many runs it stands for: 1, but for a long stretch of missed ones.</summary>
    public long Count { get; internal init; }

    /// <summary>Of its last attempt; null when no response came.</summary>
    public TimeSpan? Latency { get; internal init; }

    /// <summary>The HTTP status; null when none came.</summary>
    public int? Status { get; internal init; }

    /// <summary>How often it was tried.</summary>
    public int Attempts { get; internal init; }

    /// <summary>The monitor that recorded it.</summary>
    public string Node { get; internal init; } = "";

    /// <summary>The gravest findings, errors first.</summary>
    public IReadOnlyList<Finding> Findings => Stored.Value.Findings;

    /// <summary>How many findings there were, kept or not.</summary>
    public int FindingCount => Stored.Value.Total;

    internal Lazy<StoredFindings> Stored { get; init; } = new(StoredFindings.None);
}
