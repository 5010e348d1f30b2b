namespace Plumbline.Testing;

/// <summary>A runtime expression.</summary>
/// <param name="Text">As written.</param>
/// <param name="Source">The string that holds it.</param>
/// <param name="Evaluate">Gives its value in a run, which is undefined where it has none.</param>
internal sealed record FlowExpression(string Text, Value Source, Func<WorkflowFrame, Value> Evaluate)
{
    /// <summary>Whether having no value is as its author meant, as for an optional input.</summary>
    public Func<WorkflowFrame, bool>? MayBeAbsent { get; init; }

    /// <summary>Whether it names a step that has not run.</summary>
    public Func<WorkflowFrame, bool>? IsPending { get; init; }

    /// <summary>What to tell a user when it has no value.</summary>
    public string? Remedy { get; init; }

    /// <summary>Whether its value comes from the user rather than from the API.</summary>
    public bool IsGiven { get; init; }

    /// <exception cref="MissingValueException">It has no value.</exception>
    public Value Required(WorkflowFrame frame) => Evaluate(frame) is { Exists: true } value ? value : throw new MissingValueException(this);

    /// <summary>For a place that can be left out.</summary>
    /// <exception cref="MissingValueException">It has no value, and should have.</exception>
    public Value Optional(WorkflowFrame frame) =>
        Evaluate(frame) is var value && (value.Exists || MayBeAbsent?.Invoke(frame) == true) ? value : throw new MissingValueException(this);

    /// <summary>A string's content, and anything else as JSON.</summary>
    public static string TextOf(Value value) => value.AsText() ?? value.ToString();
}

/// <summary>A step cannot be made or judged. That fails its workflow, and no other.</summary>
internal class StepException(string cause, Value source) : PlumblineException(cause, source.Location);

internal sealed class MissingValueException(FlowExpression expression)
    : StepException($"{expression.Text} has no value{(expression.Remedy is { } remedy ? $"; {remedy}" : "")}", expression.Source)
{
    public bool IsGiven => expression.IsGiven;

    public bool IsForeseen(WorkflowFrame frame) => (expression.IsPending ?? expression.MayBeAbsent)?.Invoke(frame) == true;
}
