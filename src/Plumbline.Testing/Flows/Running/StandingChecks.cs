using Plumbline.Contracts;
using Plumbline.Rules;

namespace Plumbline.Testing;

/// <summary>
/// Holds every response against the contract and the run's rules. What that finds fails the case, even where a retry follows, but
/// does not steer the workflow. Requests are not judged, since a step may send an invalid one on purpose.
/// </summary>
internal sealed class StandingChecks(FlowStep step, FlowExchange exchange, CaseRun run)
{
    public async ValueTask RunAsync(CancellationToken cancellation)
    {
        var found = new List<Finding>();
        if (exchange.Call is { Operation: { } operation, Source.Contract: { } contract } && step.Expectations.FollowsContract)
        {
            CheckContract(contract, operation, exchange.Response, found);
        }

        if (exchange.Response.Status >= 500 && found.Count + step.Criteria.Count == 0 && !step.OnSuccess.Any(action => action.Criteria.Count > 0))
        {
            found.Add(new Finding(FlowRules.Flaw, Severity.Warning, $"the status {exchange.Response.Status} counts as a success, since the step has no successCriteria"));
        }

        var target = StepChecks.TargetOf(exchange);
        foreach (var rules in new[] { run.Options.Rules, step.Expectations.SharedRules }.OfType<RuleSet>().Where(rules => rules.AppliesTo(target)))
        {
            found.AddRange(await rules.CheckAsync(exchange.Received.Structure, target, cancellation).ConfigureAwait(false));
        }

        foreach (var finding in found.Take(StepChecks.MostOfAKind))
        {
            run.Findings.Add(step, finding with { Location = null, Identity = finding.Identity ?? finding.Rule }, exchange, isStanding: true);
        }
    }

    public static void CheckContract(Contract contract, Operation operation, ApiResponse response, List<Finding> found)
    {
        var body = new MessageBody(response.Header("Content-Type"), response.IsTruncated ? null : response.Bytes);
        var head = new ResponseMessage(response.Status, new HeaderList(response.Headers.Select(header => (header.Key, header.Value, default(Value)))), body);

        // A gateway gives these before the API sees the request, and contracts seldom list them.
        var isGateways = response.Status == 429 || (response.Status is 401 or 403 && !operation.AllowsAnonymous);
        try
        {
            new ExchangeCheck(contract, operation, Add).CheckResponseHead(head)?.Run(body);
        }
        catch (PlumblineException pastLimit)
        {
            found.Add(new Finding(ContractRules.BodyNotChecked, Severity.Warning, $"the response could not be checked: {pastLimit.Cause}"));
        }

        if (response.IsTruncated && !found.Exists(finding => finding.Rule == ContractRules.BodyNotChecked))
        {
            found.Add(new Finding(ContractRules.BodyNotChecked, Severity.Warning, "the response is over the limit on size, so its body was not checked"));
        }

        void Add(Finding finding) => found.Add(finding.Rule == ContractRules.UnknownStatus && isGateways ? finding with { Severity = Severity.Warning } : finding);
    }
}
