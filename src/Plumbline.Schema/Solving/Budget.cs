using System.Runtime.CompilerServices;

namespace Plumbline.Schema;

/// <summary>Bounds one question in steps rather than in time, so that the answer is the same on every machine.</summary>
internal sealed class Budget
{
    private long _left;

    public int StepsPerQuestion { get; set; } = 2_000_000;

    public void Renew() => _left = StepsPerQuestion;

    /// <exception cref="BudgetSpentException">The steps or the stack have run out.</exception>
    public void Spend(long steps = 1)
    {
        if ((_left -= steps) < 0 || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new BudgetSpentException();
        }
    }
}

internal sealed class BudgetSpentException : Exception;
