using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>Puts what a run found into a report.</summary>
internal sealed class RunReport
{
    private const int MostShownCulprits = 3;
    private const int MostLostApart = 2;

    private readonly ReportBuilder _report;

    public RunReport(Contract contract, TestOptions options, IReadOnlyList<OperationPlan> plans, long seed)
    {
        _report = new ReportBuilder(options.Report) { Title = "API test" };
        var names = plans.Select(plan => plan.Operation.Name).ToHashSet();
        var untestable = plans.Where(plan => plan.Openings.Count == 0).ToList();
        contract.Flaws.Where(flaw => flaw.Operation is null || names.Contains(flaw.Operation)).ToList().ForEach(_report.Add);
        RuleOperations.Unknown(options.Rules ?? Rules.RuleSet.Empty, contract).ForEach(_report.Add);
        foreach (var plan in untestable)
        {
            _report.Add(new Finding(CheckNames.Untestable, Severity.Warning, $"no valid request can be made: {Starters.WhyNone(plan)}")
            {
                Operation = plan.Operation.Name,
                Location = plan.Operation.Key.Location,
            });
        }

        _report.SetSummary("requests", 0);
        _report.SetSummary("seed", seed);
        _report.SetSummary("operations", plans.Count);
        _report.SetSummary("untestable", untestable.Count);
    }

    public static Finding FindingOf(Found found, Func<string, string> mask)
    {
        var (failure, sent) = (found.Failure, found.Trail.Sent);
        var operation = failure.Blamed ?? sent.Described;
        var message = failure.IsOpaque ? failure.Message + Occasion(found) : failure.Message;
        return new Finding(failure.Rule, failure.Severity, mask(message))
        {
            Operation = operation.Name,
            Part = failure.Part,
            Pointer = failure.Pointer,
            Location = (failure.Source.Exists ? failure.Source : operation.Key).Location,
            Hint = !found.Recurs ? "it did not recur when sent again, so it depends on the API's state or on chance"
                : found.RestsOnLeftovers ? failure.Hint ?? "it may depend on the state of the resource that has this id"
                : failure.Hint,
            Identity = found.Identity,
            Cause = failure.Rule == CheckNames.NegativeData && sent.Flaw is { Keyword: "type" } flaw ? $"type {flaw.Detail}"
                : failure.IsOpaque || failure.NeedsConfirming || failure.Identity.Length == 0 ? message
                : failure.Identity,
        };
    }

    public Report OfDryRun(IReadOnlyList<OperationPlan> plans)
    {
        var ready = plans.Where(plan => plan.Openings.Count > 0).Select(plan => (plan.Operation.Name, plan.CaseOf(plan.Base)!.Request)).ToList();
        _report.SetSummary("ready", Value.ArrayOf(ready.Select(entry => Value.ObjectOf(
        [
            ("operation", Value.Of(entry.Name)), ("target", Value.Of(entry.Request.Target)),
            .. entry.Request.Body is { } body ? [("body", Value.Of(System.Text.Encoding.UTF8.GetString(body.Span)))] : Array.Empty<(string, Value)>(),
        ]))));
        ready.ForEach(entry => _report.AddRemark($"{entry.Request.Method} {entry.Request.Target}"));
        _report.Conclusion = $"Valid requests can be made for {ready.Count:N0} of {Wording.Counted(plans.Count, "operation")}. Nothing was sent.";
        return _report.Build();
    }

    /// <param name="session">The run.</param>
    /// <param name="seed">Its seed.</param>
    /// <param name="interruption">Why it ended early, if it did.</param>
    /// <param name="remark">Anything else that the user must know.</param>
    public Report Of(Session session, long seed, string? interruption, string? remark)
    {
        var client = session.Client;
        AddFindings(session);
        var failed = session.Outcomes
            .Select(entry => (entry.Key.Operation.Name,
                Reason: entry.Value.WhyNoSuccess(entry.Key, client.HasCredentialsFor(entry.Key.Operation), interruption is not null)))
            .Where(entry => entry.Reason is not null).Select(entry => (entry.Name, Reason: client.Mask(entry.Reason!))).ToList();
        var abandoned = session.Outcomes.Where(entry => entry.Value.IsGivenUp)
            .Select(entry => $"{entry.Key.Operation.Name} was not tested to the end, since it kept timing out.").ToList();
        _report.SetSummary("requests", client.Requests);
        _report.SetSummary("complete", Value.Of(interruption is null && abandoned.Count == 0));
        _report.SetSummary("neverSucceeded",
            Value.ArrayOf(failed.Select(entry => Value.ObjectOf([("operation", Value.Of(entry.Name)), ("reason", Value.Of(entry.Reason))]))));
        var lines = failed.GroupBy(entry => entry.Reason, entry => entry.Name).Select(same => $"Never succeeded: {string.Join(", ", same)}. {same.Key}");
        lines.Concat(abandoned).Append(remark).OfType<string>().ToList().ForEach(_report.AddRemark);
        var extent = $"{Wording.Counted(client.Requests, "request")} to {Wording.Counted(session.Outcomes.Count, "operation")}";
        _report.Conclusion = $"{extent}, with --seed {seed}. {interruption}".TrimEnd();
        return _report.Build();
    }

    private void AddFindings(Session session)
    {
        var scripts = new Scripts(session.Client,
            step => session.Uniqueness.Prepared(step, session.Outcomes[step.Case.Plan].NeedsUniqueValues ? Renewal.Filler : Renewal.None));
        var order = session.Outcomes.Keys.Index().ToDictionary(entry => entry.Item.Operation, entry => entry.Index);
        var all = session.Failures.All.OrderBy(found => order[found.Trail.Operation])
            .ThenBy(found => $"{found.Failure.Rule} {found.Identity}", StringComparer.Ordinal).ToList();
        foreach (var found in all)
        {
            // An update that loses many fields has one cause, such as a stale cache.
            var alike = found.Failure.Rule == CheckNames.LostUpdate ? all.FindAll(other => other.Failure.Blamed == found.Failure.Blamed) : [];
            if (alike.Count <= MostLostApart || alike[0] == found)
            {
                var finding = FindingOf(found, session.Client.Mask) with { Reproduction = scripts.Of(found.Trail) };
                _report.Add(alike.Count <= MostLostApart ? finding : finding with { Message = $"{finding.Message}; {alike.Count - 1} other fields are lost too" });
            }
        }
    }

    /// <summary>What it is about the request, or about those before it, that brings the failure on.</summary>
    private static string Occasion(Found found)
    {
        var (sent, draft) = (found.Trail.Sent, found.Trail.Step.Case.Draft);
        List<string> causes =
        [
            .. draft.Probe is null ? [] : new[] { sent.Fault ?? (draft.Probe.Kind == ProbeKind.Accept ? $"only {draft.Probe.Text} is accepted" : "the credentials are wrong") },
            .. found.Culprits.Where(spot => draft[spot].Exists || (draft.Probe is null && (!sent.IsValid || found.Culprits.Count == 1))).Take(MostShownCulprits)
                .Select(spot => $"{sent.Plan.NameOf(spot)} is {(draft[spot].Exists ? JsonText.Brief(sent.Draft[spot], 40) : "absent")}"),
        ];
        return causes.Count > 0 && found.Recurs ? $" when {Phrases.List(causes, "and")}"
            : found.Trail.Before is { } before ? $" after {Phrases.List([.. before.Backwards.Reverse().Select(exchange => exchange.Operation.Name)], "and")}"
            : found.Recurs && found.Failure.Rule == CheckNames.ServerError ? " for the plainest valid request" : "";
    }
}
