using static Plumbline.Testing.Tests.Http.WireServer;

namespace Plumbline.Testing.Tests.Http;

public class PaceTests
{
    private readonly StepClock _clock = new();

    [Theory]
    [InlineData("Retry-After: 7", 7)]
    [InlineData("Retry-After: Tue, 01 Jan 2030 00:00:30 GMT", 30)]
    [InlineData("Retry-After: soon", 0.1)]
    public async Task A_429_waits_for_Retry_After(string header, double seconds)
    {
        using var server = new WireServer(_ => _clock.Elapsed == default ? Reply(429, "", header) : Reply(200));
        await using var client = new ApiClient(_clock.Drive(server.Options), null);
        Assert.Equal((200, 2, seconds), ((await client.Send()).Status, client.Requests, _clock.Elapsed.TotalSeconds));
    }

    [Theory]
    [InlineData(3600, 2, 0)]
    [InlineData(1, 7, 5)]
    public async Task Past_the_bound_the_429_is_returned(int retryAfter, int requests, int waited)
    {
        using var server = new WireServer(_ => Reply(429, "", $"Retry-After: {retryAfter}"));
        await using var client = new ApiClient(_clock.Drive(server.Options), null);
        Assert.Equal((429, 429), ((await client.Send()).Status, (await client.Send()).Status));
        Assert.Equal((requests, waited), (client.Requests, _clock.Elapsed.TotalSeconds));
    }

    [Fact]
    public async Task A_run_waits_five_minutes_in_all()
    {
        using var server = new WireServer(_ => Reply(429, "", "Retry-After: 20"));
        await using var client = new ApiClient(_clock.Drive(server.Options), null);
        for (var i = 0; i < 10; i++)
        {
            await client.Send(new("GET", $"/{i}"));
        }

        Assert.Equal(TimeSpan.FromMinutes(5), _clock.Elapsed);
    }

    [Fact]
    public async Task A_pause_holds_other_workers_too()
    {
        var pacer = new Pacer(null, _clock);
        Assert.True(pacer.ShouldRetry(new ApiResponse(new("GET", "/")) { Status = 429, Headers = [new("Retry-After", "3")] }, "one", 0));
        await pacer.WaitAsync(TestContext.Current.CancellationToken);
        Assert.Equal(3, _clock.Elapsed.TotalSeconds);
    }

    [Fact]
    public async Task A_rate_limit_spaces_requests()
    {
        using var server = new WireServer();
        await using var client = new ApiClient(_clock.Drive(server.Options) with { RateLimit = new(4, TimeSpan.FromSeconds(1)) }, null);
        for (var i = 0; i < 9; i++)
        {
            await client.Send();
        }

        Assert.Equal(2, _clock.Elapsed.TotalSeconds);
    }
}
