using Plumbline.Testing.Tests.Auth;
using Plumbline.Testing.Tests.Http;
using static Plumbline.Testing.Tests.Http.WireServer;
using static Plumbline.Testing.Tests.Reported.Runs;

namespace Plumbline.Testing.Tests.Reported;

public sealed class CredentialRunTests
{
    private const string Number = "parameters: [{ name: n, in: query, schema: { type: integer } }]";
    private const string OAuth = "components: { securitySchemes: { oauth: { type: oauth2, flows: { clientCredentials: { tokenUrl: /token, scopes: {} } } } } }";

    private static readonly TestOptions WithClient = Usual with
    {
        Mode = TestMode.Positive,
        ExcludedChecks = ["ignored_auth"],
        Connection = new ConnectionOptions().With("{ oauth: { client-id: me, client-secret: hidden } }"),
    };

    [Fact]
    public async Task A_token_that_expires_mid_run_is_refreshed_and_the_request_replayed_once()
    {
        var (issued, calls) = (0, 0);
        using var server = new WireServer(arrival => arrival.Target == "/token" ? Token($"token{++issued}")
            : Reply(++calls > 10 && arrival["Authorization"] == "Bearer token1" ? 401 : 200));

        var report = await server.TestAsync(Api($"/a: {{ get: {{ {Number}, security: [oauth: [read] ], responses: {{ 200: {{ description: d }} }} }} }}", OAuth),
            WithClient);

        var sent = server.Arrivals.Where(arrival => arrival.Target != "/token").ToList();
        Assert.Empty(report.Alarms);
        Assert.Equal((2, sent[10].Target), (issued, sent[11].Target));
        Assert.All(sent.Skip(11), arrival => Assert.Equal("Bearer token2", arrival["Authorization"]));
    }

    [Fact]
    public async Task Tokens_are_cached_by_scopes_and_reused_where_they_cover_the_need()
    {
        using var server = new WireServer(
            arrival => arrival.Target == "/token" ? Token(System.Web.HttpUtility.ParseQueryString(arrival.Text)["scope"].Replace(' ', '.')) : Reply(200));

        await server.TestAsync(Api($$"""
            /both: { get: { {{Number}}, security: [oauth: [read, write] ] } }, /read: { get: { {{Number}}, security: [oauth: [read] ] } },
            /admin: { get: { {{Number}}, security: [oauth: [admin] ] } }
            """, OAuth), WithClient);

        Assert.Equal(2, server.Arrivals.Count(arrival => arrival.Target == "/token"));
        Assert.Equal(["/both Bearer read.write", "/read Bearer read.write", "/admin Bearer admin"],
            server.Arrivals.Where(arrival => arrival.Target != "/token").Select(arrival => $"{arrival.Path} {arrival["Authorization"]}").Distinct());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Every_credential_is_stripped_before_probing_for_ignored_auth(bool isGuarded)
    {
        static bool IsKnown(Arrival arrival) => arrival.Headers.Append(arrival.Target).Any(text => text.Contains("open-sesame"));
        using var server = Serving("GET", arrival => Reply(!isGuarded || IsKnown(arrival) ? 200 : 401));
        var options = Usual with
        {
            Connection = new() { Headers = [new("Authorization", "Bearer open-sesame"), new("Cookie", "sid=open-sesame"), new("X-Gateway", "open-sesame")] },
            Hooks = new() { BeforeRequest = [(_, request) => request.Query = "key=open-sesame"] },
        };

        var report = await server.TestAsync(Api("/a: { get: { security: [jwt: [] ] } }", "components: { securitySchemes: { jwt: { type: http, scheme: bearer } } }"),
            options);

        Assert.Contains(server.Arrivals, arrival => !IsKnown(arrival));
        Assert.Equal(isGuarded ? [] : ["ignored_auth: answered 200 with no credentials"], report.Alarms);
    }

    private static string Token(string token) => Json(200, $$"""{"access_token":"{{token}}","token_type":"Bearer"}""");
}
