namespace Plumbline.Monitor;

/// <summary>What one run of a check saw, graded and with secrets masked. The store records all of it in one transaction.</summary>
internal sealed record Observation(RunOutcome Outcome, DateTimeOffset StartedAt, IReadOnlyList<Finding> Findings)
{
    /// <summary>Of the last attempt; null when no response came.</summary>
    public TimeSpan? Latency { get; init; }

    public int? Status { get; init; }

    public int Attempts { get; init; } = 1;

    /// <summary>The baseline to keep from now on; null to leave it as it is.</summary>
    public string? Learned { get; init; }

    /// <summary>How this run differs from the baseline; null when it does not.</summary>
    public ObservedChange? Change { get; init; }

    /// <summary>Set only for a check that keeps responses.</summary>
    public KeptResponse? Response { get; init; }
}

/// <summary>A difference from the baseline. The store records it once, however many runs in a row see it.</summary>
/// <param name="Key">The same for as long as the difference is.</param>
/// <param name="Findings">What changed.</param>
/// <param name="Before">The baseline as lines for people, to be shown as a diff.</param>
/// <param name="After">The new shape or contract, likewise.</param>
/// <param name="Candidate">The baseline that accepting it would give; null when the run has already learned it.</param>
internal sealed record ObservedChange(string Key, IReadOnlyList<Finding> Findings, string Before, string After, string? Candidate);

internal sealed record KeptResponse(int Status, string? ContentType, byte[] Body);

/// <summary>A check's baseline, as text that only its probe reads.</summary>
/// <param name="Revision">Grows with each write, so that a node can tell whether its parsed copy is stale.</param>
/// <param name="Content">What <see cref="Observation.Learned"/> or an accepted change gave.</param>
internal sealed record StoredBaseline(long Revision, string Content);
