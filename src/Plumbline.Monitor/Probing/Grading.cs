namespace Plumbline.Monitor;

/// <summary>Makes findings one check's own, and grades them by its endpoint, its file and plumb.yaml.</summary>
/// <param name="settings">The severities and accepted findings.</param>
/// <param name="clock">Tells whether an acceptance has expired.</param>
/// <param name="id">The check.</param>
/// <param name="entry">Its place in its file, for findings that have no better one.</param>
internal sealed class Grading(Settings settings, TimeProvider clock, CaseName id, Value entry)
{
    private const int MostFindings = 50;

    public CaseName Id => id;

    public ReportOptions Options => new() { Settings = settings, TimeProvider = clock, MinSeverity = Severity.Info };

    /// <summary>Null for one that is turned off or accepted.</summary>
    public Finding? Grade(Finding finding)
    {
        finding = finding with { Case = id, Location = finding.Location ?? entry.Location, Cause = null };
        return new ReportBuilder(Options).Grade(finding) is { } severity ? finding with { Severity = severity } : null;
    }

    /// <summary>The worst first, and no more than a run can store.</summary>
    public List<Finding> Grade(IEnumerable<Finding> findings) =>
        [.. findings.Select(Grade).OfType<Finding>().OrderByDescending(finding => finding.Severity).Take(MostFindings)];
}
