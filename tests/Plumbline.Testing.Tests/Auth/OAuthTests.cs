using System.Buffers.Text;
using System.Text;
using System.Web;
using Plumbline.Testing.Tests.Http;
using static Plumbline.Testing.Tests.Http.WireServer;

namespace Plumbline.Testing.Tests.Auth;

public sealed class OAuthTests : IDisposable
{
    private const string Entry = "{ oauth: { client-id: me, client-secret: '${SECRET}' } }";

    private readonly StepClock _clock = new();
    private readonly WireServer _server;
    private Func<Arrival, string> _issue;
    private Func<string, bool> _accepts = _ => true;
    private int _issued;

    public OAuthTests()
    {
        _issue = _ => Token();
        _server = new(arrival => arrival.Target == "/token" ? _issue(arrival) : Reply(_accepts(arrival["Authorization"]) ? 200 : 401, arrival["Authorization"] ?? ""));
    }

    private string[] Forms => [.. _server.Arrivals.Where(arrival => arrival.Target == "/token").Select(arrival => arrival.Text)];

    public void Dispose() => _server.Dispose();

    [Fact]
    public async Task Tokens_are_cached_by_scopes_and_reused_when_they_cover_the_need()
    {
        await using var client = Client();
        List<string> used = [];
        foreach (var method in new[] { "GET", "GET", "PUT", "POST" })
        {
            used.Add((await client.Call($"{method} /items")).Text);
        }

        Assert.Equal(["Bearer t1", "Bearer t1", "Bearer t2", "Bearer t2"], used);
        Assert.Equal(["grant_type=client_credentials&scope=read", "grant_type=client_credentials&scope=read%20write"], Forms);
        Assert.Equal((Placement.Basic("me:s3cr%2Ft"), 4), (_server.Arrivals.First()["Authorization"], client.Requests));
        Assert.Equal("*** *** *** ***", client.Mask("t2 s3cr/t s3cr%2Ft czNjci90"));
    }

    [Fact]
    public async Task A_token_that_expires_mid_run_is_refreshed_once_for_all_workers_and_requests_are_replayed()
    {
        await using var client = Client();
        await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => client.Call("GET /items")));
        _accepts = token => token != "Bearer t1";
        var responses = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => client.Call("GET /items")));
        Assert.All(responses, response => Assert.Equal(200, response.Status));
        Assert.Equal(2, _issued);
    }

    [Fact]
    public async Task An_operation_that_refuses_everything_does_not_hammer_the_issuer()
    {
        _accepts = _ => false;
        await using var client = Client();
        for (var i = 0; i < 100; i++)
        {
            Assert.Equal(401, (await client.Call("GET /items")).Status);
        }

        Assert.Equal((3, 102), (_issued, client.Requests));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_token_is_renewed_before_its_time_is_up(bool isJwt)
    {
        var claims = Base64Url.EncodeToString(Encoding.UTF8.GetBytes($$"""{"exp":{{_clock.GetUtcNow().ToUnixTimeSeconds() + 100}}}"""));
        _issue = _ => isJwt ? Reply(200, $$"""{"access_token":"e30.{{claims}}.x","refresh_token":"r"}""") : Token(""","expires_in":100,"refresh_token":"r" """);
        await using var client = Client("{ oauth: { username: ann, password: pw } }");
        foreach (var (seconds, fetches) in new[] { (0, 1), (80, 1), (15, 2) })
        {
            _clock.Advance(TimeSpan.FromSeconds(seconds));
            await client.Call("GET /items");
            Assert.Equal(fetches, Forms.Length);
        }

        Assert.Equal(["grant_type=password&username=ann&password=pw&scope=read", "grant_type=refresh_token&refresh_token=r"], Forms);
    }

    [Fact]
    public async Task The_client_goes_in_the_body_where_Basic_is_refused()
    {
        _issue = arrival => HttpUtility.ParseQueryString(arrival.Text)["client_secret"] == "s3cr/t" ? Token() : Reply(401);
        await using var client = Client();
        Assert.Equal("Bearer t1", (await client.Call("GET /items")).Text);
    }

    [Fact]
    public async Task A_failed_login_is_tried_once_and_shows_no_secret()
    {
        _issue = _ => Reply(401, """{"error":"invalid_client","error_description":"s3cr/t is wrong"}""");
        await using var client = Client("{ oauth: { client_id: me, clientSecret: s3cr/t, client-auth: basic } }");
        var errors = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => Assert.ThrowsAsync<PlumblineException>(() => client.Call("GET /items"))));
        Assert.EndsWith("plumb.yaml:1:9: the login for \"oauth\" at /token failed: it answered 401 (invalid_client); check the credentials", errors[0].Message);
        Assert.Single(Forms);
    }

    [Fact]
    public async Task Secrets_go_to_another_origin_only_when_the_settings_name_it()
    {
        using var other = new WireServer(_ => Token());
        var contract = Shop.WithTokenUrl(other.Url.ToString());
        await using var led = new ApiClient(_server.Options.With(Entry), contract);
        Assert.Contains("needs a token-url", (await Assert.ThrowsAsync<PlumblineException>(() => led.Send(null, contract.Named("GET /items")))).Message);

        _issue = _ => Reply(307, "", $"Location: {other.Url}");
        await using var redirected = Client();
        Assert.Contains("redirect", (await Assert.ThrowsAsync<PlumblineException>(() => redirected.Call("GET /items"))).Message);
        Assert.Empty(other.Arrivals);

        await using var told = Client($"{{ oauth: {{ client-id: me, token-url: '{other.Url}' }} }}");
        Assert.Equal("Bearer t1", (await told.Call("GET /items")).Text);
    }

    [Theory]
    [InlineData(""","scope":"read" """, true)]
    [InlineData(""","scope":"read write" """, false)]
    [InlineData("", false)]
    public async Task A_lesser_token_is_known_to_lack_a_scope_only_when_its_issuer_says_so(string report, bool lacks)
    {
        await using var client = Client();
        await client.Call("PUT /items");
        _issue = _ => Token(report);
        Assert.Equal(["POST /items", "PUT /items"],
            Shop.Contract.Operations.Where(operation => client.CanProbe(operation, CredentialMode.Lesser)).Select(op => op.Name).Order());
        var response = await client.Call("POST /items", CredentialMode.Lesser);
        Assert.Equal(("Bearer t2", lacks), (response.Text, response.LackedScope));
        Assert.EndsWith("scope=read", Forms[^1]);
    }

    [Fact]
    public async Task A_refused_scope_does_not_end_the_run()
    {
        _issue = arrival => arrival.Text.Contains("scope=read") ? Reply(400, """{"error":"invalid_scope"}""") : Token();
        await using var client = Client();
        Assert.Equal("Bearer t1", (await client.Call("GET /items")).Text);
        Assert.Equal("", (await client.Call("POST /items", CredentialMode.Lesser)).Text);
        Assert.False(client.CanProbe(Shop.Contract.Named("POST /items"), CredentialMode.Lesser));
    }

    private ApiClient Client(string auth = Entry) => new(_clock.Drive(_server.Options).With(auth), Shop.Contract);

    private string Token(string more = "") => Reply(200, $$"""{"access_token":"t{{Interlocked.Increment(ref _issued)}}"{{more}}}""");
}
