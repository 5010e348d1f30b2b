using System.Collections.Concurrent;
using System.Data.Common;

namespace Plumbline.Monitor;

/// <summary>What a live node does when the scheduler calls.</summary>
internal sealed class NodeWork(MonitorStore store, Roster roster, MonitorOptions options, MonitorLog log, AlertDispatcher alerts, CancellationToken stopping) : IScheduledWork
{
    private const int LooksForReload = 12;

    private static readonly TimeSpan Look = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan Abandoned = TimeSpan.FromDays(1);

    private readonly CheckRunner _runner = new(store, options, log, patience: TimeSpan.FromMinutes(5));
    private readonly ConcurrentDictionary<string, bool> _met = new();
    private readonly ConcurrentDictionary<string, bool> _told = new();

    public string Name => _runner.NodeName;

    public MonitorMetrics Metrics { get; } = new();

    public async Task<Schedule?> FindAsync(string checkId, string scheduleText, CancellationToken cancellation)
    {
        // Another node may have seen a changed file a moment sooner.
        for (var looks = 0; looks < LooksForReload; looks++)
        {
            if (roster.Find(checkId)?.Info.Schedule is { } schedule && schedule.Text == scheduleText)
            {
                return schedule;
            }

            await Task.Delay(Look, options.TimeProvider, cancellation).ConfigureAwait(false);
        }

        TellOnce($"the cluster runs {JsonText.Quote(checkId)} {scheduleText}, but this node's files do not, so its turns here are missed; give all nodes the same files");
        return null;
    }

    public async Task RunAsync(string checkId, DateTimeOffset scheduledAt, CancellationToken cancellation)
    {
        if (roster.Find(checkId) is not { } check)
        {
            return;
        }

        try
        {
            // The last run may have been another node's.
            var before = await _runner.PersistAsync(() => store.LastOutcomeAsync(checkId, cancellation), cancellation).ConfigureAwait(false);
            var seen = await _runner.RunAsync(check, scheduledAt, isScheduled: true, cancellation).ConfigureAwait(false);
            alerts.Wake();
            Metrics.Record(seen.Outcome, seen.StartedAt - scheduledAt);

            // A log that starts in the middle of a failure says so.
            if ((_met.TryAdd(checkId, true) && seen.Outcome != RunOutcome.Passed) || seen.Outcome != before)
            {
                log.State(check.Info, seen);
            }
        }
        catch (Exception fault)
        {
            Faulted(fault);
        }
    }

    public async Task PruneAsync(CancellationToken cancellation)
    {
        // These belong to files that were removed while no monitor ran.
        var idle = await store.ListOverdueAsync(options.TimeProvider.GetUtcNow() - Abandoned, cancellation).ConfigureAwait(false);
        await store.RetireAsync([.. idle.Where(checkId => roster.Find(checkId) is null)], cancellation).ConfigureAwait(false);
        await store.PruneAsync(cancellation).ConfigureAwait(false);
        _told.Clear();
    }

    public void Faulted(Exception fault)
    {
        if (stopping.IsCancellationRequested)
        {
            return;
        }

        var cause = fault;
        while (cause is not (PlumblineException or DbException) && cause.InnerException is { } inner)
        {
            cause = inner;
        }

        if (cause is DatabaseException { IsOutage: true } or DbException { IsTransient: true })
        {
            log.DatabaseIsAway(cause.Message);
        }
        else
        {
            TellOnce(cause.Message);
        }
    }

    private void TellOnce(string trouble)
    {
        if (_told.TryAdd(trouble, true))
        {
            log.Trouble(trouble);
        }
    }
}
