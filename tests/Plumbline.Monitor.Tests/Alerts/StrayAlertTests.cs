using static Plumbline.Monitor.Tests.Alerts.OutboxRig;

namespace Plumbline.Monitor.Tests.Alerts;

public sealed class StrayAlertTests : IDisposable
{
    private readonly WebhookReceiver _wrong = new() { Answer = "404 Not Found" };
    private readonly WebhookReceiver _right = new();
    private readonly WebhookReceiver _other = new();

    public void Dispose()
    {
        _wrong.Dispose();
        _right.Dispose();
        _other.Dispose();
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Alerts_for_a_url_that_was_corrected_reach_the_new_one_once_and_in_order(bool isPostgres)
    {
        await using var rig = await OpenAsync(isPostgres);
        CheckInfo[] before = [Check("a", _wrong, _other), Check("b", _wrong, _other)], after = [Check("a", _right, _other), Check("b", _right, _other)];
        await rig.FailAsync(before);
        Assert.Single(await rig.FlushAsync(before));

        await rig.PassAsync(after[0]);
        Assert.Empty(await rig.FlushAsync(after));
        await rig.PassAsync(after[1]);
        Assert.Empty(await rig.FlushAsync(after));

        Assert.All([_right, _other], receiver => Assert.Equal(["opened a b", "recovered a", "recovered b"], Story(receiver.Accepted)));
        Assert.Contains("takes the place of", rig.Log.Last());
        Assert.Empty(await new Outbox(rig.Database, TimeProvider.System, Quick.Lease).ListWaitingAsync(default));
    }

    [Fact]
    public async Task A_url_that_is_corrected_while_the_monitor_runs_gets_them_too()
    {
        await using var rig = await OpenAsync(isPostgres: false);
        CheckInfo[] checks = [Check("a", _wrong)];
        await rig.FailAsync(checks);
        await rig.StartAsync(() => checks, Quick);
        await _wrong.WaitUntilAsync(() => _wrong.Attempts.Count > 0);

        checks = [Check("a", _right)];

        Assert.Equal(["opened a"], Story(await _right.WaitForAsync(1)));
    }

    [Fact]
    public async Task With_no_clear_heir_they_are_named_in_the_log_and_wait()
    {
        await using var rig = await OpenAsync(isPostgres: false);
        var check = Check("a", _wrong);
        await rig.FailAsync(check);

        Assert.Empty(await rig.FlushAsync(Check("a", _right, _other)));
        Assert.Empty(await rig.FlushAsync(Check("another monitor's", _right)));
        Assert.Empty(await rig.FlushAsync(Check("a") with { Alerting = new AlertPolicy { Channels = [new SlackChannel(_right.Url)] } }));
        _wrong.Answer = "200 OK";
        await rig.FlushAsync(check);

        Assert.Equal(Enumerable.Repeat($"no running monitor has {check.Alerting.Channels[0].Id}, so its alerts wait, for \"Shop: a\"", 3), rig.Log);
        Assert.Empty(_right.Attempts.Concat(_other.Attempts));
        Assert.Equal(["opened a"], Story(_wrong.Accepted));
    }

    [Fact]
    public async Task A_monitor_leaves_alone_the_alerts_of_another_that_is_running()
    {
        await using var rig = await OpenAsync(isPostgres: false);
        await rig.FailAsync(Check("a", _wrong));
        await rig.StartAsync(Check("a", _wrong));
        await _wrong.WaitUntilAsync(() => _wrong.Attempts.Count > 0);

        await rig.FlushAsync(Check("a", _right));
        _wrong.Answer = "200 OK";

        Assert.Equal(["opened a"], Story(await _wrong.WaitForAsync(1)));
        Assert.Empty(_right.Attempts);
        Assert.DoesNotContain(rig.Log, line => line.Contains("no running monitor"));
    }

    [Fact]
    public async Task After_a_month_with_no_channel_they_are_given_up_in_the_log()
    {
        await using var rig = await OpenAsync(isPostgres: false);
        await rig.FailAsync(Check("a", _wrong));
        await rig.FlushAsync(Check("a", _wrong));

        await new AlertDispatcher(rig.Database, () => [], new ClockAhead(TimeSpan.FromDays(31)), rig.Log.Enqueue).FlushAsync(default);

        Assert.EndsWith("after 30d its waiting alerts are given up, for \"Shop: a\"", rig.Log.Last());
        Assert.Empty(await new Outbox(rig.Database, TimeProvider.System, Quick.Lease).ListWaitingAsync(default));
    }
}
