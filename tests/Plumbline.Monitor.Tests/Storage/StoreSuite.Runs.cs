using Quartz;

namespace Plumbline.Monitor.Tests;

public abstract partial class StoreSuite
{
    [Fact]
    public async Task A_few_checks_start_at_once_and_thousands_are_spread_over_their_interval()
    {
        Assert.Equal([0, 20, 40], (await Register(Check("a"), Check("b"), Check("c"))).Select(entry => (entry.Anchor - Start).TotalMilliseconds));

        var many = Enumerable.Range(0, 5000).Select(index => Check($"GET /{index}")).ToArray();
        var anchors = await Register(many);
        Assert.Equal(Enumerable.Range(0, 5000).Select(index => Start.AddMilliseconds(index * 12)), anchors.Select(entry => entry.Anchor));

        _clock.Now = Minute(7);
        Assert.Equal(anchors, await Register(many));
        Assert.Equal(5003, (await History.ListChecksAsync()).Count(check => check.State == CheckState.Pending));
    }

    [Fact]
    public async Task Only_a_changed_schedule_moves_the_anchor()
    {
        var check = await Registered();
        await Play(check, "PP");
        _clock.Now = Minute(9);
        Assert.Equal(new Registration(check.Id, Start, Minute(1)), Assert.Single(await Register(check with { Target = "elsewhere" })));
        Assert.Equal(("elsewhere", Minute(2)), ((await History.GetCheckAsync(check.Id)).Target, (await History.GetCheckAsync(check.Id)).NextRun));

        var hourly = check with { Schedule = new IntervalSchedule(TimeSpan.FromHours(1)) };
        Assert.Equal(new Registration(check.Id, Minute(9), null), Assert.Single(await Register(hourly)));
        await Record(hourly, Pass(9));

        // From a node that has not reloaded yet.
        await Record(check, Pass(15));
        Assert.Equal(4, (await Runs()).Count);
    }

    [Fact]
    public async Task Single_runs_neither_start_a_schedule_nor_change_one()
    {
        await Store.RegisterAsync([Check()], MonitorStore.DefaultRetention, isScheduled: false, default);
        await Record(Check(), Pass(30), isScheduled: false);
        _clock.Now = Minute(31.5);
        Assert.Equal(Minute(31.5), Assert.Single(await Register(Check())).Anchor);

        await Store.RegisterAsync([Check() with { Schedule = new IntervalSchedule(TimeSpan.FromHours(1)) }], MonitorStore.DefaultRetention, isScheduled: false, default);
        await Record(Check(), Pass(50), isScheduled: false);
        Assert.Equal(new Registration(Check().Id, Minute(31.5), null), Assert.Single(await Register(Check())));
        Assert.Equal(2, (await Runs()).Count);
    }

    [Fact]
    public async Task A_run_is_recorded_once_and_read_back_whole()
    {
        var check = await Registered();
        var finding = Broken with
        {
            Operation = "GET /items/{id}",
            Part = "200 response body",
            Hint = "add it",
            Location = new("api.yaml", 3, 7),
            Mismatch = new("a title", "none"),
            Case = new("flow", "step"),
            Witness = new(Value.Parse("""{"n":1.50}"""), VersionSide.New),
        };
        Assert.True(await Record(check, Fail(0) with { Findings = [finding], Attempts = 3, Status = 503 }));
        Assert.False(await Record(check, Pass(0)));
        Assert.False(await Record(check, Pass(0), isScheduled: false));

        var run = Assert.Single(await Runs());
        Assert.Equal((check.Id, Start, RunOutcome.Failed, 503, 12.5, 3, "node"), (run.CheckId, run.ScheduledAt, run.Outcome, run.Status, run.Latency?.TotalMilliseconds, run.Attempts, run.Node));
        Assert.Equal(finding with { FixedFingerprint = finding.Fingerprint }, Assert.Single(run.Findings));
        Assert.Equal("hook opened 0", await Events());
    }

    [Fact]
    public async Task Skipped_times_are_missed_until_their_runs_arrive()
    {
        var check = await Registered();
        await Record(check, Pass(1));
        await Record(check, Pass(4));
        Assert.Equal("PMMPM", await Outcomes());

        Assert.False(await Record(check, new(RunOutcome.Missed, Minute(3), [])));
        Assert.True(await Record(check, Fail(2)));
        Assert.False(await Record(check, Fail(2)));
        Assert.True(await Record(check, new(RunOutcome.Missed, Minute(5), [])));
        Assert.Equal("MPMFPM", await Outcomes());
        Assert.Equal((CheckState.Up, Minute(6)), ((await History.GetCheckAsync(check.Id)).State, (await History.GetCheckAsync(check.Id)).NextRun));

        async Task<string> Outcomes() => string.Concat((await Runs()).Select(run => run.Outcome.ToString()[0]));
    }

    [Theory]
    [InlineData(false, 101)]
    [InlineData(false, 102)]
    [InlineData(false, 500_000)]
    [InlineData(true, 1000)]
    public async Task A_long_outage_takes_few_rows_and_every_time_counts_once(bool isCron, int minute)
    {
        var cron = new CronSchedule(CronExpression.Parse("* * * * *", CronFormat.Unix).WithTimeZone(TimeZoneInfo.Utc));
        var check = await Registered(isCron ? Check() with { Schedule = cron } : Check());
        await Record(check, Pass(0));
        await Record(check, Pass(minute));
        var missed = (await Runs()).Where(run => run.Outcome == RunOutcome.Missed).ToList();
        Assert.Equal((Math.Min(101, minute - 1), minute - 1, Minute(1)), (missed.Count, missed.Sum(run => run.Count), missed[^1].StartedAt));

        int[] late = [.. new[] { 1, Math.Max(1, minute - 101), minute - 1 }.Distinct()];
        foreach (var time in late)
        {
            Assert.True(await Record(check, Pass(time)));
            Assert.False(await Record(check, Pass(time)));
        }

        var total = (await History.GetTrendAsync(check.Id, Start, Minute(minute))).Total;
        Assert.Equal((2 + late.Length, minute - 1 - late.Length), (total.Passed, total.Missed));
    }

    [Fact]
    public async Task Any_text_from_an_api_is_stored_and_bounded()
    {
        const string Odd = "a\0b\uD800c '); DROP TABLE plumb_runs; -- $1 😀";
        const string Stored = "a\uFFFDb\uFFFDc '); DROP TABLE plumb_runs; -- $1 😀";
        var huge = Odd + string.Concat(Enumerable.Range(0, 20_000).Select(index => $"😀{index}"));
        var check = await Registered(Check(huge) with { Target = huge, KeptResponses = 1 });
        var twin = await Registered(Check(huge + "!"));
        var flood = Enumerable.Range(0, 5000).Select(index => new Finding("odd", index == 4999 ? Severity.Error : Severity.Info, index % 4999 == 0 ? huge : Odd) { Pointer = $"/{index}" });
        var lines = string.Join('\n', Enumerable.Repeat(Odd, 5000).Prepend(huge));
        await Record(check, Fail(0) with { Findings = [.. flood], Learned = Odd, Change = new(huge, [.. flood], "", lines, Odd), Response = new(200, huge, [0, 255]) });

        var run = Assert.Single(await Runs());
        Assert.Equal((5000, 50, "/4999", Stored), (run.FindingCount, run.Findings.Count, run.Findings[0].Pointer, run.Findings[2].Message));
        Assert.InRange(run.Findings[0].Message.Length, 999, 1000);
        Assert.Equal(0, await Count("plumb_alert_events WHERE length(findings) + length(check_id) + length(name) + length(target) > 50000"));
        Assert.Equal(Odd, (await Store.LoadBaselineAsync(check.Id, default)).Content);
        Assert.Null(await Store.LoadBaselineAsync(twin.Id, default));
        Assert.Equal(CheckState.Down, (await History.GetCheckAsync(run.CheckId)).State);

        var diff = Assert.Single(await History.ListChangesAsync()).Diff;
        Assert.Equal((2001, $"+{Stored}", "@@ 3,002 more lines left out @@"), (diff.Count, diff[2], diff[^1]));
        Assert.InRange(diff[1].Length, 500, 501);
    }

    [Fact]
    public async Task Findings_that_repeat_are_stored_once()
    {
        await Play(await Registered(), "FFPFF");
        Assert.Equal((1, 4), (await Count("plumb_findings"), (await Runs()).Sum(run => run.Findings.Count)));
    }

    [Fact]
    public async Task Nodes_that_start_together_agree_and_record_each_run_once()
    {
        var location = NewDatabase();
        var checks = Enumerable.Range(0, 30).Select(index => Check($"GET /{index}")).ToArray();
        var nodes = await Task.WhenAll(Enumerable.Range(0, 4).Select(node => Task.Run(async () =>
        {
            await using var database = await MonitorDatabase.OpenAsync(location, _clock, default);
            var store = new MonitorStore(database);
            var own = checks.ToArray();
            new Random(node).Shuffle(own);
            var anchors = await store.RegisterAsync(own, MonitorStore.DefaultRetention, isScheduled: true, default);
            var recorded = 0;
            foreach (var (check, entry) in own.Zip(anchors))
            {
                recorded += await store.RecordAsync(check, entry.Anchor, isScheduled: true, Fail(0) with { Learned = $"{node}" }, null, $"node {node}", default) ? 1 : 0;
            }

            await store.PruneAsync(default);
            return (Anchors: string.Join(' ', anchors.OrderBy(entry => entry.CheckId).Select(entry => entry.Anchor.Ticks)), Recorded: recorded);
        })));

        Assert.Single(nodes.Select(node => node.Anchors).Distinct());
        _location = location;
        await Restart();
        Assert.Equal((30, 30, 30, 30), (nodes.Sum(node => node.Recorded), await Count("plumb_runs"), await Count("plumb_alert_events"), await Count("plumb_baselines WHERE revision = 1")));
    }

    [Fact]
    public async Task Failures_that_are_recorded_at_once_open_one_incident()
    {
        var check = await Registered();
        _clock.Now = Minute(8);
        await Task.WhenAll(Enumerable.Range(0, 8).Select(minute => Task.Run(() => Record(check, Fail(minute)))));
        Assert.Equal((8, 8, "hook opened 8"), (await Count("plumb_runs"), await Count("plumb_runs WHERE outcome = 2"), await Events()));
    }

    [Fact]
    public async Task History_is_read_while_a_run_is_being_written()
    {
        await Play(await Registered(), "P");
        await _database.WriteAsync(
            async session =>
            {
                await session.ExecuteAsync($"DELETE FROM plumb_runs");
                await using var other = await MonitorHistory.OpenAsync(_location);
                Assert.Single(await other.ListRunsAsync());
            },
            default);
        Assert.Empty(await Runs());
    }
}
