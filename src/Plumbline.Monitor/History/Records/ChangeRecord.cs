namespace Plumbline.Monitor;

/// <summary>A difference between an API and its baseline.</summary>
public sealed class ChangeRecord
{
    internal ChangeRecord()
    {
    }

    /// <summary>Unique in the database, and larger for later ones.</summary>
    public long Id { get; internal init; }

    /// <summary>The id of its check.</summary>
    public string CheckId { get; internal init; } = "";

    /// <summary>What became of it.</summary>
    public ChangeState State { get; internal init; }

    /// <summary>The start of the first run that saw it.</summary>
    public DateTimeOffset FirstSeen { get; internal init; }

    /// <summary>The start of the last.</summary>
    public DateTimeOffset LastSeen { get; internal init; }

    /// <summary>How many runs saw it.</summary>
    public long Sightings { get; internal init; }

    /// <summary>When a user accepted it.</summary>
    public DateTimeOffset? AcceptedAt { get; internal init; }

    /// <summary>The gravest findings, errors first.</summary>
    public IReadOnlyList<Finding> Findings => Stored.Value.Findings;

    /// <summary>How many findings there were, kept or not.</summary>
    public int FindingCount => Stored.Value.Total;

    /// <summary>The lines of a unified diff from the baseline. Each starts with <c>-</c>, <c>+</c>, <c>@</c> or a space.</summary>
    public IReadOnlyList<string> Diff { get; internal init; } = [];

    internal Lazy<StoredFindings> Stored { get; init; } = new(StoredFindings.None);
}

/// <summary>What became of a change.</summary>
public enum ChangeState
{
    /// <summary>The API still shows it.</summary>
    Open,

    /// <summary>The API went back, or changed again.</summary>
    Gone,

    /// <summary>A user made it the baseline.</summary>
    Accepted,

    /// <summary>It broke nothing, so the monitor made it the baseline.</summary>
    Learned,
}
