using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Holds the calls in a HAR file against a contract.</summary>
internal sealed class HarCheck(Contract contract, ValidationOptions options, ReportBuilder report, CancellationToken cancellation)
{
    /// <summary>Adds the findings to the report, and gives the number of entries that were checked.</summary>
    /// <exception cref="PlumblineException">The document is not a HAR file.</exception>
    public int Run(Document har)
    {
        var calls = ReadCalls(har);
        var scope = new TrafficScope(contract, calls);
        var byScope = calls.ToLookup(scope.Includes);
        foreach (var call in byScope[true])
        {
            cancellation.ThrowIfCancellationRequested();
            Check(call);
        }

        foreach (var skipped in byScope[false].GroupBy(call => call.Target.Host))
        {
            var message = $"skipped {Phrases.Count(skipped.Count(), "entry", "entries")}{(skipped.Key.Length > 0 ? " for " : "")}{skipped.Key}: pages, assets or calls outside this API";
            report.Add(new Finding(ContractRules.TrafficSkipped, Severity.Info, message) { Location = PartReport.Locate(skipped.First().Request.Source["url"u8]), Identity = skipped.Key });
        }

        if (!byScope[true].Any())
        {
            report.Add(new Finding(ContractRules.NoMatchingTraffic, Severity.Error, "no entry matches an operation of the contract, so nothing was checked")
            {
                Location = PartReport.Locate(har.Root["log"u8]["entries"u8]),
                Hint = "Check that this is the right contract, and that its servers give the base path that the recording uses.",
            });
        }

        return byScope[true].Count();
    }

    private List<RecordedCall> ReadCalls(Document har)
    {
        var calls = new List<RecordedCall>();
        foreach (var entry in Har.Entries(har))
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var flaw in entry.Flaws)
            {
                report.Add(new Finding(ContractRules.HarFlaw, Severity.Warning, flaw.Cause) { Location = PartReport.Locate(flaw.Source) });
            }

            if (entry.Request is { } request && !TrafficScope.IsPreflight(request) && RequestTarget.Parse(request.Url) is { } target)
            {
                calls.Add(new RecordedCall(request, entry.Response, target, new ExchangeCheck(contract, request.Method, target, options.Strict, report.Add)));
            }
        }

        return calls;
    }

    private void Check(RecordedCall call)
    {
        Guard(call.Request.Source, () =>
        {
            var request = HarMessages.Of(call.Request, call.Target);
            call.Check.CheckRequest(request);
            Observe(call, null, request.Body);
        });
        if (call.Response is { } recorded)
        {
            var response = HarMessages.Of(recorded);
            Guard(recorded.Source, () =>
            {
                call.Check.CheckResponseHead(response)?.Run(response.Body);
                Observe(call, response.Status, response.Body);
            });
        }
    }

    private void Observe(RecordedCall call, int? status, MessageBody body)
    {
        if (options.Observer is { } observer && call.Check.Match.Operation is { } operation
            && new PayloadOrigin(operation.Name, operation.OperationId, status) is var origin && observer.Wants(origin))
        {
            foreach (var finding in observer.Check(BodyValue.Of(operation, status, body), origin))
            {
                report.Add(finding with { Location = PartReport.Locate(body.Source) });
            }
        }
    }

    /// <summary>A message that is past a limit cannot be judged, but the others still can.</summary>
    private void Guard(Value message, Action check)
    {
        try
        {
            check();
        }
        catch (PlumblineException pastLimit)
        {
            report.AddFailure(new PlumblineException(pastLimit.Cause, PartReport.Locate(message)));
        }
    }
}
