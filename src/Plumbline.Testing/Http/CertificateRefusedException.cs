using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;

namespace Plumbline.Testing;

/// <summary>Why a server's certificate was refused, and the remedy.</summary>
internal sealed class CertificateRefusedException(X509Certificate2? certificate, SslPolicyErrors errors) : AuthenticationException(
    certificate?.NotAfter < DateTime.Now ? $"its TLS certificate expired on {DateOnly.FromDateTime(certificate.NotAfter.ToUniversalTime()):O}"
    : certificate?.NotBefore > DateTime.Now ? $"its TLS certificate is not valid before {DateOnly.FromDateTime(certificate.NotBefore.ToUniversalTime()):O}; check this machine's clock"
    : errors.HasFlag(SslPolicyErrors.RemoteCertificateNameMismatch) ? "its TLS certificate is for another host; check the URL's host name"
    : NotTrusted)
{
    public const string NotTrusted = "its TLS certificate is not trusted for this host; give its authority's CA file, or skip verification";
}
