namespace Plumbline.Contracts;

/// <summary>A request or a response broke the contract. The message is the readable report.</summary>
public sealed class ContractViolationException : Exception
{
    internal ContractViolationException(Report report)
        : base($"The exchange breaks the contract.\n\n{report}") => Report = report;

    /// <summary>The findings of the exchange.</summary>
    public Report Report { get; }
}
