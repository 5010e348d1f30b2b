using System.Collections.Concurrent;
using System.IO.Hashing;
using Plumbline.Contracts;

namespace Plumbline.Mock;

/// <summary>Decides the answer to a request, for one version of a contract. Thread-safe.</summary>
internal sealed class Responder
{
    private const int MostCached = 20_000;
    private const int LongestCachedAccept = 200;

    private readonly MockOptions _options;
    private readonly Chance _chance;
    private readonly ReplyMaker _maker;
    private readonly Refusals _refusals;
    private readonly Resources? _resources;
    private readonly ConcurrentDictionary<(Operation, Preferences), Reply> _static = [];
    private readonly bool _hasFragments;
    private int _cached;

    /// <exception cref="PlumblineException">An injected fault names no operation of the contract.</exception>
    public Responder(Contract contract, MockOptions options, Store store, Chance chance)
    {
        contract.RequireHttp("mocked");
        if (options.Faults.FirstOrDefault(fault => fault.Operation is not null && !contract.Operations.Any(operation => Chance.Applies(fault, operation))) is { } stray)
        {
            var hint = Suggestion.For(stray.Operation!, contract.Operations.Select(operation => operation.Name));
            throw new PlumblineException($"{contract.Document.Name}: there is no operation {JsonText.Quote(stray.Operation!)} to inject an error into{hint}");
        }

        (Contract, _options, _chance) = (contract, options, chance);
        _hasFragments = contract.Operations.Any(operation => operation.Path.Contains('#'));
        var examples = new ServedExamples(contract);
        (Warnings, _maker) = (examples.Warnings, new ReplyMaker(examples));
        _refusals = new Refusals(_maker);
        _resources = options.Stateful ? new Resources(contract, store, _maker, _refusals) : null;
    }

    public Contract Contract { get; }

    public Report Warnings { get; }

    public Reply Answer(RequestMessage request)
    {
        var (match, violations) = Check(request, Contract.Router.MatchServed(request.Method, request.Target));

        // Contracts give one route several operations by a fragment, which no request carries.
        if (violations is not null && _hasFragments)
        {
            (match, violations) = Contract.Operations.Where(other => other.Method == match.Operation?.Method
                && other.Path.Split('#')[0] == match.Operation.Path.Split('#')[0])
                .Select(other => Check(request, match with { Operation = other })).Where(tried => tried.Violations is null).DefaultIfEmpty((match, violations)).First();
        }

        if (match.Operation is not { } operation)
        {
            return match.Siblings.Count == 0
                ? Reply.Problem(404, "The contract has no such path", violations ?? [])
                : Reply.Problem(405, "The path has no such method", violations ?? [])
                    .With("Allow", string.Join(", ", match.Siblings.Select(other => other.Method).Distinct()));
        }

        var wishes = Preferences.Of(request);
        var reply = _refusals.Of(request, operation, violations, wishes)
            ?? (_chance.NextFault(operation) is { } status ? _refusals.Error(operation, status, "The error is injected", wishes) : Serve(request, match, wishes));
        return reply.Operation is null ? reply with { Operation = operation } : reply;
    }

    private (RouteMatch Match, List<Finding>? Violations) Check(RequestMessage request, RouteMatch match)
    {
        List<Finding>? violations = null;
        try
        {
            new ExchangeCheck(Contract, request.Method, request.Target, match, strict: false, finding => (violations ??= []).Add(finding)).CheckRequest(request);
        }
        catch (PlumblineException pastLimit)
        {
            (violations ??= []).Add(new Finding(ContractRules.Syntax, Severity.Error, pastLimit.Cause));
        }

        return (match, violations);
    }

    private Reply Serve(RequestMessage request, RouteMatch match, Preferences wishes)
    {
        var operation = match.Operation!;
        var isDynamic = wishes.Dynamic ?? (_options.Dynamic && wishes.Example is null);
        var seed = !isDynamic ? 0
            : _options.Seed is { } given ? (long)XxHash3.HashToUInt64(Utf8Text.Encode($"{operation.Name} {request.Target.Path[match.BasePath.Length..]}?{request.Target.Query}"), given)
            : Random.Shared.NextInt64();
        var manner = new Manner(isDynamic, isDynamic ? seed : _options.Seed ?? 0);
        if (wishes is { Code: null, Example: null } && _resources?.Answer(request, match, wishes, manner) is { } stateful)
        {
            return stateful;
        }

        if (isDynamic || !_static.TryGetValue((operation, wishes), out var reply))
        {
            reply = _maker.Preferred(operation, wishes, manner) with { Operation = operation };
            var isWorthKeeping = !isDynamic && $"{wishes.Accept}{wishes.Code}{wishes.Example}".Length <= LongestCachedAccept && _cached < MostCached;
            _ = isWorthKeeping && _static.TryAdd((operation, wishes), reply) ? Interlocked.Increment(ref _cached) : 0;
        }

        return reply;
    }
}
