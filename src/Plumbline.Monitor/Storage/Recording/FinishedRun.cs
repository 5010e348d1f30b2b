namespace Plumbline.Monitor;

/// <summary>A run on its way to the database. What needs no lock is worked out here, before one is taken.</summary>
internal sealed class FinishedRun(CheckInfo check, DateTimeOffset scheduledAt, bool isScheduled, Observation observation, long? baselineRevision, string node)
{
    private const int LongestNode = 200;

    public CheckInfo Check => check;

    /// <summary>In whole milliseconds, as it is stored.</summary>
    public DateTimeOffset ScheduledAt { get; } = DateTimeOffset.FromUnixTimeMilliseconds(scheduledAt.ToUnixTimeMilliseconds());

    public bool IsScheduled => isScheduled;

    public Observation Observation => observation;

    public long? BaselineRevision => baselineRevision;

    public string Node { get; } = StoredText.Cut(node, LongestNode);

    /// <summary>As <see cref="StoredFindings"/> writes them; null when the run passed with none.</summary>
    public string? Findings { get; } = observation is { Findings.Count: 0, Outcome: not RunOutcome.Failed } ? null : StoredFindings.Write(observation.Findings);
}
