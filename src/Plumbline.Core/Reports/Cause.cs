namespace Plumbline;

/// <summary>Findings that say the same about the same place, for different operations. People read them as one.</summary>
internal sealed class Cause(Finding[] findings)
{
    /// <summary>At least one, each with its own fingerprint.</summary>
    public IReadOnlyList<Finding> Findings => findings;

    /// <summary>The finding whose witness and hint stand for all.</summary>
    public Finding First => findings[0];

    /// <summary>The listed findings by cause: errors first, and otherwise in the order found.</summary>
    public static IEnumerable<Cause> In(Report report) => report.Findings
        .GroupBy(finding => (finding.Rule, finding.Severity, finding.Cause ?? finding.Message, finding.Cause is null ? finding.Location : null, finding.Mismatch))
        .OrderByDescending(group => group.Key.Severity)
        .Select(group => new Cause([.. group.DistinctBy(finding => finding.Fingerprint)]));
}
