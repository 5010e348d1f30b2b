using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Holds one request, and the response to it, against a contract.</summary>
internal sealed class ExchangeCheck
{
    private readonly Contract _contract;
    private readonly string _method;
    private readonly RequestTarget _target;
    private readonly PartReport _report;

    public ExchangeCheck(Contract contract, string method, RequestTarget target, bool strict, Action<Finding> add)
        : this(contract, method, target, contract.Router.MatchServed(method, target), strict, add)
    {
    }

    /// <summary>For a request that the caller has routed.</summary>
    public ExchangeCheck(Contract contract, string method, RequestTarget target, RouteMatch match, bool strict, Action<Finding> add)
    {
        (_contract, _method, _target, Match) = (contract, method, target, match);
        _report = new PartReport(add, strict) { Operation = match.Operation?.Name };
    }

    /// <summary>For the response to a request whose operation is known.</summary>
    public ExchangeCheck(Contract contract, Operation operation, Action<Finding> add)
    {
        (_contract, _method, _target) = (contract, operation.Method, new RequestTarget("", operation.Path, ""));
        Match = new RouteMatch(operation, System.Collections.ObjectModel.ReadOnlyDictionary<string, string>.Empty, []);
        _report = new PartReport(add, Strict: false) { Operation = operation.Name };
    }

    public RouteMatch Match { get; }

    /// <inheritdoc cref="BodyCheck.DropsValidPayload"/>
    public bool DropsValidPayload { get; init; }

    /// <summary>The body that <see cref="CheckRequest"/> read; undefined where it read none.</summary>
    public Value RequestPayload { get; private set; }

    /// <exception cref="PlumblineException">A value is past a limit on size, depth or time.</exception>
    public void CheckRequest(RequestMessage request)
    {
        var report = ReportIn(request.Source);
        if (Match.Operation is not { } operation)
        {
            ReportNoRoute(report.For(null, request.TargetSource));
            return;
        }

        new ParameterCheck(_contract, operation, request, report).Run(Match.PathValues);
        Credentials.Check(operation, request, report);
        if (operation.Body is not null || !(operation.Lost.HasFlag(LostParts.Body) || request.Body is { Bytes: [], Fields: null }))
        {
            var body = new BodyCheck(operation.Body?.Content ?? [], report.For("request body", request.Body.Source))
            {
                IsRequired = operation.Body?.Required ?? false,
                IsComplete = !operation.Lost.HasFlag(LostParts.Body),
                DropsValidPayload = DropsValidPayload,
            };
            body.Run(request.Body);
            RequestPayload = body.Payload;
        }
    }

    /// <summary>Checks the status and the headers, and gives the check for the body; null where that needs none.</summary>
    /// <exception cref="PlumblineException">A value is past a limit on size, depth or time.</exception>
    public BodyCheck? CheckResponseHead(ResponseMessage response)
    {
        var report = ReportIn(response.Source);
        if (Match.Operation is not { } operation)
        {
            return null;
        }

        if (operation.ResponseFor(response.Status) is not { } described)
        {
            // A 304 answers a cache rather than the caller, and stands for the response that the cache holds.
            if (operation.Responses.Count > 0 && !operation.Lost.HasFlag(LostParts.Responses) && response.Status != 304)
            {
                var statuses = Phrases.List([.. operation.Responses.Select(known => known.Status)], "or");
                report.For("response status", response.StatusSource).Error(ContractRules.UnknownStatus, $"expected the status {statuses}, found {response.Status}");
            }

            return null;
        }

        for (var i = 0; i < described.Headers.Count; i++)
        {
            CheckHeader(described, described.Headers[i], response, report);
        }

        return _method == "HEAD" || response.Status is < 200 or 204 or 205 or 304 ? null
            : new BodyCheck(described.Content, report.For($"{described.Status} response body", response.Body.Source))
            {
                IsRequired = described.Content.Count > 0 && described.Content.All(entry => entry.NeedsBytes),
                IsComplete = !described.Lost.HasFlag(LostParts.Content),
                DropsValidPayload = DropsValidPayload,
            };
    }

    private PartReport ReportIn(Value source) => source.Exists ? _report with { Source = source } : _report;

    private void CheckHeader(Response described, Parameter header, ResponseMessage response, PartReport report)
    {
        if (response.Headers[header.Name] is { } text)
        {
            var decoded = header.Is("Set-Cookie", header.In)
                ? ParameterDecoder.DecodeSetCookie(header, response.Headers.LinesOf(header.Name))
                : header.Plain?.Read(text) ?? ParameterDecoder.Decode(header, text);
            if (!report.Passes(decoded, header.Schema))
            {
                (Part() with { IsSecret = Credentials.IsSecret(_contract, header.Name, header.In) }).Check(decoded, header.Schema);
            }
        }
        else if (header.Required)
        {
            Part().Error(ContractRules.MissingHeader, $"the required header {header.Name} is missing");
        }

        PartReport Part() => report.For($"{described.Status} response header {header.Name}", response.Headers.SourceOf(header.Name));
    }

    private void ReportNoRoute(PartReport report)
    {
        if (Match.Siblings is [var first, ..])
        {
            var methods = Phrases.List([.. Match.Siblings.Select(operation => operation.Method).Distinct()], "or");
            report.Error(ContractRules.UnknownMethod, $"expected {methods} for {first.Path}, found {_method}");
        }
        else
        {
            report.Error(ContractRules.UnknownPath, $"the contract has no path for {_method} {_target.Path}");
        }
    }
}
