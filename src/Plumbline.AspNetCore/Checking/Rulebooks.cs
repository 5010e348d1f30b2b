using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Http;
using Plumbline.Contracts;
using Plumbline.Rules;

namespace Plumbline.AspNetCore;

/// <summary>Operations, and the contract that has their security schemes.</summary>
internal sealed class Rulebook(Contract contract, IReadOnlyList<Operation> operations)
{
    // ASP.NET Core takes /ORDERS to the handler of /orders, so that must not count as unknown.
    private readonly Router _router = new(operations, ignoresCase: true);

    public Contract Contract => contract;

    public IReadOnlyList<Operation> Operations => operations;

    /// <summary>A contract may have the PathBase in its servers or its paths, or know nothing of it.</summary>
    public RouteMatch Match(string method, PathString pathBase, RequestTarget target)
    {
        var whole = pathBase.HasValue ? _router.MatchServed(method, target with { Path = pathBase.ToUriComponent() + target.Path }) : null;
        var own = _router.MatchServed(method, target);
        return whole is not null && Rank(whole) > Rank(own) ? whole : own;
    }

    private static int Rank(RouteMatch match) => match.Operation is null ? Math.Sign(match.Siblings.Count) : 2 + match.LiteralSegments;
}

/// <summary>Finds what a request is held against.</summary>
internal sealed class Rulebooks
{
    private readonly PlumblineOptions _options;
    private readonly Rulebook? _schemas;
    private readonly Rulebook? _default;
    private readonly ConditionalWeakTable<Contract, Rulebook> _selected = [];

    public Rulebooks(PlumblineOptions options, Reporter reporter)
    {
        _options = options;
        if (options.Routes.Count > 0)
        {
            _schemas = new Rulebook(Contract.Parse("""{ "openapi": "3.1.0", "paths": {} }"""), SchemaRoute.ToOperations(options.Routes));
        }

        if (options.Contract?.RequireHttp("held against an app's traffic") is { } contract)
        {
            _default = Of(contract);
            reporter.Flaws(contract);
        }

        // A selector may bring operations that are not known yet.
        if (options is { Rules: { } rules, ContractSelector: null })
        {
            var operations = (_schemas?.Operations ?? []).Concat(_default?.Operations ?? []).Concat(options.Contract?.Webhooks ?? []);
            reporter.IdleRules(UnknownOperations.In(rules, [.. operations.Select(known => new RuleTarget(known.Name, known.OperationId, null))]));
        }
    }

    /// <summary>Null where there is no contract for the request.</summary>
    public Exchange? Route(HttpContext context)
    {
        var request = context.Request;
        var method = request.Method.ToUpperInvariant();
        var target = new RequestTarget("", RoutedPath.Of(request, HttpMessages.TargetOf(context).Path), HttpMessages.QueryOf(request));
        var (book, match) = (_schemas, _schemas?.Match(method, request.PathBase, target));
        if (match?.Operation is null && (_options.ContractSelector?.Invoke(context) is { } selected ? _selected.GetValue(selected, Of) : _default) is { } other)
        {
            (book, match) = (other, other.Match(method, request.PathBase, target));
        }

        var isSampled = _options.SampleRate >= 1 || Random.Shared.NextDouble() < _options.SampleRate;
        return book is null ? null : new Exchange(book, method, target, match!, isSampled, _options.Rules is not null);
    }

    private static Rulebook Of(Contract contract) => new(contract, contract.Operations);
}
