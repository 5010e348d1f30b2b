using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>Puts what a GraphQL run found into a report.</summary>
internal sealed class GraphRunReport
{
    private const int MostUnclearErrors = 5;
    private const int MostShownSuspects = 3;

    private readonly ReportBuilder _report;
    private readonly List<GraphOperationRun> _runs;
    private readonly int _operations;
    private readonly long _seed;

    public GraphRunReport(Contract contract, TestOptions options, List<GraphOperationRun> runs, List<GraphOperationRun> untestable, int subscriptions, long seed)
    {
        (_runs, _operations, _seed) = (runs, runs.Count + untestable.Count, seed);
        _report = new ReportBuilder(options.Report) { Title = "API test" };
        contract.Flaws.ToList().ForEach(_report.Add);
        foreach (var run in untestable)
        {
            var reasons = new List<Finding>();
            GraphCall.Read(contract.Graph!, run.Plain.ToRequest(), reasons);
            _report.Add(new Finding(CheckNames.Untestable, Severity.Warning, $"no valid request can be made: {reasons.First(reason => reason.Severity == Severity.Error).Message}")
            {
                Operation = run.Target.Operation.Name,
                Location = run.Target.Field.Key.Location,
            });
        }

        if (subscriptions > 0)
        {
            _report.AddRemark($"Not tested: {Wording.Counted(subscriptions, "subscription")}.");
        }

        _report.SetSummary("requests", 0);
        _report.SetSummary("seed", seed);
        _report.SetSummary("operations", _operations);
        _report.SetSummary("untestable", untestable.Count);
    }

    public Report OfDryRun()
    {
        var ready = _runs.ConvertAll(run => (run.Target.Operation.Name, Body: run.Plain.ToRequest().ToString()));
        _report.SetSummary("ready", Value.ArrayOf(ready.Select(entry => Value.ObjectOf([("operation", Value.Of(entry.Name)), ("body", Value.Of(entry.Body))]))));
        ready.ForEach(entry => _report.AddRemark(entry.Body));
        _report.Conclusion = $"Valid requests can be made for {ready.Count:N0} of {Wording.Counted(_operations, "operation")}. Nothing was sent.";
        return _report.Build();
    }

    /// <param name="client">The one that sent the requests.</param>
    /// <param name="interruption">Why the run ended early, if it did.</param>
    public Report Of(ApiClient client, string? interruption)
    {
        foreach (var run in _runs)
        {
            run.Found.OrderBy(found => $"{found.Failure.Rule} {run.IdentityOf(found)}", StringComparer.Ordinal).ToList().ForEach(found => _report.Add(FindingOf(run, found, client)));
        }

        var failed = _runs.Where(run => !run.HasSucceeded && run.FirstRefusal is not null)
            .Select(run => (run.Target.Operation.Name, Reason: client.Mask(WhyRefused(run.FirstRefusal!, client.HasCredentialsFor(run.Target.Operation))))).ToList();
        var abandoned = _runs.Where(run => run.IsGivenUp).Select(run => $"{run.Target.Operation.Name} was not tested to the end, since it kept timing out.").ToList();
        var unclear = _runs.Where(run => run.UnclearErrors.Count > 0).Select(run => (run.Target.Operation.Name, Error: run.UnclearErrors.MaxBy(error => error.Value)))
            .OrderByDescending(entry => entry.Error.Value).Take(MostUnclearErrors)
            .Select(entry => $"An error that may not be meant, in {Wording.Counted(entry.Error.Value, "request")} to {entry.Name}: {client.Mask(entry.Error.Key)}");
        _report.SetSummary("requests", client.Requests);
        _report.SetSummary("complete", Value.Of(interruption is null && abandoned.Count == 0));
        _report.SetSummary("neverSucceeded", Value.ArrayOf(failed.Select(entry => Value.ObjectOf([("operation", Value.Of(entry.Name)), ("reason", Value.Of(entry.Reason))]))));
        failed.GroupBy(entry => entry.Reason, entry => entry.Name).Select(same => $"Never succeeded: {string.Join(", ", same)}. {same.Key}")
            .Concat(abandoned).Concat(unclear).ToList().ForEach(_report.AddRemark);
        _report.Conclusion = $"{Wording.Counted(client.Requests, "request")} to {Wording.Counted(_runs.Count, "operation")}, with --seed {_seed}. {interruption}".TrimEnd();
        return _report.Build();
    }

    private static Finding FindingOf(GraphOperationRun run, GraphFound found, ApiClient client)
    {
        var (failure, response) = (found.Failure, found.Exchange.Response);
        var shown = ShownExchange.Of(response, client, client.Target.Prefix);
        return new Finding(failure.Rule, failure.Severity, client.Mask(failure.Message + (failure.IsOpaque && found.Recurs ? Occasion(run, found.Exchange.Case) : "")))
        {
            Operation = run.Target.Operation.Name,
            Part = failure.Part,
            Location = (failure.Source.Exists ? failure.Source : run.Target.Field.Key).Location,
            Pointer = failure.Pointer,
            Hint = found.Recurs ? failure.Hint : "it did not recur when sent again, so it depends on the API's state or on chance",
            Identity = run.IdentityOf(found),
            Cause = run.IdentityOf(found),

            // A reply may hold users' data and tokens, and the message has the part that matters.
            Reproduction = shown with { Response = null },
        };
    }

    private static string Occasion(GraphOperationRun run, GraphCase sent) => sent.Fault is { } fault ? $" to an invalid request: {fault}"
        : run.Peculiarities(sent.Root).Select(entry => $"{entry.Member} is {(entry.Value.Exists ? JsonText.Brief(entry.Value, 40) : "selected")}")
            .Distinct().TakeLast(MostShownSuspects).ToList() is [_, ..] causes ? $" when {Phrases.List(causes, "and")}"
        : " for the plainest valid request";

    private static string WhyRefused(GraphExchange refusal, bool hasCredentials) => refusal.Response.Status switch
    {
        0 => $"{refusal.Response.Failure}.",
        401 or 403 => $"{refusal.Response.Status}: {(hasCredentials ? "the credentials are refused, or lack a permission" : "it needs credentials; give them with -H, --auth or plumb.yaml")}.",
        var status when !refusal.Errors.Any() => $"{status}: no data came.",
        _ => $"It said: {GraphErrors.MessageOf(refusal.Errors.First())}",
    };
}
