using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json;

namespace Plumbline.TestSupport;

/// <summary>
/// Python's aiosmtpd on loopback, which passes nothing on. Python also parses each mail, so tests see it as another
/// program does. It refuses the recipient <c>nobody@</c> for good, and <c>busy@</c> for now.
/// </summary>
internal sealed class SmtpServer : IDisposable
{
    public const string User = "monitor";
    public const string Password = "correct horse battery";

    private const string Script = """
        import asyncio, email, email.policy, json, os, ssl, sys
        from aiosmtpd.smtp import SMTP, AuthResult
        folder, user, password = sys.argv[1:]

        class Handler:
            async def handle_RCPT(self, server, session, envelope, address, options):
                refusal = {"nobody": "550 No such user", "busy": "451 Try later"}.get(address.split("@")[0])
                if not refusal:
                    envelope.rcpt_tos.append(address)
                return refusal or "250 OK"

            async def handle_DATA(self, server, session, envelope):
                mail = email.message_from_bytes(envelope.content, policy=email.policy.default)
                with open(os.path.join(folder, "mails"), "a") as mails:
                    print(json.dumps({
                        "Recipients": envelope.rcpt_tos, "Headers": {name.lower(): str(text).strip() for name, text in mail.items()},
                        "Body": mail.get_content().replace("\r\n", "\n"), "IsLoggedIn": bool(session.authenticated),
                        "IsEncrypted": server.transport.get_extra_info("ssl_object") is not None}), file=mails)
                return "250 OK"

        def log_in(server, session, envelope, mechanism, given):
            return AuthResult(success=(given.login, given.password) == (user.encode(), password.encode()), handled=False)

        async def main():
            tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
            tls.load_cert_chain(os.path.join(folder, "certificate.pem"), os.path.join(folder, "key.pem"))
            loop = asyncio.get_running_loop()
            def listen(starttls=None, on_connect=None):
                serve = lambda: SMTP(Handler(), hostname="localhost", tls_context=starttls, authenticator=log_in, auth_require_tls=False)
                return loop.create_server(serve, "127.0.0.1", 0, ssl=on_connect)
            servers = [await listen(), await listen(starttls=tls), await listen(on_connect=tls)]
            print(*[server.sockets[0].getsockname()[1] for server in servers], flush=True)
            await loop.run_in_executor(None, sys.stdin.read)

        asyncio.run(main())
        """;

    private readonly TempFolder _folder;
    private readonly Process _process;
    private readonly string _mails;

    /// <summary>Skips the calling test where no Python is named.</summary>
    public SmtpServer()
    {
        var python = Environment.GetEnvironmentVariable("PLUMBLINE_PYTHON");
        Assert.SkipWhen(string.IsNullOrEmpty(python), "Set PLUMBLINE_PYTHON to a Python that has aiosmtpd.");
        _folder = new TempFolder();
        _mails = _folder.Write("mails", "");
        CertificateFile = WriteCertificate();
        _process = Process.Start(new ProcessStartInfo(python, ["-c", Script, _folder.Root, User, Password])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
        var errors = _process.StandardError.ReadToEndAsync();
        var line = _process.StandardOutput.ReadLine() ?? throw new InvalidOperationException($"aiosmtpd did not start:\n{errors.Result}");
        var ports = Array.ConvertAll(line.Split(' '), port => int.Parse(port, CultureInfo.InvariantCulture));
        (Port, StartTlsPort, TlsPort) = (ports[0], ports[1], ports[2]);
    }

    /// <summary>Offers no TLS.</summary>
    public int Port { get; }

    public int StartTlsPort { get; }

    public int TlsPort { get; }

    /// <summary>Its self-signed certificate for 127.0.0.1, as PEM.</summary>
    public string CertificateFile { get; }

    /// <summary>A mail is here before its sender is told that it was taken.</summary>
    public IReadOnlyList<ReceivedMail> Mails => [.. File.ReadAllText(_mails).Split('\n').SkipLast(1).Select(line => JsonSerializer.Deserialize<ReceivedMail>(line))];

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
        _folder.Dispose();
    }

    private string WriteCertificate()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        var request = new CertificateRequest("CN=Test mail server", key, HashAlgorithmName.SHA256) { CertificateExtensions = { names.Build() } };
        using var certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        _folder.Write("key.pem", key.ExportPkcs8PrivateKeyPem());
        return _folder.Write("certificate.pem", certificate.ExportCertificatePem());
    }
}

/// <summary>A mail as Python read it. The names of its headers are in lower case.</summary>
internal sealed record ReceivedMail(string[] Recipients, Dictionary<string, string> Headers, string Body, bool IsLoggedIn, bool IsEncrypted);
