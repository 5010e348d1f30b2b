namespace Plumbline;

/// <summary>A part of a filter. It has one of the RFC's three types: <see cref="FilterTest"/>, <see cref="FilterOperand"/> or <see cref="PathQuery"/>.</summary>
internal abstract class FilterExpression;

/// <summary>An expression that is true or false.</summary>
internal sealed class FilterTest(Func<FilterScope, bool> holds) : FilterExpression
{
    public bool Holds(FilterScope scope) => holds(scope);

    public static FilterTest Not(FilterTest test) => new(scope => !test.Holds(scope));

    public static FilterTest All(List<FilterTest> tests) => new(scope => tests.TrueForAll(test => test.Holds(scope)));

    public static FilterTest Any(List<FilterTest> tests) => new(scope => tests.Exists(test => test.Holds(scope)));

    public static FilterTest Exists(PathQuery query) => query.IsSingular ? new(scope => query.SelectOne(scope).Exists) : new(scope => query.Select(scope).Any());
}

/// <summary>An expression that gives a value. An undefined one is the RFC's Nothing.</summary>
internal sealed class FilterOperand(Func<FilterScope, Value> evaluate) : FilterExpression
{
    public Value Evaluate(FilterScope scope) => evaluate(scope);

    public static FilterOperand Literal(Value value) => new(_ => value);
}
