namespace Plumbline.Monitor;

/// <summary>A check, and how it stands now.</summary>
public sealed class CheckStatus
{
    internal CheckStatus()
    {
    }

    /// <summary>The service and the name, such as <c>Catalogue: GET /items/1</c>.</summary>
    public string Id { get; internal init; } = "";

    /// <summary>The name of its file's service.</summary>
    public string Service { get; internal init; } = "";

    /// <summary>Unique within the service.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>The URL or file that it watches.</summary>
    public string Target { get; internal init; } = "";

    /// <summary>Such as <c>every 5m</c>.</summary>
    public string Schedule { get; internal init; } = "";

    /// <summary>The latest run that was not missed; null before the first.</summary>
    public RunRecord? LastRun { get; internal init; }

    /// <summary>The first of its times that has no run; null when no monitor has scheduled it.</summary>
    public DateTimeOffset? NextRun { get; internal init; }

    /// <summary>The outcomes of its last 30 runs, oldest first, without missed ones.</summary>
    public IReadOnlyList<RunOutcome> Recent { get; internal init; } = [];

    /// <summary>How many runs in a row have failed.</summary>
    public int Failures { get; internal init; }

    /// <summary>Its open incident.</summary>
    public long? IncidentId { get; internal init; }

    /// <summary>The first failure of that incident.</summary>
    public DateTimeOffset? IncidentSince { get; internal init; }

    /// <summary>The change that the API shows and nobody has accepted.</summary>
    public long? ChangeId { get; internal init; }

    /// <summary>When it was removed from its file.</summary>
    public DateTimeOffset? RetiredAt { get; internal init; }

    /// <summary>All of that in a word.</summary>
    public CheckState State => this switch
    {
        { RetiredAt: not null } => CheckState.Retired,
        { IncidentId: not null } => CheckState.Down,
        { LastRun: null } => CheckState.Pending,
        { LastRun.Outcome: RunOutcome.Failed } => CheckState.Failing,
        { LastRun.Outcome: RunOutcome.Warned } => CheckState.Warning,
        _ => CheckState.Up,
    };
}

/// <summary>How a check stands.</summary>
public enum CheckState
{
    /// <summary>It has not run yet.</summary>
    Pending,

    /// <summary>Its last run passed.</summary>
    Up,

    /// <summary>Its last run had warnings.</summary>
    Warning,

    /// <summary>Its last run failed, but too few have for an incident.</summary>
    Failing,

    /// <summary>It has an open incident.</summary>
    Down,

    /// <summary>It was removed from its file.</summary>
    Retired,
}
