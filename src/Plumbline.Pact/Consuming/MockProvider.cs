namespace Plumbline.Pact;

/// <summary>The provider during one consumer test: on a loopback socket, in memory, or both. It is thread-safe.</summary>
public sealed class MockProvider
{
    private readonly RequestTally _tally;
    private readonly TimeProvider _clock;
    private readonly Lazy<Listener> _listener;
    private volatile bool _isClosed;

    internal MockProvider(IReadOnlyList<HttpInteraction> interactions, TimeProvider clock)
    {
        (_tally, _clock) = (new RequestTally(interactions), clock);
        _listener = new(() => SocketEndpoint.StartAsync("127.0.0.1", 0, Answer, CancellationToken.None).GetAwaiter().GetResult());
    }

    /// <summary>The address of a real socket on 127.0.0.1, which is opened when this is first read.</summary>
    public Uri Address => _isClosed ? throw Closed() : _listener.Value.Address;

    /// <summary>A handler that answers in memory, whatever host a request names.</summary>
    public HttpMessageHandler CreateHandler() => new MemoryEndpoint(Answer);

    /// <summary>A client over <see cref="CreateHandler"/>, with a base address.</summary>
    public HttpClient CreateClient() => MemoryEndpoint.ClientOver(CreateHandler());

    /// <summary>Lets the requests under way end, and gives all that came.</summary>
    internal async Task<RequestTally> CloseAsync()
    {
        if (_listener.IsValueCreated)
        {
            await _listener.Value.DisposeAsync().ConfigureAwait(false);
        }

        _isClosed = true;
        return _tally;
    }

    private static ObjectDisposedException Closed() => new(nameof(MockProvider), "The mock provider serves only while its test runs.");

    private PactReply Answer(IncomingRequest incoming)
    {
        var nearest = _isClosed ? throw Closed() : _tally.Record(incoming);
        return nearest.Mismatches.Count == 0 ? PactReply.Of(nearest.Interaction, incoming, _clock) : PactReply.NoMatch(500, incoming, nearest);
    }
}
