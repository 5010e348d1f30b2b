using static Plumbline.Monitor.Tests.Alerts.OutboxRig;

namespace Plumbline.Monitor.Tests.Alerts;

public sealed class DeliveryTests : IDisposable
{
    private readonly WebhookReceiver _hook = new();
    private readonly WebhookReceiver _other = new();

    public void Dispose()
    {
        _hook.Dispose();
        _other.Dispose();
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_refused_alert_is_sent_again_unchanged_after_a_restart_and_before_later_ones(bool isPostgres)
    {
        await using var rig = await OpenAsync(isPostgres);
        var (a, b) = (Check("a", _hook), Check("b", _hook));
        _hook.Answer = "503 Busy";
        await rig.FailAsync(a);

        Assert.Contains("it answered 503", Assert.Single(await rig.FlushAsync(a, b)));
        await rig.FailAsync(b);
        await rig.PassAsync(a);
        await rig.StartAsync(a, b);
        await _hook.WaitUntilAsync(() => _hook.Attempts.Count >= 5);
        _hook.Answer = "204 No Content";

        Assert.Equal(["opened a", "opened b", "recovered a"], Story(await _hook.WaitForAsync(3)));
        Assert.Equal((_hook.Accepted[0].Key, _hook.Accepted[0].Body), Assert.Single(
            _hook.Attempts.Where(post => !post.IsAccepted).Select(post => (post.Headers["Idempotency-Key"], post.Body)).Distinct()));
        Assert.Collection(rig.Log, line => Assert.Contains("did not take \"Failing: Shop: a\": it answered 503", line), line => Assert.Contains("took \"Failing: Shop: a\" at try", line));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Three_nodes_send_each_alert_once_and_in_order(bool isPostgres)
    {
        await using var rig = await OpenAsync(isPostgres);
        var check = Check("a", _hook);
        for (var round = 0; round < 15; round++)
        {
            await rig.FailAsync(check);
            await rig.PassAsync(check);
            await (round < 3 ? rig.StartAsync(check) : Task.CompletedTask);
        }

        await _hook.WaitForAsync(30);
        await rig.StopAsync();

        Assert.Equal(Enumerable.Range(0, 30).Select(number => number % 2 == 0 ? "opened a" : "recovered a"), Story(_hook.Attempts));
        Assert.Empty(rig.Log);
    }

    [Fact]
    public async Task A_channel_that_hangs_or_is_down_delays_no_other()
    {
        await using var rig = await OpenAsync(isPostgres: false);
        using var down = new WebhookReceiver { IsDown = true };
        var check = Check("a", _other, down, _hook);
        _other.Answer = null;
        await rig.FailAsync(check);
        await rig.StartAsync(() => [check], Quick with { Grace = TimeSpan.Zero });
        await _other.WaitUntilAsync(() => _other.Attempts.Count == 1 && !rig.Log.IsEmpty);
        await rig.PassAsync(check);

        Assert.Equal(["opened a", "recovered a"], Story(await _hook.WaitForAsync(2)));
        down.IsDown = false;
        Assert.Equal(["opened a", "recovered a"], Story(await down.WaitForAsync(2)));
        Assert.Single(_other.Attempts);
    }

    [Fact]
    public async Task A_try_that_gets_no_answer_is_given_up_and_made_again()
    {
        await using var rig = await OpenAsync(isPostgres: false);
        var check = Check("a", _hook);
        _hook.Answer = null;
        await rig.FailAsync(check);
        await rig.StartAsync(() => [check], Quick with { Timeout = TimeSpan.FromMilliseconds(300), Grace = TimeSpan.Zero });

        await _hook.WaitUntilAsync(() => _hook.Attempts.Count >= 2);

        Assert.Contains("did not answer within 300ms", Assert.Single(rig.Log));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_alert_of_a_node_that_died_passes_to_another_when_its_lease_ends(bool isPostgres)
    {
        await using var rig = await OpenAsync(isPostgres);
        var check = Check("a", _hook);
        var (channel, routes) = (check.Alerting.Channels[0].Id, new Routes([check]));
        await rig.FailAsync(check);
        var dead = new Outbox(rig.Database, TimeProvider.System, Quick.Lease);
        var lost = await dead.ClaimAsync(channel, routes, waits: false, default);

        Assert.Null(await new Outbox(rig.Database, TimeProvider.System, Quick.Lease).ClaimAsync(channel, routes, waits: false, default));
        var taken = await new Outbox(rig.Database, new ClockAhead(Quick.Lease), Quick.Lease).ClaimAsync(channel, routes, waits: true, default);

        Assert.Equal((lost.Key, 2), (taken.Key, taken.Attempts));
        Assert.Null(await dead.RenewAsync(lost, default));
    }

    [Fact]
    public async Task A_node_that_loses_its_lease_breaks_off_its_try()
    {
        await using var rig = await OpenAsync(isPostgres: false);
        var check = Check("a", _hook);
        _hook.Answer = null;
        await rig.FailAsync(check);
        await rig.StartAsync(() => [check], Quick with { Lease = TimeSpan.FromSeconds(2) });
        await _hook.WaitUntilAsync(() => _hook.Attempts.Count > 0);

        await rig.Database.WriteAsync(session => session.ExecuteAsync($"UPDATE plumb_alert_batches SET leased_by = 'another', leased_until = {DateTimeOffset.UtcNow.AddDays(1)}"), default);

        await _hook.WaitUntilAsync(() => rig.Log.Any(line => line.Contains("its lease could not be renewed")));
    }

    [Fact]
    public async Task A_pause_that_the_receiver_asks_for_is_kept_by_every_node()
    {
        await using var rig = await OpenAsync(isPostgres: false);
        var check = Check("a", _hook);
        var (channel, routes) = (check.Alerting.Channels[0].Id, new Routes([check]));
        _hook.Answer = "429 Too Many Requests\r\nRetry-After: 1800";
        await rig.FailAsync(check);

        Assert.Contains("429", Assert.Single(await rig.FlushAsync(check)));

        Assert.Single(_hook.Attempts);
        Assert.Null(await new Outbox(rig.Database, new ClockAhead(TimeSpan.FromMinutes(10)), Quick.Lease).ClaimAsync(channel, routes, waits: true, default));
        Assert.NotNull(await new Outbox(rig.Database, new ClockAhead(TimeSpan.FromMinutes(31)), Quick.Lease).ClaimAsync(channel, routes, waits: true, default));
    }

    [Fact]
    public void Pauses_double_and_are_bounded()
    {
        var times = new DeliveryTimes();

        Assert.Equal([1, 2, 32, 60, 60], new long[] { 1, 2, 6, 7, 5000 }.Select(failures => times.PauseAfter(failures, null).TotalSeconds));
        Assert.Equal(TimeSpan.FromHours(1), times.PauseAfter(1, TimeSpan.FromDays(9)));
    }

    [Fact]
    public async Task A_database_that_turns_everyone_away_only_pauses_delivery()
    {
        await using var rig = await OpenAsync(isPostgres: true);
        var (check, name, server) = (Check("a", _hook), rig.Address.Split('/')[^1], Postgres.Shared.UrlOf("postgres"));
        await rig.FailAsync(check);
        await rig.StartAsync(check);
        await _hook.WaitUntilAsync(() => Postgres.Query(rig.Address, "SELECT COUNT(delivered_at) FROM plumb_alert_batches") == "1");
        var passes = 0;
        await rig.StartAsync(() => Interlocked.Increment(ref passes) > 0 ? [check] : [], Quick);

        Postgres.Query(server, $"ALTER DATABASE {name} ALLOW_CONNECTIONS false");
        Postgres.Query(server, $"SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = '{name}'");
        var before = passes;
        await _hook.WaitUntilAsync(() => passes > before + 2);
        Postgres.Query(server, $"ALTER DATABASE {name} ALLOW_CONNECTIONS true");
        await rig.PassAsync(check);

        Assert.Equal(["opened a", "recovered a"], Story(await _hook.WaitForAsync(2)));
    }
}
