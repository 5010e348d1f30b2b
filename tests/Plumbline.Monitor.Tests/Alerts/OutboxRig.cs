using System.Collections.Concurrent;

namespace Plumbline.Monitor.Tests.Alerts;

/// <summary>A real store, and dispatchers on it that each have their own connections, as nodes do.</summary>
internal sealed class OutboxRig : IAsyncDisposable
{
    private readonly TempFolder _folder = new();
    private readonly List<MonitorDatabase> _databases = [];
    private readonly List<Task> _loops = [];
    private readonly CancellationTokenSource _stop = new();
    private DateTimeOffset _lastRun;

    public static DeliveryTimes Quick { get; } = new()
    {
        Poll = TimeSpan.FromMilliseconds(50),
        FirstPause = TimeSpan.FromMilliseconds(10),
        Grace = TimeSpan.FromSeconds(30),
        Lease = TimeSpan.FromMinutes(10),
        Timeout = TimeSpan.FromMinutes(10),
    };

    public string Address { get; private set; }

    public MonitorDatabase Database { get; private set; }

    public ConcurrentQueue<string> Log { get; } = [];

    public static async Task<OutboxRig> OpenAsync(bool isPostgres)
    {
        var address = isPostgres ? Postgres.Shared.CreateDatabase() : null;
        var rig = new OutboxRig();
        rig.Address = address ?? Path.Combine(rig._folder.Root, "monitor.db");
        rig.Database = await rig.ConnectAsync();
        return rig;
    }

    public static CheckInfo Check(string name, params WebhookReceiver[] receivers) =>
        new("Shop", name, $"http://127.0.0.1/{name}", new IntervalSchedule(TimeSpan.FromHours(5)))
        {
            Alerting = new AlertPolicy { GroupWait = TimeSpan.FromHours(1), Channels = [.. receivers.Select(receiver => new WebhookChannel(receiver.Url))] },
        };

    /// <summary>Each post as its state and the names of its checks, such as <c>opened a b</c>.</summary>
    public static string[] Story(IEnumerable<WebhookPost> posts) =>
        [.. posts.Select(post => $"{post.State} {string.Join(' ', post.Checks.Select(id => id.Split(": ")[1]))}")];

    /// <summary>Makes them due at once, until a run of theirs is recorded as scheduled.</summary>
    public Task ScheduleAsync(params CheckInfo[] checks) => new MonitorStore(Database).RegisterAsync(checks, MonitorStore.DefaultRetention, isScheduled: true, default);

    public Task FailAsync(params CheckInfo[] checks) => RecordAsync(checks, RunOutcome.Failed, [new Finding("wrong-status", Severity.Error, AlertSamples.Hostile)]);

    public Task PassAsync(params CheckInfo[] checks) => RecordAsync(checks, RunOutcome.Passed, []);

    public async Task<IReadOnlyList<string>> FlushAsync(params CheckInfo[] checks) => await (await NodeAsync(() => checks, Quick)).FlushAsync(default);

    public Task StartAsync(params CheckInfo[] checks) => StartAsync(() => checks, Quick);

    public async Task StartAsync(Func<IReadOnlyList<CheckInfo>> checks, DeliveryTimes times) => _loops.Add((await NodeAsync(checks, times)).RunAsync(_stop.Token));

    public Task StopAsync() => Task.WhenAll([_stop.CancelAsync(), .. _loops]);

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        foreach (var database in _databases)
        {
            await database.DisposeAsync();
        }

        _stop.Dispose();
        _folder.Dispose();
    }

    private async Task<AlertDispatcher> NodeAsync(Func<IReadOnlyList<CheckInfo>> checks, DeliveryTimes times) =>
        new(await ConnectAsync(), checks, TimeProvider.System, Log.Enqueue, times);

    private async Task<MonitorDatabase> ConnectAsync()
    {
        _databases.Add(await MonitorDatabase.OpenAsync(Address, TimeProvider.System, default));
        return _databases[^1];
    }

    private async Task RecordAsync(CheckInfo[] checks, RunOutcome outcome, Finding[] findings)
    {
        var store = new MonitorStore(Database);
        await store.RegisterAsync(checks, MonitorStore.DefaultRetention, isScheduled: false, default);
        foreach (var check in checks)
        {
            // The store keeps whole milliseconds.
            SpinWait.SpinUntil(() => DateTimeOffset.UtcNow.ToUnixTimeMilliseconds() > _lastRun.ToUnixTimeMilliseconds());
            _lastRun = DateTimeOffset.UtcNow;
            Assert.True(await store.RecordAsync(check, _lastRun, isScheduled: false, new Observation(outcome, _lastRun, findings), null, "node", default));
        }
    }
}
