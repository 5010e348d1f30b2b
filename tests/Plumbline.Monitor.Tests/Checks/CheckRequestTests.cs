using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using Microsoft.AspNetCore.Http;
using static Plumbline.Monitor.Tests.CheckBench;

namespace Plumbline.Monitor.Tests;

public sealed class CheckRequestTests
{
    [Fact]
    public async Task The_request_has_the_headers_query_and_body_of_its_endpoint_over_those_of_its_file()
    {
        await using var bench = await StartAsync();
        bench.Folder.Write(".env", "TENANT=7\n");
        const string Top = "headers: {X-A: one, X-B: two, X-C: three}\nquery: {page: 1, size: 5}\nauth: {bearer: abc}";
        await bench.RunAsync(bench.One("path: 'item?page=2', method: post, headers: {x-a: '${TENANT}', X-B: null}, query: {q: [a b, é]}, body: {t: '${TENANT}', n: 1}", Top), "{}");
        await bench.RunAsync(bench.One("url: '${API}/item', method: PUT, form: {a: x&y}, auth: {username: ann, password: pw}", Top));
        await bench.RunAsync(bench.One("path: /item, auth: false", Top));

        var sent = bench.Requests.ToArray();
        Assert.Equal(("POST /item?page=2&size=5&q=a%20b&q=%C3%A9", """{"t":"7","n":1}"""), (sent[0].Line, sent[0].Body));
        Assert.Equal(["7", null, "three", "Bearer abc", "application/json"], "X-A X-B X-C Authorization Content-Type".Split(' ').Select(sent[0].Headers.GetValueOrDefault));
        Assert.Equal(("a=x%26y", "Basic YW5uOnB3"), (sent[1].Body, sent[1].Headers["Authorization"]));
        Assert.DoesNotContain("Authorization", sent[2].Headers.Keys);
    }

    [Theory]
    [InlineData("api-key: k1, header: X-Key", "GET /item X-Key: k1")]
    [InlineData("api_key: k1, in: header, name: X-Key", "GET /item X-Key: k1")]
    [InlineData("apiKey: k1, query: key", "GET /item?key=k1")]
    [InlineData("api-key: k1, cookie: key", "GET /item Cookie: key=k1")]
    [InlineData("bearer: k1, prefix: Token", "GET /item Authorization: Token k1")]
    public async Task A_lone_credential_goes_to_the_place_that_it_names(string auth, string expected)
    {
        await using var bench = await StartAsync();
        await bench.RunAsync(bench.One("path: /item", $"auth: {{{auth}}}"), "{}");

        var (line, headers, _) = bench.Requests.Single();
        Assert.Equal(expected, line + string.Concat(headers.Where(header => header.Value.Contains("k1")).Select(header => $" {header.Key}: {header.Value}")));
    }

    [Fact]
    public async Task A_scheme_that_is_named_like_a_place_stays_a_scheme()
    {
        await using var bench = await StartAsync();
        bench.Folder.Write("api.yaml", """
            openapi: 3.0.3
            info: {title: Shop, version: '1'}
            security: [{bearer: [], cookie: []}]
            components: {securitySchemes: {bearer: {type: http, scheme: bearer}, cookie: {type: apiKey, in: cookie, name: sid}}}
            paths: {/item: {get: {responses: {'200': {description: An item}}}}}
            """);
        await bench.RunAsync(bench.One("path: /item, contract: api.yaml", "auth: {bearer: k1, cookie: k2}"), "{}");

        var headers = bench.Requests.Single().Headers;
        Assert.Equal(("Bearer k1", "sid=k2"), (headers["Authorization"], headers["Cookie"]));
    }

    [Fact]
    public async Task Credentials_and_redirects_stay_on_their_own_origin()
    {
        await using var bench = await StartAsync();
        await using var other = await StartAsync();
        bench.Options = bench.Options with { Settings = Settings.Load(bench.Folder.Write("plumb.yaml", "auth: {default: from-settings}")) };
        other.Serve("/item", "{}");
        bench.Serve("/item", "{}");
        bench.Serve("/old", context => Redirect(context, "item"));
        bench.Serve("/away", context => Redirect(context, $"{other.Url}/item"));
        bench.Serve("/loop", context => Redirect(context, "/loop"));

        Assert.Equal(200, (await bench.RunAsync(bench.One("path: /old"))).Status);
        Assert.Equal("Bearer from-settings", bench.Requests.Last().Headers["Authorization"]);
        Assert.Equal(RunOutcome.Passed, (await bench.RunAsync(bench.One("path: /old, expected_status: 302"))).Outcome);
        Assert.Equal("error wrong-status", Summary(await bench.RunAsync(bench.One("path: /old, follow_redirects: false"))));
        Assert.Equal("error wrong-status", Summary(await bench.RunAsync(bench.One("path: /loop"))));
        Assert.Equal($"it redirects to {other.Url}/item", (await bench.RunAsync(bench.One("path: /away"))).Findings.Single().Hint);
        Assert.Empty(other.Requests);

        await bench.RunAsync(bench.One($"url: '{other.Url}/item'", "headers: {X-Api-Key: k, X-Team: t}"));
        Assert.Equal(["X-Team"], other.Requests.Single().Headers.Keys.Where(name => name is "Authorization" or ['X', ..]));
    }

    [Fact]
    public async Task A_token_serves_many_runs_and_is_renewed_after_an_outage()
    {
        await using var bench = await StartAsync();
        var (logins, valid, isDown) = (0, "", false);
        bench.Serve("/token", context =>
        {
            context.Response.StatusCode = isDown ? 429 : 200;
            context.Response.Headers.RetryAfter = "50";
            return context.Response.WriteAsync(isDown ? "{}" : $$"""{"access_token":"{{valid = $"token-number-{++logins}"}}","token_type":"bearer","expires_in":3600}""");
        });
        var refusesAll = false;
        bench.Serve("/item", context =>
        {
            context.Response.StatusCode = !refusesAll && context.Request.Headers.Authorization == $"Bearer {valid}" ? 200 : 401;
            return Task.CompletedTask;
        });
        const string Auth = "auth: {default: {token-url: /token, client-id: me, client-secret: hush-hush}}";
        var checks = bench.Load($"base_url: ${{API}}\n{Auth}\nendpoints: [{{path: /item}}, {{path: '/item?a=1'}}]").Checks;
        foreach (var check in checks.Concat(checks))
        {
            Assert.Equal("", Summary(await bench.RunAsync(check)));
        }

        Assert.Equal(1, logins);
        refusesAll = true;
        Assert.Contains("Bearer ***", (await bench.RunAsync(checks[0])).Findings.Single().Reproduction.Curl);
        (refusesAll, valid) = (false, "revoked");
        Assert.Equal("", Summary(await bench.RunAsync(checks[0])));

        isDown = true;
        bench.Requests.Clear();
        Assert.Equal("error login-failed", Summary(await bench.RunAsync(bench.One("path: /item", Auth))));
        Assert.Single(bench.Requests);
    }

    [Fact]
    public async Task A_failure_is_retried_but_a_long_pause_is_not_waited_out()
    {
        await using var bench = await StartAsync();
        bench.Serve("/item", context => Answer(context, bench.Requests.Count < 3 ? 503 : 200, retryAfter: "0"));
        var mended = await bench.RunAsync(bench.One("path: /item, retries: 5, retry_delay: 1ms"));
        Assert.Equal((RunOutcome.Passed, 3), (mended.Outcome, mended.Attempts));
        Assert.Equal(2, (await bench.RunAsync(bench.One("path: /none, retries: 1, retry_delay: 0"))).Attempts);

        bench.Requests.Clear();
        bench.Serve("/item", context => Answer(context, 429, retryAfter: "50"));
        var limited = await bench.RunAsync(bench.One("path: /item, retries: 5"));
        Assert.Equal(("error wrong-status", 1, 1), (Summary(limited), limited.Attempts, bench.Requests.Count));
    }

    [Fact]
    public async Task No_connection_and_no_answer_are_errors_and_slowness_is_a_warning()
    {
        await using var bench = await StartAsync();
        using var closed = new Socket(SocketType.Stream, ProtocolType.Tcp);
        closed.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var refused = await bench.RunAsync(bench.One($"url: 'http://127.0.0.1:{((IPEndPoint)closed.LocalEndPoint).Port}/', required_fields: [id]"));
        Assert.Equal(("error no-response", null, null), (Summary(refused), refused.Status, refused.Latency));

        bench.Serve("/never", context => Task.Delay(Timeout.Infinite, context.RequestAborted));
        bench.Serve("/slow", _ => Task.Delay(30));
        Assert.Equal("error no-response", Summary(await bench.RunAsync(bench.One("path: /never, timeout: 50ms"))));
        var slow = await bench.RunAsync(bench.One("path: /slow, max_response_time: 0.005, timeout: 1m"));
        Assert.Equal((RunOutcome.Warned, "warning slow-response", "at most 5ms"), (slow.Outcome, Summary(slow), slow.Findings[0].Mismatch.Expected));

        using var stop = new CancellationTokenSource(20);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => bench.One("path: /never, timeout: 1h").RunAsync(null, stop.Token));
    }

    [Fact]
    public async Task A_host_at_its_limit_delays_only_its_own_checks_and_the_wait_is_no_latency()
    {
        await using var bench = await StartAsync();
        await using var other = await StartAsync();
        var clock = new SteppedClock();
        var (arrived, release) = (new TaskCompletionSource(), new TaskCompletionSource());
        bench.Serve("/held", _ => arrived.TrySetResult() ? release.Task : Task.CompletedTask);
        bench.Serve("/item", "{}");
        other.Serve("/item", "{}");
        bench.Options = bench.Options with { TimeProvider = clock };
        var checks = bench.Load($"base_url: ${{API}}\nmax_per_host: 1\ntimeout: 1h\nendpoints: [{{path: /held}}, {{path: /item}}, {{url: '{other.Url}/item'}}]").Checks;

        var held = bench.RunAsync(checks[0]);
        await arrived.Task;
        var waiting = bench.RunAsync(checks[1]);
        Assert.Equal(RunOutcome.Passed, (await bench.RunAsync(checks[2])).Outcome);
        Assert.Single(bench.Requests);
        clock.Ticks += TimeSpan.TicksPerMinute;
        release.SetResult();
        Assert.Equal((TimeSpan.FromMinutes(1), TimeSpan.Zero), ((await held).Latency, (await waiting).Latency));
    }

    [Fact]
    public async Task Secrets_stay_out_of_names_targets_findings_and_kept_responses()
    {
        await using var bench = await StartAsync();
        (bench.Environment["HOOK"], bench.Environment["KEY"]) = ("secret-in-path", "secret'in/header");
        var check = bench.One(
            "path: '/${HOOK}?api_key=secret-in-query&page=1', method: POST, body: {password: secret-in-body}, expected_body: {echo: x, session_token: x}",
            "keep_responses: 3\nheaders: {X-Custom: '${KEY}', Cookie: id=secret-in-cookie}\nauth: {bearer: secret-in-auth}");
        bench.Serve("/secret-in-path", """{"echo":"secret-in-auth secret-in-body secret-in-query secret'in\/header secret-in-cookie","session_token":"secret-in-reply","pin":123456,"n":1}""");
        var run = await bench.RunAsync(check);

        var kept = Encoding.UTF8.GetString(run.Response.Body);
        Assert.Equal("""{"echo":"*** *** *** *** ***","session_token":"***","pin":0,"n":1}""", kept);
        Assert.Equal(($"{bench.Url}/***?api_key=***&page=1", "POST /${HOOK}?api_key=***&page=1", 3), (check.Info.Target, check.Info.Name, check.Info.KeptResponses));
        Assert.Equal(kept, run.Findings[0].Reproduction.Response.Body);
        Assert.All(run.Findings, finding => Assert.DoesNotContain("secret", $"{finding} {finding.Location.Excerpt} {string.Concat(finding.Reproduction.Requests)}"));
    }

    [Fact]
    public async Task A_certificate_is_trusted_only_as_the_file_says()
    {
        using var key = ECDsa.Create();
        var request = new CertificateRequest("CN=bench", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        using var made = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        using var certificate = X509CertificateLoader.LoadPkcs12(made.Export(X509ContentType.Pkcs12), null);
        await using var bench = await StartAsync(certificate);
        bench.Folder.Write("ca.pem", certificate.ExportCertificatePem());

        Assert.Contains("not trusted", (await bench.RunAsync(bench.One("path: /item"), "{}")).Findings.Single().Message);
        Assert.Equal("", Summary(await bench.RunAsync(bench.One("path: /item", "tls: {ca_file: ca.pem}"))));
        Assert.Equal("", Summary(await bench.RunAsync(bench.One("path: /item, tls: {skip_verification: true}"))));
    }

    private static Task Answer(HttpContext context, int status, string retryAfter)
    {
        (context.Response.StatusCode, context.Response.Headers.RetryAfter) = (status, retryAfter);
        return Task.CompletedTask;
    }

    private static Task Redirect(HttpContext context, string location)
    {
        context.Response.Redirect(location);
        return Task.CompletedTask;
    }

    private sealed class SteppedClock : TimeProvider
    {
        public long Ticks { get; set; }

        public override long TimestampFrequency => TimeSpan.TicksPerSecond;

        public override long GetTimestamp() => Ticks;
    }
}
