using System.IO.Compression;
using System.Net;
using System.Net.Sockets;
using System.Text;
using Plumbline.Contracts;
using static Plumbline.Testing.Tests.Http.WireServer;

namespace Plumbline.Testing.Tests.Http;

public class TransportTests
{
    [Fact]
    public async Task A_request_goes_out_as_written_and_is_left_unchanged()
    {
        using var server = new WireServer();
        await using var client = new ApiClient(new() { BaseUrl = new Uri(server.Url, "/v1/"), Headers = [new("x-a", "theirs")] }, null);
        var request = new ApiRequest("PURGE", "/a%2Fb/%2E%2e/../%41") { Query = "q=%zz&[]", Headers = { ["X-A"] = "ours", ["If-Match"] = "é\"" } };
        await client.Send(request);
        var arrival = Assert.Single(server.Arrivals);
        Assert.Equal("PURGE /v1/a%2Fb/%2E%2e/../%41?q=%zz&[] HTTP/1.1", arrival.Line);
        Assert.Equal(("theirs", "é\"", "plumb"), (arrival["X-A"], arrival["If-Match"], arrival["User-Agent"]));
        Assert.Equal(("ours", 2, 1), (request.Headers["X-A"], request.Headers.Count, client.Requests));
    }

    [Fact]
    public async Task Redirects_and_cookies_are_not_acted_on()
    {
        using var server = new WireServer(_ => Reply(302, "", "Location: /next", "Set-Cookie: a=1"));
        await using var client = new ApiClient(server.Options, null);
        Assert.Equal((302, 302), ((await client.Send()).Status, (await client.Send()).Status));
        Assert.Equal([("/", null), ("/", null)], server.Arrivals.Select(arrival => (arrival.Target, arrival["Cookie"])));
    }

    [Theory]
    [InlineData(null, "the connection closed without a response")]
    [InlineData("nonsense\r\nConnection: close\r\n\r\n", "the response is not valid HTTP")]
    [InlineData("HTTP/1.1 200 X\r\nConnection: close\r\nContent-Length: 9\r\n\r\nabc", "the response's body was cut off")]
    [InlineData("HTTP/1.1 200 X\r\nContent-Encoding: gzip\r\nContent-Length: 3\r\n\r\nabc", "the response's body is marked as gzip, but is not")]
    public async Task A_broken_response_is_a_failure_and_is_not_retried(string? answer, string failure)
    {
        using var server = new WireServer(_ => answer);
        await using var client = new ApiClient(server.Options, null);
        var response = await client.Send();
        Assert.Equal((0, failure, 1), (response.Status, response.Failure, server.Arrivals.Count));
    }

    [Theory]
    [InlineData(1, 200)]
    [InlineData(9, 0)]
    public async Task A_reused_connection_that_closes_gets_one_more_try(int drops, int status)
    {
        var count = 0;
        using var server = new WireServer(_ => ++count > 1 && count <= 1 + drops ? null : Reply(200));
        await using var client = new ApiClient(server.Options with { MayRepeatAnything = true }, null);
        await client.Send();
        Assert.Equal((status, 3), ((await client.Send(new("POST", "/") { Body = new byte[3] })).Status, count));
    }

    [Theory]
    [InlineData("POST", 1)]
    [InlineData("PATCH", 1)]
    [InlineData("PUT", 2)]
    public async Task Only_an_idempotent_request_is_repeated_unasked(string method, int times)
    {
        using var server = new WireServer(arrival => arrival.Target == "/crash" ? null : Reply(200));
        await using var client = new ApiClient(server.Options, null);
        await client.Send(new(method, "/"));
        Assert.Equal((0, 1 + times), ((await client.Send(new(method, "/crash"))).Status, server.Arrivals.Count));
    }

    [Fact]
    public async Task A_server_that_hangs_up_after_each_answer_fails_no_post()
    {
        // The words in the body make it close, with no header to warn of that.
        using var server = new WireServer(_ => Reply(200, "Connection: close"));
        await using var client = new ApiClient(server.Options, null);
        for (var i = 0; i < 30; i++)
        {
            Assert.Equal(200, (await client.Send(new("POST", "/"))).Status);
        }

        Assert.Equal(30, server.Arrivals.Count);
    }

    [Fact]
    public async Task A_refusal_before_a_large_body_is_read_is_a_response()
    {
        using var server = new WireServer(_ => Reply(413, "big", "Connection: close")) { ReadsBodies = false };
        await using var client = new ApiClient(server.Options, null);
        Assert.Equal(413, (await client.Send(new("POST", "/") { Body = new byte[30_000_000] })).Status);
    }

    [Fact]
    public async Task Silence_times_out()
    {
        var clock = new StepClock();
        using var server = new WireServer(_ =>
        {
            clock.Expire();
            return "";
        });
        await using var client = new ApiClient(clock.Drive(server.Options), null);
        Assert.True(await client.Send() is { Status: 0, TimedOut: true });
    }

    [Theory]
    [InlineData(100, false, false)]
    [InlineData(101, false, true)]
    [InlineData(100, true, false)]
    [InlineData(5000, true, true)]
    public async Task A_body_is_bounded_before_and_after_unpacking(int size, bool isPacked, bool isTruncated)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(new byte[size]);
        }

        using var server = new WireServer(
            _ => isPacked ? Reply(200, Encoding.Latin1.GetString(packed.ToArray()), "Content-Encoding: gzip") : Reply(200, new('\0', size)));
        await using var client = new ApiClient(server.Options with { MaxResponseBytes = 100 }, null);
        var response = await client.Send();
        Assert.Equal((200, isTruncated, isPacked && isTruncated ? 0 : 100), (response.Status, response.IsTruncated, response.Body.Length));
    }

    [Fact]
    public async Task A_refused_connection_is_an_error_with_a_remedy()
    {
        using var reserved = new Socket(SocketType.Stream, ProtocolType.Tcp);
        reserved.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var origin = $"127.0.0.1:{((IPEndPoint)reserved.LocalEndPoint).Port}";
        await using var client = new ApiClient(new() { BaseUrl = new Uri($"http://me:hunter2@{origin}") }, null);
        var error = await Assert.ThrowsAsync<UnreachableException>(() => client.Send());
        Assert.StartsWith($"cannot reach http://{origin}: the connection was refused; check", error.Message);
    }

    [Fact]
    public async Task The_target_is_where_the_contract_came_from_and_never_its_server()
    {
        const string Text = """{"openapi":"3.0.3","servers":[{"url":"https://api.invalid/v2"}],"paths":{}}""";
        using var server = new WireServer(_ => Reply(200, Text));
        await using var client = new ApiClient(new(), Contract.Load(Input.From($"{server.Url}docs/api.json"), null, TestContext.Current.CancellationToken));
        Assert.Equal(new Uri(server.Url, "/v2"), client.BaseUrl);
        Assert.Contains("--url", Assert.Throws<PlumblineException>(() => new ApiClient(new(), Contract.Parse(Text))).Message);
    }

    [Fact]
    public async Task A_callers_client_is_used_as_it_is_and_outlives_ours()
    {
        using var theirs = new HttpClient(new InMemoryApp()) { BaseAddress = new Uri("http://app.invalid/") };
        await using (var client = new ApiClient(new(), null, theirs))
        {
            Assert.Equal("aA", (await client.Send(new("GET", "/a%41"))).Text);
            Assert.Equal("the application threw FormatException", (await client.Send(new("GET", "/crash"))).Failure);
        }

        Assert.Equal("b", await theirs.GetStringAsync("/b", TestContext.Current.CancellationToken));
    }

    /// <summary>Reads the path as ASP.NET Core's test server does.</summary>
    private sealed class InMemoryApp : HttpMessageHandler
    {
        protected override Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken) =>
            request.RequestUri.GetComponents(UriComponents.Path, UriFormat.UriEscaped) is var path and not "crash"
                ? Task.FromResult(new HttpResponseMessage { Content = new StringContent(path) })
                : throw new FormatException();
    }
}
