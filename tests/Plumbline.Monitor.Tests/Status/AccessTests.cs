using System.Net;
using System.Text;

namespace Plumbline.Monitor.Tests;

public sealed class AccessTests
{
    private const string Token = "open:sesame 42";
    private static readonly string[] Guarded = ["", "check?id=x", "metrics", "api/checks", "api/runs", "api/trends", "api/incidents", "api/changes", "nowhere", "health/"];

    [Theory]
    [InlineData("0.0.0.0", null)]
    [InlineData("0.0.0.0", " ")]
    [InlineData("0", "")]
    [InlineData("::", null)]
    [InlineData("[::]", null)]
    public async Task Listening_beyond_loopback_without_a_token_is_refused_at_the_start(string host, string? token)
    {
        await using var site = await StatusSite.StartAsync();

        // The port cannot be listened on, so nothing is exposed even if the rule breaks.
        var error = await Assert.ThrowsAsync<PlumblineException>(() => StatusServer.StartAsync(site.Database, new(), new() { Host = host, Port = -1, Token = token }, default));

        Assert.StartsWith($"the status page needs a token to listen on {host},", error.Message);
    }

    [Fact]
    public async Task With_a_token_everything_but_health_needs_it()
    {
        await using var site = await StatusSite.StartAsync(Token);

        foreach (var link in Guarded)
        {
            using var response = await site.Client.GetAsync(link);
            Assert.Equal(HttpStatusCode.Unauthorized, response.StatusCode);
            Assert.Equal(["Basic", "Bearer"], response.Headers.WwwAuthenticate.Select(challenge => challenge.Scheme));
        }

        Assert.Equal("ok\n", await site.Client.GetStringAsync("health"));
    }

    [Fact]
    public async Task The_token_is_a_bearer_token_or_a_password()
    {
        await using var site = await StatusSite.StartAsync($"{Token}\n");
        string[] right = [$"Bearer {Token}", $"bearer  {Token}", Basic($"anyone:{Token}"), Basic($":{Token}")];
        string[] wrong = ["Bearer", "Bearer open", $"Bearer {Token}3", $"Bearer {Token.ToUpperInvariant()}", Token, $"Digest {Token}", "Basic ???", Basic(Token), Basic("a:"), Basic("none")];

        foreach (var header in right.Concat(wrong))
        {
            Assert.Equal((header, right.Contains(header) ? 200 : 401), (header, await StatusAsync(site, "", "Authorization", header)));
        }

        Assert.Equal(401, await StatusAsync(site, $"?token={Token}", "Accept", "*/*"));
    }

    [Fact]
    public async Task Without_a_token_only_loopback_names_are_answered()
    {
        await using var site = await StatusSite.StartAsync();
        string[] local = ["localhost", "LOCALHOST:80", "status.localhost", "127.0.0.1:9", "[::1]:9"];

        foreach (var host in local.Concat(["status.example", "localhost.example", "127.0.0.1.example", "notlocalhost", "192.0.2.1"]))
        {
            Assert.Equal((host, local.Contains(host) ? 200 : 403), (host, await StatusAsync(site, "api/checks", "Host", host)));
        }
    }

    [Fact]
    public async Task With_a_token_a_proxy_may_pass_on_its_own_name()
    {
        await using var site = await StatusSite.StartAsync(Token);
        site.Client.DefaultRequestHeaders.Host = "status.example";

        Assert.Equal(200, await StatusAsync(site, "", "Authorization", $"Bearer {Token}"));
    }

    [Fact]
    public async Task Only_get_and_head_are_answered()
    {
        await using var site = await StatusSite.StartAsync();

        foreach (var method in (HttpMethod[])[HttpMethod.Post, HttpMethod.Put, HttpMethod.Patch, HttpMethod.Delete, HttpMethod.Options])
        {
            using var refused = await site.Client.SendAsync(new(method, "api/changes"));
            Assert.Equal((HttpStatusCode.MethodNotAllowed, "GET, HEAD"), (refused.StatusCode, string.Join(", ", refused.Content.Headers.Allow)));
        }

        using var head = await site.Client.SendAsync(new(HttpMethod.Head, ""));
        Assert.Equal((HttpStatusCode.OK, "text/html", ""), (head.StatusCode, head.Content.Headers.ContentType.MediaType, await head.Content.ReadAsStringAsync()));
        Assert.Matches("^default-src 'none'; style-src 'sha256-[^']+'; script-src 'sha256-[^']+';", head.Headers.GetValues("Content-Security-Policy").Single());
    }

    private static string Basic(string pair) => $"Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes(pair))}";

    private static async Task<int> StatusAsync(StatusSite site, string link, string header, string value)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, link);
        Assert.True(request.Headers.TryAddWithoutValidation(header, value));
        using var response = await site.Client.SendAsync(request);
        return (int)response.StatusCode;
    }
}
