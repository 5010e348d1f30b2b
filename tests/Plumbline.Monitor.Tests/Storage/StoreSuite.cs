namespace Plumbline.Monitor.Tests;

public sealed class SqliteStoreTests : StoreSuite
{
    protected override string NewDatabase() => Path.Combine(Folder, $"{Guid.NewGuid():N}.db");
}

public sealed class PostgresStoreTests : StoreSuite
{
    private static readonly Lazy<string> Database = new(() => Postgres.Shared.CreateDatabase());

    // A schema is as empty as a new database, and much quicker to make.
    protected override string NewDatabase() => $"{Database.Value}?schema=s{Guid.NewGuid():N}";
}

/// <summary>What the store must do on either database. Each test has an empty one, and a clock that it sets.</summary>
public abstract partial class StoreSuite : IAsyncLifetime
{
    private static readonly DateTimeOffset Start = new(2030, 1, 1, 0, 0, 0, TimeSpan.Zero);
    private static readonly Finding Broken = new("missing-field", Severity.Error, "title is missing") { Pointer = "/title" };

    private readonly TempFolder _folder = new();
    private readonly SetClock _clock = new();
    private string _location;
    private MonitorDatabase _database;

    protected string Folder => _folder.Root;

    private MonitorStore Store => new(_database);

    private MonitorHistory History => new(_database);

    public async ValueTask InitializeAsync()
    {
        _location = NewDatabase();
        _database = await MonitorDatabase.OpenAsync(_location, _clock, default);
    }

    public async ValueTask DisposeAsync()
    {
        await (_database?.DisposeAsync() ?? ValueTask.CompletedTask);
        _folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected abstract string NewDatabase();

    private static DateTimeOffset Minute(double minute) => Start.AddMinutes(minute);

    private static CheckInfo Check(string name = "GET /items/1", AlertPolicy policy = null) =>
        new("Catalogue", name, "http://127.0.0.1/items/1", new IntervalSchedule(TimeSpan.FromMinutes(1))) { Alerting = policy ?? Telling("hook") };

    private static AlertPolicy Telling(params string[] channels) => new() { Channels = [.. channels.Select(id => new Channel(id))] };

    private static Observation Pass(double minute) => new(RunOutcome.Passed, Minute(minute), []) { Status = 200, Latency = TimeSpan.FromMilliseconds(12.5) };

    private static Observation Fail(double minute) => Pass(minute) with { Outcome = RunOutcome.Failed, Findings = [Broken] };

    private async Task<CheckInfo> Registered(CheckInfo check = null)
    {
        check ??= Check();
        await Register(check);
        return check;
    }

    private Task<IReadOnlyList<Registration>> Register(params CheckInfo[] checks) => Store.RegisterAsync(checks, MonitorStore.DefaultRetention, isScheduled: true, default);

    /// <summary>Records a run that was due when it started, with the baseline that the check has.</summary>
    private async Task<bool> Record(CheckInfo check, Observation seen, bool isScheduled = true)
    {
        _clock.Now = seen.StartedAt > _clock.Now ? seen.StartedAt : _clock.Now;
        return await Store.RecordAsync(check, seen.StartedAt, isScheduled, seen, (await Store.LoadBaselineAsync(check.Id, default))?.Revision, "node", default);
    }

    /// <summary>A run a minute: P passes, W warns and F fails.</summary>
    private async Task Play(CheckInfo check, string outcomes, int from = 0)
    {
        foreach (var (index, outcome) in outcomes.Index())
        {
            Assert.True(await Record(check, outcome == 'F' ? Fail(from + index) : Pass(from + index) with { Outcome = outcome == 'W' ? RunOutcome.Warned : RunOutcome.Passed }));
        }
    }

    private Task<IReadOnlyList<RunRecord>> Runs() => History.ListRunsAsync(new() { Limit = 10_000 });

    private async Task<string> Events() => string.Join(", ", await _database.ReadAsync(
        session => session.QueryAsync($"SELECT channel, kind, created_at FROM plumb_alert_events ORDER BY id", row => $"{row.Text()} {row.Text()} {(row.Time() - Start).TotalMinutes}"), default));

    private async Task<long?> Count(string from) => await _database.ReadAsync(session => session.NumberAsync(Sql.Raw($"SELECT COUNT(*) FROM {from}")), default);

    private Task<int> Execute(Sql sql) => _database.WriteAsync(session => session.ExecuteAsync(sql), default);

    private async Task Restart()
    {
        await _database.DisposeAsync();
        _database = await MonitorDatabase.OpenAsync(_location, _clock, default);
    }

    private sealed record Channel(string Id) : IAlertChannel;

    private sealed class SetClock : TimeProvider
    {
        public DateTimeOffset Now { get; set; } = Start;

        public override DateTimeOffset GetUtcNow() => Now;
    }
}
