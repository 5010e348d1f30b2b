using Microsoft.AspNetCore.Http;
using Plumbline.Contracts;

namespace Plumbline.AspNetCore;

/// <summary>Takes one exchange through its mode.</summary>
internal sealed class ValidationMiddleware(PlumblineOptions options, Rulebooks rulebooks, Inspector inspector, MonitorQueue queue, Reporter reporter, TimeProvider time)
{
    public Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        if (IsPreflight(context.Request))
        {
            return next(context);
        }

        var exchange = rulebooks.Route(context);
        if (exchange is null || (exchange.Operation is null && !options.RefuseUnknownRoutes))
        {
            reporter.Skipped(null, Side.Request, SkipReasons.UnknownRoute);
            return next(context);
        }

        return options.Mode == ValidationMode.Monitor ? MonitorAsync(context, next, exchange) : CheckAsync(context, next, exchange);
    }

    private static bool IsPreflight(HttpRequest request) =>
        HttpMethods.IsOptions(request.Method) && request.Headers.Origin.Count > 0 && request.Headers.AccessControlRequestMethod.Count > 0;

    private async Task CheckAsync(HttpContext context, RequestDelegate next, Exchange exchange)
    {
        var isStrict = options.Mode == ValidationMode.Strict;
        var body = await ReadRequestAsync(context, exchange).ConfigureAwait(false);
        var request = HttpMessages.InPlace(context.Request, exchange.Target, body.Bytes);
        var errors = await inspector.CheckAsync(exchange, request, body.Skipped).ConfigureAwait(false);
        if (isStrict && errors.Count > 0)
        {
            await Refusals.RefuseRequestAsync(context.Response, exchange, errors).ConfigureAwait(false);
            return;
        }

        if (!ChecksResponse(exchange))
        {
            await next(context).ConfigureAwait(false);
            return;
        }

        var outerHeaders = isStrict && context.Response.Headers.Count > 0 ? context.Response.Headers.ToArray() : [];
        using ResponseTap tap = isStrict ? new ResponseHold(context, options.MaxBodyBytes, options.MaxWait, time) : new ResponseCopy(context, options.MaxBodyBytes);
        body = await RunAsync(context, next, exchange, tap).ConfigureAwait(false);
        errors = await inspector.CheckAsync(exchange, HttpMessages.InPlace(context.Response), body.Skipped, body.Lent).ConfigureAwait(false);
        if (tap is not ResponseHold { IsWhole: true } hold)
        {
            return;
        }

        // The app's own 5xx says more than ours would: a client may retry after a 503.
        if (errors.Count > 0 && context.Response.StatusCode < 500)
        {
            await Refusals.ReplaceResponseAsync(context.Response, outerHeaders, errors).ConfigureAwait(false);
        }
        else
        {
            await hold.SendAsync().ConfigureAwait(false);
        }
    }

    private async Task MonitorAsync(HttpContext context, RequestDelegate next, Exchange exchange)
    {
        var body = await ReadRequestAsync(context, exchange).ConfigureAwait(false);
        var job = new MonitorJob(exchange, HttpMessages.RequestOf(context, exchange.Target, body.Bytes), body.Skipped);
        try
        {
            if (!ChecksResponse(exchange))
            {
                await next(context).ConfigureAwait(false);
                return;
            }

            using var tap = new ResponseCopy(context, options.MaxBodyBytes);
            body = await RunAsync(context, next, exchange, tap).ConfigureAwait(false);
            var response = HttpMessages.ResponseOf(context, null);
            job = job with { Response = response with { Body = response.Body with { Bytes = body.Lent?.ToArray() } }, ResponseSkipped = body.Skipped };
        }
        finally
        {
            queue.Offer(job);
        }
    }

    // An app that has only GET may well answer HEAD with 405, which the contract's GET does not describe.
    private bool ChecksResponse(Exchange exchange) => options.CheckResponses && exchange.Operation?.Method == exchange.Method;

    private ValueTask<CapturedBody> ReadRequestAsync(HttpContext context, Exchange exchange) =>
        exchange.Operation is null || (exchange.Operation.Body is null && exchange.Operation.Lost.HasFlag(LostParts.Body))
            ? default
            : RequestCapture.ReadAsync(context, options.MaxBodyBytes, options.MaxWait, time);

    private async ValueTask<CapturedBody> RunAsync(HttpContext context, RequestDelegate next, Exchange exchange, ResponseTap tap)
    {
        tap.Attach();
        try
        {
            await next(context).ConfigureAwait(false);
            return await tap.EndAsync().ConfigureAwait(false);
        }
        catch
        {
            reporter.Skipped(exchange.Operation?.Name, Side.Response, SkipReasons.Exception);
            await tap.AbandonAsync().ConfigureAwait(false);
            throw;
        }
        finally
        {
            tap.Detach();
        }
    }
}
