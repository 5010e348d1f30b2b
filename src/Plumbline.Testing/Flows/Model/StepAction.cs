namespace Plumbline.Testing;

internal enum ActionKind
{
    End,
    Goto,
    Retry,
}

/// <summary>What to do after a step, when all of the criteria hold.</summary>
internal sealed class StepAction
{
    public required string? Name { get; init; }

    public required ActionKind Kind { get; init; }

    public required IReadOnlyList<Criterion> Criteria { get; init; }

    /// <summary>The position of the step that it leads to.</summary>
    public int? Step { get; init; }

    public Workflow? Workflow { get; init; }

    public TimeSpan RetryAfter { get; init; }

    public int RetryLimit { get; init; }
}
