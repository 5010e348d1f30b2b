using Quartz;

namespace Plumbline.Monitor;

/// <summary>Deletes old history soon after the first start and then every hour, on one node.</summary>
[DisallowConcurrentExecution]
internal sealed class RetentionJob(IScheduledWork work) : IJob
{
    private const string Name = "retention";

    public static async Task AddToAsync(IScheduler scheduler, CancellationToken cancellation)
    {
        var hourly = SimpleScheduleBuilder.Create().WithInterval(TimeSpan.FromHours(1)).RepeatForever()
            .WithMisfireInstruction(SimpleTriggerMisfireInstruction.NowWithExistingCount);
        var trigger = TriggerBuilder.Create().WithIdentity(Name).StartAt(scheduler.TimeProvider.GetUtcNow()).WithSchedule(hourly).Build();
        try
        {
            await scheduler.ScheduleJob(JobBuilder.Create<RetentionJob>().WithIdentity(Name).Build(), trigger, cancellationToken: cancellation).ConfigureAwait(false);
        }
        catch (ObjectAlreadyExistsException)
        {
            // Another node, or an earlier start, has added it.
        }
    }

    public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken) => await work.PruneAsync(cancellationToken).ConfigureAwait(false);
}
