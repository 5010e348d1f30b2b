using Quartz;

namespace Plumbline.Monitor;

/// <summary>Turns a firing into one run, for the latest scheduled time that has come. The store records the times before it as missed.</summary>
[DisallowConcurrentExecution]
internal sealed class CheckJob(IScheduledWork work, TimeProvider clock) : IJob
{
    public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken)
    {
        var (checkId, trigger, fired) = (context.JobDetail.Description!, context.Trigger, context.ScheduledFireTimeUtc!.Value);
        if (await work.FindAsync(checkId, trigger.Description!, cancellationToken).ConfigureAwait(false) is not { } schedule)
        {
            return;
        }

        // A cluster fires a little early, so that one transaction serves several checks.
        while (fired - clock.GetUtcNow() is { Ticks: > 0 } early)
        {
            await Task.Delay(early + TimeSpan.FromMilliseconds(1), clock, cancellationToken).ConfigureAwait(false);
        }

        var due = Timetable.Latest(schedule, fired, clock.GetUtcNow());
        if (due > fired && trigger.Key.Group != Triggers.Group)
        {
            // The check's regular trigger has a later time to run.
            return;
        }

        if (due > fired && schedule.Next(due, due) is { } next)
        {
            await context.Scheduler.RescheduleJob(trigger.Key, Triggers.From(next, trigger.Key, trigger.JobKey, schedule), cancellationToken).ConfigureAwait(false);
        }

        await work.RunAsync(checkId, due, cancellationToken).ConfigureAwait(false);
    }
}
