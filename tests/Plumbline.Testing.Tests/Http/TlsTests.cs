using System.Net;
using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Plumbline.Testing.Tests.Http;

public sealed class TlsTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly X509Certificate2 _certificate = SelfSigned(IPAddress.Loopback);

    public void Dispose()
    {
        _folder.Dispose();
        _certificate.Dispose();
    }

    [Fact]
    public async Task A_certificate_is_trusted_only_when_the_user_says_so()
    {
        using var server = new WireServer(tls: new() { ServerCertificate = _certificate });
        using var other = SelfSigned(IPAddress.Loopback);
        Assert.Contains("certificate is not trusted", (await Assert.ThrowsAsync<UnreachableException>(() => Status(server, new()))).Message);
        await Assert.ThrowsAsync<UnreachableException>(() => Status(server, new() { CaFile = Pem(other) }));
        Assert.Equal(200, await Status(server, new() { CaFile = Pem(_certificate) }));
        Assert.Equal(200, await Status(server, new() { SkipVerification = true }));
    }

    [Fact]
    public async Task A_CA_file_does_not_excuse_another_hosts_certificate()
    {
        using var misnamed = SelfSigned(IPAddress.IPv6Loopback);
        using var server = new WireServer(tls: new() { ServerCertificate = misnamed });
        Assert.Contains("is for another host", (await Assert.ThrowsAsync<UnreachableException>(() => Status(server, new() { CaFile = Pem(misnamed) }))).Message);
    }

    [Theory]
    [InlineData(-5, "certificate expired on ")]
    [InlineData(5, "certificate is not valid before ")]
    public async Task A_certificate_that_is_out_of_date_is_called_so(int daysAhead, string cause)
    {
        using var stale = SelfSigned(IPAddress.Loopback, daysAhead);
        using var server = new WireServer(tls: new() { ServerCertificate = stale });
        Assert.Contains(cause, (await Assert.ThrowsAsync<UnreachableException>(() => Status(server, new()))).Message);
        Assert.Contains(cause, (await Assert.ThrowsAsync<UnreachableException>(() => Status(server, new() { CaFile = Pem(stale) }))).Message);
    }

    [Fact]
    public async Task A_client_certificate_is_shown()
    {
        using var server = new WireServer(tls: new SslServerAuthenticationOptions
        {
            ServerCertificate = _certificate,
            ClientCertificateRequired = true,
            RemoteCertificateValidationCallback = (_, shown, _, _) => _certificate.Equals(shown),
        });
        var tls = new TlsOptions { SkipVerification = true, CertificateFile = Pem(_certificate) };
        Assert.Contains("private key", (await Assert.ThrowsAsync<PlumblineException>(() => Status(server, tls))).Message);
        Assert.Equal(200, await Status(server, tls with { KeyFile = _folder.Write("key.pem", _certificate.GetECDsaPrivateKey().ExportPkcs8PrivateKeyPem()) }));
    }

    private static X509Certificate2 SelfSigned(IPAddress address, int daysAhead = 0)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var (request, names) = (new CertificateRequest("CN=test", key, HashAlgorithmName.SHA256), new SubjectAlternativeNameBuilder());
        names.AddIpAddress(address);
        request.CertificateExtensions.Add(names.Build());
        return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(daysAhead - 1), DateTimeOffset.UtcNow.AddDays(daysAhead + 1));
    }

    private static async Task<int> Status(WireServer server, TlsOptions tls)
    {
        await using var client = new ApiClient(server.Options with { Tls = tls }, null);
        return (await client.Send()).Status;
    }

    private string Pem(X509Certificate2 certificate) => _folder.Write(certificate.Thumbprint, certificate.ExportCertificatePem());
}
