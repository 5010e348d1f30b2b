using System.Diagnostics;

namespace Plumbline.Testing;

/// <summary>Makes one exchange, within limits on time and size, and turns whatever goes wrong into a response's failure.</summary>
internal sealed class Transport : IDisposable
{
    private const string Dropped = "the connection closed without a response";

    private static readonly UriCreationOptions Verbatim = new() { DangerousDisablePathAndQueryCanonicalization = true };

    private readonly ConnectionOptions _options;
    private readonly HttpClient? _client;
    private readonly HttpMessageInvoker? _pooled;
    private readonly HttpMessageInvoker? _fresh;
    private volatile bool _needsCanonicalUrls;

    public Transport(ConnectionOptions options, HttpClient? client)
    {
        (_options, _client) = (options, client);
        if (client is null)
        {
            var handlers = new SocketHandlers(options);
            (_pooled, _fresh) = (handlers.Create(reusesConnections: true), handlers.Create(reusesConnections: false));
        }
    }

    /// <exception cref="UnreachableException">No connection could be made.</exception>
    public async ValueTask<ApiResponse> SendAsync(string prefix, ApiRequest request, TimeSpan timeout, CancellationToken cancellation)
    {
        var url = prefix + request.Target;

        // A server that closed an idle connection looks like one that crashed, so what must not be repeated gets a connection that was never idle.
        var mayRepeat = _options.MayRepeatAnything || request.Method.ToUpperInvariant() is "GET" or "HEAD" or "PUT" or "DELETE" or "OPTIONS" or "TRACE" or "QUERY";
        var (response, isInDoubt) = await AttemptAsync(mayRepeat ? _pooled : _fresh, url, request, timeout, cancellation).ConfigureAwait(false);
        try
        {
            return isInDoubt && (mayRepeat || response.Failure != Dropped) ? (await AttemptAsync(_fresh, url, request, timeout, cancellation).ConfigureAwait(false)).Response : response;
        }
        catch (UnreachableException) when (response.Failure == Dropped)
        {
            // The server went down with this request in its hands.
            return response;
        }
    }

    public void Dispose()
    {
        _pooled?.Dispose();
        _fresh?.Dispose();
    }

    private static string Describe(Exception error, bool hasHead) => error switch
    {
        HttpRequestException { HttpRequestError: HttpRequestError.InvalidResponse } or HttpIOException { HttpRequestError: HttpRequestError.InvalidResponse } =>
            "the response is not valid HTTP",
        HttpRequestException { HttpRequestError: HttpRequestError.ConfigurationLimitExceeded } => "the response's headers are too large",
        HttpRequestException or IOException when hasHead => "the response's body was cut off",
        HttpRequestException { InnerException: IOException } => Dropped,
        HttpRequestException { HttpRequestError: HttpRequestError.ResponseEnded } => Dropped,
        _ => $"the application threw {error.GetType().Name}",
    };

    private async ValueTask<(ApiResponse Response, bool IsInDoubt)> AttemptAsync(
        HttpMessageInvoker? invoker, string url, ApiRequest request, TimeSpan timeout, CancellationToken cancellation)
    {
        var (clock, hasHead) = (_options.TimeProvider, false);
        var (start, realStart) = (clock.GetTimestamp(), Stopwatch.GetTimestamp());
        using var message = Outgoing.Message(request, Address(url));
        using var limit = new CancellationTokenSource(timeout, clock);
        using var link = cancellation.UnsafeRegister(static source => ((CancellationTokenSource)source!).Cancel(), limit);
        try
        {
            // An in-memory application may ignore cancellation.
            var sending = invoker?.SendAsync(message, limit.Token)
                ?? _client!.SendAsync(message, HttpCompletionOption.ResponseHeadersRead, limit.Token).WaitAsync(limit.Token);
            using var answer = await sending.ConfigureAwait(false);
            hasHead = true;
            var response = await Incoming.ReadAsync(request, answer, _options, start, limit.Token).ConfigureAwait(false);
            cancellation.ThrowIfCancellationRequested();
            return (response, false);
        }
        catch (Exception error)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!hasHead && error is HttpRequestException failure && UnreachableException.CauseOf(failure) is { } cause)
            {
                throw new UnreachableException(new Uri(url), cause, error);
            }

            var ranOut = error is OperationCanceledException { InnerException: TimeoutException };
            if (ranOut && invoker is not null)
            {
                throw new UnreachableException(new Uri(url), "connecting timed out; check the URL and the network, or raise --request-timeout", error);
            }

            // ASP.NET Core's test server cannot take a URL that is kept verbatim apart.
            var refusesUrl = invoker is null && error is InvalidOperationException && error.Message.Contains("Canonicalization", StringComparison.Ordinal);
            _needsCanonicalUrls |= refusesUrl;
            var timedOut = ranOut || limit.IsCancellationRequested;
            var text = timedOut ? "no whole response came in time" : Describe(error, hasHead);
            var isInDoubt = (error as UnansweredException ?? error.InnerException as UnansweredException)?.MayHaveBeenIdle(realStart) ?? text == Dropped;
            return (new ApiResponse(request) { Failure = text, TimedOut = timedOut, Elapsed = clock.GetElapsedTime(start) }, refusesUrl || (isInDoubt && !timedOut));
        }
    }

    private Uri Address(string url) =>
        _client is not null && new Uri(url) is var canonical && (_needsCanonicalUrls || canonical.AbsoluteUri == url) ? canonical : new Uri(url, Verbatim);
}
