using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>
/// Decides where each request goes, and with whose credentials. Only the user names origins: a flow's or a contract's own is never
/// trusted. The user's credentials belong to one origin, the home. Any number of threads may use it.
/// </summary>
internal sealed class Destinations : IAsyncDisposable
{
    private readonly Lock _lock = new();
    private readonly FlowOptions _options;
    private readonly HttpClient? _client;
    private readonly Pacer _pacer;
    private readonly HarWriter? _har;
    private readonly Uri? _base;
    private readonly List<(Contract Contract, Uri Url)> _served;
    private readonly HashSet<string> _origins;
    private readonly string? _home;
    private readonly Dictionary<(Contract?, string), ApiClient> _clients = [];
    private readonly HashSet<string> _answering = [];
    private readonly SharedLogins _logins;
    private readonly AuthOptions _auth;

    /// <exception cref="PlumblineException">A server is named for no source, or it is in doubt whose the credentials are.</exception>
    public Destinations(FlowOptions options, IReadOnlyList<FlowSource> sources, HttpClient? client)
    {
        var (connection, names) = (options.Connection, sources.Where(source => source.Contract is not null).Select(source => source.Name).ToList());
        if (options.Servers.Keys.FirstOrDefault(name => !names.Contains(name)) is { } stray)
        {
            throw new PlumblineException($"--server: no contract is the source {FlowNames.Among(stray, names)}");
        }

        (_options, _client, _base) = (options, client, connection.BaseUrl ?? client?.BaseAddress);
        _logins = connection.Logins ?? new();
        _origins = [.. options.AllowedOrigins.Concat(options.Servers.Values).Append(_base).OfType<Uri>().Select(url => TargetAt(url).Origin)];
        _served = [.. sources.Where(source => source.Contract is not null && BaseOf(source) is not null).Select(source => (source.Contract!, BaseOf(source)!))];
        _origins.UnionWith(_served.Select(entry => Target.OriginOf(entry.Url)));
        _home = _base is not null ? Target.OriginOf(_base) : _origins.Count == 1 ? _origins.First() : null;

        // One plumb.yaml may serve the flows of several APIs. A near miss is kept, to be refused as a slip.
        var schemes = _served.SelectMany(entry => entry.Contract.SecuritySchemes).Select(scheme => scheme.Name).ToList();
        var unmet = schemes.Except(connection.Auth.Entries.Select(entry => entry.Name)).ToList();
        _auth = connection.Auth.Only(entry => entry.MayBeDefault || schemes.Contains(entry.Name) || Suggestion.For(entry.Name, unmet) != "");
        UnusedCredentials = [.. connection.Auth.Entries.Except(_auth.Entries).Select(entry => entry.Name)];
        if (_home is null && _origins.Count > 1 && (connection.Headers.Count > 0 || connection.BasicAuth is not null
            || _auth.Entries.Select(entry => entry.Name).Concat(connection.AuthProviders.Select(provider => provider.Scheme)).Any(name => ClaimantsOf(name) != 1)))
        {
            throw new PlumblineException("headers and credentials go to one origin only, and there are several; name it with --url");
        }

        _pacer = new Pacer(connection.RateLimit is { Requests: > 0 } rate ? rate : null, connection.TimeProvider) { NeverRetries = connection.IsLongLived };
        _har = connection.Har is { } stream ? new HarWriter(stream, connection.TimeProvider) : null;
    }

    public long Requests => _clients.Values.Sum(client => client.Requests);

    public HarWriter? Har => _har;

    /// <summary>The entries under <c>auth</c> that name a scheme of no contract in the run.</summary>
    public IReadOnlyList<string> UnusedCredentials { get; }

    /// <summary>The client for a source's operations.</summary>
    /// <exception cref="PlumblineException">Nothing says where it is served, or its credentials are not usable.</exception>
    public ApiClient For(FlowSource source) => ClientAt(source.Contract, BaseOf(source) ?? throw new PlumblineException(
        $"there is no URL to send the requests of {source.Name} to; give the API's address with --url, or with --server {source.Name}=URL", source.Entry["name"].Location));

    /// <summary>The client for a plain request, what goes before its path, and that path with its query.</summary>
    /// <param name="url">A path, or an http(s) URL.</param>
    /// <param name="isFromRoot">Whether a path is the origin's, as a link's is, and not under the base URL.</param>
    /// <param name="file">The flow, whose only server stands in for a base URL.</param>
    /// <param name="at">Where it is written.</param>
    /// <exception cref="StepException">It leads to an origin that the user has not named.</exception>
    public (ApiClient Client, string Prefix, string Target) For(string url, bool isFromRoot, FlowFile file, Value at)
    {
        url = url.Split('#')[0];
        if (!UrlOrigin.IsUrl(url) && !url.StartsWith("//", StringComparison.Ordinal) && !url.Split('/', '?')[0].Contains(':'))
        {
            var near = Plain(_base ?? Only(file.Sources.Values.Where(source => source.Contract is not null).Select(BaseOf)) ?? Only(_served.Select(entry => entry.Url))
                ?? throw new StepException("there is no URL to send this request to; give the API's address with --url", at));
            return (near, isFromRoot ? near.Target.Origin : near.Target.Prefix, url);
        }

        var whole = url.StartsWith("//", StringComparison.Ordinal) ? $"{_base?.Scheme ?? "https"}:{url}" : url;
        var end = UrlOrigin.IsUrl(whole) && whole.IndexOfAny(['/', '?'], whole.IndexOf("//", StringComparison.Ordinal) + 2) is var start and >= 0 ? start : whole.Length;
        var origin = UrlOrigin.IsUrl(whole) && Uri.TryCreate(whole[..end], UriKind.Absolute, out var address) ? Target.OriginOf(address)
            : throw new StepException($"{UrlMask.Apply(url)} is neither a path nor an http(s) URL", at);
        return _origins.Contains(origin)
            ? (Plain(origin == _home && _base is not null ? _base : _served.Find(entry => Target.OriginOf(entry.Url) == origin).Url ?? new Uri(origin)), origin, whole[end..])
            : throw new StepException($"nothing is sent to {origin}, since it is not the API's origin; to allow it, pass --allow-origin {origin}", at);
    }

    public void NoteAnswer(ApiClient client)
    {
        lock (_lock)
        {
            _answering.Add(client.Target.Origin);
        }
    }

    /// <summary>Whether the origin was up earlier in the run, so that failing to reach it is the API's fault and not the user's.</summary>
    public bool HasAnswered(ApiClient client)
    {
        lock (_lock)
        {
            return _answering.Contains(client.Target.Origin);
        }
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var owned in _clients.Values.Cast<IAsyncDisposable?>().Append(_har).OfType<IAsyncDisposable>())
        {
            await owned.DisposeAsync().ConfigureAwait(false);
        }
    }

    private static Target TargetAt(Uri url) => new(new ConnectionOptions { BaseUrl = url }, null, null);

    private static Uri? Only(IEnumerable<Uri?> urls) => urls.Distinct().ToList() is [var only] ? only : null;

    private static bool Has(Contract? contract, string? scheme) => contract?.SecuritySchemes.Any(known => known.Name == scheme) == true;

    private Uri? BaseOf(FlowSource source) => _options.Servers.GetValueOrDefault(source.Name) ?? _base
        ?? (source.Server is { } server && _origins.Contains(Target.OriginOf(server)) ? server : Target.OriginOf(source.Contract));

    // Sharing a contract's client shares its login.
    private ApiClient Plain(Uri url) => ClientAt(_served.Find(entry => entry.Url == url).Contract, url);

    private ApiClient ClientAt(Contract? contract, Uri url)
    {
        lock (_lock)
        {
            if (!_clients.TryGetValue((contract, url.OriginalString), out var client))
            {
                var isHome = Target.OriginOf(url) == _home;
                var given = _options.Connection;
                var options = given with
                {
                    BaseUrl = url,
                    Har = null,
                    Headers = isHome ? given.Headers : [],
                    BasicAuth = isHome ? given.BasicAuth : null,
                    Logins = _logins,
                    Auth = _auth.Only(entry => Serves(entry.Name, contract, url)),
                    AuthProviders = [.. given.AuthProviders.Where(provider => Serves(provider.Scheme, contract, url))],
                };
                var mayShare = isHome || _client?.DefaultRequestHeaders.NonValidated.Count == 0;
                _clients[(contract, url.OriginalString)] = client = new ApiClient(options, contract, mayShare ? _client : null) { Pacer = _pacer };
            }

            return client;
        }
    }

    /// <summary>A credential that names a scheme goes to the home, or else to the one origin whose contract has that scheme.</summary>
    private bool Serves(string? scheme, Contract? contract, Uri url)
    {
        var (isHome, claimants) = (Target.OriginOf(url) == _home, ClaimantsOf(scheme));
        return claimants == 0 ? isHome : Has(contract, scheme) && (isHome || claimants == 1);
    }

    private int ClaimantsOf(string? scheme) => _served.Where(entry => Has(entry.Contract, scheme)).Select(entry => Target.OriginOf(entry.Url)).Distinct().Count();
}
