namespace Plumbline.Pact;

/// <summary>A provider does not keep its pacts. The message is the whole report.</summary>
public sealed class PactVerificationException : Exception
{
    internal PactVerificationException(Report report)
        : base($"The pacts were not verified.\n\n{report}") => Report = report;

    /// <summary>What was found.</summary>
    public Report Report { get; }
}
