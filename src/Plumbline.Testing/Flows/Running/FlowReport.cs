using Plumbline.Rules;

namespace Plumbline.Testing;

/// <summary>Puts what the cases found into a report, in the order of the plan.</summary>
internal sealed class FlowReport(FlowLoader loaded, FlowOptions options)
{
    private readonly ReportBuilder _report = new(options.Report) { Title = "Flows" };

    /// <summary>Any number of threads may ask.</summary>
    public Severity? Grade(Finding finding) => _report.Grade(finding);

    public Report OfDryRun(List<Workflow> chosen)
    {
        AddFlaws(chosen);
        chosen.ForEach(workflow => _report.AddCase(new PlannedCase(workflow, workflow.Id).Result));
        var refusals = chosen.Select(workflow => workflow.Refusal).OfType<PlumblineException>().ToList();
        refusals.Distinct().ToList().ForEach(_report.AddFailure);
        _report.SetSummary("requests", 0);
        _report.Conclusion = $"{Wording.Counted(chosen.Count - refusals.Count, "workflow")} loaded. Nothing was sent.";
        return _report.Build();
    }

    public Report Of(List<PlannedCase> cases, Destinations destinations, string? interruption)
    {
        var requests = destinations.Requests;
        AddFlaws([.. cases.Select(planned => planned.Workflow).Distinct()]);
        foreach (var planned in cases)
        {
            _report.AddCase(planned.Result);
            planned.Findings.ToList().ForEach(_report.Add);
        }

        cases.Select(planned => planned.Failure).OfType<PlumblineException>().DistinctBy(failure => failure.Message).ToList().ForEach(_report.AddFailure);
        cases.Select(planned => planned.Remark).OfType<string>().Distinct().ToList().ForEach(_report.AddRemark);
        if (destinations.UnusedCredentials.Count > 0)
        {
            _report.AddRemark($"Not used from auth, since no contract of this run has such a security scheme: {string.Join(", ", destinations.UnusedCredentials)}.");
        }

        _report.SetSummary("requests", requests);
        _report.SetSummary("complete", Value.Of(interruption is null));
        var counts = Enum.GetValues<CaseOutcome>().Select(outcome => (Name: CaseListing.Name(outcome), Count: cases.Count(planned => planned.Outcome == outcome)));
        var tally = string.Join(", ", counts.Where(entry => entry.Count > 0).Select(entry => $"{entry.Count:N0} {entry.Name}").DefaultIfEmpty("none"));
        _report.Conclusion = $"Workflows: {tally}, in {Wording.Counted(requests, "request")}. {interruption}".TrimEnd();
        return _report.Build();
    }

    private void AddFlaws(List<Workflow> workflows)
    {
        loaded.Failures.ForEach(_report.AddFailure);
        var involved = workflows.SelectMany(workflow => workflow.Involved).Distinct().ToList();
        var calls = involved.SelectMany(workflow => workflow.Calls);
        var contracts = calls.Where(call => call.Operation is not null).ToLookup(call => call.Source!.Contract!, call => call.Operation!.Name);

        // A flaw may be the very reason why its workflow was not chosen, as a mistyped x-plumb-tags is.
        var unchosen = loaded.Entries.SelectMany(file => file.Workflows.Values).Except(involved).Where(workflow => workflow.Flaw is not null).Select(workflow =>
            new Finding(FlowRules.Flaw, Severity.Warning, $"the workflow {workflow.Id} was not chosen, and has a flaw: {workflow.Flaw!.Cause}") { Location = workflow.Flaw.Location });
        involved.Select(workflow => workflow.File).Distinct().SelectMany(file => file.Warnings).Concat(unchosen)
            .Concat(contracts.SelectMany(used => used.Key.Flaws.Where(flaw => flaw.Operation is null || used.Contains(flaw.Operation)))).ToList().ForEach(_report.Add);

        // A rule may name any operation of any source, or a plain request.
        RuleTarget[] known =
        [
            .. loaded.Sources.SelectMany(source => source.Contract?.Operations ?? []).Select(operation => new RuleTarget(operation.Name, operation.OperationId, null)),
            .. loaded.Files.SelectMany(file => file.Workflows.Values).SelectMany(workflow => workflow.Calls).Where(call => call.Url is not null)
                .Select(call => new RuleTarget($"{call.Method} {call.Pattern.Split('?')[0]}", null, null)),
        ];
        involved.SelectMany(workflow => workflow.AllSteps).SelectMany(step => new[] { step.Expectations.Rules, step.Expectations.SharedRules }).Prepend(options.Rules)
            .OfType<RuleSet>().Distinct().SelectMany(rules => UnknownOperations.In(rules, known)).ToList().ForEach(_report.Add);
    }
}
