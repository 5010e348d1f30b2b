namespace Plumbline.Monitor.Tests;

public abstract partial class StoreSuite
{
    [Fact]
    public async Task A_change_is_recorded_once_and_accepting_it_makes_the_baseline()
    {
        var check = await Learned();
        await Record(check, Drifted(1));
        await Record(check, Drifted(2));
        await Record(check, Fail(3));

        var change = Assert.Single(await History.ListChangesAsync(new() { OnlyProblems = true }));
        Assert.Equal((ChangeState.Open, Minute(1), Minute(2), 2), (change.State, change.FirstSeen, change.LastSeen, change.Sightings));
        Assert.Equal(["@@ -1,2 +1,2 @@", " id", "-title", "+name"], change.Diff);
        Assert.Equal((change.Id, new StoredBaseline(1, "first")), ((await History.GetCheckAsync(check.Id)).ChangeId, await Store.LoadBaselineAsync(check.Id, default)));

        await using (var user = await MonitorHistory.OpenAsync(_location, _clock))
        {
            Assert.Equal(ChangeState.Accepted, (await user.AcceptAsync(change.Id)).State);
        }

        Assert.Equal(new StoredBaseline(2, "with name"), await Store.LoadBaselineAsync(check.Id, default));
        Assert.Null((await History.GetCheckAsync(check.Id)).ChangeId);
        Assert.EndsWith("is already accepted", (await Assert.ThrowsAsync<PlumblineException>(() => History.AcceptAsync(change.Id))).Message);
        Assert.StartsWith("there is no change 99", (await Assert.ThrowsAsync<PlumblineException>(() => History.AcceptAsync(99))).Message);

        await Play(check, "P", 4);
        Assert.Equal("hook opened 1, hook recovered 4", await Events());
    }

    [Fact]
    public async Task A_run_that_began_before_an_acceptance_does_not_undo_it()
    {
        var check = await Learned();
        await Record(check, Drifted(1));
        await History.AcceptAsync(1);
        await Store.RecordAsync(check, Minute(2), isScheduled: true, Drifted(2) with { Learned = "stale" }, baselineRevision: 1, "node", default);
        Assert.Equal(new StoredBaseline(2, "with name"), await Store.LoadBaselineAsync(check.Id, default));
        Assert.Equal(ChangeState.Accepted, Assert.Single(await History.ListChangesAsync()).State);
    }

    [Fact]
    public async Task A_change_that_comes_and_goes_stays_one_and_follows_the_latest_shape()
    {
        var check = await Learned();
        await Record(check, Drifted(1));
        await Record(check, Pass(2));
        Assert.Equal("Gone", await States());

        await Record(check, Drifted(3, "label", key: "other"));
        await Record(check, Drifted(4, "caption"));
        Assert.Equal("Gone Open", await States());
        Assert.Equal("+caption", (await History.AcceptAsync(1)).Diff[^1]);
        Assert.Equal("with caption", (await Store.LoadBaselineAsync(check.Id, default)).Content);

        await Record(check, Drifted(5));
        Assert.Equal("Open Gone Accepted", await States());

        async Task<string> States() => string.Join(' ', (await History.ListChangesAsync()).Select(change => change.State));
    }

    [Fact]
    public async Task A_harmless_change_is_learned_and_cannot_be_accepted()
    {
        var check = await Learned();
        await Record(check, Pass(1) with { Learned = "wider", Change = new("key", [], "id", "id\nnote", null) });
        Assert.Equal(ChangeState.Learned, Assert.Single(await History.ListChangesAsync()).State);
        Assert.Empty(await History.ListChangesAsync(new() { OnlyProblems = true }));
        Assert.Contains("already learned", (await Assert.ThrowsAsync<PlumblineException>(() => History.AcceptAsync(1))).Message);
        Assert.Equal(new StoredBaseline(2, "wider"), await Store.LoadBaselineAsync(check.Id, default));
    }

    private static Observation Drifted(double minute, string field = "name", string key = "key") =>
        Fail(minute) with { Change = new(key, [Broken], "id\ntitle\n", $"id\n{field}\n", $"with {field}") };

    private async Task<CheckInfo> Learned(CheckInfo check = null)
    {
        check = await Registered(check);
        await Record(check, Pass(0) with { Learned = "first" });
        return check;
    }
}
