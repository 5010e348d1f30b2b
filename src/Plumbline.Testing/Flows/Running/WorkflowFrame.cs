namespace Plumbline.Testing;

/// <summary>One run of one workflow, as its expressions see it.</summary>
/// <param name="run">The case that it is part of.</param>
/// <param name="workflow">The workflow.</param>
/// <param name="inputs">With defaults.</param>
/// <param name="depth">How many workflows wait for it to return.</param>
internal sealed class WorkflowFrame(CaseRun run, Workflow workflow, Value inputs, int depth)
{
    private readonly Dictionary<string, (Value Latest, Value Accepted)> _steps = [];

    public CaseRun Case => run;

    public Workflow Workflow => workflow;

    public Value Inputs => inputs;

    public int Depth => depth;

    public Value Outputs { get; set; }

    /// <summary>The latest step's, or the last one of the workflow that it called.</summary>
    public FlowExchange? Exchange { get; set; }

    public Value CalleeOutputs { get; set; }

    public bool IsCleaningUp { get; set; }

    public bool HasRun(string step) => _steps.ContainsKey(step);

    /// <param name="step">Its id.</param>
    /// <param name="outputs">Those that have a value.</param>
    /// <param name="wasRefused">Whether it failed with an error status. An id in such an answer, as in a conflict, is of something that the flow did not make.</param>
    public void SetOutputs(string step, Value outputs, bool wasRefused) => _steps[step] = (outputs, wasRefused ? _steps.GetValueOrDefault(step).Accepted : outputs);

    // To a clean-up, null is no value: leaving its parameter out could turn one deletion into many.
    public Value StepOutput(string step, Accessors way) => !IsCleaningUp ? way.From(_steps.GetValueOrDefault(step).Latest)
        : way.From(_steps.GetValueOrDefault(step).Accepted) is { Kind: > ValueKind.Null } value ? value : default;
}
