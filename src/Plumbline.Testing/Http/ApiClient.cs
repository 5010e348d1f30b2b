using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>Everything between a finished request and its response: credentials, pace, retries and recording. Any number of threads may use it.</summary>
internal sealed class ApiClient : IAsyncDisposable
{
    private readonly HttpClient? _client;
    private readonly Transport _transport;
    private readonly LoginClient _logins;
    private readonly Authenticator _auth;
    private readonly CredentialProbes _probes;
    private readonly HarWriter? _har;
    private long _requests;

    /// <param name="options">Where requests go, and how.</param>
    /// <param name="contract">What says which credentials an operation needs, if there is one.</param>
    /// <param name="client">A caller's own client, which is used as it is and not disposed.</param>
    /// <exception cref="PlumblineException">There is no base URL, or an option is not usable.</exception>
    public ApiClient(ConnectionOptions options, Contract? contract, HttpClient? client = null)
    {
        CheckLimits(options);
        (Options, _client) = (options, client);
        Target = new Target(options, contract, client);
        Redactor = new Redactor(options, contract);
        _transport = new Transport(options, client);
        Pacer = new Pacer(options.RateLimit, options.TimeProvider) { NeverRetries = options.IsLongLived };
        _logins = new LoginClient(options, Target, _transport, client is null);
        var given = new GivenCredentials(options, Target, client, Redactor);
        _auth = new Authenticator(new CredentialSources(options, contract, _logins, Redactor), given, contract);
        _probes = new CredentialProbes(Redactor, client);
        _har = options.Har is { } stream ? new HarWriter(stream, options.TimeProvider) : null;
    }

    /// <summary>Without credentials.</summary>
    public Uri BaseUrl => Target.BaseUrl;

    /// <summary>The requests sent to the API, with replays but without logins.</summary>
    public long Requests => Interlocked.Read(ref _requests);

    public ConnectionOptions Options { get; }

    public Target Target { get; }

    public Redactor Redactor { get; }

    /// <summary>Clients that share one keep one pace.</summary>
    public Pacer Pacer { get; init; }

    /// <summary>Sends a copy of a request. A connection that fails once it is made gives a response with a failure.</summary>
    /// <param name="request">It is not changed.</param>
    /// <param name="operation">What decides the credentials; null for the default ones.</param>
    /// <param name="mode">Which credentials to send.</param>
    /// <param name="beforeSend">Changes the copy after its credentials are added; once more for each replay.</param>
    /// <param name="timeout">In place of the options' own.</param>
    /// <param name="cancellation">Stops sending and waiting.</param>
    /// <exception cref="UnreachableException">No connection could be made.</exception>
    /// <exception cref="PlumblineException">A login failed.</exception>
    public async ValueTask<ApiResponse> SendAsync(
        ApiRequest request, Operation? operation, CredentialMode mode, Action<ApiRequest>? beforeSend, TimeSpan? timeout, CancellationToken cancellation)
    {
        var plan = _auth.PlanFor(operation);
        var (retries, hasRenewed) = (0, false);
        if (Options.IsLongLived)
        {
            plan.ForgetRefusals();
        }

        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            await Pacer.WaitAsync(cancellation).ConfigureAwait(false);

            // Where no lesser token can be had after all, no token is the nearest thing.
            var lesser = mode == CredentialMode.Lesser ? await plan.LesserGrantsAsync(cancellation).ConfigureAwait(false) : null;
            mode = mode == CredentialMode.Lesser && lesser is null ? CredentialMode.None : mode;
            var grants = lesser ?? await plan.GrantsAsync(cancellation).ConfigureAwait(false);
            var sent = Prepare(request, operation, mode, grants, beforeSend);
            var response = await _transport.SendAsync(sent.Prefix ?? Target.Prefix, sent, timeout ?? Options.RequestTimeout, cancellation).ConfigureAwait(false);
            Interlocked.Increment(ref _requests);
            if (_har is not null)
            {
                await _har.AddAsync(Redactor.Record(response, sent.Prefix ?? Target.Prefix)).ConfigureAwait(false);
            }

            if (request.AwaitedStatuses.Contains(response.Status))
            {
                return response;
            }

            if (Pacer.ShouldRetry(response, operation?.Name ?? request.Path, retries))
            {
                retries++;
            }
            else if (response.Status == 401 && mode == CredentialMode.Valid && !hasRenewed && await plan.RenewAsync(grants, cancellation).ConfigureAwait(false))
            {
                hasRenewed = true;
            }
            else
            {
                if (hasRenewed && response.Status != 401)
                {
                    plan.ForgetRefusals();
                }

                response.LackedScope = lesser is not null && plan.LacksScope(lesser);
                return response;
            }
        }
    }

    /// <summary>Whether a request in this mode really goes without the credentials that the operation needs.</summary>
    public bool CanProbe(Operation operation, CredentialMode mode) => mode switch
    {
        CredentialMode.Valid => true,
        CredentialMode.Lesser => _probes.CanStrip(operation) && _auth.PlanFor(operation).HasLesser,
        _ => _probes.CanStrip(operation),
    };

    /// <summary>Whether the user gave what one of the operation's security alternatives needs or, where it has none, any credential.</summary>
    public bool HasCredentialsFor(Operation operation) => _auth.PlanFor(operation).HasCredentials;

    /// <summary>The text with every secret seen so far hidden.</summary>
    public string Mask(string text) => Redactor.Mask(text);

    public bool IsSecretHeader(string name) => Redactor.IsSecret(name, ParameterLocation.Header);

    public async ValueTask DisposeAsync()
    {
        _transport.Dispose();
        _logins.Dispose();
        if (_har is not null)
        {
            await _har.DisposeAsync().ConfigureAwait(false);
        }
    }

    private static void CheckLimits(ConnectionOptions options)
    {
        var fault = options switch
        {
            { RequestTimeout.TotalMilliseconds: < 1 or > int.MaxValue } => "the request time-out must be between 1 ms and 24 days",
            { MaxResponseBytes: < 1 or > 1 << 30 } => "the limit on a response's size must be between 1 byte and 1 GiB",
            { RateLimit: { Requests: < 1 } or { Period.TotalDays: <= 0 or > 24 } } => "a rate limit must allow at least one request, in a period of up to 24 days",
            _ => null,
        };
        if (fault is not null)
        {
            throw new PlumblineException(fault);
        }
    }

    private ApiRequest Prepare(ApiRequest request, Operation? operation, CredentialMode mode, Grant[] grants, Action<ApiRequest>? beforeSend)
    {
        var sent = request.Copy();
        sent.Generated = request;
        foreach (var grant in grants)
        {
            grant.Credential.AddTo(sent);
        }

        _auth.Given.AddTo(sent);
        if (beforeSend is not null)
        {
            beforeSend(sent);
            Redactor.LearnFromHook(sent, request);
        }

        if (mode is CredentialMode.None or CredentialMode.Invalid)
        {
            _probes.Strip(sent, request, operation);
        }

        if (mode == CredentialMode.Invalid)
        {
            CredentialProbes.Forge(sent, operation);
        }

        Outgoing.Finish(sent, _client);
        return sent;
    }
}
