using System.IO.Compression;
using System.Text;
using Microsoft.AspNetCore.Builder;

namespace Plumbline.AspNetCore.Tests;

public sealed class StrictRequestTests
{
    [Fact]
    public async Task A_valid_request_reaches_the_app_with_its_body()
    {
        await using var shop = await Shop.StartAsync(Shop.EchoAsync);

        var reply = await shop.PostAsync(Shop.Order);

        Assert.Equal((200, Shop.Order), (reply.Status, reply.Body));
        Assert.Empty(shop.Telemetry.Logs);
    }

    [Theory]
    [InlineData("""{"id":"one"}""", "schema-type /id")]
    [InlineData("{}", "schema-required")]
    [InlineData("{", "syntax")]
    [InlineData("", "missing-body")]
    public async Task A_bad_body_gets_a_problem_and_never_reaches_the_app(string body, string violation)
    {
        await using var shop = await Shop.StartAsync(_ => throw new InvalidOperationException());

        var reply = await shop.PostAsync(body);

        Assert.Equal((400, "application/problem+json"), (reply.Status, reply.Headers["Content-Type"]));
        Assert.Equal([violation], reply.Violations);
    }

    [Theory]
    [InlineData("/orders/1?limit=10", 200)]
    [InlineData("/orders/1?limit=11", 400)]
    [InlineData("/orders/one", 400)]
    [InlineData("/ORDERS/one", 400)]
    [InlineData("/orders/one/", 400)]
    [InlineData("/health/../orders/one", 400)]
    [InlineData("/%6Frders/one", 400)]
    [InlineData("/orders/%31", 200)]
    [InlineData("/shop/orders/one", 400)]
    [InlineData("/shop/orders/%31", 200)]
    [InlineData("/health", 200)]
    public async Task A_request_is_routed_as_the_app_routes_it(string path, int status)
    {
        await using var shop = await Shop.StartAsync(Shop.Replying(Shop.Order), before: app => app.UsePathBase("/shop"));

        Assert.Equal(status, (await shop.GetAsync(path)).Status);
    }

    [Fact]
    public async Task Missing_credentials_are_left_to_the_app()
    {
        await using var shop = await Shop.StartAsync(Shop.Replying(Shop.Order));

        Assert.Equal(200, (await shop.GetAsync("/orders/1")).Status);
        await shop.Telemetry.SeesAsync("violations GET /orders/{id} request missing-credentials warning");
    }

    [Fact]
    public async Task Unknown_routes_can_be_refused_but_a_preflight_never_is()
    {
        await using var shop = await Shop.StartAsync(Shop.Replying("{}"), options => options.RefuseUnknownRoutes = true);

        var wrongMethod = await shop.SendAsync(HttpMethod.Options, "/orders");
        var preflight = await shop.SendAsync(HttpMethod.Options, "/orders", null, ("Origin", "http://localhost"), ("Access-Control-Request-Method", "POST"));

        Assert.Equal((405, "POST"), (wrongMethod.Status, wrongMethod.Headers["Allow"]));
        Assert.Equal((404, 200), ((await shop.GetAsync("/health")).Status, preflight.Status));
    }

    [Theory]
    [InlineData("/orders/1", 405)]
    [InlineData("/orders/one", 400)]
    public async Task Head_is_held_to_the_request_of_get_but_not_to_its_responses(string path, int status)
    {
        await using var shop = await Shop.StartAsync(Shop.Replying("", 405));

        Assert.Equal(status, (await shop.SendAsync(HttpMethod.Head, path)).Status);
    }

    [Theory]
    [InlineData(Shop.Order, true, 200)]
    [InlineData("{}", true, 400)]
    [InlineData(Shop.Order, false, 400)]
    public async Task A_compressed_body_is_checked_unpacked(string json, bool isPacked, int status)
    {
        await using var shop = await Shop.StartAsync(Shop.Replying(Shop.Order));
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(Encoding.UTF8.GetBytes(json));
        }

        var content = new ByteArrayContent(isPacked ? packed.ToArray() : Encoding.UTF8.GetBytes(json));
        content.Headers.Add("Content-Type", "application/json");
        content.Headers.Add("Content-Encoding", "gzip");

        Assert.Equal(status, (await shop.SendAsync(HttpMethod.Post, "/orders", content)).Status);
    }

    [Fact]
    public async Task Calling_a_body_a_stream_does_not_get_it_past_the_check()
    {
        await using var shop = await Shop.StartAsync(Shop.Replying(Shop.Order));

        var reply = await shop.SendAsync(HttpMethod.Post, "/orders", new StringContent("{}", Encoding.UTF8, "application/x-ndjson"));

        Assert.Equal(["unknown-media-type"], reply.Violations);
    }
}
