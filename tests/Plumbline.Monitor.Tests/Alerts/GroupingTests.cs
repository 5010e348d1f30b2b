using static Plumbline.Monitor.Tests.Alerts.OutboxRig;

namespace Plumbline.Monitor.Tests.Alerts;

public sealed class GroupingTests : IDisposable
{
    private readonly WebhookReceiver _hook = new();

    public void Dispose() => _hook.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_alert_waits_for_the_checks_of_its_channel_that_are_due(bool isPostgres)
    {
        await using var rig = await OpenAsync(isPostgres);
        CheckInfo[] checks = [Check("a", _hook), Check("b", _hook), Check("c", _hook), Check("tells nobody"), Check("never due", _hook)];
        await rig.ScheduleAsync(checks[..4]);
        await rig.PassAsync(checks);

        await rig.FailAsync(checks[0]);
        Assert.Null(await ClaimAsync(rig, checks));
        await rig.FailAsync(checks[1]);
        Assert.Null(await ClaimAsync(rig, checks));
        await rig.StartAsync(checks);
        await rig.PassAsync(checks[2]);

        Assert.Equal(["opened a b"], Story(await _hook.WaitForAsync(1)));
    }

    [Fact]
    public async Task A_check_that_passed_while_the_failed_run_was_under_way_is_waited_for()
    {
        await using var rig = await OpenAsync(isPostgres: false);
        CheckInfo[] checks = [Check("slow", _hook), Check("quick", _hook)];
        var started = DateTimeOffset.UtcNow.AddSeconds(-5);
        await rig.ScheduleAsync(checks);
        await rig.PassAsync(checks[1]);
        await rig.PassAsync(Check("lets a millisecond go by"));

        await new MonitorStore(rig.Database).RecordAsync(
            checks[0], started, isScheduled: false, new Observation(RunOutcome.Failed, started, [new Finding("no-response", Severity.Error, "timed out")]), null, "node", default);

        Assert.Null(await ClaimAsync(rig, checks));
        await rig.PassAsync(checks[1]);
        Assert.NotNull(await ClaimAsync(rig, checks));
    }

    [Fact]
    public async Task The_wait_ends_though_a_check_that_is_due_never_runs()
    {
        await using var rig = await OpenAsync(isPostgres: false);
        var stuck = Check("stuck", _hook);
        var hasty = Check("a") with { Alerting = stuck.Alerting with { GroupWait = TimeSpan.FromMilliseconds(200) } };
        await rig.ScheduleAsync(stuck, hasty);
        await rig.FailAsync(hasty);
        await rig.StartAsync(stuck, hasty);

        Assert.Equal(["opened a"], Story(await _hook.WaitForAsync(1)));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_backlog_is_grouped_and_each_checks_story_stays_whole(bool isPostgres)
    {
        await using var rig = await OpenAsync(isPostgres);
        var (a, b) = (Check("a", _hook), Check("b", _hook));
        var nagging = Check("c") with { Alerting = a.Alerting with { Reminder = TimeSpan.FromMilliseconds(1) } };
        await rig.FailAsync(a);
        await rig.PassAsync(a);
        await rig.FailAsync(a, b, nagging, nagging, nagging, nagging);
        await rig.PassAsync(b, a, nagging);

        Assert.Empty(await rig.FlushAsync(a, b, nagging));

        Assert.Equal(["opened a b c", "recovered a b", "opened a", "reminder c", "recovered a c"], Story(_hook.Accepted));
        Assert.Equal(5, _hook.Accepted.DistinctBy(post => post.Key).Count());
        Assert.Equal(AlertSamples.Hostile, (string)_hook.Accepted[0].Json["incidents"][0]["findings"][0]["message"]);
    }

    [Fact]
    public async Task More_incidents_than_an_alert_lists_are_still_one_alert()
    {
        await using var rig = await OpenAsync(isPostgres: false);
        var policy = Check("", _hook).Alerting;
        CheckInfo[] checks = [.. Enumerable.Range(0, 520).Select(number => Check($"c{number}") with { Alerting = policy })];
        await rig.FailAsync(checks);

        await rig.FlushAsync(checks);

        var post = Assert.Single(_hook.Accepted);
        Assert.Equal((520, 520), ((int)post.Json["count"], post.Checks.Length + (int)post.Json["omitted"]));
    }

    private static Task<Claim> ClaimAsync(OutboxRig rig, CheckInfo[] checks) =>
        new Outbox(rig.Database, TimeProvider.System, Quick.Lease).ClaimAsync(checks[0].Alerting.Channels[0].Id, new Routes(checks), waits: true, default);
}
