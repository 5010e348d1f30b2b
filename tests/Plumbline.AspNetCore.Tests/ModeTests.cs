using Plumbline.Rules;

namespace Plumbline.AspNetCore.Tests;

public sealed class ModeTests
{
    [Theory]
    [InlineData(ValidationMode.Permissive, 2)]
    [InlineData(ValidationMode.Monitor, 0)]
    public async Task Bad_messages_pass_and_are_counted(ValidationMode mode, int logLines)
    {
        await using var shop = await Shop.StartAsync(Shop.EchoAsync, options => options.Mode = mode);

        var reply = await shop.PostAsync("{}");
        await shop.Telemetry.SeesAsync("messages POST /orders response invalid");

        Assert.Equal((200, "{}", logLines), (reply.Status, reply.Body, shop.Telemetry.Logs.Count));
        Assert.Equal(
            ["check.duration POST /orders request", "violations POST /orders request schema-required error", "messages POST /orders request invalid"],
            shop.Telemetry.Measurements.Take(3));
    }

    [Fact]
    public async Task A_stalled_monitor_holds_up_no_request_and_drops_what_does_not_fit()
    {
        var (isStalled, mayGoOn) = (new TaskCompletionSource(), new TaskCompletionSource<bool>());
        var stall = new BusinessRule("stall", "It waits.", (_, _) =>
        {
            isStalled.TrySetResult();
            return new ValueTask<bool>(mayGoOn.Task);
        });
        await using var shop = await Shop.StartAsync(
            Shop.EchoAsync, options => (options.Mode, options.QueueCapacity, options.Rules) = (ValidationMode.Monitor, 2, RuleSet.Empty.With(stall)));
        await shop.PostAsync(Shop.Order);
        await isStalled.Task.WaitAsync(Shop.Patience, Shop.Stop);

        for (var i = 0; i < 5; i++)
        {
            Assert.Equal(200, (await shop.PostAsync(Shop.Order)).Status);
        }

        await shop.Telemetry.SeesAsync("dropped POST /orders", times: 3);
        mayGoOn.SetResult(true);
        await shop.Telemetry.SeesAsync("messages POST /orders response valid", times: 3);
    }

    [Fact]
    public async Task Tags_hold_nothing_that_a_client_chose()
    {
        await using var shop = await Shop.StartAsync(Shop.Replying(Shop.Order));

        await shop.GetAsync("/orders/chosen");
        await shop.GetAsync("/chosen");
        await shop.SendAsync(new HttpMethod("CHOSEN"), "/orders");

        await shop.Telemetry.SeesAsync("skipped unknown request unknown-route", times: 2);
        Assert.DoesNotContain(shop.Telemetry.Measurements, measurement => measurement.Contains("chosen", StringComparison.OrdinalIgnoreCase));
    }

    [Theory]
    [InlineData(0, """{"id":1,"name":"too long"}""", 200)]
    [InlineData(0, """{"id":13}""", 200)]
    [InlineData(0, """{"id":"one"}""", 400)]
    [InlineData(0, """{"name":"too long"}""", 400)]
    [InlineData(1, """{"id":1,"name":"too long"}""", 400)]
    [InlineData(1, """{"id":13}""", 400)]
    public async Task Structure_always_counts_and_constraints_and_rules_when_sampled(double rate, string body, int status)
    {
        await using var shop = await Shop.StartAsync(Shop.EchoAsync, options => (options.SampleRate, options.Rules) = (rate, Lucky));

        Assert.Equal(status, (await shop.PostAsync(body)).Status);
    }

    [Fact]
    public async Task Rules_judge_responses_too_but_never_a_body_that_breaks_its_schema()
    {
        await using var shop = await Shop.StartAsync(Shop.Replying("""{"id":13}"""), options => options.Rules = Lucky);

        var reply = await shop.PostAsync(Shop.Order);

        Assert.Equal((500, true), (reply.Status, reply.Body.Contains("The id is unlucky.", StringComparison.Ordinal)));
        Assert.Equal(["schema-type /name"], (await shop.PostAsync("""{"id":13,"name":1}""")).Violations);
    }

    [Fact]
    public async Task A_rule_that_outlasts_the_wait_lets_the_body_pass()
    {
        var isStalled = new TaskCompletionSource();
        var stall = new BusinessRule("stall", "It waits.", (_, _) =>
            new ValueTask<bool>(isStalled.TrySetResult() ? new TaskCompletionSource<bool>().Task : Task.FromResult(true)));
        await using var shop = await Shop.StartAsync(Shop.EchoAsync, options => options.Rules = RuleSet.Empty.With(stall));

        var reply = shop.PostAsync(Shop.Order);
        await isStalled.Task.WaitAsync(Shop.Patience, Shop.Stop);
        await shop.Time.FireAsync();

        Assert.Equal(200, (await reply).Status);
        await shop.Telemetry.SeesAsync("skipped POST /orders request too-slow");
    }

    private static RuleSet Lucky => RuleSet.Empty.With(new BusinessRule("lucky", "The id is unlucky.", order => order["id"].ToString() != "13"));
}
