namespace Plumbline;

/// <summary>How one case ended. Its findings name it in <see cref="Finding.Case"/>.</summary>
/// <param name="Group">What it is part of, such as a file, or a consumer and its provider.</param>
/// <param name="Name">Unique within the group.</param>
/// <param name="Outcome">How it ended. The exit code follows the findings, whose severities may be re-graded.</param>
/// <param name="Duration">How long it took.</param>
public sealed record CaseResult(string Group, string Name, CaseOutcome Outcome, TimeSpan Duration)
{
    /// <summary>What its findings have as their case.</summary>
    public CaseName Id => new(Group, Name);

    /// <summary>The gravest of its findings, listed or not.</summary>
    internal Severity? Worst { get; init; }
}

/// <summary>How a case ended.</summary>
public enum CaseOutcome
{
    /// <summary>It did what was expected.</summary>
    Passed,

    /// <summary>It did not.</summary>
    Failed,

    /// <summary>It was not run, or not to its end.</summary>
    Skipped,
}
