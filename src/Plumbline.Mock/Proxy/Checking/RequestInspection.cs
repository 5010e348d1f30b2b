using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Plumbline.AspNetCore;
using Plumbline.Contracts;

namespace Plumbline.Mock;

/// <summary>Finds a request's operation, and holds the request against it.</summary>
internal sealed class RequestInspection : Inspection
{
    private readonly RequestMessage _message;
    private readonly ExchangeCheck _check;
    private readonly bool _isPreflight;

    public RequestInspection(ProxyRun run, HttpContext context)
        : base(run, context.Request.Headers)
    {
        var request = context.Request;
        var hasBody = context.Features.GetRequiredFeature<IHttpRequestBodyDetectionFeature>().CanHaveBody;
        Body = new PassingBody(request.Body, hasBody ? request.ContentLength : 0, run.Options.MaxBodyBytes);
        _message = HttpMessages.RequestOf(context, TargetFor(run, context), null);
        _check = CheckWith(Add);

        // Browsers send these by themselves, and contracts do not list them.
        _isPreflight = Operation is null && HttpMethods.IsOptions(request.Method) && request.Headers.AccessControlRequestMethod.Count > 0;
        run.Ledger.See(Operation, null);
    }

    public RouteMatch Match => _check.Match;

    protected override Operation? Operation => Match.Operation;

    protected override int? RuleStatus => null;

    protected override (string Part, IReadOnlyList<Representation> Content)? Described => Operation is null ? null : ("request body", Operation.Body?.Content ?? []);

    /// <summary>A check of this exchange whose findings go elsewhere.</summary>
    public ExchangeCheck CheckWith(Action<Finding> add) => new(Run.Contract, _message.Method, _message.Target, strict: false, add);

    protected override void Check(byte[]? content)
    {
        if (!_isPreflight)
        {
            _check.CheckRequest(_message with { Body = _message.Body with { Bytes = content } });
        }
    }

    /// <summary>The upstream's own path may be a part of what the contract describes, or only the place where it is served.</summary>
    private static RequestTarget TargetFor(ProxyRun run, HttpContext context)
    {
        var sent = HttpMessages.TargetOf(context);
        var forwarded = sent with { Path = run.Upstream.BasePath + sent.Path };
        return run.Upstream.BasePath.Length > 0 && Fit(forwarded) > Fit(sent) ? forwarded : sent;

        int Fit(RequestTarget target) => run.Contract.Router.Match(context.Request.Method, target.Path, target.Query) switch
        {
            { Operation: not null } match => match.LiteralSegments,
            var match => match.Siblings.Count > 0 ? -1 : -2,
        };
    }
}
