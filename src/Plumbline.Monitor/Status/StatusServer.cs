using Microsoft.AspNetCore.Http;

namespace Plumbline.Monitor;

/// <summary>Serves the status page, its JSON API, <c>/health</c> and <c>/metrics</c>. It reads the database, so any node shows the whole cluster.</summary>
internal sealed class StatusServer : IAsyncDisposable
{
    // A list of thousands of checks takes megabytes and a thread. Readers queue, so that a crowd of them cannot delay the checks.
    private const int ReadersAtOnce = 2;
    private static readonly TimeSpan HealthPatience = TimeSpan.FromSeconds(5);

    private readonly SemaphoreSlim _readers = new(ReadersAtOnce);
    private readonly MonitorDatabase _database;
    private readonly MonitorHistory _history;
    private readonly MonitorMetrics _metrics;
    private readonly Access _access;
    private readonly Action<string>? _log;
    private Listener _listener = null!;

    private StatusServer(MonitorDatabase database, MonitorMetrics metrics, StatusOptions options) =>
        (_database, _history, _metrics, _access, _log) = (database, new(database), metrics, new(options.Host, options.Token), options.Log);

    public Uri Address => _listener.Address;

    /// <exception cref="PlumblineException">The host is beyond loopback and there is no token, or the address cannot be listened on.</exception>
    public static async Task<StatusServer> StartAsync(MonitorDatabase database, MonitorMetrics metrics, StatusOptions options, CancellationToken cancellation)
    {
        var server = new StatusServer(database, metrics, options);
        server._listener = await Listener.StartAsync(options.Host, options.Port, server.HandleAsync, cancellation).ConfigureAwait(false);
        return server;
    }

    public async ValueTask DisposeAsync()
    {
        await _listener.DisposeAsync().ConfigureAwait(false);
        _readers.Dispose();
    }

    private async Task HandleAsync(HttpContext context)
    {
        var (request, cancellation) = (context.Request, context.RequestAborted);
        var isHealth = request.Path == "/health";
        var reply = (isHealth && _access.HasToken ? null : _access.Refusal(request))
            ?? (!HttpMethods.IsGet(request.Method) && !HttpMethods.IsHead(request.Method) ? Reply.Text(StatusCodes.Status405MethodNotAllowed, "The status page is read-only.")
            : isHealth ? await HealthAsync(cancellation).ConfigureAwait(false)
            : await AnswerAsync(request, cancellation).ConfigureAwait(false));
        await reply.SendAsync(context).ConfigureAwait(false);
    }

    private async Task<Reply> HealthAsync(CancellationToken cancellation)
    {
        try
        {
            await _history.PingAsync(cancellation).WaitAsync(HealthPatience, cancellation).ConfigureAwait(false);
            return Reply.Text(StatusCodes.Status200OK, "ok");
        }
        catch (Exception fault) when (fault is DatabaseException or TimeoutException)
        {
            return Reply.Text(StatusCodes.Status503ServiceUnavailable, "unavailable");
        }
    }

    private async Task<Reply> AnswerAsync(HttpRequest request, CancellationToken cancellation)
    {
        await _readers.WaitAsync(cancellation).ConfigureAwait(false);
        var now = _database.Time.GetUtcNow();
        try
        {
            return await RouteAsync(request.Path.Value, new Query(request.Query), now, cancellation).ConfigureAwait(false);
        }
        catch (RequestException refusal)
        {
            return Problem(refusal.Status, refusal.Message);
        }
        catch (Exception fault) when (!cancellation.IsCancellationRequested)
        {
            _log?.Invoke($"the status page could not answer {request.Path}: {fault.Message}");
            return fault is DatabaseException
                ? Problem(StatusCodes.Status503ServiceUnavailable, "the monitor cannot read its database")
                : Problem(StatusCodes.Status500InternalServerError, "the monitor could not answer; its log says why");
        }
        finally
        {
            _readers.Release();
        }

        Reply Problem(int status, string message) =>
            request.Path.StartsWithSegments("/api") ? Reply.Json(status, text => new JsonLayout(text).StartObject().Add("error", message).End())
            : request.Path == "/" || request.Path == "/check" ? PageFrame.Problem(status, message, now)
            : Reply.Text(status, message);
    }

    // Pages lie at one depth and link relatively, so that they work under any prefix.
    private Task<Reply> RouteAsync(string? path, Query query, DateTimeOffset now, CancellationToken cancellation) => path switch
    {
        "/" => new OverviewPage(_history, query, now).RenderAsync(cancellation),
        "/check" => new CheckPage(_history, new ChangeCards(_database, now), query, now).RenderAsync(cancellation),
        "/metrics" => Scrape.ReadAsync(_database, _metrics, now, cancellation),
        "/api/checks" => new StatusApi(_history, query, now).ChecksAsync(cancellation),
        "/api/runs" => new StatusApi(_history, query, now).RunsAsync(cancellation),
        "/api/trends" => new StatusApi(_history, query, now).TrendsAsync(cancellation),
        "/api/incidents" => new StatusApi(_history, query, now).IncidentsAsync(cancellation),
        "/api/changes" => new StatusApi(_history, query, now).ChangesAsync(cancellation),
        _ => throw new RequestException(StatusCodes.Status404NotFound, "there is no such page; try /, /health, /metrics, or /api/ with checks, runs, trends, incidents or changes"),
    };
}
