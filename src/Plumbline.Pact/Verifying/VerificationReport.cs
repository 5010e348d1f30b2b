namespace Plumbline.Pact;

/// <summary>Puts a verification's verdicts into a report.</summary>
internal sealed class VerificationReport(ReportOptions options)
{
    private readonly ReportBuilder _report = new(options) { Title = "Pact verification" };
    private int _passed;
    private int _failed;
    private int _pending;
    private int _skipped;
    private int _published;

    public void AddPact(LoadedPact pact)
    {
        AddNotices(pact, "before_verification");
        if (pact.File.Interactions.Count == 0)
        {
            _report.Add(new Finding(VerifyRules.Empty, Severity.Warning, $"the pact {pact.Pair} has no interaction") { Location = pact.File.Source.Location });
        }
    }

    public void AddCase(Verdict verdict, bool isDone, bool isPending, TimeSpan duration)
    {
        foreach (var finding in verdict.Findings)
        {
            var excuse = isPending && finding.Severity == Severity.Error ? "this is pending, so it does not fail the run" : null;
            _report.Add(finding with { Hint = finding.Hint ?? excuse }, isPending ? Severity.Warning : Severity.Error);
        }

        var outcome = verdict.HasFailed ? CaseOutcome.Failed : isDone ? CaseOutcome.Passed : CaseOutcome.Skipped;
        _ = outcome switch { CaseOutcome.Passed => _passed++, CaseOutcome.Skipped => _skipped++, _ => isPending ? _pending++ : _failed++ };
        _report.AddCase(new CaseResult(verdict.Id.Group, verdict.Id.Name, outcome, duration));
    }

    public void AddResult(LoadedPact pact, bool isSuccess, bool isPublished)
    {
        _published += isPublished ? 1 : 0;
        AddNotices(pact, $"after_verification:success_{(isSuccess ? "true" : "false")}_published_{(isPublished ? "true" : "false")}");
    }

    public void AddUnpublished(string message) => _report.Add(new Finding(VerifyRules.Unpublished, Severity.Warning, message));

    public void AddFailure(PlumblineException failure) => _report.AddFailure(failure);

    public Report Build(List<LoadedPact> pacts, string? whyStopped)
    {
        if (whyStopped is not null)
        {
            _report.Add(new Finding(VerifyRules.Incomplete, Severity.Error, $"the run is incomplete: {whyStopped}"));
        }

        if (_failed > 0 && pacts.Select(pact => pact.File.Provider).Distinct().ToList() is [_, _, ..] providers)
        {
            _report.AddRemark($"These pacts have several providers: {string.Join(", ", providers)}. --provider-name chooses one.");
        }

        var total = _passed + _failed + _pending + _skipped;
        (string Name, int Count)[] totals = [("pacts", pacts.Count), ("interactions", total), ("pending", _pending), ("published", _published)];
        Array.ForEach(totals, entry => _report.SetSummary(entry.Name, entry.Count));
        _report.SetSummary("complete", Value.Of(whyStopped is null));
        var tally = $"{_passed:N0} of {Wording.Counted(total, "interaction")} passed, in {Wording.Counted(pacts.Count, "pact")}.";
        _report.Conclusion = (total == 0 ? "There was nothing to verify." : tally)
            + (_pending > 0 ? $" {_pending:N0} failed while pending." : "")
            + (_published > 0 ? $" Published {Wording.Counted(_published, "result")}." : "");
        return _report.Build();
    }

    private void AddNotices(LoadedPact pact, string moment)
    {
        foreach (var notice in pact.Notices(moment))
        {
            _report.AddRemark(string.Join(' ', notice.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)));
        }
    }
}
