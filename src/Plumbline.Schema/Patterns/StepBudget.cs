namespace Plumbline.Schema;

/// <summary>A limit on work that is counted in steps, not time, so that an answer is the same on every machine.</summary>
internal sealed class StepBudget(long steps)
{
    public long Left { get; private set; } = steps;

    public bool IsSpent => Left < 0;

    /// <summary>False once the budget is overdrawn.</summary>
    public bool TrySpend(long steps) => (Left -= steps) >= 0;

    /// <summary>For work that is too deep in recursion to stop by returning.</summary>
    public void Spend(long steps)
    {
        if (!TrySpend(steps))
        {
            throw new SpentException();
        }
    }

    public sealed class SpentException : Exception;
}
