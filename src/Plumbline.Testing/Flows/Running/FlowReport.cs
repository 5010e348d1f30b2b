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
        _report.SetSummary("requests", 0);
        _report.Conclusion = $"{Wording.Counted(chosen.Count, "workflow")} loaded. Nothing was sent.";
        return _report.Build();
    }

    public Report Of(List<PlannedCase> cases, long requests, string? interruption)
    {
        AddFlaws([.. cases.Select(planned => planned.Workflow).Distinct()]);
        foreach (var planned in cases)
        {
            _report.AddCase(planned.Result);
            planned.Findings.ToList().ForEach(_report.Add);
        }

        cases.Select(planned => planned.Failure).OfType<PlumblineException>().DistinctBy(failure => failure.Message).ToList().ForEach(_report.AddFailure);
        cases.Select(planned => planned.Remark).OfType<string>().Distinct().ToList().ForEach(_report.AddRemark);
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
        var involved = workflows.SelectMany(FlowPlan.Involved).Distinct().ToList();
        var calls = involved.SelectMany(workflow => workflow.AllSteps).Select(step => step.Call).OfType<StepCall>().ToList();
        var contracts = calls.Where(call => call.Operation is not null).ToLookup(call => call.Source!.Contract!, call => call.Operation!.Name);
        involved.Select(workflow => workflow.File).Distinct().SelectMany(file => file.Warnings)
            .Concat(contracts.SelectMany(used => used.Key.Flaws.Where(flaw => flaw.Operation is null || used.Contains(flaw.Operation)))).ToList().ForEach(_report.Add);

        // A rule may name any operation of any source, or a plain request.
        RuleTarget[] known =
        [
            .. loaded.Sources.SelectMany(source => source.Contract?.Operations ?? []).Select(operation => new RuleTarget(operation.Name, operation.OperationId, null)),
            .. loaded.Files.SelectMany(file => file.Workflows.Values).SelectMany(workflow => workflow.AllSteps).Where(step => step.Call?.Url is not null)
                .Select(step => new RuleTarget($"{step.Call!.Method} {step.Call.Pattern.Split('?')[0]}", null, null)),
        ];
        involved.SelectMany(workflow => workflow.AllSteps).SelectMany(step => new[] { step.Expectations.Rules, step.Expectations.SharedRules }).Prepend(options.Rules)
            .OfType<RuleSet>().Distinct().SelectMany(rules => UnknownOperations.In(rules, known)).ToList().ForEach(_report.Add);
    }
}
