using Quartz;

namespace Plumbline.Monitor;

/// <summary>A live monitor's parts, started in order and stopped in reverse.</summary>
internal sealed class Node(MonitorDatabase database, MonitorOptions options) : IAsyncDisposable
{
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan RepairInterval = TimeSpan.FromSeconds(5);

    private readonly CancellationTokenSource _stopping = new();
    private readonly List<Task> _loops = [];
    private StatusServer? _page;
    private CheckScheduler? _scheduler;

    public Uri? Address => _page?.Address;

    public static async Task<Node> StartAsync(CheckCatalog catalog, bool hasFiles, MonitorOptions options, CancellationToken cancellation)
    {
        var database = await MonitorDatabase.OpenAsync(options.Database ?? MonitorDatabase.DefaultFile, options.TimeProvider, cancellation).ConfigureAwait(false);
        var node = new Node(database, options);
        try
        {
            await node.StartAsync(catalog, hasFiles, cancellation).ConfigureAwait(false);
            return node;
        }
        catch (Exception fault)
        {
            await node.DisposeAsync().ConfigureAwait(false);
            if (fault is SchedulerException)
            {
                throw new DatabaseException(database.Name, $"the scheduler cannot start: {fault.GetBaseException().Message}", inner: fault);
            }

            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _stopping.CancelAsync().ConfigureAwait(false);
        var loops = Task.WhenAll(_loops).WaitAsync(TimeToStop);
        await Task.WhenAll(_scheduler?.DisposeAsync().AsTask() ?? Task.CompletedTask, _page?.DisposeAsync().AsTask() ?? Task.CompletedTask).ConfigureAwait(false);
        await loops.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await database.DisposeAsync().ConfigureAwait(false);
        _stopping.Dispose();
    }

    private async Task StartAsync(CheckCatalog catalog, bool hasFiles, CancellationToken cancellation)
    {
        var (clock, log, store, stopping) = (options.TimeProvider, new MonitorLog(options), new MonitorStore(database), _stopping.Token);
        var roster = new Roster(store, log, clock);
        var alerts = new AlertDispatcher(database, () => roster.Infos, clock, log.Remark);
        var work = new NodeWork(store, roster, options, log, alerts, stopping);
        if (options.Port is { } port)
        {
            var page = new StatusOptions { Host = options.Host, Port = port, Token = options.Token, Log = log.Trouble };
            _page = await StatusServer.StartAsync(database, work.Metrics, page, cancellation).ConfigureAwait(false);
        }

        // Checks from code or from a command line are a cluster apart, so that they displace none that files describe.
        var cluster = hasFiles ? "plumb" : $"plumb-{BaselineText.Digest(catalog.Checks.Select(check => check.Info.Id))}";
        var place = new SchedulerPlace(cluster, work.Name, database.IsPostgres ? database.ConnectionString : null);
        var scheduler = _scheduler = await database.WriteAsync(
            async session =>
            {
                // Nodes that start together take turns to make Quartz's tables.
                await session.LockAsync("scheduler").ConfigureAwait(false);
                return await CheckScheduler.CreateAsync(place, work, clock, cancellation).ConfigureAwait(false);
            },
            cancellation).ConfigureAwait(false);
        await roster.ApplyAsync(catalog, scheduler, ownsServices: hasFiles, cancellation).ConfigureAwait(false);
        await scheduler.AddRetentionAsync(cancellation).ConfigureAwait(false);

        _loops.Add(alerts.RunAsync(stopping));
        _loops.Add(roster.FollowAsync(catalog, scheduler, work.Faulted, stopping));
        _loops.Add(database.IsPostgres ? RepairAsync(scheduler, work, log, stopping) : Task.CompletedTask);
    }

    private async Task RepairAsync(CheckScheduler scheduler, NodeWork work, MonitorLog log, CancellationToken stopping)
    {
        while (!stopping.IsCancellationRequested)
        {
            try
            {
                await Task.Delay(RepairInterval, options.TimeProvider, stopping).ConfigureAwait(false);
                await scheduler.RepairAsync(stopping).ConfigureAwait(false);
                log.DatabaseAnswers();
            }
            catch (Exception fault)
            {
                work.Faulted(fault);
            }
        }
    }
}
