namespace Plumbline.Monitor;

/// <summary>The checks that a node runs now. It keeps the store and the scheduler in step with the files.</summary>
internal sealed class Roster(MonitorStore store, MonitorLog log, TimeProvider clock)
{
    private static readonly TimeSpan Poll = TimeSpan.FromSeconds(1);

    // An editor, or a copy of a folder, may be halfway through.
    private static readonly TimeSpan TimeToSettle = TimeSpan.FromMilliseconds(250);

    private volatile Dictionary<string, Check> _checks = [];

    public IReadOnlyList<CheckInfo> Infos { get; private set; } = [];

    /// <summary>By its id as the database has it.</summary>
    public Check? Find(string checkId) => _checks.GetValueOrDefault(checkId);

    /// <param name="catalog">The checks from now on.</param>
    /// <param name="scheduler">Gets their times.</param>
    /// <param name="ownsServices">Whether other checks of their services, which the database knows, have been removed from the files.</param>
    /// <param name="cancellation">Stops it. It is safe to do again.</param>
    public async Task ApplyAsync(CheckCatalog catalog, CheckScheduler scheduler, bool ownsServices, CancellationToken cancellation)
    {
        CheckInfo[] infos = [.. catalog.Checks.Select(check => check.Info)];
        var checks = catalog.Checks.ToDictionary(check => StoredText.Key(check.Info.Id));
        var registered = await store.RegisterAsync(infos, catalog.Retention, isScheduled: true, cancellation).ConfigureAwait(false);
        (_checks, Infos) = (checks, infos);

        // A database may serve several monitors, so a check is retired only when it is known to be this one's.
        var scheduled = await scheduler.ListAsync(cancellation).ConfigureAwait(false);
        var services = ownsServices ? infos.Select(info => info.Service).ToHashSet() : [];
        var removed = (await store.ListServicesAsync(cancellation).ConfigureAwait(false))
            .Where(known => !checks.ContainsKey(known.Id) && (services.Contains(known.Service) || scheduled.Contains(Triggers.JobKeyOf(known.Id))));
        await store.RetireAsync([.. removed.Select(known => known.Id)], cancellation).ConfigureAwait(false);
        var timetables = infos.Zip(registered, (info, times) => new Timetable(StoredText.Key(info.Id), info.Schedule, times.Anchor, times.LastScheduled));
        await scheduler.SetAsync([.. timetables], cancellation).ConfigureAwait(false);
    }

    /// <summary>Reloads changed files until it is cancelled. It polls, since notifications miss network mounts and swapped links.</summary>
    public async Task FollowAsync(CheckCatalog catalog, CheckScheduler scheduler, Action<Exception> onFault, CancellationToken cancellation)
    {
        for (var isApplied = true; !cancellation.IsCancellationRequested;)
        {
            try
            {
                await Task.Delay(Poll, clock, cancellation).ConfigureAwait(false);
                if (catalog.HasChanged())
                {
                    await Task.Delay(TimeToSettle, clock, cancellation).ConfigureAwait(false);
                    (catalog, isApplied) = (Reload(catalog), false);
                }

                if (!isApplied)
                {
                    await ApplyAsync(catalog, scheduler, ownsServices: false, cancellation).ConfigureAwait(false);
                    isApplied = true;
                    log.Note($"{(catalog.Problems.Count == 0 ? "reloaded" : "broken files keep their old checks")}: {Wording.Counted(Infos.Count, "check")} in all");
                }
            }
            catch (Exception fault)
            {
                onFault(fault);
            }
        }
    }

    private CheckCatalog Reload(CheckCatalog catalog)
    {
        var next = catalog.Reload();
        foreach (var problem in next.Problems.Select(problem => problem.Message).Except(catalog.Problems.Select(problem => problem.Message)))
        {
            log.Trouble($"{problem}; its checks stay as they were");
        }

        return next;
    }
}
