using Quartz;

namespace Plumbline.Monitor;

/// <summary>Keeps Quartz's triggers in step with the checks.</summary>
internal sealed class CheckScheduler(StandaloneSchedulerFactory factory, IScheduler scheduler, string? postgres) : IAsyncDisposable
{
    // Small enough that firings get Quartz's lock in between.
    private const int Batch = 50;

    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(6);

    public static async Task<CheckScheduler> CreateAsync(SchedulerPlace place, IScheduledWork work, TimeProvider clock, CancellationToken cancellation)
    {
        var factory = QuartzSetup.Build(place, work, clock);
        try
        {
            return new CheckScheduler(factory, await factory.GetScheduler(cancellation).ConfigureAwait(false), place.Postgres);
        }
        catch
        {
            await factory.DisposeAsync().ConfigureAwait(false);
            throw;
        }
    }

    public Task AddRetentionAsync(CancellationToken cancellation) => RetentionJob.AddToAsync(scheduler, cancellation);

    /// <summary>The jobs of the checks that are scheduled now, by any node.</summary>
    public async Task<HashSet<JobKey>> ListAsync(CancellationToken cancellation) => [.. (await StoredAsync(cancellation).ConfigureAwait(false)).Select(trigger => trigger.JobKey)];

    /// <summary>Makes these the only checks, and starts firing. A trigger that is already right is left alone, so a node that joins fires nothing again.</summary>
    public async Task SetAsync(IReadOnlyList<Timetable> timetables, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                await TrySetAsync(timetables, cancellation).ConfigureAwait(false);
                return;
            }
            catch (ObjectAlreadyExistsException)
            {
                // Another node is adding the same checks, so look again at what is left to do.
            }
        }
    }

    /// <summary>Revives any trigger that Quartz has given up on.</summary>
    public async Task RepairAsync(CancellationToken cancellation) =>
        await scheduler.ResetTriggersFromErrorState(GroupMatcher<TriggerKey>.AnyGroup(), cancellation).ConfigureAwait(false);

    public async ValueTask DisposeAsync()
    {
        try
        {
            await StopAsync().WaitAsync(TimeToStop).ConfigureAwait(false);
        }
        catch (Exception fault) when (fault is TimeoutException or SchedulerException)
        {
            // The database is away. The other nodes take over from this one as from one that died.
        }
    }

    private async Task StopAsync()
    {
        await scheduler.Shutdown(waitForJobsToComplete: true).ConfigureAwait(false);
        await factory.DisposeAsync().ConfigureAwait(false);
    }

    private async Task TrySetAsync(IReadOnlyList<Timetable> timetables, CancellationToken cancellation)
    {
        var stored = await StoredAsync(cancellation).ConfigureAwait(false);
        var (storedNames, storedJobs) = (stored.Select(trigger => trigger.Key.Name).ToHashSet(), stored.Select(trigger => trigger.JobKey).ToHashSet());
        var missing = timetables.Where(timetable => !storedNames.Contains(Triggers.KeyOf(timetable).Name))
            .ToLookup(timetable => storedJobs.Contains(Triggers.JobKeyOf(timetable.CheckId)));

        // A new schedule is added before the old one goes, so that the job stays and a run under way still holds the next back.
        foreach (var trigger in missing[true].SelectMany(TriggersOf))
        {
            await scheduler.ScheduleTrigger(trigger, TriggerConflict.Keep, cancellation).ConfigureAwait(false);
        }

        var wanted = timetables.Select(timetable => Triggers.KeyOf(timetable).Name).ToHashSet();
        foreach (var keys in stored.Select(trigger => trigger.Key).Where(key => !wanted.Contains(key.Name)).Chunk(Batch))
        {
            await scheduler.UnscheduleJobs(keys, cancellation).ConfigureAwait(false);
        }

        // Storing thousands of triggers takes seconds, so the earliest are stored first and fire meanwhile.
        await scheduler.Start(cancellation).ConfigureAwait(false);
        foreach (var (index, batch) in missing[false].OrderBy(timetable => timetable.Anchor).Chunk(Batch).Index())
        {
            var jobs = batch.Select(timetable => KeyValuePair.Create(Triggers.JobOf(timetable), TriggersOf(timetable))).Where(job => job.Value.Count > 0);
            await scheduler.ScheduleJobs(jobs.ToDictionary(), cancellationToken: cancellation).ConfigureAwait(false);
            if (postgres is not null && int.IsPow2(index))
            {
                await TableStatistics.RefreshAsync(postgres, cancellation).ConfigureAwait(false);
            }
        }
    }

    private async Task<List<TriggerHeader>> StoredAsync(CancellationToken cancellation) =>
        [.. (await scheduler.QueryTriggers(new TriggerQuery { Take = PagedQuery.All }, cancellation).ConfigureAwait(false)).Items.Where(trigger => trigger.JobKey.Group == Triggers.Group)];

    private IReadOnlyCollection<ITrigger> TriggersOf(Timetable timetable) => Triggers.Of(timetable, scheduler.TimeProvider.GetUtcNow());
}
