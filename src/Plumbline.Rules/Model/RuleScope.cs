namespace Plumbline.Rules;

/// <summary>The bodies that a rule is for. No operations means all, and no sides means the request and successful responses.</summary>
internal sealed class RuleScope(OperationPattern[] operations, RuleSide[] sides)
{
    private readonly RuleSide[] _sides = sides.Length > 0 ? sides : [RuleSide.Request, RuleSide.Success];

    public IReadOnlyList<OperationPattern> Operations => operations;

    /// <summary>Whether it names no operation and no side.</summary>
    public bool IsUnlimited { get; } = operations.Length + sides.Length == 0;

    public bool Covers(RuleTarget target)
    {
        var isNamed = operations.Length == 0;
        foreach (var operation in operations)
        {
            isNamed |= operation.Matches(target);
        }

        foreach (var side in isNamed ? _sides : [])
        {
            // A payload of no operation may be a request or a response, but nothing says that it is an error.
            if (target == default ? side == RuleSide.Request || side.Covers(200) : side.Covers(target.Status))
            {
                return true;
            }
        }

        return false;
    }
}
