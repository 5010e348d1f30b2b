using System.IO.Compression;
using System.IO.Pipelines;
using System.Net.WebSockets;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebSockets;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace Plumbline.Mock.Tests;

public sealed class ProxyPassingTests
{
    [Theory]
    [InlineData("/a%2Fb/../%7e//c;d?x=%41+b&&y=[1]|", "/base/a%2Fb/../%7e//c;d?x=%41+b&&y=[1]|")]
    [InlineData("/pets?", "/base/pets?")]
    [InlineData("//127.0.0.1/pets", "/base//127.0.0.1/pets")]
    [InlineData("{self}pets?a=%2f", "/base/pets?a=%2f")]
    public async Task The_target_reaches_the_one_upstream_as_written(string target, string expected)
    {
        await using var bench = await ProxyBench.StartAsync(
            context => ProxyBench.Json(context.Features.Get<IHttpRequestFeature>().RawTarget)(context), basePath: "base/");

        var reply = await bench.SendRawAsync($"GET {target.Replace("{self}", bench.Proxy.Address.ToString())} HTTP/1.1\r\nHost: 127.0.0.1\r\nConnection: close\r\n\r\n");

        Assert.Equal(expected, reply.Split("\r\n\r\n")[1]);
    }

    [Fact]
    public async Task Headers_pass_both_ways_and_no_cookie_is_kept_nor_redirect_followed()
    {
        var seen = new List<string[]>();
        string[] sent = ["Authorization: Bearer x", "Upgrade-Insecure-Requests: 1", "X-Forwarded-For: a", "X-Name: caf\u00e9"];
        await using var bench = await ProxyBench.StartAsync(context =>
        {
            seen.Add([.. context.Request.Headers.Select(header => $"{header.Key}: {header.Value}").Order(StringComparer.Ordinal)]);
            var headers = context.Response.Headers;
            (headers.Location, headers.SetCookie, headers.StrictTransportSecurity, headers["X-Name"]) = ("/pets", new(["a=1", "b=2"]), "max-age=1", "\u00ff");
            (context.Response.StatusCode, context.Features.Get<IHttpResponseFeature>().ReasonPhrase) = (302, "Over There");
            return Task.CompletedTask;
        });
        var request = $"GET /pets HTTP/1.1\r\nHost: 127.0.0.1\r\nConnection: close\r\n{string.Join("\r\n", sent)}\r\n\r\n";

        await bench.SendRawAsync(request);
        var lines = (await bench.SendRawAsync(request)).Split("\r\n", StringSplitOptions.RemoveEmptyEntries);

        string[] expected = [.. sent.Append($"Host: {bench.Upstream.Address.Authority}").Order(StringComparer.Ordinal)];
        Assert.Equal([expected, expected], seen);
        Assert.Equal(
            ["Content-Length: 0", "HTTP/1.1 302 Over There", "Location: /pets", "Set-Cookie: a=1", "Set-Cookie: b=2",
                "Strict-Transport-Security: max-age=1", "X-Name: \u00ff"],
            lines.Where(line => line.Split(':')[0] is not ("Date" or "Connection")).Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task Compressed_bodies_stay_compressed_and_are_checked()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write("""{"id":"x"}"""u8);
        }

        await using var bench = await ProxyBench.StartAsync(Echo);

        using var response = await bench.Client.PostAsync("pets",
            new ByteArrayContent(packed.ToArray()) { Headers = { ContentType = new("application/json"), ContentEncoding = { "gzip" } } });

        Assert.Equal(packed.ToArray(), await response.Content.ReadAsByteArrayAsync());
        Assert.Equal(["schema-type request body (application/json)", "schema-type 200 response body (application/json)"], bench.Found);
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public async Task Bodies_past_the_limit_pass_whole_with_a_warning(bool refuses, bool isChunked)
    {
        var bytes = RandomNumberGenerator.GetBytes(3_000_000);
        await using var bench = await ProxyBench.StartAsync(Echo, new() { MaxBodyBytes = 100_000, RefuseViolations = refuses });
        using var request = new HttpRequestMessage(HttpMethod.Post, "files")
        { Content = new ByteArrayContent(bytes), Headers = { TransferEncodingChunked = isChunked } };

        using var response = await bench.Client.SendAsync(request);

        Assert.Equal(SHA256.HashData(bytes), SHA256.HashData(await response.Content.ReadAsByteArrayAsync()));
        Assert.Equal(["body-not-checked request body", "body-not-checked 200 response body"], bench.Found);
    }

    [Theory]
    [InlineData("text/event-stream", false, 0)]
    [InlineData("text/event-stream", true, 0)]
    [InlineData("application/jsonl", true, 1)]
    public async Task A_stream_flows_as_it_comes_and_may_be_quiet_for_long(string type, bool refuses, int violations)
    {
        var (feed, clock) = (new Pipe(), new StoppedClock());
        await using var bench = await ProxyBench.StartAsync(Relay(feed, type), new() { RefuseViolations = refuses, TimeProvider = clock });
        using var reader = new StreamReader(await bench.Client.GetStreamAsync("feed"));

        foreach (var line in (string[])["""{"id":1}""", """{"id":"x"}"""])
        {
            clock.Pass(TimeSpan.FromDays(1));
            await feed.Writer.WriteAsync(Encoding.UTF8.GetBytes(line + "\n"));
            Assert.Equal(line, await reader.ReadLineAsync());
        }

        Assert.Equal(violations, bench.Found.Count());
        await feed.Writer.CompleteAsync();
        Assert.Null(await reader.ReadLineAsync());
    }

    [Fact]
    public async Task A_chunked_document_flows_as_it_comes_and_is_checked_at_its_end()
    {
        var (feed, clock) = (new Pipe(), new StoppedClock());
        await using var bench = await ProxyBench.StartAsync(Relay(feed, "application/json"), new() { TimeProvider = clock });
        using var reader = new StreamReader(await clock.PassUntilAsync(TimeSpan.FromSeconds(1), bench.Client.GetStreamAsync("pets")));

        await feed.Writer.WriteAsync("{\"id\":\n"u8.ToArray());
        Assert.Equal("{\"id\":", await reader.ReadLineAsync());
        await feed.Writer.WriteAsync("null}"u8.ToArray());
        await feed.Writer.CompleteAsync();

        Assert.Equal("null}", await reader.ReadToEndAsync());
        Assert.Equal(["schema-type 200 response body (application/json)"], bench.Found);
    }

    [Fact]
    public async Task An_upload_flows_as_it_comes()
    {
        var first = new TaskCompletionSource<string>();
        await using var bench = await ProxyBench.StartAsync(async context => first.SetResult(await new StreamReader(context.Request.Body).ReadLineAsync()));
        using var socket = new System.Net.Sockets.TcpClient("127.0.0.1", bench.Proxy.Address.Port);

        await socket.GetStream().WriteAsync("POST /files HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\n4\r\none\n\r\n"u8.ToArray());

        Assert.Equal("one", await first.Task);
    }

    [Fact]
    public async Task A_web_socket_passes_both_ways()
    {
        var sockets = new WebSocketMiddleware(async context =>
        {
            using var socket = await context.WebSockets.AcceptWebSocketAsync();
            var buffer = new byte[16];
            await socket.SendAsync(buffer.AsMemory(0, (await socket.ReceiveAsync(buffer, default)).Count), WebSocketMessageType.Text, true, default);
            await socket.CloseAsync(WebSocketCloseStatus.NormalClosure, "", default);
        }, Options.Create(new WebSocketOptions()), NullLoggerFactory.Instance);
        await using var bench = await ProxyBench.StartAsync(sockets.Invoke, new() { RefuseViolations = true });
        using var client = new ClientWebSocket();
        var reply = new byte[4];

        await client.ConnectAsync(new Uri($"ws://{bench.Proxy.Address.Authority}/feed"), default);
        await client.SendAsync("ping"u8.ToArray(), WebSocketMessageType.Text, true, default);
        await client.ReceiveAsync(reply, default);
        await client.CloseAsync(WebSocketCloseStatus.NormalClosure, "", default);

        Assert.Equal("ping"u8, reply);
        Assert.Empty(bench.Found);
    }

    private static RequestDelegate Relay(Pipe feed, string type) => async context =>
    {
        context.Response.ContentType = type;
        await context.Response.Body.FlushAsync();
        await feed.Reader.CopyToAsync(context.Response.Body);
    };

    private static async Task Echo(HttpContext context)
    {
        var (request, response) = (context.Request, context.Response);
        using var body = new MemoryStream();
        await request.Body.CopyToAsync(body);
        (response.ContentType, response.ContentLength, response.Headers.ContentEncoding) = (request.ContentType, request.ContentLength, request.Headers.ContentEncoding);
        await response.Body.WriteAsync(body.ToArray());
    }
}
