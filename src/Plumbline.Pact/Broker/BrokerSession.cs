using Plumbline.Testing;

namespace Plumbline.Pact;

/// <summary>One conversation with a broker: follows its HAL links, and never leaves its origin.</summary>
internal sealed class BrokerSession : IAsyncDisposable
{
    public const string WrongAddress = "there is no Pact Broker at this address; check the URL and its path";

    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(500);

    private readonly BrokerOptions _options;
    private readonly ApiClient _api;
    private readonly CancellationToken _cancellation;
    private readonly bool _hasCredentials;
    private string _basePath;
    private Value _index;

    public BrokerSession(BrokerOptions options, HttpClient? client, CancellationToken cancellation)
    {
        var target = new Target(new ConnectionOptions { BaseUrl = options.BaseUrl }, null, null);
        (_options, _cancellation, _basePath) = (options, cancellation, target.Prefix[target.Origin.Length..]);

        // A token that was read from a file often ends in a line break.
        var token = options.Token?.Trim();
        var connection = new ConnectionOptions
        {
            BaseUrl = new Uri(target.Origin),
            Headers = [.. options.Headers, .. string.IsNullOrEmpty(token) ? [] : new[] { KeyValuePair.Create("Authorization", $"Bearer {token}") }],
            BasicAuth = string.IsNullOrEmpty(options.Username) ? target.UserInfo : $"{options.Username}:{options.Password}",
            RequestTimeout = options.RequestTimeout,
            MaxResponseBytes = 256 * 1024 * 1024,
            Tls = options.Tls,
            TimeProvider = options.TimeProvider,
        };
        _api = new ApiClient(connection, null, client);
        _hasCredentials = connection.BasicAuth is not null || connection.Headers.Count > 0;
    }

    public string BaseUrl => _api.Target.Origin + _basePath;

    public bool Holds(string url) => Uri.TryCreate(url, UriKind.Absolute, out var address) && _api.Target.Holds(address);

    /// <summary>A resource's link with its variables filled in; null when it has none of that name.</summary>
    public static string? Link(Value resource, string relation, params (string Name, string Text)[] variables) =>
        resource["_links"][relation]["href"].AsString() is { } href
            ? variables.Aggregate(href, (link, variable) => link.Replace($"{{{variable.Name}}}", Uri.EscapeDataString(variable.Text)))
            : null;

    public async Task<Value> IndexAsync()
    {
        if (!_index.Exists)
        {
            var response = await FollowAsync("GET", _basePath + "/", default).ConfigureAwait(false);
            (_index, _basePath) = (AnswerIn(response, WrongAddress), response.Request.Path.TrimEnd('/'));
        }

        return _index["_links"].Kind == ValueKind.Object ? _index : throw Error($"{BaseUrl} is not the index of a Pact Broker: it has no links");
    }

    /// <summary>A link of the index.</summary>
    public async Task<string> LinkAsync(string relation, params (string Name, string Text)[] variables) =>
        Link(await IndexAsync().ConfigureAwait(false), relation, variables)
        ?? throw Error($"the broker at {BaseUrl} has no {relation} link; it is too old for this, or the URL is not its index");

    public Task<Value> GetAsync(string link, string? whenMissing = null) => SendAsync("GET", link, default, whenMissing);

    /// <summary>Sends a request, and gives the JSON of a successful answer.</summary>
    public async Task<Value> SendAsync(string method, string link, Value body, string? whenMissing = null) =>
        AnswerIn(await FollowAsync(method, TargetOf(link), body).ConfigureAwait(false), whenMissing);

    /// <summary>As <see cref="SendAsync"/>, but undefined where the broker does not know the resource.</summary>
    public async Task<Value> TrySendAsync(string method, string link, Value body) =>
        await FollowAsync(method, TargetOf(link), body).ConfigureAwait(false) is var response && response.Status == 404 && WireJson.Read(response.Bytes).Exists
            ? default
            : AnswerIn(response, null);

    public Task WaitAsync(TimeSpan time) => Task.Delay(time, _options.TimeProvider, _cancellation);

    public string Mask(string text) => _api.Mask(text);

    public PlumblineException Error(string cause) => new(Mask(cause));

    public ValueTask DisposeAsync() => _api.DisposeAsync();

    private static string PathAndQuery(string link) => link.IndexOf("://", StringComparison.Ordinal) is var scheme and >= 0 && !link.StartsWith('/')
        ? link.IndexOf('/', scheme + 3) is var path and >= 0 ? link[path..] : "/"
        : link;

    private Value AnswerIn(ApiResponse response, string? whenMissing)
    {
        var (method, url) = (response.Request.Method, _api.Target.Origin + response.Request.Path);
        var answer = response.IsTruncated ? default : WireJson.Read(response.Bytes, url);
        var isUnderstood = answer.Kind == ValueKind.Object || (method != "GET" && response.Bytes.Length == 0 && !response.IsTruncated);
        return response.IsSuccess && isUnderstood ? answer : throw Error($"{method} {url}: {BrokerRefusal.Explain(response, answer, _hasCredentials, whenMissing, Mask)}");
    }

    // Behind a proxy, a broker writes links under the address that it believes it has. Only what follows that address counts.
    private string TargetOf(string link)
    {
        var (target, believed) = (PathAndQuery(link.Split('#')[0]), PathAndQuery(Link(_index, "self") ?? _basePath).TrimEnd('/'));
        return !target.StartsWith('/') ? $"{_basePath}/{target}"
            : Holds(link) && target.StartsWith(_basePath + "/", StringComparison.Ordinal) ? target
            : target.StartsWith(believed + "/", StringComparison.Ordinal) ? _basePath + target[believed.Length..]
            : target;
    }

    private async Task<ApiResponse> FollowAsync(string method, string target, Value body)
    {
        for (var redirects = 0; ; redirects++)
        {
            var response = await RetryAsync(method, target, body).ConfigureAwait(false);
            var keepsRequest = response.Status is 307 or 308 || (response.Status is 301 or 302 or 303 && method == "GET");
            if (!keepsRequest || redirects == Limits.Redirects
                || response.Header("Location") is not { } location || !Uri.TryCreate(new Uri(_api.Target.Origin + target), location, out var next))
            {
                return response;
            }

            target = _api.Target.Holds(next) ? next.PathAndQuery
                : throw Error($"{BaseUrl} redirects to another origin, {UrlMask.Apply(next.AbsoluteUri)}; give that as the broker's URL if you trust it");
        }
    }

    private async Task<ApiResponse> RetryAsync(string method, string target, Value body)
    {
        var parts = target.Split('?', 2);
        var request = new ApiRequest(method, parts[0]) { Query = parts.ElementAtOrDefault(1) ?? "", Headers = { ["Accept"] = "application/hal+json, application/json" } };
        request = body.Exists ? request.WithJson(body) : request;
        for (var retries = 0; ; retries++)
        {
            var response = await _api.SendAsync(request, null, CredentialMode.Valid, null, null, _cancellation).ConfigureAwait(false);
            if (response.Status is not (0 or 408 or 502 or 503 or 504) || retries >= _options.Retries)
            {
                return response;
            }

            await WaitAsync(FirstPause * (1 << Math.Min(retries, 6))).ConfigureAwait(false);
        }
    }
}
