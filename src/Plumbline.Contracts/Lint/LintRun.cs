namespace Plumbline.Contracts;

/// <summary>Runs one plan's rules on contracts, and gathers their findings in the order of each file.</summary>
internal sealed class LintRun(LintOptions options, CancellationToken cancellation)
{
    private readonly RulePlan _plan = RulePlan.For(options, cancellation);

    // YAML aliases, and files that several contracts share, show one fault many times.
    private readonly HashSet<(string Rule, SourceLocation? Place, string Message)> _seen = [];

    public ReportBuilder Report { get; } = new(options.Report) { Title = "Lint" };

    /// <exception cref="PlumblineException">The contract cannot be read at all.</exception>
    public void Lint(Input contract)
    {
        var parts = ContractReader.Read(ContractReader.Open(contract, cancellation), contract, options.Reading, cancellation);
        var context = new LintContext(parts, options, cancellation);
        var findings = new List<Finding>();
        foreach (var rule in _plan.RulesFor(context))
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var (at, finding) in context.Run(rule))
            {
                if (_plan.Grade(rule, at, finding) is { } severity && _seen.Add((rule.Id, finding.Location, finding.Message)))
                {
                    findings.Add(severity == finding.Severity ? finding : finding with { Severity = severity });
                }
            }
        }

        var inOrder = findings.OrderBy(finding => finding.Location?.File is { } file && file != parts.Document.Name ? file : "", StringComparer.Ordinal)
            .ThenBy(finding => finding.Location is { } place ? ((long)place.Line << 32) + place.Column : 0);
        foreach (var finding in inOrder)
        {
            Report.Add(finding);
        }
    }
}
