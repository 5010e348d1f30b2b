using System.Collections.Concurrent;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Plumbline.Cli.Tests;

public sealed class TestCommandTlsTests
{
    [Theory]
    [InlineData("--tls-verify true", 2, "")]
    [InlineData("--insecure", 0, "nobody")]
    [InlineData("--tls-verify false", 0, "nobody")]
    [InlineData("--tls-verify cert.pem --request-cert cert.pem --request-cert-key key.pem", 0, "CN=pottery")]
    public void The_tls_flags_hold_for_the_contract_and_the_api(string flags, int exitCode, string client)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = SelfSigned(key);
        using var folder = new TempFolder();
        folder.Write("cert.pem", certificate.ExportCertificatePem());
        folder.Write("key.pem", key.ExportPkcs8PrivateKeyPem());
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var clients = new ConcurrentQueue<string>();
        _ = Task.Run(() => ServeAsync(listener, certificate, clients), TestContext.Current.CancellationToken);

        var result =
            Plumb.Run(["test", $"https://{listener.LocalEndpoint}/api.yaml", "--phases", "examples", "-c", "not_a_server_error", .. flags.Split(' ')], folder.Root);

        Assert.Equal((exitCode, client), (result.ExitCode, string.Concat(clients.Distinct())));
    }

    private static X509Certificate2 SelfSigned(ECDsa key)
    {
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        var request = new CertificateRequest("CN=pottery", key, HashAlgorithmName.SHA256) { CertificateExtensions = { names.Build() } };
        return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
    }

    private static async Task ServeAsync(TcpListener listener, X509Certificate2 certificate, ConcurrentQueue<string> clients)
    {
        while (true)
        {
            using var connection = await listener.AcceptTcpClientAsync();
            await using var tls = new SslStream(connection.GetStream(), false, (_, shown, _, _) => shown is null || shown.Equals(certificate));
            try
            {
                await tls.AuthenticateAsServerAsync(certificate, clientCertificateRequired: true, checkCertificateRevocation: false);
                using var reader = new StreamReader(tls);
                while (await reader.ReadLineAsync() is { Length: > 0 })
                {
                    clients.Enqueue(tls.RemoteCertificate?.Subject ?? "nobody");
                }

                await tls.WriteAsync(DocumentServer.Response("200 OK", TestWorkspace.Contract));
            }
            catch (Exception refusal) when (refusal is AuthenticationException or IOException)
            {
                // The client does not trust the certificate.
            }
        }
    }
}
