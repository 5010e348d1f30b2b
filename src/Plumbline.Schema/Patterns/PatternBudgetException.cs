namespace Plumbline.Schema;

/// <summary>Matching was stopped, because the pattern needs more steps on this text than a match may take.</summary>
internal sealed class PatternBudgetException(string pattern)
    : PlumblineException($"the pattern {JsonText.Quote(pattern)} takes too many steps to match; simplify its back-references or nested repeats")
{
    /// <summary>The source of the pattern.</summary>
    public string Pattern { get; } = pattern;
}
