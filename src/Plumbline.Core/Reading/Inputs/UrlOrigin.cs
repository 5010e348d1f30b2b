using System.IO.Compression;
using System.Net.Http.Headers;
using System.Text;

namespace Plumbline;

/// <summary>An http(s) URL, fetched whole within the limits on time and size.</summary>
internal sealed class UrlOrigin : Origin
{
    private static HttpClient? _sharedClient;

    private readonly HttpClient? _httpClient;
    private readonly Uri _requested;

    // Kept out of the address, which other code resolves against and may print.
    private string _credentials;
    private Uri _address;

    public UrlOrigin(Uri url, string name, HttpClient? httpClient)
    {
        Name = name;
        _httpClient = httpClient;
        _credentials = url.UserInfo;
        _address = _requested = WithoutCredentials(url);
    }

    public override string Name { get; }

    public override Uri Address => _address;

    /// <summary>The address before any redirect.</summary>
    public Uri Requested => _requested;

    public override string FileName => _requested.AbsolutePath;

    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(Limits.FetchSeconds);

    /// <summary>JSON to POST, in place of a GET. A refusal with the status 400 is then an answer too.</summary>
    private string? Question { get; init; }

    public static bool IsUrl(string spec) => spec.StartsWith("http://", StringComparison.OrdinalIgnoreCase) || spec.StartsWith("https://", StringComparison.OrdinalIgnoreCase);

    public static UrlOrigin Parse(string spec, HttpClient? httpClient) => Uri.TryCreate(spec, UriKind.Absolute, out var url)
        ? new UrlOrigin(url, UrlMask.Apply(spec), httpClient)
        : throw new PlumblineException($"{UrlMask.Apply(spec)}: this is not a valid URL");

    public static UrlOrigin Referenced(Uri url, UrlOrigin? referrer, HttpClient? httpClient)
    {
        var origin = new UrlOrigin(url, UrlMask.Apply(url.AbsoluteUri), httpClient);
        if (url.UserInfo == "" && referrer is not null && IsSameHost(referrer._address, url))
        {
            origin._credentials = referrer._credentials;
        }

        return origin;
    }

    public UrlOrigin Posting(string json) => new(_requested, Name, _httpClient) { _credentials = _credentials, TimeLimit = TimeLimit, Question = json };

    public override Stream Open(CancellationToken cancellationToken)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        deadline.CancelAfter(TimeLimit);
        try
        {
            // Not HttpClient.Send: that passes by the handlers of a caller's client that override only SendAsync.
            return Task.Run(() => FetchAsync(deadline.Token), deadline.Token).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException error) when (!cancellationToken.IsCancellationRequested)
        {
            throw Failure(deadline.IsCancellationRequested ? $"no complete answer within the limit of {TimeLimit.TotalSeconds} seconds" : "the request timed out", error);
        }
        catch (Exception error) when (error is HttpRequestException or IOException or InvalidDataException)
        {
            throw Failure($"it cannot be fetched: {error.GetBaseException().Message}", error);
        }
    }

    private static Uri WithoutCredentials(Uri url) => new(url.GetComponents(UriComponents.HttpRequestUrl, UriFormat.UriEscaped));

    // Another port is another service, except for the usual step up from http to https.
    private static bool IsSameHost(Uri from, Uri to) => from.IdnHost == to.IdnHost
        && (from.Scheme == to.Scheme ? from.Port == to.Port : to.Scheme == "https" && from.IsDefaultPort && to.IsDefaultPort);

    private async Task<Stream> FetchAsync(CancellationToken cancellationToken)
    {
        var client = _httpClient ?? LazyInitializer.EnsureInitialized(
            ref _sharedClient,
            static () => new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false, PooledConnectionLifetime = TimeSpan.FromMinutes(2) }));
        var url = _requested;
        for (var redirects = 0; redirects <= Limits.Redirects; redirects++)
        {
            using var request = RequestFor(url);
            using var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellationToken).ConfigureAwait(false);

            // A caller's client may have followed redirects by itself.
            url = Follow(url, response.RequestMessage?.RequestUri ?? url);
            if ((int)response.StatusCode is >= 300 and < 400 && response.Headers.Location is { } location)
            {
                url = Follow(url, Uri.TryCreate(url, location, out var next) ? next : throw Failure("it redirects to a malformed URL"));
                continue;
            }

            if (!response.IsSuccessStatusCode && (Question is null || (int)response.StatusCode != 400))
            {
                throw Failure($"the server answered {(int)response.StatusCode} {response.ReasonPhrase}".TrimEnd());
            }

            _address = url;
            return await DownloadAsync(response.Content, cancellationToken).ConfigureAwait(false);
        }

        throw Failure($"it redirects more than the limit of {Limits.Redirects} times");
    }

    private Uri Follow(Uri from, Uri to) => IsSameHost(from, to)
        ? WithoutCredentials(to)
        : throw Failure($"it redirects to another host, {UrlMask.Apply(to.AbsoluteUri)}; name that URL if you trust it");

    private HttpRequestMessage RequestFor(Uri url)
    {
        var request = Question is null ? new HttpRequestMessage(HttpMethod.Get, url)
            : new HttpRequestMessage(HttpMethod.Post, url) { Content = new StringContent(Question, new MediaTypeHeaderValue("application/json")) };
        request.Headers.TryAddWithoutValidation("Accept", "application/json, application/yaml, */*;q=0.8");
        request.Headers.TryAddWithoutValidation("Accept-Encoding", "gzip");
        request.Headers.TryAddWithoutValidation("User-Agent", "plumb");
        if (_credentials != "")
        {
            var pair = Uri.UnescapeDataString(_credentials.Contains(':') ? _credentials : _credentials + ":");
            request.Headers.Authorization = new AuthenticationHeaderValue("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes(pair)));
        }

        return request;
    }

    private async Task<Stream> DownloadAsync(HttpContent content, CancellationToken cancellationToken)
    {
        if (content.Headers.ContentLength > Limits.DocumentBytes)
        {
            throw LimitErrors.TooLarge(Name);
        }

        var raw = await content.ReadAsStreamAsync(cancellationToken).ConfigureAwait(false);
        using var body = content.Headers.ContentEncoding.LastOrDefault()?.ToLowerInvariant() switch
        {
            "gzip" or "x-gzip" => new GZipStream(raw, CompressionMode.Decompress),
            "deflate" => new ZLibStream(raw, CompressionMode.Decompress),
            _ => raw,
        };
        var whole = new MemoryStream();
        var block = new byte[64 * 1024];
        while (await body.ReadAsync(block, cancellationToken).ConfigureAwait(false) is var count and > 0)
        {
            whole.Write(whole.Length + count <= Limits.DocumentBytes ? block : throw LimitErrors.TooLarge(Name), 0, count);
        }

        whole.Position = 0;
        return whole;
    }
}
