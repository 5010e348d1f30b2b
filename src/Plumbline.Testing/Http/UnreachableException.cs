using System.Net.Sockets;

namespace Plumbline.Testing;

/// <summary>No connection could be made, so nothing was sent.</summary>
internal sealed class UnreachableException(Uri url, string cause, Exception inner)
    : PlumblineException($"cannot reach {url.Scheme}://{url.Authority}: {cause}", inner: inner)
{
    /// <summary>The cause and the remedy; null for an error that came after connecting.</summary>
    public static string? CauseOf(HttpRequestException error) => (error.HttpRequestError, error.GetBaseException()) switch
    {
        (HttpRequestError.NameResolutionError, _) => "the host name is not known; check the URL",
        (HttpRequestError.ConnectionError, SocketException { SocketErrorCode: SocketError.ConnectionRefused }) =>
            "the connection was refused; check that the server is running, and the URL's port",
        (HttpRequestError.ConnectionError, var root) => $"{root.Message}; check the URL and the network",
        (_, CertificateRefusedException refused) => refused.Message,
        (HttpRequestError.SecureConnectionError, var root) when root.Message.Contains("remote certificate", StringComparison.Ordinal) => CertificateRefusedException.NotTrusted,
        (HttpRequestError.SecureConnectionError, var root) =>
            $"the TLS handshake failed ({root.Message.TrimEnd('.')}); check that the port speaks HTTPS, and whether it needs a client certificate",
        (HttpRequestError.ProxyTunnelError, _) => "the proxy refused to connect; check HTTPS_PROXY and NO_PROXY",
        _ => null,
    };
}
