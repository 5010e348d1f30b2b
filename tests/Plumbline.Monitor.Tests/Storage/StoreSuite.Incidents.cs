namespace Plumbline.Monitor.Tests;

public abstract partial class StoreSuite
{
    [Theory]
    [InlineData("PFFFWP", 1, 1, "hook opened 1, hook recovered 4")]
    [InlineData("FPFP", 1, 1, "hook opened 0, hook recovered 1, hook opened 2, hook recovered 3")]
    [InlineData("FFPFFFFP", 3, 1, "hook opened 5, hook recovered 7")]
    [InlineData("FPFPPP", 1, 2, "hook opened 0, hook recovered 4")]
    [InlineData("FFPFPP", 2, 2, "hook opened 1, hook recovered 5")]
    [InlineData("PWWP", 1, 1, "")]
    public async Task An_incident_is_told_once_and_so_is_its_end(string outcomes, int failuresToOpen, int passesToClose, string events)
    {
        await Play(await Registered(Check(policy: Telling("hook") with { FailuresToOpen = failuresToOpen, PassesToClose = passesToClose })), outcomes);
        Assert.Equal(events, await Events());
    }

    [Fact]
    public async Task A_streak_and_an_incident_outlive_restarts()
    {
        var check = Check(policy: Telling("hook", "mail") with { FailuresToOpen = 2 });
        var states = new List<CheckState>();
        foreach (var (minute, outcome) in "FFFWP".Index())
        {
            await Restart();
            await Play(await Registered(check), $"{outcome}", minute);
            states.Add((await History.GetCheckAsync(check.Id)).State);
        }

        Assert.Equal([CheckState.Failing, CheckState.Down, CheckState.Down, CheckState.Warning, CheckState.Up], states);
        Assert.Equal("hook opened 1, mail opened 1, hook recovered 3, mail recovered 3", await Events());
        var incident = Assert.Single(await History.ListIncidentsAsync());
        Assert.Equal((Minute(0), Minute(1), Minute(3), 3, true), (incident.Since, incident.OpenedAt, incident.ClosedAt, incident.Failures, incident.WasAlerted));
        Assert.Equal(Broken.Fingerprint, Assert.Single(incident.Findings).Fingerprint);
    }

    [Fact]
    public async Task Reminders_come_at_their_interval()
    {
        await Play(await Registered(Check(policy: Telling("hook") with { Reminder = TimeSpan.FromMinutes(2) })), "FFFFFFP");
        Assert.Equal("hook opened 0, hook reminder 2, hook reminder 4, hook recovered 6", await Events());
    }

    [Theory]
    [InlineData("PPFFPP", "")]
    [InlineData("PPFFFFP", "hook opened 5, hook recovered 6")]
    [InlineData("PFFPPPP", "hook opened 1, hook recovered 5")]
    [InlineData("PFPFPPP", "hook opened 1, hook recovered 5")]
    [InlineData("PFPFFFP", "hook opened 1, hook recovered 5, hook opened 5, hook recovered 6")]
    [InlineData("PFFFFFP", "hook opened 1, hook reminder 5, hook recovered 6")]
    public async Task Nobody_is_told_in_a_quiet_period_and_what_still_matters_is_told_after_it(string outcomes, string events)
    {
        await Play(await Registered(Check(policy: Telling("hook") with { Quiet = [new Between(Minute(2), Minute(4))], Reminder = TimeSpan.FromMinutes(2) })), outcomes);
        Assert.Equal(events, await Events());
    }

    [Fact]
    public async Task A_channel_that_is_added_hears_of_an_untold_incident_and_whoever_heard_hears_of_its_end()
    {
        await Play(await Registered(Check(policy: Telling())), "F");
        await Play(Check(), "F", 1);
        await Play(Check(policy: Telling()), "P", 2);
        Assert.Equal("hook opened 1, hook recovered 2", await Events());
    }

    [Fact]
    public async Task A_run_older_than_the_latest_moves_no_incident()
    {
        var check = await Registered();
        await Record(check, Pass(1));
        Assert.True(await Record(check, Fail(0)));
        Assert.Equal((CheckState.Up, ""), ((await History.GetCheckAsync(check.Id)).State, await Events()));
    }

    [Fact]
    public async Task A_run_from_a_clock_that_was_far_ahead_does_not_silence_later_ones()
    {
        var check = await Registered();
        await Record(check, Pass(100_000), isScheduled: false);
        _clock.Now = Start;
        await Play(check, "FP");
        Assert.Equal("hook opened 0, hook recovered 1", await Events());
    }

    [Fact]
    public async Task A_run_whose_alert_cannot_be_stored_is_not_stored_either()
    {
        var check = await Registered();
        await Execute($"ALTER TABLE plumb_alert_events RENAME TO plumb_aside");
        Assert.False(MonitorDatabase.IsOutage(await Assert.ThrowsAsync<DatabaseException>(() => Record(check, Fail(0) with { Learned = "shape" }))));
        Assert.Equal((0, 0, 0), (await Count("plumb_runs"), await Count("plumb_incidents"), await Count("plumb_baselines")));

        await Execute($"ALTER TABLE plumb_aside RENAME TO plumb_alert_events");
        await Play(check, "F");
        Assert.Equal("hook opened 0", await Events());
    }

    [Fact]
    public async Task Retiring_a_check_closes_its_incident_with_no_alert_and_a_late_run_opens_none()
    {
        var check = await Registered();
        await Play(check, "F");
        await Store.RetireAsync([check.Id, "unknown"], default);
        await Play(check, "F", 1);
        Assert.Equal((CheckState.Retired, "hook opened 0"), ((await History.GetCheckAsync(check.Id)).State, await Events()));
        Assert.True(Assert.Single(await History.ListIncidentsAsync()).WasRetired);
        Assert.Empty(await Store.ListServicesAsync(default));

        _clock.Now = Minute(60);
        Assert.Equal(Minute(60), Assert.Single(await Register(check)).Anchor);
        await Play(check, "F", 60);
        Assert.Equal(("hook opened 0, hook opened 60", 3), (await Events(), (await Runs()).Count));
    }

    private sealed record Between(DateTimeOffset From, DateTimeOffset To) : QuietPeriod
    {
        public override bool Covers(DateTimeOffset moment) => moment >= From && moment <= To;
    }
}
