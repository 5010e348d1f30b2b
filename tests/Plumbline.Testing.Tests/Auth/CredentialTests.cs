using Plumbline.Testing.Tests.Http;
using static Plumbline.Testing.Tests.Http.WireServer;

namespace Plumbline.Testing.Tests.Auth;

public class CredentialTests
{
    private const string Keys = "{ inHeader: h, inQuery: '${SECRET}', inCookie: c }";

    [Theory]
    [InlineData("{ jwt: abc }", "GET /bearer", "Authorization: Bearer abc")]
    [InlineData("{ jwt: { token: Bearer abc } }", "GET /keys", "Authorization: Bearer abc")]
    [InlineData("{ jwt: abc }", "GET /open", "")]
    [InlineData("{ oauth: { bearer: abc } }", "GET /items", "Authorization: Bearer abc")]
    [InlineData("{ user: { username: a, password: b } }", "GET /basic", "Authorization: Basic YTpi")]
    [InlineData("{ user: 'a:b' }", "GET /basic", "Authorization: Basic YTpi")]
    [InlineData("{ basic: { user: a, password: b } }", "GET /open", "Authorization: Basic YTpi")]
    [InlineData("{ bearer: abc }", "GET /keys", "Authorization: Bearer abc")]
    [InlineData("{ default: { api-key: 007, header: X-Key } }", "GET /open", "X-Key: 007")]
    [InlineData("{ default: { type: apiKey, in: query, name: key, value: a b } }", "GET /open", "key=a%20b")]
    [InlineData(Keys, "GET /keys", "k=s3cr%2Ft|X-Pass: h|Cookie: sid=c")]
    [InlineData("{ jwt: { login: { url: /login, token: /data/jwt } } }", "GET /bearer", "Authorization: Bearer in-body")]
    [InlineData("{ jwt: { url: login, token-header: X-Token, prefix: Token } }", "GET /bearer", "Authorization: Token in-header")]
    [InlineData("{ login: { url: /login, token: data.jwt, header: X-Session, cookies: true } }", "GET /open", "X-Session: in-body|Cookie: sid=in-cookie")]
    [InlineData("{ default: { login: { url: /login } } }", "GET /open", "Cookie: sid=in-cookie")]
    public async Task Settings_give_credentials(string auth, string operation, string expected)
    {
        using var server = new WireServer(_ => Reply(200, """{"data":{"jwt":"in-body"}}""", "X-Token: in-header", "Set-Cookie: sid=in-cookie; HttpOnly"));
        await using var client = new ApiClient(server.Options.With(auth), Shop.Contract);
        await client.Call(operation);
        Assert.Equal(expected, Extras(server.Arrivals.Last()));
        Assert.Equal(expected != "", client.HasCredentialsFor(Shop.Contract.Named(operation)));
    }

    [Theory]
    [InlineData("body: { name: a, password: '${SECRET}', keep: true }", "application/json", """{"name":"a","password":"s3cr/t","keep":true}""")]
    [InlineData("form: { name: a, password: s3cr/t }", "application/x-www-form-urlencoded", "name=a&password=s3cr%2Ft")]
    public async Task A_login_is_sent_again_after_its_lifetime(string body, string type, string expected)
    {
        var clock = new StepClock();
        using var server = new WireServer(arrival => arrival.Target == "/v1/login" ? Reply(404) : Reply(200, """{"token":"abc"}"""));
        var options = clock.Drive(new() { BaseUrl = new Uri(server.Url, "v1") }).With($"{{ login: {{ url: /login, lifetime: 1m, {body} }} }}");
        await using var client = new ApiClient(options, null);
        for (var i = 0; i < 3; i++)
        {
            await client.Send();
            clock.Advance(TimeSpan.FromSeconds(40));
        }

        Assert.Equal([(type, expected), (type, expected)],
            server.Arrivals.Where(arrival => arrival.Target == "/login").Select(login => (login["Content-Type"], login.Text)));
        Assert.Equal("*** ***", client.Mask("abc s3cr/t"));
    }

    [Fact]
    public async Task A_provider_is_asked_once_for_each_need()
    {
        using var server = new WireServer();
        var needs = new List<string>();
        var provider = new AuthProvider("oauth", async (need, _) =>
        {
            await Task.Yield();
            needs.Add($"{need.Scheme} {need.Scopes[0]}");
            return new Credential { Query = { ["sig"] = "of-the-provider" } };
        });
        await using var client = new ApiClient(server.Options with { AuthProviders = [provider] }, Shop.Contract);
        await Task.WhenAll(client.Call("GET /items"), client.Call("GET /items"), client.Call("POST /items"));
        Assert.Equal(["oauth read", "oauth write"], needs.Order());
        Assert.All(server.Arrivals, arrival => Assert.Equal("/items?sig=***", client.Mask(arrival.Target)));
    }

    [Theory]
    [InlineData(false, "page=1|X-Tenant: 5|Accept-Language: de|Cookie: theme=dark")]
    [InlineData(true, "page=1&k=?|X-Tenant: 5|Accept-Language: de|Cookie: theme=dark; sid=?|X-Pass: ?")]
    public async Task A_probe_has_none_of_the_valid_credentials(bool isForged, string expected)
    {
        using var server = new WireServer();
        var options = new ConnectionOptions
        {
            BaseUrl = new UriBuilder(server.Url) { UserName = "a", Password = "b" }.Uri,
            Headers = [new("X-Tenant", "5"), new("Accept-Language", "de"), new("X-Magic", "m"), new("Cookie", "other=1"), new("Proxy-Authorization", "p")],
        };
        await using var client = new ApiClient(options.With(Keys), Shop.Contract);
        var request = new ApiRequest("GET", "/keys") { Query = "page=1&access_token=t", Headers = { ["Cookie"] = "theme=dark" } };
        await client.Send(request, Shop.Contract.Named("GET /keys"), isForged ? CredentialMode.Invalid : CredentialMode.None, sent =>
        {
            Assert.Equal(("h", "Basic YTpi"), (sent.Headers["X-Pass"], sent.Headers["Authorization"]));
            (sent.Headers["X-Signed"], sent.Query) = ("s", sent.Query + "&signed=s");
        });
        Assert.Equal(expected.Replace("?", "plumb0invalid0credential").Split('|').Order(), Extras(server.Arrivals.Single()).Split('|').Order());
    }

    [Fact]
    public async Task What_cannot_be_stripped_is_not_probed()
    {
        using var theirs = new HttpClient { BaseAddress = new Uri("http://app.invalid"), DefaultRequestHeaders = { { "Accept-Language", "de" } } };
        await using var client = new ApiClient(new(), Shop.Contract, theirs);
        Assert.True(client.CanProbe(Shop.Contract.Named("GET /bearer"), CredentialMode.None));
        Assert.False(client.CanProbe(Shop.Contract.Named("GET /tls"), CredentialMode.None));
        theirs.DefaultRequestHeaders.Add("Authorization", "Bearer abc");
        Assert.False(client.CanProbe(Shop.Contract.Named("GET /bearer"), CredentialMode.Invalid));
    }

    [Theory]
    [InlineData("hunter2", "1:7: expected an entry for each security scheme")]
    [InlineData("{ jwt: }", "1:9: this entry needs a token or key")]
    [InlineData("{ jwt: [hunter2] }", "1:14: expected text")]
    [InlineData("{ jwt: { baerer: hunter2 } }", "1:16: unknown key \"baerer\" (did you mean \"bearer\"?)")]
    [InlineData("{ oauth: { client-id: a, client-secrt: hunter2 } }", "1:32: unknown key \"client-secrt\" (did you mean \"client-secret\"?)")]
    [InlineData("{ oauth: { client-secret: hunter2 } }", "1:16: this entry needs a client-id")]
    [InlineData("{ login: { url: 'ftp://a' } }", "1:23: expected an http(s) URL, or a path")]
    [InlineData("{ login: { url: /a, lifetime: soon } }", "1:37: expected a time such as")]
    [InlineData("{ jwt: '${MISSING}' }", "1:14: MISSING is not set")]
    [InlineData("{ jwt: a, oath: hunter2 }", "1:17: the contract has no security scheme \"oath\" (did you mean \"oauth\"?)")]
    public void A_mistake_is_named_with_its_place_and_without_its_line(string auth, string expected)
    {
        var error = Assert.Throws<PlumblineException>(() => new ApiClient(new ConnectionOptions { BaseUrl = new Uri("http://app.invalid") }.With(auth), Shop.Contract));
        Assert.Contains($"plumb.yaml:{expected}", error.Message);
        Assert.DoesNotContain("hunter2", error.Message + error.Location.Excerpt);
    }

    [Fact]
    public void An_unset_credential_does_not_stop_commands_that_need_none() => Assert.Equal("main", Shop.Load("{ jwt: '${MISSING}' }\nref: main").Ref);

    private static string Extras(Arrival arrival) =>
        string.Join('|', arrival.Target.Split('?').Skip(1).Concat(arrival.Headers.Where(line => line.Split(':')[0] is not ("Host" or "Accept" or "User-Agent"))));
}
