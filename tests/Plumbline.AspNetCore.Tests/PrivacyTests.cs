using System.Text;

namespace Plumbline.AspNetCore.Tests;

public sealed class PrivacyTests
{
    [Theory]
    [InlineData("""{"id":"4111"}""", "schema-type /id")]
    [InlineData("""{"id":1,"name":"card 4111"}""", "schema-max-length /name")]
    [InlineData("""{"id":1,"tags":["new","4111"]}""", "schema-enum /tags/1")]
    [InlineData("""{"id":1,"4111":1}""", "schema-additional-properties /*")]
    [InlineData("""{"id":1,"prices":{"4111":"a"}}""", "schema-type /prices/*")]
    [InlineData("""{"id":1,"prices":{"4111, found 4111":1}}""", "schema-property-names /prices/*")]
    [InlineData("""{"id":1,"prices":{"4111":1,"4111":2}}""", "duplicate-key /prices/*")]
    [InlineData("""{"id":x4111}""", "syntax")]
    public async Task Problems_and_logs_hold_no_value_and_no_key(string body, string violation)
    {
        await using var shop = await Shop.StartAsync(Shop.Replying(body));

        foreach (var reply in new[] { await shop.PostAsync(body), await shop.PostAsync(Shop.Order) })
        {
            Assert.Equal([violation], reply.Violations);
            Assert.DoesNotContain("4111", reply.Body);
        }

        Assert.Equal([false, false], shop.Telemetry.Logs.Select(line => line.Contains("4111", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task Paths_parameters_and_media_types_are_not_quoted()
    {
        await using var shop = await Shop.StartAsync(Shop.EchoAsync, options => options.RefuseUnknownRoutes = true);

        Reply[] replies =
        [
            await shop.GetAsync("/4111"), await shop.GetAsync("/orders/a4111?limit=4111"),
            await shop.SendAsync(HttpMethod.Post, "/orders", new StringContent("{}", Encoding.UTF8, "text/4111")),
        ];

        Assert.Equal([404, 400, 400], replies.Select(reply => reply.Status));
        Assert.DoesNotContain("4111", string.Concat(replies.Select(reply => reply.Body).Concat(shop.Telemetry.Logs)));
    }

    [Theory]
    [InlineData(false, "name: expected at most 5 characters")]
    [InlineData(true, "name: expected at most 5 characters, found 6 in \"coffee\"")]
    public async Task Values_are_shown_when_asked_for(bool showsValues, string message)
    {
        await using var shop = await Shop.StartAsync(Shop.EchoAsync, options => options.ShowValues = showsValues);

        var reply = await shop.PostAsync("""{"id":1,"name":"coffee"}""");

        Assert.Equal(message, Value.Parse(reply.Body)["violations"][0]["message"].GetString());
        Assert.Equal($"Warning: POST /orders, request body (application/json): {message} (schema-max-length at '/name')", Assert.Single(shop.Telemetry.Logs));
    }

    [Fact]
    public async Task A_problem_and_its_log_lines_are_bounded()
    {
        await using var shop = await Shop.StartAsync(Shop.EchoAsync, options => options.ShowValues = true);

        var reply = await shop.PostAsync($$"""{"id":1,{{string.Join(',', Enumerable.Range(0, 100).Select(n => $"\"{new string('k', 5000)}{n}\":1"))}}}""");

        Assert.Equal((20, "80", 20), (reply.Violations.Length, Value.Parse(reply.Body)["omitted"].ToString(), shop.Telemetry.Logs.Count));
        Assert.InRange(reply.Body.Length, 1, 20_000);
    }
}
