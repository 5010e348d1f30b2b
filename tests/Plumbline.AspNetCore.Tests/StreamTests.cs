using System.Net.Sockets;
using System.Net.WebSockets;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace Plumbline.AspNetCore.Tests;

/// <summary>Each app here ends only after the client has read its start, so a response that is held back fails the test.</summary>
public sealed class StreamTests
{
    public static TheoryData<ValidationMode> Modes => [.. Enum.GetValues<ValidationMode>()];

    public static MatrixTheoryData<ValidationMode, string> Streams =>
        new(Enum.GetValues<ValidationMode>(), ["text/event-stream", "application/x-ndjson", "application/grpc+json", "application/octet-stream"]);

    [Theory]
    [MemberData(nameof(Streams))]
    public async Task A_stream_passes_as_it_is_written(ValidationMode mode, string type)
    {
        var isRead = new TaskCompletionSource();
        await using var shop = await Shop.StartAsync(InTwoParts(type, isRead.Task), options => options.Mode = mode);

        await ReadTwoPartsAsync(shop, isRead);

        await shop.Telemetry.SeesAsync("skipped GET /feed response stream");
    }

    [Fact]
    public async Task A_flushed_response_that_does_not_end_is_let_go()
    {
        var isRead = new TaskCompletionSource();
        await using var shop = await Shop.StartAsync(InTwoParts("application/json", isRead.Task));

        await Task.WhenAll(ReadTwoPartsAsync(shop, isRead), shop.Time.FireAsync());

        await shop.Telemetry.SeesAsync("skipped GET /feed response too-slow");
    }

    [Fact]
    public async Task An_app_that_disables_buffering_is_not_held()
    {
        var isRead = new TaskCompletionSource();
        await using var shop = await Shop.StartAsync(context =>
        {
            context.Features.Get<Microsoft.AspNetCore.Http.Features.IHttpResponseBodyFeature>().DisableBuffering();
            return InTwoParts("application/json", isRead.Task)(context);
        });

        await ReadTwoPartsAsync(shop, isRead);
    }

    [Theory]
    [MemberData(nameof(Modes))]
    public async Task A_web_socket_passes_both_ways(ValidationMode mode)
    {
        await using var shop = await Shop.StartAsync(
            async context =>
            {
                using var accepted = await context.WebSockets.AcceptWebSocketAsync();
                var message = new byte[1];
                await accepted.ReceiveAsync(message, default);
                await accepted.SendAsync(message, WebSocketMessageType.Binary, true, default);
                await accepted.CloseAsync(WebSocketCloseStatus.NormalClosure, null, default);
            },
            options => options.Mode = mode);
        using var socket = new ClientWebSocket();
        var echo = new byte[1];

        await socket.ConnectAsync(new Uri($"ws://{shop.Client.BaseAddress.Authority}/feed"), shop.Client, Shop.Stop);
        await socket.SendAsync(new byte[] { 42 }, WebSocketMessageType.Binary, true, Shop.Stop);
        await socket.ReceiveAsync(echo, Shop.Stop);
        await socket.CloseAsync(WebSocketCloseStatus.NormalClosure, null, Shop.Stop);

        Assert.Equal(42, echo[0]);
        await shop.Telemetry.SeesAsync("messages GET /feed response partial");
    }

    [Theory]
    [MemberData(nameof(Modes))]
    public async Task A_file_is_sent_after_what_was_written(ValidationMode mode)
    {
        var file = Repository.PathOf("samples/LendingLibrary/plumb.yaml");
        await using var shop = await Shop.StartAsync(
            async context =>
            {
                await Shop.Replying("start")(context);
                await context.Response.SendFileAsync(file);
            },
            options => options.Mode = mode);

        Assert.Equal("start" + await File.ReadAllTextAsync(file, Shop.Stop), (await shop.GetAsync("/feed")).Body);
        await shop.Telemetry.SeesAsync("skipped GET /feed response stream");
    }

    [Theory]
    [InlineData(ValidationMode.Strict, false)]
    [InlineData(ValidationMode.Strict, true)]
    [InlineData(ValidationMode.Permissive, true)]
    [InlineData(ValidationMode.Monitor, true)]
    public async Task Bodies_past_the_limit_pass_whole_and_are_counted(ValidationMode mode, bool isChunked)
    {
        await using var shop = await Shop.StartAsync(Shop.EchoAsync, options => (options.Mode, options.MaxBodyBytes) = (mode, 200_000));
        var body = string.Join(' ', Enumerable.Range(0, 300_000));
        var content = new StringContent(body, Encoding.UTF8, "application/json");

        var reply = await shop.SendAsync(HttpMethod.Post, "/orders", content, isChunked ? [("Transfer-Encoding", "chunked")] : []);

        Assert.Equal((200, body), (reply.Status, reply.Body));
        await shop.Telemetry.SeesAsync("skipped POST /orders request too-large");
        await shop.Telemetry.SeesAsync("skipped POST /orders response too-large");
    }

    [Theory]
    [InlineData("Content-Length: 8\r\n\r\n{\"id\"", ":7}")]
    [InlineData("Transfer-Encoding: chunked\r\n\r\n5\r\n{\"id\"\r\n", "3\r\n:7}\r\n0\r\n\r\n")]
    public async Task A_slow_request_passes_whole_and_is_counted(string start, string rest)
    {
        await using var shop = await Shop.StartAsync(Shop.EchoAsync);
        using var client = new TcpClient();
        await client.ConnectAsync(shop.Client.BaseAddress.Host, shop.Client.BaseAddress.Port, Shop.Stop);
        await using var writer = new StreamWriter(client.GetStream()) { AutoFlush = true };

        await writer.WriteAsync("POST /orders HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nContent-Type: application/json\r\n" + start);
        await shop.Time.FireAsync();
        await shop.Telemetry.SeesAsync("skipped POST /orders request too-slow");
        await writer.WriteAsync(rest);

        Assert.EndsWith("\r\n\r\n{\"id\":7}", await new StreamReader(client.GetStream()).ReadToEndAsync(Shop.Stop));
    }

    private static RequestDelegate InTwoParts(string type, Task isRead) => async context =>
    {
        context.Response.ContentType = type;
        await context.Response.WriteAsync("data: 1\n");
        await context.Response.Body.FlushAsync();
        await isRead.WaitAsync(Shop.Patience);
        await context.Response.WriteAsync("data: 2\n");
    };

    private static async Task ReadTwoPartsAsync(Shop shop, TaskCompletionSource isRead)
    {
        using var reader = new StreamReader(await shop.Client.GetStreamAsync("/feed", Shop.Stop));
        Assert.Equal("data: 1", await reader.ReadLineAsync(Shop.Stop));
        isRead.SetResult();
        Assert.Equal("data: 2\n", await reader.ReadToEndAsync(Shop.Stop));
    }
}
