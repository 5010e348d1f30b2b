using Plumbline.Testing;

namespace Plumbline.Pact;

/// <summary>The ways to a provider and to its test endpoints. Each opens when first used, since a run of messages alone may need none.</summary>
internal sealed class ProviderConnection(ConnectionOptions options, HttpClient? client) : IAsyncDisposable
{
    private readonly Dictionary<Uri, (ApiClient Client, ApiRequest Blank)> _endpoints = [];
    private readonly List<ApiClient> _opened = [];

    public bool HasUrl => (options.BaseUrl ?? client?.BaseAddress) is not null;

    public bool UsesCallersClient => client is not null;

    /// <exception cref="PlumblineException">Nothing says where the provider is.</exception>
    public ApiClient Api => field ??= Open(options, client);

    public async Task<Exchange> PostAsync(Uri url, Action<ApiRequest> fill, CancellationToken cancellation)
    {
        var (api, blank) = _endpoints.TryGetValue(url, out var known) ? known : _endpoints[url] = Resolve(url);
        var request = blank.Copy();
        fill(request);
        return new(await api.SendAsync(request, null, CredentialMode.Valid, null, null, cancellation).ConfigureAwait(false), api);
    }

    public string Mask(string text) => _opened.Aggregate(text, (masked, api) => api.Mask(masked));

    public async ValueTask DisposeAsync()
    {
        foreach (var api in _opened)
        {
            await api.DisposeAsync().ConfigureAwait(false);
        }
    }

    private (ApiClient, ApiRequest) Resolve(Uri url)
    {
        if (!url.IsAbsoluteUri)
        {
            var parts = url.OriginalString.Split('?', 2);
            return (Api, new("POST", parts[0] == "" && Api.Target.Prefix == Api.Target.Origin ? "/" : parts[0]) { Query = parts.ElementAtOrDefault(1) ?? "" });
        }

        // The provider's credentials stay on the provider's origin.
        var root = new Uri(url.GetLeftPart(UriPartial.Authority));
        var isProviders = HasUrl && Api.Target.Holds(url);
        var api = !HasUrl ? Open(options with { BaseUrl = root, Har = null }, client)
            : isProviders && url.UserInfo == "" ? Api
            : Open(new() { BaseUrl = root, RequestTimeout = options.RequestTimeout, Tls = options.Tls, TimeProvider = options.TimeProvider }, isProviders ? client : null);
        return (api, new("POST", url.AbsolutePath) { Prefix = api.Target.Origin, Query = url.Query.TrimStart('?') });
    }

    private ApiClient Open(ConnectionOptions connection, HttpClient? through)
    {
        _opened.Add(new ApiClient(connection, null, through));
        return _opened[^1];
    }
}
