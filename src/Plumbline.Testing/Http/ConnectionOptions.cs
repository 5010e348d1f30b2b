namespace Plumbline.Testing;

/// <summary>Where requests go, and with which credentials and limits.</summary>
public sealed record ConnectionOptions
{
    /// <summary>What each operation's path is appended to. By default, the client's base address, or else the origin that the contract was fetched from.</summary>
    public Uri? BaseUrl { get; init; }

    /// <summary>Headers for every request. They win over generated ones of the same name; cookies are merged.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Headers { get; init; } = [];

    /// <summary>Basic credentials for every request, as <c>user:password</c>.</summary>
    public string? BasicAuth { get; init; }

    /// <summary>The credentials that plumb.yaml gives.</summary>
    public AuthOptions Auth { get; init; } = AuthOptions.None;

    /// <summary>Credentials from code. For the same scheme, they win over <see cref="Auth"/>.</summary>
    public IReadOnlyList<AuthProvider> AuthProviders { get; init; } = [];

    /// <summary>The longest wait from sending a request to the end of its response.</summary>
    public TimeSpan RequestTimeout { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>The most of a body that is read, and the most that it may unpack to.</summary>
    public int MaxResponseBytes { get; init; } = 16 * 1024 * 1024;

    /// <summary>The most requests to send, all workers together; null for no limit.</summary>
    public RateLimit? RateLimit { get; init; }

    /// <summary>Whom to trust, and which certificate to show. A caller's own client has its own settings.</summary>
    public TlsOptions Tls { get; init; } = new();

    /// <summary>The clock for time-outs, waits and the lifetimes of tokens.</summary>
    public TimeProvider TimeProvider { get; init; } = TimeProvider.System;

    /// <summary>Where to record each exchange as HAR 1.2, with secrets masked. The stream is left open.</summary>
    public Stream? Har { get; init; }

    /// <summary>Whether a POST or a PATCH may be sent twice, as a generated one may. It can then share a connection, which is faster.</summary>
    internal bool MayRepeatAnything { get; init; }

    /// <summary>
    /// Whether the client serves a schedule, whose next run is its retry. It then never waits out a 429, tries a new token after
    /// every 401, and connects anew at times, so that a changed address or certificate shows.
    /// </summary>
    internal bool IsLongLived { get; init; }

    /// <summary>Set where several clients make up one run.</summary>
    internal SharedLogins? Logins { get; init; }

    /// <summary>A client for <see cref="Input.From"/>, which uses the headers, basic credentials and TLS settings on the API's origin and nowhere else.</summary>
    /// <param name="contractUrl">Where the contract is, which is also the API's origin when there is no <see cref="BaseUrl"/>.</param>
    /// <exception cref="PlumblineException">A TLS file is not usable.</exception>
    public HttpClient CreateContractClient(Uri contractUrl) => new(new ContractFetcher(this, BaseUrl ?? contractUrl));

    /// <summary>The type's name alone, since the options hold secrets.</summary>
    public override string ToString() => nameof(ConnectionOptions);
}

/// <summary>A pace, which requests keep by being evenly spaced.</summary>
/// <param name="Requests">How many may be sent in each period.</param>
/// <param name="Period">The period.</param>
public sealed record RateLimit(int Requests, TimeSpan Period);

/// <summary>The settings of HTTPS connections.</summary>
public sealed record TlsOptions
{
    /// <summary>Whether to accept any certificate from the server.</summary>
    public bool SkipVerification { get; init; }

    /// <summary>A PEM file of authorities to trust beside the system's.</summary>
    public string? CaFile { get; init; }

    /// <summary>A PEM file with the client's certificate, followed by any intermediate ones.</summary>
    public string? CertificateFile { get; init; }

    /// <summary>A PEM file with the client's private key, unless that is in <see cref="CertificateFile"/>.</summary>
    public string? KeyFile { get; init; }
}
