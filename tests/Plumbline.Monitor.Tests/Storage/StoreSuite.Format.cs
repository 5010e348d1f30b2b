using Plumbline.Contracts;

namespace Plumbline.Monitor.Tests;

public abstract partial class StoreSuite
{
    [Fact]
    public async Task A_database_of_version_1_opens_whole_and_carries_on()
    {
        _location = NewDatabase();
        await using (var engine = await Bare(_location))
        {
            var script = File.ReadAllText(Repository.PathOf("tests/Plumbline.Monitor.Tests/Storage/version-1.sql"));
            await Run(engine, engine.InDialect(_database.IsPostgres ? script.Replace("X'", @"'\x") : script));
        }

        await Restart();
        var check = Assert.Single(await History.ListChecksAsync());
        Assert.Equal(("Catalogue: GET /items/1", CheckState.Down, 1, Minute(3), "title is missing"), (check.Id, check.State, check.ChangeId, check.NextRun, check.LastRun.Findings[0].Message));
        Assert.Equal([RunOutcome.Failed, RunOutcome.Missed, RunOutcome.Passed], (await Runs()).Select(run => run.Outcome));
        Assert.Equal(new StoredBaseline(1, "first"), await Store.LoadBaselineAsync(check.Id, default));
        Assert.Equal("1", (await History.ReplayAsync(check.Id, Definition.Load(Input.FromText("{}", "any.json")))).Summary["documents"].ToString());
        Assert.Equal(1, await Count("plumb_alert_batches WHERE delivered_at IS NULL"));

        Assert.Equal(new Registration(check.Id, Start, Minute(2)), Assert.Single(await Register(Check())));
        await Record(Check(), Drifted(3));
        var change = await History.AcceptAsync(1);
        Assert.Equal((2, "+name"), (change.Sightings, change.Diff[^1]));
        await Play(Check(), "PF", 4);
        Assert.Equal(("with name", "hook opened 2, hook recovered 4, hook opened 5"), ((await Store.LoadBaselineAsync(check.Id, default)).Content, await Events()));
    }

    [Fact]
    public async Task A_migration_is_whole_or_nothing_and_an_older_plumb_refuses_its_result()
    {
        await Play(await Registered(), "P");
        await using var engine = await Bare(_location);
        const string Next = "ALTER TABLE plumb_runs ADD COLUMN note TEXT;\nUPDATE plumb_runs SET note = 'kept';\n";
        await Assert.ThrowsAsync<DatabaseException>(() => new Migrator(engine, [.. Migrations.All, Next + "DELETE FROM nowhere"]).MigrateAsync(default));
        await Restart();

        var newer = new Migrator(engine, [.. Migrations.All, Next]);
        Assert.Contains("run plumb monitor on it once", (await Assert.ThrowsAsync<DatabaseException>(() => newer.RequireCurrentAsync(default))).Message);
        await newer.MigrateAsync(default);
        await newer.MigrateAsync(default);

        var expected = $"it has format version {Migrations.All.Count + 1}, and this plumb reads up to version {Migrations.All.Count}; upgrade plumb";
        Assert.EndsWith(expected, (await Assert.ThrowsAsync<DatabaseException>(() => MonitorDatabase.OpenAsync(_location, _clock, default))).Message);
        Assert.EndsWith(expected, (await Assert.ThrowsAsync<DatabaseException>(() => MonitorHistory.OpenAsync(_location))).Message);
        Assert.Equal((1, 1), (await Count("plumb_runs WHERE note = 'kept'"), await Count($"plumb_format WHERE version = {Migrations.All.Count + 1}")));
    }

    [Fact]
    public async Task History_creates_no_tables_and_the_monitor_none_beside_another_programs()
    {
        var location = NewDatabase();
        await using var engine = await Bare(location);
        Assert.Contains("it has no monitor history", (await Assert.ThrowsAsync<DatabaseException>(() => MonitorHistory.OpenAsync(location))).Message);

        await Run(engine, "CREATE TABLE orders (id BIGINT)");
        var error = await Assert.ThrowsAsync<DatabaseException>(() => MonitorDatabase.OpenAsync(location, _clock, default));
        Assert.Contains("it is another program's database, with a table \"orders\"", error.Message);
        Assert.Equal(["orders"], await engine.RunAsync(writes: false, session => session.QueryAsync(engine.TableNames, row => row.Text()), default));
    }

    private static async Task<IDatabaseEngine> Bare(string location)
    {
        IDatabaseEngine engine = MonitorDatabase.NamesPostgres(location) ? new PostgresEngine(PostgresUrl.Parse(location)) : new SqliteEngine(location, creates: true);
        await engine.PrepareAsync(default);
        return engine;
    }

    private static Task<int> Run(IDatabaseEngine engine, string script) => engine.RunAsync(writes: true, session => session.ExecuteAsync(Sql.Raw(script)), default);
}
