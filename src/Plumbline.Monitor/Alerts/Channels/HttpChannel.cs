using System.Net.Sockets;
using Plumbline.Testing;

namespace Plumbline.Monitor;

/// <summary>A channel that posts JSON. Its URL is a secret, so no message from the HTTP stack or the receiver is passed on.</summary>
internal abstract class HttpChannel(string kind, Uri url, IReadOnlyList<KeyValuePair<string, string>> headers)
    : AlertChannel(kind, Site(url), string.Join('\n', headers.Select(header => $"{header.Key.ToLowerInvariant()}: {header.Value}").Order(StringComparer.Ordinal).Prepend(url.AbsoluteUri)))
{
    // Not the checks' client, which may carry an API's credentials or follow redirects. Alerts are too rare to keep a connection for.
    private static readonly Lazy<HttpMessageInvoker> Client = new(() => new SocketHandlers(new ConnectionOptions()).Create(reusesConnections: false));

    public override async Task<string?> SendAsync(Alert alert, CancellationToken cancellation)
    {
        using var request = RequestFor(alert);
        try
        {
            using var response = await Client.Value.SendAsync(request, cancellation).ConfigureAwait(false);
            var status = (int)response.StatusCode;
            return response.IsSuccessStatusCode ? null : throw new DeliveryException($"it answered {status}{(status is >= 300 and < 400 ? ", and redirects are not followed" : "")}")
            {
                RetryAfter = response.Headers.RetryAfter is { } pause ? pause.Delta ?? pause.Date - (response.Headers.Date ?? TimeProvider.System.GetUtcNow()) : null,
            };
        }
        catch (HttpRequestException fault)
        {
            throw new DeliveryException(fault.HttpRequestError switch
            {
                HttpRequestError.NameResolutionError => "its host was not found",
                HttpRequestError.SecureConnectionError => "the TLS handshake failed, or its certificate is not trusted",
                HttpRequestError.ProxyTunnelError => "the proxy refused to connect to it",
                _ when fault.InnerException is SocketException { SocketErrorCode: SocketError.ConnectionRefused } => "the connection was refused",
                HttpRequestError.ConnectionError => "it could not be reached",
                _ => "the connection ended without an HTTP answer",
            });
        }
    }

    protected abstract string Body(Alert alert);

    /// <summary>Some services put the secret in a subdomain, so only the last two labels of a host are shown.</summary>
    private static string Site(Uri url) => url.HostNameType == UriHostNameType.Dns ? string.Join('.', url.IdnHost.Split('.').TakeLast(2)) : url.Host;

    private HttpRequestMessage RequestFor(Alert alert)
    {
        var content = new ByteArrayContent(Utf8Text.Encode(Body(alert))) { Headers = { ContentType = new("application/json") } };
        var request = new HttpRequestMessage(HttpMethod.Post, url) { Content = content, Headers = { { "User-Agent", "plumbline" }, { "Idempotency-Key", alert.Key } } };
        if (url.UserInfo.Length > 0)
        {
            var login = Uri.UnescapeDataString(url.UserInfo.Contains(':') ? url.UserInfo : url.UserInfo + ":");
            request.Headers.Authorization = new("Basic", Convert.ToBase64String(Utf8Text.Encode(login)));
        }

        foreach (var (name, text) in headers)
        {
            System.Net.Http.Headers.HttpHeaders place = request.Headers.TryAddWithoutValidation(name, text) ? request.Headers : content.Headers;
            place.Remove(name);
            place.TryAddWithoutValidation(name, text);
        }

        return request;
    }
}
