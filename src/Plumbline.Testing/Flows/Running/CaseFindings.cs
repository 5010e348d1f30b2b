using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>The findings of one case. They are masked at its end, when all of its secrets are known.</summary>
internal sealed class CaseFindings(CaseName id, FlowReport report, FlowSecrets secrets)
{
    private readonly List<Entry> _entries = [];

    public int Count => _entries.Count;

    public bool HasError => _entries.Exists(entry => report.Grade(entry.Finding) == Severity.Error);

    /// <summary>Gives the severity that the settings leave it with.</summary>
    /// <param name="step">Where it was found.</param>
    /// <param name="finding">Without a location, it gets the step's.</param>
    /// <param name="exchange">What to show with it.</param>
    /// <param name="isStanding">Whether it counts even if the step is retried.</param>
    public Severity? Add(FlowStep step, Finding finding, FlowExchange? exchange, bool isStanding = false)
    {
        finding = finding with
        {
            Message = $"step {step.Id}: {finding.Message}",
            Identity = $"{step.Id} {finding.Identity ?? finding.Message}",
            Operation = step.Call is { } call ? call.Operation?.Name ?? $"{call.Method} {UrlMask.Apply(call.Pattern.Split('?')[0])}" : null,
            Location = finding.Location ?? step.Key.Location,
            Case = id,
            Cause = null,
        };
        if (!isStanding || !_entries.Exists(entry => entry.IsStanding && entry.Finding.Severity == finding.Severity && entry.Finding.Message == finding.Message))
        {
            _entries.Add(new Entry(finding, exchange, isStanding));
        }

        return report.Grade(finding);
    }

    /// <summary>Drops what an attempt found, since it is retried. That a gateway answered it is no longer an error.</summary>
    public void Forgive(int start, int end)
    {
        var kept = _entries[start..end].Where(entry => entry.IsStanding)
            .Select(entry => entry is { Finding.Rule: ContractRules.UnknownStatus, Exchange.Response.Status: 502 or 503 or 504 }
                ? entry with { Finding = entry.Finding with { Severity = Severity.Warning } }
                : entry)
            .Where(entry => !_entries.Take(start).Any(earlier => earlier.IsStanding && earlier.Finding.Message == entry.Finding.Message)).ToList();
        _entries.RemoveRange(start, end - start);
        _entries.InsertRange(start, kept);
    }

    public void NoteAttempts(int start, int attempts)
    {
        for (var i = start; i < _entries.Count && attempts > 1; i++)
        {
            var entry = _entries[i];
            _entries[i] = entry.IsStanding ? entry : entry with { Finding = entry.Finding with { Hint = $"this was the last of {attempts} attempts" } };
        }
    }

    public List<Finding> Shown()
    {
        var exchanges = _entries.Select(entry => entry.Exchange).OfType<FlowExchange>().Distinct().ToList();
        exchanges.ForEach(secrets.LearnBodies);
        var shown = exchanges.ToDictionary(exchange => exchange, secrets.Show);
        return
        [
            .. _entries.OrderByDescending(entry => entry.Finding.Severity).DistinctBy(entry => (entry.Finding.Fingerprint, entry.Finding.Message)).Select(entry =>
                secrets.Mask(entry.Finding with { Reproduction = entry.Exchange is { } exchange ? shown[exchange] : null }) with { Case = id }),
        ];
    }

    private sealed record Entry(Finding Finding, FlowExchange? Exchange, bool IsStanding);
}
