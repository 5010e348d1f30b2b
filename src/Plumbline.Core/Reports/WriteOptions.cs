namespace Plumbline;

/// <summary>How a report is written.</summary>
public sealed record WriteOptions
{
    /// <summary>Whether the console format uses ANSI colour.</summary>
    public bool Color { get; init; }

    /// <summary>The least severity that fails the run, and so is a failure in JUnit; null for never.</summary>
    public Severity? FailOn { get; init; } = Severity.Error;
}
