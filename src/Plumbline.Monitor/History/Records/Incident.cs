namespace Plumbline.Monitor;

/// <summary>A stretch in which a check was failing.</summary>
public sealed class Incident
{
    internal Incident()
    {
    }

    /// <summary>Unique in the database, and larger for later ones.</summary>
    public long Id { get; internal init; }

    /// <summary>The id of its check.</summary>
    public string CheckId { get; internal init; } = "";

    /// <summary>The first of the failures that opened it.</summary>
    public DateTimeOffset Since { get; internal init; }

    /// <summary>When enough runs in a row had failed.</summary>
    public DateTimeOffset OpenedAt { get; internal init; }

    /// <summary>Null while it is open.</summary>
    public DateTimeOffset? ClosedAt { get; internal init; }

    /// <summary>Whether it closed because its check was removed, and not by recovering.</summary>
    public bool WasRetired { get; internal init; }

    /// <summary>Whether an alert was queued for it.</summary>
    public bool WasAlerted { get; internal init; }

    /// <summary>How many of its runs failed.</summary>
    public int Failures { get; internal init; }

    /// <summary>The gravest findings of the run that opened it.</summary>
    public IReadOnlyList<Finding> Findings => Stored.Value.Findings;

    /// <summary>How many findings there were, kept or not.</summary>
    public int FindingCount => Stored.Value.Total;

    internal Lazy<StoredFindings> Stored { get; init; } = new(StoredFindings.None);
}
