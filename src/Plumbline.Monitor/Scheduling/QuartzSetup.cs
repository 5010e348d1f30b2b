using Npgsql;
using Quartz;

namespace Plumbline.Monitor;

/// <summary>Configures Quartz: in memory for one node, or with its clustered store on PostgreSQL.</summary>
internal static class QuartzSetup
{
    // A slot is only a count. With more of them than checks, runs that wait for a slow host keep no other from starting.
    private const int Slots = 10_000_000;
    private const int Connections = 6;

    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);

    public static StandaloneSchedulerFactory Build(SchedulerPlace place, IScheduledWork work, TimeProvider clock) => QuartzSchedulerBuilder.Create(quartz =>
    {
        quartz.ConfigureScheduler(scheduler =>
        {
            (scheduler.InstanceName, scheduler.InstanceId) = (place.Cluster, place.Node);
            scheduler.ShutdownJobInterruption = ShutdownJobInterruption.Always;
            scheduler.PropagateTraceContext = false;
            if (place.Postgres is not null)
            {
                // No node hears of another's changes, so each has to look often.
                scheduler.IdleWaitTime = Second;
                scheduler.MaxBatchSize = 100;
                scheduler.BatchTriggerAcquisitionFireAheadTimeWindow = Second / 4;
            }
        });
        quartz.UseTimeProvider(clock);
        quartz.UseDefaultThreadPool(Slots);
        quartz.AddJobType(_ => new CheckJob(work, clock));
        quartz.AddJobType(_ => new RetentionJob(work));
        quartz.AddSchedulerListener(new FaultListener(work));
        if (place.Postgres is { } connectionString)
        {
            quartz.UsePersistentStore(store => Cluster(store, connectionString));
        }
    }).Build();

    private static void Cluster(IPersistentStoreBuilder store, string connectionString)
    {
        var connection = new NpgsqlConnectionStringBuilder(connectionString) { MaxPoolSize = Connections, MinPoolSize = 0, MaxAutoPrepare = 64, NoResetOnClose = true };
        store.UsePostgres(NpgsqlFactory.Instance, connection.ConnectionString);
        store.ProvisionSchema();
        store.UseClustering(cluster => (cluster.CheckinInterval, cluster.CheckinMisfireThreshold) = (2 * Second, 5 * Second));
        store.ConfigureStore(options =>
        {
            options.DbRetryInterval = Second;
            options.TransientRetryInterval = Second / 2;
            options.MisfireThreshold = 5 * Second;

            // A check that an outage kept from firing must fire after it.
            options.MaxConsecutiveFireFailures = 0;
        });
    }

    private sealed class FaultListener(IScheduledWork work) : ISchedulerListener
    {
        public ValueTask SchedulerError(IScheduler scheduler, SchedulerErrorContext context, CancellationToken cancellationToken)
        {
            work.Faulted(context.Exception);
            return default;
        }
    }
}

/// <summary>Where a scheduler stands.</summary>
/// <param name="Cluster">Nodes that have the same name here, and the same database, share their checks.</param>
/// <param name="Node">Unique to this process.</param>
/// <param name="Postgres">The connection string; null for a node that is alone.</param>
internal sealed record SchedulerPlace(string Cluster, string Node, string? Postgres);
