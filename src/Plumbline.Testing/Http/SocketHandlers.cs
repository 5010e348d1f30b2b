using System.Net;
using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;

namespace Plumbline.Testing;

/// <summary>Makes handlers that send what they are given and nothing else.</summary>
internal sealed class SocketHandlers(ConnectionOptions options)
{
    private const string ServerAuthentication = "1.3.6.1.5.5.7.3.1";

    private readonly X509Certificate2Collection? _authorities = options.Tls.CaFile is { } file ? ReadCertificates(file) : null;
    private readonly SslStreamCertificateContext? _identity = ReadIdentity(options.Tls);

    public HttpMessageInvoker Create(bool reusesConnections) => new(new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        UseCookies = false,
        ActivityHeadersPropagator = null,
        Proxy = new RemoteOnlyProxy(HttpClient.DefaultProxy),
        MaxResponseDrainSize = 0,

        // Shorter than a request's limit, so that a host that never answers is told from a slow operation.
        ConnectTimeout = options.RequestTimeout * 0.9,
        PooledConnectionLifetime = !reusesConnections ? TimeSpan.Zero : options.IsLongLived ? TimeSpan.FromMinutes(5) : Timeout.InfiniteTimeSpan,
        RequestHeaderEncodingSelector = (_, _) => Encoding.UTF8,
        PlaintextStreamFilter = (context, _) => new(new ConnectionStream(context.PlaintextStream)),
        SslOptions =
        {
            ClientCertificateContext = _identity,
            RemoteCertificateValidationCallback = Verify,
        },
    });

    private static X509Certificate2Collection ReadCertificates(string file)
    {
        var certificates = new X509Certificate2Collection();
        try
        {
            certificates.ImportFromPem(Settings.ReadText(file));
        }
        catch (CryptographicException damage)
        {
            throw new PlumblineException($"{file}: a certificate in it is damaged", inner: damage);
        }

        return certificates.Count > 0 ? certificates : throw new PlumblineException($"{file}: expected a PEM file with a certificate");
    }

    private static SslStreamCertificateContext? ReadIdentity(TlsOptions tls)
    {
        if (tls.CertificateFile is not { } file)
        {
            return tls.KeyFile is null ? null : throw new PlumblineException($"{tls.KeyFile}: a client key needs its certificate too");
        }

        var (chain, keyFile) = (ReadCertificates(file), tls.KeyFile ?? file);
        try
        {
            // Windows cannot use a key that was read from PEM until it has been through PKCS #12.
            using var read = X509Certificate2.CreateFromPem(Settings.ReadText(file), Settings.ReadText(keyFile));
            return SslStreamCertificateContext.Create(X509CertificateLoader.LoadPkcs12(read.Export(X509ContentType.Pkcs12), null), chain, offline: true);
        }
        catch (Exception damage) when (damage is CryptographicException or ArgumentException)
        {
            throw new PlumblineException($"{keyFile}: expected the unencrypted PEM private key of the certificate in {file}", inner: damage);
        }
    }

    // It throws rather than answers no, since a plain refusal would not say why.
    private bool Verify(object sender, X509Certificate? certificate, X509Chain? presented, SslPolicyErrors errors) =>
        IsTrusted(certificate, presented, errors) ? true : throw new CertificateRefusedException(certificate as X509Certificate2, errors);

    private bool IsTrusted(X509Certificate? certificate, X509Chain? presented, SslPolicyErrors errors)
    {
        if (options.Tls.SkipVerification || errors == SslPolicyErrors.None)
        {
            return true;
        }

        if (errors != SslPolicyErrors.RemoteCertificateChainErrors || certificate is not X509Certificate2 leaf || presented is null || _authorities is null)
        {
            return false;
        }

        using var chain = new X509Chain { ChainPolicy = { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck } };
        chain.ChainPolicy.ApplicationPolicy.Add(new Oid(ServerAuthentication));
        chain.ChainPolicy.CustomTrustStore.AddRange(_authorities);
        chain.ChainPolicy.ExtraStore.AddRange(presented.ChainPolicy.ExtraStore);
        return chain.Build(leaf);
    }

    private sealed class RemoteOnlyProxy(IWebProxy system) : IWebProxy
    {
        public ICredentials? Credentials { get; set; } = system.Credentials;

        public Uri? GetProxy(Uri destination) => system.GetProxy(destination);

        public bool IsBypassed(Uri host) => host.IsLoopback || system.IsBypassed(host);
    }
}
