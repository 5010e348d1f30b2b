namespace Plumbline.Schema;

/// <summary>The two questions that validation answers, asked of one evaluator so that they cannot disagree.</summary>
internal static class Validator
{
    public static bool IsValid(SchemaNode schema, Value value)
    {
        var evaluator = new Evaluator(value);
        return evaluator.Run<YesOrNo>(schema, value);
    }

    /// <summary>Every violation, in the order of the value's text; none for a valid value.</summary>
    public static IReadOnlyList<Violation> Explain(SchemaNode schema, Value value) => IsValid(schema, value) ? [] : Collect(schema, value);

    /// <summary>The violations as findings, each statement once.</summary>
    /// <param name="schema">The schema.</param>
    /// <param name="value">The value.</param>
    /// <param name="strict">Whether undeclared properties are reported too.</param>
    /// <param name="isSecret">Whether the value must not be shown.</param>
    public static IReadOnlyList<Finding> Findings(SchemaNode schema, Value value, bool strict = false, bool isSecret = false)
    {
        var violations = Explain(schema, value);
        return violations.Count == 0 && !strict ? [] : ToFindings(violations, schema, value, strict, isSecret);
    }

    private static Violation[] Collect(SchemaNode schema, Value value)
    {
        var evaluator = new Evaluator(value);
        evaluator.Run<Collecting>(schema, value);
        return [.. evaluator.Violations.OrderBy(violation => violation.At.Index)];
    }

    // Apart from Findings, so that a valid value does not pay for these closures.
    private static Finding[] ToFindings(IReadOnlyList<Violation> violations, SchemaNode schema, Value value, bool strict, bool isSecret)
    {
        if (strict)
        {
            var refused = violations.Select(violation => violation.At.Index).ToHashSet();
            violations = [.. violations, .. UndeclaredProperties.Find(schema, value).Where(extra => !refused.Contains(extra.At.Index))];
        }

        return [.. violations.Select(violation => violation.ToFinding(value, isSecret)).DistinctBy(finding => (finding.Pointer, finding.Message))];
    }
}

/// <summary>Selects at compile time whether the evaluator stops at the first violation or records them all.</summary>
internal interface IMode
{
    static abstract bool Collects { get; }
}

internal readonly struct YesOrNo : IMode
{
    public static bool Collects => false;
}

internal readonly struct Collecting : IMode
{
    public static bool Collects => true;
}
