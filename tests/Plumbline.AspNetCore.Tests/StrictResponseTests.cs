using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace Plumbline.AspNetCore.Tests;

public sealed class StrictResponseTests
{
    [Theory]
    [InlineData("""{"id":"one"}""", 200, "schema-type /id")]
    [InlineData("", 200, "missing-body")]
    [InlineData("", 201, "missing-header")]
    [InlineData(Shop.Order, 418, "unknown-status")]
    public async Task A_bad_response_is_replaced(string body, int status, string violation)
    {
        await using var shop = await Shop.StartAsync(Shop.Replying(body, status));

        var reply = await shop.PostAsync(Shop.Order);

        Assert.Equal((500, "application/problem+json"), (reply.Status, reply.Headers["Content-Type"]));
        Assert.Equal([violation], reply.Violations);
    }

    [Fact]
    public async Task A_replacement_keeps_only_cors_headers_and_those_of_earlier_middleware()
    {
        await using var shop = await Shop.StartAsync(
            context =>
            {
                (context.Response.Headers.SetCookie, context.Response.Headers.AccessControlAllowOrigin) = ("a=b", "*");
                return Shop.Replying("{}")(context);
            },
            before: app => app.Use((context, next) =>
            {
                context.Response.Headers["X-Trace"] = "7";
                return next(context);
            }));

        var reply = await shop.PostAsync(Shop.Order);

        Assert.Equal((500, "7", "*"), (reply.Status, reply.Headers["X-Trace"], reply.Headers["Access-Control-Allow-Origin"]));
        Assert.DoesNotContain("Set-Cookie", reply.Headers.Keys);
    }

    [Fact]
    public async Task A_large_body_is_checked_though_the_serialiser_flushes_it_in_parts()
    {
        await using var shop = await Shop.StartAsync(context =>
            context.Response.WriteAsJsonAsync(new { id = 1, tags = Enumerable.Repeat("new", 50_000).Append("old") }));

        Assert.Equal(["schema-enum /tags/50000"], (await shop.PostAsync(Shop.Order)).Violations);
    }

    [Fact]
    public async Task A_held_response_has_started_as_far_as_the_app_can_tell()
    {
        var hadStarted = false;
        await using var shop = await Shop.StartAsync(async context =>
        {
            await Shop.Replying(Shop.Order)(context);
            hadStarted = context.Response.HasStarted;
            await context.Response.CompleteAsync();
        });

        Assert.Equal(Shop.Order, (await shop.PostAsync(Shop.Order)).Body);
        Assert.True(hadStarted);
    }

    [Theory]
    [InlineData(ValidationMode.Strict)]
    [InlineData(ValidationMode.Permissive)]
    public async Task A_header_that_is_added_on_starting_counts(ValidationMode mode)
    {
        await using var shop = await Shop.StartAsync(
            context =>
            {
                context.Response.StatusCode = 201;
                context.Response.OnStarting(() =>
                {
                    context.Response.Headers.Location = "/orders/1";
                    return Task.CompletedTask;
                });
                return Task.CompletedTask;
            },
            options => options.Mode = mode);

        Assert.Equal("/orders/1", (await shop.PostAsync(Shop.Order)).Headers["Location"]);
        await shop.Telemetry.SeesAsync("messages POST /orders response valid");
    }

    [Fact]
    public async Task The_apps_own_server_error_is_reported_but_kept()
    {
        await using var shop = await Shop.StartAsync(Shop.Replying("\"busy\"", 503));

        var reply = await shop.PostAsync(Shop.Order);

        Assert.Equal((503, "\"busy\""), (reply.Status, reply.Body));
        await shop.Telemetry.SeesAsync("violations POST /orders response unknown-status error");
    }

    [Fact]
    public async Task An_exception_reaches_the_apps_handler_without_the_half_written_body()
    {
        await using var shop = await Shop.StartAsync(
            async context =>
            {
                await Shop.Replying("{\"id\":")(context);
                throw new InvalidOperationException();
            },
            before: app => app.Use(async (context, next) =>
            {
                await Assert.ThrowsAsync<InvalidOperationException>(() => next(context));
                await Shop.Replying("\"sorry\"", 500)(context);
            }));

        Assert.Equal("\"sorry\"", (await shop.PostAsync(Shop.Order)).Body);
        await shop.Telemetry.SeesAsync("skipped POST /orders response exception");
    }

    [Fact]
    public async Task Responses_can_be_left_unchecked()
    {
        await using var shop = await Shop.StartAsync(Shop.Replying("{}"), options => options.CheckResponses = false);

        Assert.Equal((200, 400), ((await shop.PostAsync(Shop.Order)).Status, (await shop.PostAsync("{}")).Status));
    }
}
