using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>Runs the chosen checks on the last exchange of a sequence. Thread-safe.</summary>
internal sealed class Checker(TestOptions options, ResourceMap? map)
{
    private readonly HashSet<string> _chosen = CheckNames.Chosen(options);
    private readonly Conformance _conformance = new();
    private readonly Leaks _leaks = new();

    public bool Runs(string check) => _chosen.Contains(check);

    public List<Failure> Check(Trail exchange)
    {
        var (response, failures) = (exchange.Response, new List<Failure>());
        if (Crash(exchange) is { } crash)
        {
            failures.Add(crash);
        }

        // What a crashing API answers is of no further interest, unless nothing else would report it.
        if (response.Status != 0 && (failures.Count == 0 || !Runs(CheckNames.ServerError)))
        {
            Acceptance.Check(exchange, failures);
            _conformance.Check(exchange, failures);
            _leaks.Check(exchange, failures);
            if (options.Rules is { } rules)
            {
                RuleCheck.Check(exchange, rules, failures);
            }

            if (map is not null && exchange.Before is not null && exchange.Sent is { IsValid: true, Draft.Probe: null })
            {
                new StateChecks(exchange, map).Check(failures);
            }
        }

        if (Runs(CheckNames.ErrorShape))
        {
            ErrorShape.Check(exchange, options.ErrorSchema, failures);
        }

        if (response.Elapsed > options.MaxResponseTime)
        {
            failures.Add(new Failure(CheckNames.ResponseTime, "",
                $"took {response.Elapsed.TotalMilliseconds:0} ms, over the limit of {options.MaxResponseTime.Value.TotalMilliseconds:0} ms"));
        }

        foreach (var custom in response.Status == 0 ? [] : options.Hooks.Checks)
        {
            if (Runs(custom.Name) && custom.Check(exchange.Sent, response) is { } message)
            {
                failures.Add(new Failure(custom.Name, "", message));
            }
        }

        failures.RemoveAll(failure => !Runs(failure.Rule) || (failure.Rule == CheckNames.PositiveData && NamesWhatIsNotThere(exchange)));
        return failures;
    }

    private static Failure? Crash(Trail exchange) => exchange.Response switch
    {
        { TimedOut: true } => new Failure(CheckNames.ServerError, "timeout", exchange.Response.Failure!) { IsOpaque = true },
        { Status: 0 } => new Failure(CheckNames.ServerError, "dropped", exchange.Response.Failure!) { IsOpaque = true },
        { Status: 501 } when exchange.Sent.Draft.Probe?.Kind == ProbeKind.Method => null,
        { Status: >= 500 and var status } => new Failure(CheckNames.ServerError, $"{status}", $"answered {status}") { IsOpaque = true },
        _ => null,
    };

    // An API may well refuse a body that refers to something made up or deleted.
    private bool NamesWhatIsNotThere(Trail exchange) => map?.NeedsOf(exchange.Sent.Plan).Any(need => !need.IsInPath && exchange.Sent.Draft[need.Site.Spot].Exists
        && (exchange.Step.SourceOf(need.Site.Spot) is null || exchange.Backwards.Any(earlier => earlier.Method == "DELETE"))) == true;
}
