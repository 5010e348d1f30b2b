namespace Plumbline.Monitor.Tests;

public abstract partial class StoreSuite
{
    private const int Month = 30 * 24 * 60;

    [Fact]
    public async Task Retention_takes_old_history_and_spares_what_is_still_needed()
    {
        var check = await Learned(Check() with { KeptResponses = 5 });
        await Record(check, Drifted(1, key: "gone") with { Findings = [Broken with { Message = "earlier" }], Response = new(200, null, [1]) });
        await Record(check, Pass(2));
        await Record(check, Drifted(3));
        await Execute($"""
            INSERT INTO plumb_alert_batches (id, channel, alert_key, created_at, next_try, delivered_at)
            VALUES (1, 'hook', 'delivered', {Start}, {Start}, {Minute(1)}), (2, 'hook', 'waiting', {Start}, {Start}, NULL)
            """);
        await Execute($"UPDATE plumb_alert_events SET batch = id WHERE id <= 2");

        _clock.Now = Minute(Month);
        Assert.Equal(0, await Store.PruneAsync(default));
        _clock.Now = Minute(Month + 10);
        Assert.Equal(9, await Store.PruneAsync(default));

        var status = await History.GetCheckAsync(check.Id);
        Assert.Equal((CheckState.Down, Broken.Message), (status.State, Assert.Single(status.LastRun.Findings).Message));
        Assert.Equal((1, 1, 0, 1), (await Count("plumb_runs"), await Count("plumb_findings"), await Count("plumb_responses"), await Count("plumb_alert_batches WHERE alert_key = 'waiting'")));
        Assert.Null(Assert.Single(await History.ListIncidentsAsync()).ClosedAt);
        Assert.Equal(ChangeState.Open, Assert.Single(await History.ListChangesAsync()).State);
        Assert.Equal(("first", "hook recovered 2, hook opened 3"), ((await Store.LoadBaselineAsync(check.Id, default)).Content, await Events()));
    }

    [Fact]
    public async Task Each_check_has_the_retention_of_its_own_monitor()
    {
        var (brief, lasting) = (Check("brief"), await Registered(Check("lasting")));
        await Store.RegisterAsync([brief], TimeSpan.FromMinutes(10), isScheduled: true, default);
        await AddRuns(2500);
        await Record(brief, Pass(2500), isScheduled: false);
        Assert.Equal(2490, await Store.PruneAsync(default));
        Assert.Equal(2500, (await History.GetTrendAsync(lasting.Id, Start, Minute(2500))).Total.Runs);
    }

    [Fact]
    public async Task A_removed_check_goes_whole_after_its_retention_but_its_alert_stays()
    {
        var check = await Learned();
        await Record(check, Drifted(1));
        await Store.RetireAsync([check.Id], default);
        await Store.PruneAsync(default);
        Assert.NotNull(await Store.LoadBaselineAsync(check.Id, default));

        _clock.Now = Minute(Month + 2);
        await Store.PruneAsync(default);
        foreach (var table in new[] { "checks", "runs", "findings", "baselines", "changes", "incidents" })
        {
            Assert.Equal(0, await Count($"plumb_{table}"));
        }

        Assert.Equal(1, await Count($"plumb_alert_events WHERE check_id = '{check.Id}' AND target = '{check.Target}' AND findings LIKE '%title is missing%'"));
    }

    /// <summary>Gives every check a passing run a minute from the start, whose latency is 1 to 100 ms in turn.</summary>
    private Task<int> AddRuns(int minutes) => Execute($"""
        WITH RECURSIVE minutes (n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM minutes WHERE n + 1 < {minutes})
        INSERT INTO plumb_runs (check_num, scheduled_at, started_at, outcome, times, latency_us, node)
        SELECT num, {Start} + CAST(n AS BIGINT) * 60000, {Start}, 0, 1, (n % 100 + 1) * 1000, 'node' FROM minutes, plumb_checks
        """);
}
