using System.Net;
using System.Net.Security;
using MailKit.Security;

namespace Plumbline.Monitor;

/// <summary>An SMTP server, and how to connect and log in.</summary>
internal sealed record MailServer(string Host, int Port, SecureSocketOptions Tls, NetworkCredential? Login)
{
    /// <summary>Judges its certificate in place of the system's authorities.</summary>
    public RemoteCertificateValidationCallback? Trust { get; init; }

    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase) || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));
}
