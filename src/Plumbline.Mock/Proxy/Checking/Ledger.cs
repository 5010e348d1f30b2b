using System.Globalization;
using Plumbline.AspNetCore;
using Plumbline.Contracts;

namespace Plumbline.Mock;

/// <summary>Counts each distinct violation, in bounded memory, and tells the log of each as it comes. Thread-safe.</summary>
internal sealed class Ledger(Contract contract, ReportOptions options, TextWriter? log)
{
    // Messages quote values, so one fault can have endless spellings. The first at each site is always kept, so the verdict is never lost.
    private const int MostAtOneSite = 50;
    private const int MostInAll = 10_000;

    private readonly Lock _lock = new();
    private readonly ReportBuilder _grader = new(options);
    private readonly Coverage _coverage = new(contract);
    private readonly OrderedDictionary<string, (Finding Finding, long Count)> _distinct = [];
    private readonly Dictionary<(string Rule, Severity? Severity, string? Operation, string? Part), int> _sites = [];
    private PlumblineException? _failure;
    private long _requests;
    private long _violations;
    private long _unlisted;

    public void CountRequest() => Interlocked.Increment(ref _requests);

    public void AddFailure(PlumblineException failure) => _failure ??= failure;

    public void See(Operation? operation, Response? response)
    {
        lock (_lock)
        {
            _coverage.See(operation, response);
        }
    }

    /// <summary>Gives the finding's severity under the settings; null where its rule is off or it is accepted.</summary>
    public Severity? Add(Finding finding)
    {
        // Masking comes first, since shortening could cut a secret in two.
        finding = options.Settings.Secrets.Mask(finding with { FixedFingerprint = finding.Fingerprint });
        finding = finding with { Message = Problems.Shorten(finding.Message), Pointer = finding.Pointer is null ? null : Problems.Shorten(finding.Pointer) };
        lock (_lock)
        {
            var severity = _grader.Grade(finding);
            Count(finding, severity);
            if (log is not null && severity >= (options.MinSeverity ?? options.Settings.MinSeverity))
            {
                log.Write(LineFor(finding, severity.Value));
                log.Flush();
            }

            return severity;
        }
    }

    public Report ToReport()
    {
        var report = new ReportBuilder(options) { Title = "Proxy" };
        lock (_lock)
        {
            foreach (var (finding, count) in _distinct.Values)
            {
                report.Add(count == 1 ? finding : finding with { Message = $"{finding.Message} ({Wording.Counted(count, "time")})" });
            }

            var counts = new DocumentBuilder().StartObject();
            foreach (var (finding, count) in _distinct.Values.Where(entry => _grader.Grade(entry.Finding) is not null))
            {
                counts.Name(finding.Fingerprint).Copy(Value.Parse(count.ToString(CultureInfo.InvariantCulture)));
            }

            report.SetSummary("requests", _requests);
            report.SetSummary("violations", _violations);
            report.SetSummary("occurrences", counts.End().Build().Root);
            report.Conclusion = $"{Wording.Counted(_requests, "request")} seen.";
            if (_unlisted > 0)
            {
                report.AddRemark($"{Wording.Counted(_unlisted, "more violation")} of the same rules in the same places not listed.");
            }

            _coverage.AddTo(report);
        }

        if (_failure is not null)
        {
            report.AddFailure(_failure);
        }

        return report.Build();
    }

    private static string LineFor(Finding finding, Severity severity)
    {
        var word = severity switch { Severity.Error => "error", Severity.Warning => "warning", _ => "note" };
        return VisibleText.Of(string.Join("  ", new[] { $"{word}[{finding.Rule}]", finding.Operation, finding.Part, finding.Message }.OfType<string>())) + "\n";
    }

    private void Count(Finding finding, Severity? severity)
    {
        var (site, weight) = ((finding.Rule, severity, finding.Operation, finding.Part), severity is null ? 0 : 1);
        _violations += weight;
        if (_distinct.TryGetValue(finding.Fingerprint, out var known))
        {
            _distinct[finding.Fingerprint] = (known.Finding, known.Count + 1);
        }
        else if (_sites.GetValueOrDefault(site) is var kept && (kept == 0 || (kept < MostAtOneSite && _distinct.Count < MostInAll)))
        {
            (_sites[site], _distinct[finding.Fingerprint]) = (kept + 1, (finding, 1));
        }
        else
        {
            _unlisted += weight;
        }
    }
}
