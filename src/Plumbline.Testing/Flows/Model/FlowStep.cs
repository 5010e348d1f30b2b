using Plumbline.Contracts;
using Plumbline.Diff;
using Plumbline.Rules;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>A step, with its workflow's parameters and actions merged in. It has either a <see cref="Call"/> or a <see cref="Callee"/>.</summary>
/// <param name="Id">Its stepId.</param>
/// <param name="Key">That as written.</param>
internal sealed record FlowStep(string Id, Value Key)
{
    public StepCall? Call { get; init; }

    public Workflow? Callee { get; init; }

    public IReadOnlyList<StepParameter> Parameters { get; init; } = [];

    public StepPayload? Payload { get; init; }

    public IReadOnlyList<Criterion> Criteria { get; init; } = [];

    public StepExpectations Expectations { get; init; } = new();

    public IReadOnlyList<StepAction> OnSuccess { get; init; } = [];

    public IReadOnlyList<StepAction> OnFailure { get; init; } = [];

    public IReadOnlyList<(string Name, ValueTemplate Value)> Outputs { get; init; } = [];

    /// <summary>Whether the run's credentials and cookies go with the request.</summary>
    public bool SendsCredentials { get; init; } = true;

    /// <summary>Of the statuses that the client would answer by sending again, those that the step's own criteria name.</summary>
    public int[] AwaitedStatuses { get; init; } = [];
}

/// <summary>What a step requests: an operation of a source, or else a plain URL.</summary>
internal sealed record StepCall(string Method, FlowSource? Source, Operation? Operation, TextTemplate? Url)
{
    /// <summary>The path with its <c>{variables}</c>, or the URL as written.</summary>
    public string Pattern => Operation?.Path ?? Url!.Text;
}

/// <param name="Name">The parameter's, or the input's.</param>
/// <param name="Wire">How it is sent; null for an input of a workflow.</param>
/// <param name="Value">Its value.</param>
/// <param name="IsShared">Whether the workflow gives it to all of its steps.</param>
internal sealed record StepParameter(string Name, Parameter? Wire, ValueTemplate Value, bool IsShared)
{
    /// <summary>Undefined where it is left out, as a workflow's "Bearer {$steps.login.outputs.token}" is from the login itself.</summary>
    /// <exception cref="MissingValueException">It needs a value that there is not.</exception>
    public Value In(WorkflowFrame frame)
    {
        if (Wire?.In == ParameterLocation.Path)
        {
            return Value.Required(frame);
        }

        try
        {
            return Value.Optional(frame);
        }
        catch (MissingValueException missing) when (IsShared && missing.IsForeseen(frame))
        {
            return default;
        }
    }
}

internal sealed record StepPayload(TextTemplate? ContentType, ValueTemplate? Content, IReadOnlyList<(Value Target, ValueTemplate Value)> Replacements, Value Source);

/// <summary>What the <c>x-plumb-</c> keys expect of a response.</summary>
internal sealed record StepExpectations
{
    public ValueTemplate? Body { get; init; }

    public DiffOptions Diff { get; init; } = new();

    public (SchemaNode Node, Value Key)? Schema { get; init; }

    public RuleSet? Rules { get; init; }

    /// <summary>The rules of the step's workflow.</summary>
    public RuleSet? SharedRules { get; init; }

    public IReadOnlyList<(JsonPath Path, Value Source)> Distinct { get; init; } = [];

    public TimeLimit? TimeLimit { get; init; }

    public bool FollowsContract { get; init; } = true;
}
