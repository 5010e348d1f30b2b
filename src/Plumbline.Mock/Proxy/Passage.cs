using Microsoft.AspNetCore.Http;
using Plumbline.AspNetCore;
using Plumbline.Contracts;
using Yarp.ReverseProxy.Forwarder;

namespace Plumbline.Mock;

/// <summary>Takes one request to the upstream and its response back, and decides what is held back and what is refused.</summary>
internal sealed class Passage(ProxyRun run, HttpContext context) : UnchangedHeaders, IDisposable
{
    // A body this small is read before it is passed on, so that one which is cut short can still become a clean 502.
    private const int SmallBytes = 64 * 1024;
    private static readonly TimeSpan Moment = TimeSpan.FromMilliseconds(50);

    private readonly Uri _url = run.Upstream.UrlFor(context);
    private readonly SilenceTimer _silence = new(run.Options.Timeout, run.Options.TimeProvider);
    private readonly RequestInspection _request = new(run, context);
    private ResponseInspection? _response;
    private string? _failure;

    private bool Refuses => run.Options.RefuseViolations;

    private int MostHeld => Refuses ? run.Options.MaxBodyBytes : SmallBytes;

    public async Task RunAsync()
    {
        try
        {
            if (await AdmitAsync().ConfigureAwait(false))
            {
                await ForwardAsync().ConfigureAwait(false);
            }
        }
        catch (Exception fault) when (fault is IOException or OperationCanceledException)
        {
            _failure ??= "the client broke off";
            context.Abort();
        }
    }

    public RecordedExchange Record(TimeSpan elapsed) =>
        new(context.Request.Method, _url.OriginalString, _request.Record(), _failure is null ? _response?.Status ?? 0 : 0,
            _response?.Record() ?? new([], null, 0), elapsed)
        {
            Failure = _failure,
        };

    public void Dispose() => _silence.Dispose();

    public override async ValueTask TransformRequestAsync(
        HttpContext httpContext, HttpRequestMessage proxyRequest, string destinationPrefix, CancellationToken cancellationToken)
    {
        await base.TransformRequestAsync(httpContext, proxyRequest, destinationPrefix, cancellationToken).ConfigureAwait(false);
        proxyRequest.RequestUri = _url;
    }

    public override async ValueTask<bool> TransformResponseAsync(HttpContext httpContext, HttpResponseMessage? proxyResponse, CancellationToken cancellationToken)
    {
        if (proxyResponse is null || !await base.TransformResponseAsync(httpContext, proxyResponse, cancellationToken).ConfigureAwait(false))
        {
            return false;
        }

        _silence.Stop();
        _request.Body.OnWaiting = null;
        _response = new ResponseInspection(run, context, _request);
        if (_response.Status != StatusCodes.Status101SwitchingProtocols)
        {
            var body = _response.Watch(await proxyResponse.Content.ReadAsStreamAsync(cancellationToken).ConfigureAwait(false));
            proxyResponse.Content = new System.Net.Http.StreamContent(body);
            if (!_response.IsStream)
            {
                body.OnWaiting = _silence.RunIf;
                await HoldResponseAsync(body, _response, cancellationToken).ConfigureAwait(false);
            }
        }

        await _response.CheckAsync().ConfigureAwait(false);
        if (Refuses && _response.Errors.Count > 0)
        {
            await AnswerAsync(StatusCodes.Status500InternalServerError, "The upstream's response breaks the contract", _response.Errors).ConfigureAwait(false);
            return false;
        }

        if (_response.IsUnderWay)
        {
            await context.Response.Body.FlushAsync(cancellationToken).ConfigureAwait(false);
        }

        return true;
    }

    private async Task<bool> AdmitAsync()
    {
        if (HttpMethods.IsConnect(context.Request.Method))
        {
            _failure = "the proxy opens no tunnels";
            await AnswerAsync(StatusCodes.Status501NotImplemented, "The proxy opens no tunnels", []).ConfigureAwait(false);
            return false;
        }

        if (_request.Body.DeclaredLength is { } length ? length <= MostHeld : Refuses && !_request.IsStream)
        {
            await _request.Body.HoldAsync(MostHeld, Timeout.InfiniteTimeSpan, run.Options.TimeProvider, context.RequestAborted).ConfigureAwait(false);
        }

        await _request.CheckAsync().ConfigureAwait(false);
        if (!Refuses || _request.Errors.Count == 0)
        {
            return true;
        }

        _failure = "the proxy refused the request";
        var (status, allowed) = _request.Match switch
        {
            { Operation: not null } => (StatusCodes.Status400BadRequest, null),
            { Siblings: [] } => (StatusCodes.Status404NotFound, null),
            var match => (StatusCodes.Status405MethodNotAllowed, string.Join(", ", match.Siblings.Select(operation => operation.Method).Distinct())),
        };
        await AnswerAsync(status, "The request breaks the contract", _request.Errors, allowed).ConfigureAwait(false);
        return false;
    }

    private Task HoldResponseAsync(PassingBody body, ResponseInspection response, CancellationToken cancellation)
    {
        // Text or bytes of no declared length may be a stream in all but name, so they are not waited for.
        var patience = body.DeclaredLength is not null || (Refuses && response.IsDocument) ? Timeout.InfiniteTimeSpan : Moment;
        return body.DeclaredLength > MostHeld ? Task.CompletedTask : body.HoldAsync(MostHeld, patience, run.Options.TimeProvider, cancellation);
    }

    private async Task ForwardAsync()
    {
        // While the proxy waits for the client, the upstream is not the slow one.
        _request.Body.OnWaiting = isWaiting => _silence.RunIf(!isWaiting);
        context.Request.Body = _request.Body;
        _silence.RunIf(true);
        var error = await run.Upstream.ForwardAsync(context, this, _silence.Token).ConfigureAwait(false);
        if (error == ForwarderError.None || _response is { IsUnderWay: false } && context.Response.HasStarted)
        {
            return;
        }

        if (!_silence.HasRunOut && Upstream.IsClientsDoing(error, context))
        {
            _failure = _response is { IsStream: true } ? null : "the client broke off";
            return;
        }

        _failure = _silence.HasRunOut
            ? FormattableString.Invariant($"the upstream was silent for {run.Options.Timeout.TotalSeconds:0.###}s")
            : Upstream.Explain(context.Features.Get<IForwarderErrorFeature>()?.Exception);
        var finding = new Finding(Upstream.FailedRule, Severity.Warning, _failure) { Operation = _request.Match.Operation?.Name };
        run.Ledger.Add(finding);
        if (context.Response.HasStarted)
        {
            // An orderly end would let the client take the part for the whole.
            context.Abort();
            return;
        }

        await (_silence.HasRunOut
            ? AnswerAsync(StatusCodes.Status504GatewayTimeout, "The upstream is too slow", [finding])
            : AnswerAsync(StatusCodes.Status502BadGateway, "The upstream gave no whole response", [finding])).ConfigureAwait(false);
    }

    private async Task AnswerAsync(int status, string title, IEnumerable<Finding> violations, string? allowed = null)
    {
        var response = context.Response;
        var problem = Problems.Json(status, title, violations.Select(run.Options.Report.Settings.Secrets.Mask), showsValues: true);

        // A page that may read the upstream's response may read why it did not get it.
        var cors = response.Headers.Where(header => header.Key.StartsWith("Access-Control-", StringComparison.OrdinalIgnoreCase)).ToList();
        response.Clear();
        cors.ForEach(response.Headers.Add);
        (response.StatusCode, response.ContentType, response.ContentLength, response.Headers.Allow) = (status, Problems.MediaType, problem.Length, allowed);
        await response.Body.WriteAsync(problem, context.RequestAborted).ConfigureAwait(false);
    }
}
