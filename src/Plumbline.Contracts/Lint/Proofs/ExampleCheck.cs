using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Judges the examples of one schema, allowing for each way that the specifications let an author write one.</summary>
/// <param name="context">Takes the findings.</param>
/// <param name="schema">As written. With none, every example passes.</param>
internal readonly struct ExampleCheck(LintContext context, Value schema)
{
    /// <summary>The way that the value travels, where its place tells.</summary>
    public Direction? Direction { get; init; }

    /// <summary>Of the body that the example stands for. Outside JSON, a string is the body's own text.</summary>
    public MediaType? MediaType { get; init; }

    /// <summary>Whether it is a parameter's or a header's, which may be written as it is sent: <c>"10"</c> or <c>a,b</c>.</summary>
    public bool MayBeWireText { get; init; }

    /// <param name="example">Undefined where there is none. Null is a value like any other.</param>
    /// <param name="what">What the message calls it.</param>
    public void Run(Value example, string what)
    {
        if (!example.Exists || schema.Kind is not (ValueKind.Object or ValueKind.Boolean))
        {
            return;
        }

        context.Cancellation.ThrowIfCancellationRequested();
        try
        {
            if (!Fits(example, null) && !FitsOneWay(example) && !IsWireText(example))
            {
                Report(example, what);
            }
        }
        catch (PlumblineException pastLimit)
        {
            context.Report(example, $"{what} cannot be checked: {pastLimit.Cause}");
        }
    }

    private SchemaNode Compiled(Direction? direction) => context.Parts.Source!.Schema(schema, direction);

    private bool Fits(Value example, Direction? direction) => Validator.IsValid(Compiled(direction), example);

    // The request of a webhook or a callback travels as a response does.
    private bool FitsOneWay(Value example) => Compiled(null).HoldsOneWayPart && (Direction is { } way && !IsInCallFromProvider()
        ? Fits(example, way)
        : Fits(example, Schema.Direction.Request) || Fits(example, Schema.Direction.Response));

    private bool IsInCallFromProvider() => JsonPointer.Steps(JsonPointer.Between(schema.Document.Root, schema)).Any(step => step is "webhooks" or "x-webhooks" or "callbacks");

    private bool IsWireText(Value example)
    {
        if (example.AsString() is not { } text)
        {
            return false;
        }

        var shape = new Shape(Compiled(null));
        return MayBeWireText ? shape.AsksFor(Kinds.Array | Kinds.Object) || shape.Accepts(Readings.Inner(shape, text))
            : MediaType is { Syntax: not BodySyntax.Json } && !shape.IsString();
    }

    private void Report(Value example, string what)
    {
        var node = Compiled(null);
        var violations = Validator.Explain(node, example);

        // What only the other direction requires is not missing.
        if (node.HoldsOneWayPart && Validator.Explain(Compiled(Direction ?? Schema.Direction.Response), example).Select(other => other.At.Index).ToHashSet() is var alsoOneWay)
        {
            violations = violations.Where(violation => alsoOneWay.Contains(violation.At.Index)).ToList() is [_, ..] shared ? shared : violations;
        }

        var first = violations[0].ToFinding(example);
        var isQuotedJson = example.AsString() is { } text && Readings.Json(text) is { Exists: true } inner && Validator.IsValid(node, inner);
        context.Report(
            violations[0].At,
            $"{what} breaks its schema: {first.Message}{(violations.Count > 1 ? $" (and {violations.Count - 1} more)" : "")}",
            isQuotedJson ? "It is a string; without the quotes it would fit."
                : example.Kind is ValueKind.Number or ValueKind.Boolean && Validator.IsValid(node, Value.Of(example.AsText()!)) ? "Put it in quotes to make it a string."
                : first.Hint);
    }
}
