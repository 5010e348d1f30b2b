namespace Plumbline.Testing;

/// <summary>One run of a workflow that the report lists, and what came of it.</summary>
internal sealed class PlannedCase(Workflow workflow, string name)
{
    public Workflow Workflow => workflow;

    public CaseName Id { get; } = new(workflow.File.Name, name);

    /// <summary>Undefined for a case that is not to be run.</summary>
    public Value Inputs { get; init; }

    /// <summary>The cases that must have passed first. They come earlier in the plan.</summary>
    public IReadOnlyList<PlannedCase> Needs { get; init; } = [];

    /// <summary>Whether another case needs it, so that its clean-up waits for the end of the run.</summary>
    public bool IsNeeded { get; set; }

    /// <summary>Why its row gives no inputs.</summary>
    public PlumblineException? Failure { get; set; }

    /// <summary>A sentence on why it was not run.</summary>
    public string? Remark { get; set; }

    /// <summary>Gives its run when its steps have all passed, and null otherwise.</summary>
    public TaskCompletionSource<CaseRun?> Passing { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public CaseOutcome Outcome { get; set; } = CaseOutcome.Skipped;

    public TimeSpan Duration { get; set; }

    public IReadOnlyList<Finding> Findings { get; set; } = [];

    public CaseResult Result => new(Id.Group, Id.Name, Outcome, Duration);
}
