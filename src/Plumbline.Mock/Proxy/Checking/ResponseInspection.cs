using Microsoft.AspNetCore.Http;
using Plumbline.AspNetCore;
using Plumbline.Contracts;

namespace Plumbline.Mock;

/// <summary>Holds the upstream's response, once its head is in the context, against the request's operation.</summary>
internal sealed class ResponseInspection : Inspection
{
    private readonly ResponseMessage _message;
    private readonly ExchangeCheck _check;
    private readonly Response? _described;
    private readonly long? _length;
    private readonly bool _hasBody;

    public ResponseInspection(ProxyRun run, HttpContext context, RequestInspection request)
        : base(run, context.Response.Headers)
    {
        (_message, _check) = (HttpMessages.ResponseOf(context, null), request.CheckWith(Add));
        _described = Operation?.ResponseFor(Status);
        _hasBody = !HttpMethods.IsHead(context.Request.Method) && Status is not (< 200 or 204 or 304);
        _length = _hasBody ? context.Response.ContentLength : 0;
        run.Ledger.See(Operation, _described);
    }

    public int Status => _message.Status;

    protected override Operation? Operation => _check.Match.Operation;

    protected override int? RuleStatus => Status;

    // A range is no whole document.
    protected override (string Part, IReadOnlyList<Representation> Content)? Described =>
        _described is null || !_hasBody || (Status == StatusCodes.Status206PartialContent && _message.Headers["Content-Range"] is ['b', 'y', 't', 'e', 's', ..])
            ? null
            : ($"{_described.Status} response body", _described.Content);

    public PassingBody Watch(Stream source) => Body = new PassingBody(source, _length, Run.Options.MaxBodyBytes);

    protected override void Check(byte[]? content)
    {
        // What follows an upgrade is not HTTP, so contracts seldom list it.
        if (Status != StatusCodes.Status101SwitchingProtocols)
        {
            _check.CheckResponseHead(_message)?.Run(_message.Body with { Bytes = Described is null ? null : content });
        }
    }
}
