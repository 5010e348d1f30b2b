using Microsoft.AspNetCore.Http;
using Plumbline.AspNetCore;
using Plumbline.Contracts;

namespace Plumbline.Mock;

/// <summary>Serves a contract: on a socket, or in memory through an <see cref="HttpMessageHandler"/>. It is thread-safe.</summary>
public sealed class MockServer : IAsyncDisposable
{
    private readonly MockOptions _options;
    private readonly Store _store;
    private readonly Chance _chance;
    private readonly Queue<ReceivedRequest> _log = new();
    private volatile Responder _responder;
    private Listener? _listener;
    private ContractWatch? _watch;

    /// <summary>A mock that does not listen yet.</summary>
    /// <exception cref="PlumblineException">An injected fault names no operation of the contract.</exception>
    public MockServer(Contract contract, MockOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(contract);
        _options = options ?? new MockOptions();
        (_store, _chance) = (new Store(_options.MaxResources), new Chance(_options));
        _responder = new Responder(contract, _options, _store, _chance);
    }

    /// <summary>The contract's flaws, and the examples that are not served because they break their schemas.</summary>
    public Report Warnings => _responder.Warnings;

    /// <summary>The latest requests, oldest first.</summary>
    public IReadOnlyList<ReceivedRequest> Requests
    {
        get
        {
            lock (_log)
            {
                return [.. _log];
            }
        }
    }

    /// <summary>Starts listening, and gives the address.</summary>
    /// <param name="host">The address to listen on.</param>
    /// <param name="port">0 picks a free one.</param>
    /// <param name="cancellationToken">Stops the start.</param>
    /// <exception cref="PlumblineException">The address cannot be listened on.</exception>
    /// <exception cref="InvalidOperationException">The mock is listening already.</exception>
    public async Task<Uri> StartAsync(string host = "127.0.0.1", int port = 0, CancellationToken cancellationToken = default)
    {
        _listener = _listener is null
            ? await Listener.StartAsync(host, port, HandleAsync, cancellationToken).ConfigureAwait(false)
            : throw new InvalidOperationException("The mock is listening already.");
        return _listener.Address;
    }

    /// <summary>A handler that answers in memory, whatever host a request names.</summary>
    public HttpMessageHandler CreateHandler() => new MockHandler(this);

    /// <summary>A client over <see cref="CreateHandler"/>, with a base address.</summary>
    public HttpClient CreateClient() => new(CreateHandler()) { BaseAddress = new Uri("http://localhost/") };

    /// <summary>Forgets what was created, and the requests.</summary>
    public void Reset()
    {
        _store.Clear();
        lock (_log)
        {
            _log.Clear();
        }
    }

    /// <summary>Serves the contract anew whenever one of its files changes. A broken one leaves the old one in service.</summary>
    /// <param name="load">Reads the contract.</param>
    /// <param name="onReload">Told of each attempt: null for one that succeeded, and otherwise why it did not.</param>
    public void Watch(Func<Contract> load, Action<PlumblineException?> onReload)
    {
        _watch?.Dispose();
        _watch = new ContractWatch(_responder.Contract, load,
            contract => _responder = new Responder(contract, _options, _store, _chance), onReload, _options.TimeProvider);
    }

    /// <summary>Stops listening and watching.</summary>
    public ValueTask DisposeAsync()
    {
        _watch?.Dispose();
        return _listener?.DisposeAsync() ?? default;
    }

    internal async ValueTask<Reply> AnswerAsync(RequestMessage request, CancellationToken cancellation)
    {
        if (request is { Method: "POST", Target.Path: "/__plumb/reset" })
        {
            Reset();
            return Cors.Allowing(request, new Reply(204));
        }

        var reply = Cors.Preflight(request) ?? Cors.Allowing(request, ReplyTo(request));
        var received = new ReceivedRequest(request, reply);
        lock (_log)
        {
            _log.Enqueue(received);
            _ = _log.Count > _options.LogCapacity && _log.TryDequeue(out _);
        }

        _options.OnRequest?.Invoke(received);
        if (_chance.NextDelay() is { Ticks: > 0 } delay)
        {
            await Task.Delay(delay, _options.TimeProvider, cancellation).ConfigureAwait(false);
        }

        return reply;
    }

    // The server would answer an exception with an empty 500, and the log would not show the request.
    private Reply ReplyTo(RequestMessage request)
    {
        try
        {
            return _responder.Answer(request);
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            return Reply.Problem(500, "The mock failed", new Finding("mock-failed", Severity.Error, $"{failure.GetType().Name}: {failure.Message}"));
        }
    }

    private async Task HandleAsync(HttpContext context)
    {
        var (request, response) = (context.Request, context.Response);
        var hasBody = request.ContentLength > 0 || request.Headers.TransferEncoding.Count > 0;
        var body = hasBody ? await RequestContent.ReadAsync(request.Body, context.RequestAborted).ConfigureAwait(false) : [];
        var reply = await AnswerAsync(HttpMessages.RequestOf(context, body), _options.Delay > TimeSpan.Zero ? context.RequestAborted : default).ConfigureAwait(false);
        response.StatusCode = reply.Status;
        foreach (var (name, text) in reply.Headers)
        {
            response.Headers.Append(name, text);
        }

        if (reply.Body is { } bytes)
        {
            response.ContentLength = bytes.Length;
            await response.BodyWriter.WriteAsync(request.Method == "HEAD" ? default : bytes).ConfigureAwait(false);
        }
    }
}
