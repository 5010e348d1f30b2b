using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>A simple condition, or a part of one.</summary>
/// <param name="Text">As written.</param>
internal abstract record Condition(string Text)
{
    /// <summary>The parts whose values come from the run.</summary>
    public abstract IEnumerable<Condition> Variables { get; }

    public abstract Value Evaluate(WorkflowFrame frame);

    public bool Holds(WorkflowFrame frame) => Evaluate(frame) switch
    {
        { Kind: ValueKind.Undefined or ValueKind.Null } or { IsFalse: true } => false,
        { Kind: ValueKind.Number } number => number.GetNumber().Sign != 0,
        { Kind: ValueKind.String } text => text.Utf8.Length > 0,
        _ => true,
    };

    /// <summary>Why it does not hold.</summary>
    public virtual Mismatch Explain(WorkflowFrame frame) => new(Text, string.Join(", ",
        Variables.DistinctBy(part => part.Text).Select(part => $"{part.Text} is {Criterion.Show(part.Evaluate(frame))}").DefaultIfEmpty("false")));
}

internal sealed record Operand(string Text, Func<WorkflowFrame, Value> Read, bool IsLiteral) : Condition(Text)
{
    public override IEnumerable<Condition> Variables => IsLiteral ? [] : [this];

    public override Value Evaluate(WorkflowFrame frame) => Read(frame);
}

internal sealed record Negation(string Text, Condition Inner) : Condition(Text)
{
    public override IEnumerable<Condition> Variables => Inner.Variables;

    public override Value Evaluate(WorkflowFrame frame) => Value.Of(!Inner.Holds(frame));
}

internal sealed record Junction(string Text, bool NeedsAll, List<Condition> Parts) : Condition(Text)
{
    public override IEnumerable<Condition> Variables => Parts.SelectMany(part => part.Variables);

    public override Value Evaluate(WorkflowFrame frame) => Value.Of(NeedsAll ? Parts.TrueForAll(part => part.Holds(frame)) : Parts.Exists(part => part.Holds(frame)));

    public override Mismatch Explain(WorkflowFrame frame) => NeedsAll ? Parts.First(part => !part.Holds(frame)).Explain(frame) : base.Explain(frame);
}

/// <summary>A loose comparison: strings ignore case, a string beside a number or a boolean is read as one, and what is absent is null.</summary>
internal sealed record LooseComparison(string Text, Condition Left, string Operator, Condition Right) : Condition(Text)
{
    /// <summary>Whether two strings are equal only when they are the same, as in JSONPath.</summary>
    public bool MindsCase { get; init; }

    public override IEnumerable<Condition> Variables => Left.Variables.Concat(Right.Variables);

    public override Value Evaluate(WorkflowFrame frame)
    {
        var (left, right) = (Left.Evaluate(frame), Right.Evaluate(frame));
        return Value.Of(Operator switch
        {
            "==" => AreEqual(left, right),
            "!=" => !AreEqual(left, right),
            "<" => Order(left, right) < 0,
            "<=" => Order(left, right) <= 0,
            ">" => Order(left, right) > 0,
            _ => Order(left, right) >= 0,
        });
    }

    public override Mismatch Explain(WorkflowFrame frame)
    {
        var isMirrored = Left is Operand { IsLiteral: true };
        var relation = Operator switch
        {
            "==" => "",
            "!=" => "anything but ",
            "<" or ">" => (Operator == "<") != isMirrored ? "less than " : "more than ",
            _ => (Operator == "<=") != isMirrored ? "at most " : "at least ",
        };
        return new(relation + Criterion.Show((isMirrored ? Left : Right).Evaluate(frame)), Criterion.Show((isMirrored ? Right : Left).Evaluate(frame)));
    }

    private bool AreEqual(Value left, Value right) => (left.Kind, right.Kind) switch
    {
        ( <= ValueKind.Null, _) or (_, <= ValueKind.Null) => left.Kind <= ValueKind.Null && right.Kind <= ValueKind.Null,
        (ValueKind.String, ValueKind.String or ValueKind.Boolean) or (ValueKind.Boolean, ValueKind.String) =>
            left.AsText()!.Equals(right.AsText(), MindsCase ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase),
        (ValueKind.String, ValueKind.Number) or (ValueKind.Number, ValueKind.String) => Order(left, right) == 0,
        _ => left == right,
    };

    /// <summary>Null for values that have no order.</summary>
    private static int? Order(Value left, Value right) => (NumberIn(left), NumberIn(right)) is ({ } first, { } second) ? first.CompareTo(second)
        : (left.AsString(), right.AsString()) is ({ } one, { } other) ? string.Compare(one, other, StringComparison.OrdinalIgnoreCase) : null;

    private static ExactNumber? NumberIn(Value value) =>
        (value.Kind == ValueKind.String ? Readings.Number(value.GetString().Trim()) : value) is { Kind: ValueKind.Number } number ? number.GetNumber() : null;
}
