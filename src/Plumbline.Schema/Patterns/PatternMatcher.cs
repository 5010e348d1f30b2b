namespace Plumbline.Schema;

/// <summary>One way to match a pattern. Every one is thread-safe.</summary>
internal abstract class PatternMatcher
{
    /// <summary>Null when the answer takes too many steps. Without a budget for backtracking, the usual one applies.</summary>
    public abstract bool? IsMatch(ReadOnlySpan<byte> utf8, StepBudget? backtracking);
}
