using System.Net;
using System.Net.Sockets;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace Plumbline.Mock.Tests;

public sealed class ProxyFailureTests
{
    private const string Head = "HTTP/1.1 200 OK\r\nContent-Type: application/json\r\n";
    private const string Good = Head + "Content-Length: 8\r\n\r\n{\"id\":1}";

    [Fact]
    public async Task An_upstream_that_is_down_gives_502_until_it_is_up()
    {
        // Bound but not listening, so the port stays ours.
        using var upstream = Bind();
        await using var proxy = await StartAsync(upstream);
        using var client = new HttpClient { BaseAddress = proxy.Address };

        using var down = await client.GetAsync("pets");
        upstream.Listen();
        var answering = AnswerAsync(upstream, Good);

        Assert.Equal((HttpStatusCode.BadGateway, "application/problem+json"), (down.StatusCode, down.Content.Headers.ContentType.MediaType));
        Assert.Equal("""{"id":1}""", await client.GetStringAsync("pets"));
        Assert.StartsWith("the upstream cannot be reached", Assert.Single(proxy.Report.Findings).Message);
        await answering;
    }

    [Theory]
    [InlineData("")]
    [InlineData("this is not HTTP\r\n\r\n")]
    [InlineData(Head)]
    [InlineData(Head + "Content-Length: 100\r\n\r\n{\"id\":")]
    [InlineData(Head + "Transfer-Encoding: chunked\r\n\r\n3\r\n{\"i\r\n")]
    public async Task A_small_response_that_is_cut_off_gives_502(string reply)
    {
        using var upstream = Bind();
        upstream.Listen();
        await using var proxy = await StartAsync(upstream);
        using var client = new HttpClient { BaseAddress = proxy.Address };

        var answering = AnswerAsync(upstream, reply);
        using var cut = await client.PostAsync("pets", ProxyBench.Body("""{"id":1}"""));
        await answering;
        answering = AnswerAsync(upstream, Good);

        Assert.Equal(HttpStatusCode.BadGateway, cut.StatusCode);
        Assert.Equal("""{"id":1}""", await client.GetStringAsync("pets"));
        Assert.Equal("upstream-failed", Assert.Single(proxy.Report.Findings).Rule);
        await answering;
    }

    [Fact]
    public async Task A_stream_that_is_cut_off_cannot_be_taken_as_whole()
    {
        var cut = new TaskCompletionSource();
        await using var bench = await ProxyBench.StartAsync(async context =>
        {
            context.Response.ContentType = "text/event-stream";
            await context.Response.WriteAsync("data: 1\n");
            await cut.Task;
            context.Abort();
        });
        using var reader = new StreamReader(await bench.Client.GetStreamAsync("feed"));
        Assert.Equal("data: 1", await reader.ReadLineAsync());

        cut.SetResult();

        await Assert.ThrowsAnyAsync<IOException>(reader.ReadToEndAsync);
        await bench.Proxy.DisposeAsync();
        Assert.Equal(["upstream-failed"], bench.Found);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_silent_upstream_gives_504(bool sendsHead)
    {
        var clock = new StoppedClock();
        await using var bench = await ProxyBench.StartAsync(async context =>
        {
            if (context.Request.QueryString.HasValue)
            {
                context.Response.ContentLength = 100;
                await (sendsHead ? context.Response.WriteAsync("{") : Task.CompletedTask);
                await Task.Delay(Timeout.Infinite, context.RequestAborted);
            }

            await ProxyBench.Json("""{"id":1}""")(context);
        }, new() { TimeProvider = clock });

        using var slow = await clock.PassUntilAsync(TimeSpan.FromSeconds(30), bench.Client.GetAsync("pets?limit=1"));

        Assert.Equal(HttpStatusCode.GatewayTimeout, slow.StatusCode);
        Assert.Contains("the upstream was silent for 30s", await slow.Content.ReadAsStringAsync());
        Assert.Equal("""{"id":1}""", await bench.Client.GetStringAsync("pets"));
    }

    [Fact]
    public async Task A_client_that_leaves_is_not_held_against_the_upstream()
    {
        var (leave, left) = (new CancellationTokenSource(), new TaskCompletionSource());
        await using var bench = await ProxyBench.StartAsync(async context =>
        {
            using var watch = context.RequestAborted.Register(left.SetResult);
            await leave.CancelAsync();
            await left.Task;
        });

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => bench.Client.GetAsync("pets", leave.Token));
        await left.Task;
        await bench.Proxy.DisposeAsync();

        Assert.Empty(bench.Found);
    }

    [Theory]
    [InlineData("ftp://127.0.0.1/", "must be an http(s) URL")]
    [InlineData("http://user:word@127.0.0.1/", "no credentials")]
    [InlineData("http://localhost:4010/", "give the proxy another port")]
    public async Task A_bad_upstream_is_refused_at_the_start(string upstream, string cause) =>
        Assert.Contains(cause,
            (await Assert.ThrowsAsync<PlumblineException>(() => ContractProxy.StartAsync(ProxyBench.Pets, new(upstream), new() { Port = 4010 }))).Message);

    private static Socket Bind()
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return socket;
    }

    private static Task<ContractProxy> StartAsync(Socket upstream) =>
        ContractProxy.StartAsync(ProxyBench.Pets, new Uri($"http://{upstream.LocalEndPoint}"), new() { TimeProvider = new StoppedClock() });

    private static async Task AnswerAsync(Socket upstream, string reply)
    {
        using var connection = await upstream.AcceptAsync();
        await connection.ReceiveAsync(new byte[4096]);
        await connection.SendAsync(Encoding.Latin1.GetBytes(reply));
        connection.Shutdown(SocketShutdown.Send);
    }
}
