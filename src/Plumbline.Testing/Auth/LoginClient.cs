namespace Plumbline.Testing;

/// <summary>Sends login and token requests. They carry secrets, so they are not recorded and never follow a redirect to another origin.</summary>
/// <param name="options">The limits and TLS settings.</param>
/// <param name="target">What a relative URL is relative to.</param>
/// <param name="api">The API's own transport.</param>
/// <param name="isOurs">False for a caller's client, whose headers are not meant for other hosts.</param>
internal sealed class LoginClient(ConnectionOptions options, Target target, Transport api, bool isOurs) : IDisposable
{
    private const int MostRedirects = 3;

    private readonly Lazy<Transport> _elsewhere = new(() => new Transport(options, null));
    private readonly Pacer _pacer = new(null, options.TimeProvider) { NeverRetries = options.IsLongLived };
    private readonly SharedLogins _logins = options.Logins ?? new();

    public DateTimeOffset Now => options.TimeProvider.GetUtcNow();

    public SharedLogins.Login LoginFor(AuthSetting setting) => _logins.At(setting, Places(setting.Url!).FirstOrDefault());

    /// <summary>Whether a URL is relative, or on the API's own origin.</summary>
    public bool IsLocal(string url) => Places(url) is [_, ..] places && places.All(target.Holds);

    public async ValueTask<ApiResponse> SendAsync(string url, ApiRequest request, CancellationToken cancellation)
    {
        ApiResponse? best = null;
        foreach (var place in Places(url))
        {
            var response = await FollowAsync(place, request, cancellation).ConfigureAwait(false);
            if (response.Status is not (401 or 403 or 404 or 405))
            {
                return response;
            }

            best = best is null || best.Status is 404 or 405 ? response : best;
        }

        return best ?? throw new PlumblineException("the login or token URL is neither an http(s) URL nor a path");
    }

    public void Dispose()
    {
        if (_elsewhere.IsValueCreated)
        {
            _elsewhere.Value.Dispose();
        }
    }

    /// <summary>A path may be meant under the base URL, as an operation's is, or from the root, as a link's is.</summary>
    private Uri[] Places(string url)
    {
        var isAbsolute = url.Split('?')[0].Contains("://", StringComparison.Ordinal) || url.StartsWith("//", StringComparison.Ordinal);
        string[] spellings = isAbsolute ? [url] : [$"{target.Prefix}/{url.TrimStart('/')}", $"{target.Origin}/{url.TrimStart('/')}"];
        return [.. spellings.Distinct().Select(text => UrlOrigin.IsUrl(text) && Uri.TryCreate(text, UriKind.Absolute, out var place) ? place : null).OfType<Uri>()];
    }

    private async ValueTask<ApiResponse> FollowAsync(Uri url, ApiRequest request, CancellationToken cancellation)
    {
        var (origin, transport) = (Target.OriginOf(url), isOurs || target.Holds(url) ? api : _elsewhere.Value);
        var (redirects, retries) = (0, 0);
        while (true)
        {
            var sent = request.Copy();
            (sent.Path, sent.Query) = (url.AbsolutePath, url.Query.TrimStart('?'));
            Outgoing.Finish(sent, null);
            await _pacer.WaitAsync(cancellation).ConfigureAwait(false);
            var response = await transport.SendAsync(origin, sent, options.RequestTimeout, cancellation).ConfigureAwait(false);
            if (_pacer.ShouldRetry(response, origin, retries))
            {
                retries++;
            }
            else if (response.Status is 307 or 308 && redirects++ < MostRedirects
                && Uri.TryCreate(url, response.Header("Location"), out var next) && Target.OriginOf(next) == origin)
            {
                url = next;
            }
            else
            {
                return response;
            }
        }
    }
}
