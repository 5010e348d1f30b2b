using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Npgsql;

namespace Plumbline.Monitor.Tests;

public sealed class PostgresTests
{
    [Theory]
    [InlineData("postgres://me:p%40ss%3B%27+@db.internal:6432/my%20history", "postgres://me@db.internal:6432/my history", "p@ss;'+")]
    [InlineData("postgresql://me:p@ss:word@[::1]/history", "postgres://me@[::1]:5432/history", "p@ss:word")]
    [InlineData("POSTGRES:///history?host=/run/db&user=me&password=a%26b\n", "postgres://me@/run/db:5432/history", "a&b")]
    [InlineData("postgresql+psycopg://db", "postgres://db:5432/", null)]
    public void A_url_is_read_and_named_without_its_password(string text, string name, string? password)
    {
        Assert.True(MonitorDatabase.NamesPostgres(text));
        var url = PostgresUrl.Parse(text);
        Assert.Equal((name, password), (url.Name, new NpgsqlConnectionStringBuilder(url.Settings.ConnectionString).Password));
    }

    [Theory]
    [InlineData("postgres://me:hunter2/x@db/history", "%2F")]
    [InlineData("postgres://me:2/hunter2@db/history", "%2F")]
    [InlineData("postgres://me:hunter2#@db/history", "%23")]
    [InlineData("postgres://me:2?hunter2@db/history", "a parameter is unknown")]
    [InlineData("postgres:me:hunter2@db", "write it as")]
    [InlineData("postgres://me:hunter2@db:99999/history", "port takes")]
    [InlineData("postgres://me:hunter2@one,two/history", "one host")]
    [InlineData("postgres://me:hunter2@db/history?sslmod=require", "did you mean \"sslmode\"")]
    [InlineData("postgres://me:hunter2@db/history?sslmode=yes", "verify-full")]
    [InlineData("postgres://me:hunter2@db/history?sslrootcert=system&sslmode=require", "needs sslmode=verify-full")]
    [InlineData("postgres://me:hunter2@db/history?schema=a%22b", "schema takes")]
    public void A_bad_url_is_explained_and_not_repeated(string text, string hint)
    {
        var message = Assert.Throws<PlumblineException>(() => PostgresUrl.Parse(text)).Message;
        Assert.Contains(hint, message);
        Assert.DoesNotContain("hunter2", message);
    }

    [Fact]
    public async Task A_refusal_names_its_cause_and_is_no_outage()
    {
        var server = Postgres.Shared;
        foreach (var (url, cause) in new[]
        {
            ($"postgres://{Postgres.User}:s3cr-wrong@127.0.0.1:{server.Port}/postgres", "password authentication failed"),
            (server.UrlOf("absent"), "database \"absent\" does not exist; create it first"),
            (server.UrlOf("postgres") + "?sslmode=require", "SSL"),
            (server.CreateDatabase("ENCODING 'LATIN1' TEMPLATE template0"), "its encoding is LATIN1"),
        })
        {
            var error = await Assert.ThrowsAsync<DatabaseException>(() => Open(url));
            Assert.StartsWith($"postgres://plumb@127.0.0.1:{server.Port}/", error.Message);
            Assert.Contains(cause, error.Message);
            Assert.DoesNotContain("s3cr", error.ToString());
            Assert.False(error.IsOutage, error.Message);
        }
    }

    [Fact]
    public async Task The_pool_is_bounded_and_work_waits_for_it()
    {
        await using var database = await Open(Postgres.Shared.CreateDatabase() + "?pool_size=2");
        var backends = await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => database.ReadAsync(session => session.NumberAsync($"SELECT pg_backend_pid(), pg_sleep(0.005)"), default)));
        Assert.InRange(backends.Distinct().Count(), 1, 2);
    }

    [Fact]
    public async Task Connections_recover_from_a_restart_and_tls_is_verified()
    {
        using var server = new Postgres();
        var url = server.UrlOf("postgres");
        await using var database = await Open(url);
        await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => Touch()));
        server.Stop(crash: true);
        var certificate = EnableTls(server);
        server.Start();
        Assert.Equal(3, (await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => Touch()))).Sum());

        await using (var secure = await Open($"{url}?sslmode=verify-full&sslrootcert={certificate}"))
        {
            Assert.Equal(1, await secure.ReadAsync(session => session.NumberAsync($"SELECT COUNT(*) FROM pg_stat_ssl WHERE ssl AND pid = pg_backend_pid()"), default));
        }

        await (await Open($"{url}?sslmode=require&sslrootcert={certificate}")).DisposeAsync();
        using var folder = new TempFolder();
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var stranger = new CertificateRequest("CN=other", key, HashAlgorithmName.SHA256).CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        foreach (var (query, cause) in new[]
        {
            ("sslmode=verify-full", "certificate is not trusted"),
            ("sslrootcert=system", "certificate is not trusted"),
            ($"sslmode=require&sslrootcert={folder.Write("other.pem", stranger.ExportCertificatePem())}", "certificate is not trusted"),
            ($"sslmode=verify-full&sslrootcert={folder.Write("text.pem", "no certificate")}", "name PEM files"),
            ($"sslmode=verify-full&sslrootcert={certificate}.absent", ".absent"),
        })
        {
            var error = await Assert.ThrowsAsync<DatabaseException>(() => Open($"{url}?{query}"));
            Assert.Contains(cause, error.Message);
            Assert.False(error.IsOutage, query);
        }

        server.Stop();
        Assert.True(MonitorDatabase.IsOutage(await Assert.ThrowsAsync<DatabaseException>(Touch)));

        Task<int> Touch() => database.WriteAsync(session => session.ExecuteAsync($"UPDATE plumb_format SET version = version"), default);
    }

    private static Task<MonitorDatabase> Open(string url) => MonitorDatabase.OpenAsync(url, TimeProvider.System, default);

    private static string EnableTls(Postgres server)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=127.0.0.1", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        using var certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        server.WritePrivate("server.crt", certificate.ExportCertificatePem());
        server.WritePrivate("server.key", key.ExportPkcs8PrivateKeyPem());
        server.Configure("ssl = on");
        return Path.Combine(server.Data, "server.crt");
    }
}
