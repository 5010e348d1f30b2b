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
        var document = ContractReader.Open(contract, cancellation);
        var context = new LintContext(Read(document, contract), options, cancellation);
        var findings = new List<Finding>();
        foreach (var rule in _plan.RulesFor(context))
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var (at, finding) in context.Run(rule))
            {
                if (_plan.Grade(rule, at, finding) is { } graded && _seen.Add((rule.Id, finding.Location, finding.Message)))
                {
                    var severity = options.Ruleset is null && finding.Severity < rule.Severity ? finding.Severity : graded;
                    findings.Add(severity == finding.Severity ? finding : finding with { Severity = severity });
                }
            }
        }

        DropEchoes(findings);
        if (context.Format == LintFormats.Ctr)
        {
            var written = new PlaceFinder(document);
            findings = findings.ConvertAll(finding => AsWritten(finding, written));
        }

        var first = context.Parts.Document.Name;
        foreach (var finding in findings.OrderBy(finding => finding.Location?.File is { } file && file != first ? file : "", StringComparer.Ordinal)
            .ThenBy(finding => finding.Location is { } place ? ((long)place.Line << 32) + place.Column : 0))
        {
            Report.Add(finding);
        }
    }

    // Rules see CTR's translation. The fingerprint keeps that place, which stays the same when endpoints are reordered.
    private static Finding AsWritten(Finding finding, PlaceFinder written)
    {
        var at = finding.Rule switch
        {
            "duplicate-key" => default,
            ContractRules.ContractFlaw => written.Of(finding),
            _ => written.At(finding.Location, key => Names.Plain(key) == Names.Plain(JsonPointer.Steps(finding.Pointer ?? "").LastOrDefault() ?? "")),
        };
        return at.Exists ? finding with { FixedFingerprint = finding.Pointer is null ? null : finding.Fingerprint, Pointer = LintPlace.Of(at, at.Document).Pointer } : finding;
    }

    private ContractParts Read(Document document, Input contract)
    {
        try
        {
            return ContractReader.Read(document, contract, options.Reading, cancellation);
        }
        catch (PlumblineException flaw) when (ContractReader.KindOf(document) == ContractKind.OpenApi)
        {
            // Other commands cannot go on without the paths, but the rest can still be linted. An unknown version throws again here.
            return new ContractParts(ContractKind.OpenApi, document, contract, options.Reading)
            {
                Source = new ContractSource(document, contract, options.Reading, cancellation),
                Documents = [document],
                Flaws = [new Finding(ContractRules.ContractFlaw, Severity.Error, flaw.Cause) { Location = flaw.Location }],
            };
        }
    }

    private void DropEchoes(List<Finding> findings)
    {
        if (findings.Exists(finding => ReadingRules.IsGeneral(finding.Rule)))
        {
            var specific = findings.Where(finding => !ReadingRules.IsGeneral(finding.Rule)).ToLookup(finding => (finding.Location, finding.Message));
            findings.RemoveAll(finding => ReadingRules.IsGeneral(finding.Rule) && specific[(finding.Location, finding.Message)].Any(other => Report.Grade(other) >= Report.Grade(finding)));
        }
    }
}
