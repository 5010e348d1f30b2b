namespace Plumbline.Pact;

/// <summary>Serves the responses of pacts: on a socket, or in memory through an <see cref="HttpMessageHandler"/>. It is thread-safe.</summary>
public sealed class PactStub : IAsyncDisposable
{
    private readonly List<HttpInteraction> _interactions;
    private readonly List<HttpInteraction> _usual;
    private readonly PactStubOptions _options;
    private Listener? _listener;

    private PactStub(List<Interaction> interactions, PactStubOptions options)
    {
        (_interactions, _options) = ([.. interactions.OfType<HttpInteraction>()], options);
        Warnings = [.. interactions.OfType<UnsupportedInteraction>().Select(left => VisibleText.Of($"{left.Location}: {JsonText.Quote(left.Description)} is not served: {left.Reason}"))];
        _usual = options.ProviderState is not { } state ? _interactions : InState(state) ?? throw new PlumblineException(StateFilter.NoneHas(state, _interactions));
    }

    /// <summary>A line for each interaction that cannot be served, such as one that needs a plugin.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Reads pacts into a stub that does not listen yet.</summary>
    /// <param name="pacts">Files, folders and URLs.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="PlumblineException">A pact cannot be read, or there is nothing to serve.</exception>
    public static PactStub Load(IEnumerable<string> pacts, PactStubOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(pacts);
        options ??= new PactStubOptions();
        List<Input> inputs = [.. PactPaths.Expand(pacts).Select(spec => Input.From(spec, options.HttpClient))];
        List<Interaction> interactions = [.. inputs.SelectMany(input => PactReader.Read(input.Read(new ReadOptions { Format = DocumentFormat.Json }, cancellationToken).Root).Interactions)];
        return interactions.Exists(interaction => interaction is HttpInteraction)
            ? new PactStub(interactions, options)
            : throw new PlumblineException($"{string.Join(", ", inputs.Select(input => input.Name))}: there is no HTTP interaction to serve");
    }

    /// <summary>Starts listening, and gives the address.</summary>
    /// <param name="host">The address to listen on.</param>
    /// <param name="port">0 picks a free one.</param>
    /// <param name="cancellationToken">Stops the start.</param>
    /// <exception cref="PlumblineException">The address cannot be listened on.</exception>
    /// <exception cref="InvalidOperationException">The stub is listening already.</exception>
    public async Task<Uri> StartAsync(string host = "127.0.0.1", int port = 0, CancellationToken cancellationToken = default)
    {
        _listener = _listener is null
            ? await SocketEndpoint.StartAsync(host, port, Answer, cancellationToken).ConfigureAwait(false)
            : throw new InvalidOperationException("The stub is listening already.");
        return _listener.Address;
    }

    /// <summary>A handler that answers in memory, whatever host a request names.</summary>
    public HttpMessageHandler CreateHandler() => new MemoryEndpoint(Answer);

    /// <summary>A client over <see cref="CreateHandler"/>, with a base address.</summary>
    public HttpClient CreateClient() => MemoryEndpoint.ClientOver(CreateHandler());

    /// <summary>Stops listening.</summary>
    public ValueTask DisposeAsync() => _listener?.DisposeAsync() ?? default;

    private List<HttpInteraction>? InState(string state) => StateFilter.Select(_interactions, state) is { Count: > 0 } chosen
        ? [.. chosen, .. _interactions.Where(interaction => _options.IncludeStateless && interaction.States.Count == 0)]
        : null;

    private PactReply Answer(IncomingRequest incoming)
    {
        var (reply, remark) = CorsHeaders.Preflight(incoming.Head) is { } headers ? (new PactReply(204, headers, []), "preflight") : Choose(incoming);
        _options.OnRequest?.Invoke($"{reply.Status} {incoming}  {remark}");
        var cors = CorsHeaders.Allowing(incoming.Head, reply.Headers);
        return reply with { Headers = [.. reply.Headers.Where(own => own.Name == "Vary" || !cors.Any(added => added.Name.Equals(own.Name, StringComparison.OrdinalIgnoreCase))), .. cors] };
    }

    private (PactReply Reply, string Remark) Choose(IncomingRequest incoming)
    {
        var state = incoming.Request.Headers.Header(_options.ProviderStateHeader);
        if ((string.IsNullOrEmpty(state) ? _usual : InState(state)) is not { } served)
        {
            return (PactReply.Problem(404, StateFilter.NoneHas(state!, _interactions)), "no interaction has that provider state");
        }

        // Of interactions that differ only in their state, one that succeeds is the likeliest to be wanted.
        var best = Candidate.Best(served, incoming);
        var chosen = best.MinBy(candidate => (state ?? _options.ProviderState) is null ? candidate.Interaction.Response.Status >= 400 : candidate.Interaction.States.Count == 0)!;

        // A browser's headers and a real token are never quite those of the pact.
        return chosen.Mismatches.FirstOrDefault(mismatch => mismatch.Category != PactCategory.Header) is { } difference
            ? (PactReply.NoMatch(404, incoming, chosen), $"no match; nearest is {Candidate.Describe(chosen.Interaction)}: {VisibleText.Of(difference.Message)}")
            : (PactReply.Of(chosen.Interaction, incoming, _options.TimeProvider), VisibleText.Of(chosen.Interaction.Description));
    }
}
