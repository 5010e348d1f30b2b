using System.Globalization;
using System.IO.Hashing;
using System.Text;
using Quartz;
using Quartz.Extensibility;

namespace Plumbline.Monitor;

/// <summary>Says timetables in Quartz's terms. A job's description is its check's id, and a trigger's is its schedule.</summary>
internal static class Triggers
{
    public const string Group = "checks";
    private const string OverdueGroup = "overdue";

    public static JobKey JobKeyOf(string checkId) => new(Digest(checkId), Group);

    /// <summary>Changes when the times do, so a stored trigger with this key needs no second look.</summary>
    public static TriggerKey KeyOf(Timetable timetable) =>
        new(Digest(string.Create(CultureInfo.InvariantCulture, $"{timetable.CheckId}\n{timetable.Schedule.Text}\n{timetable.Anchor.UtcTicks}")), Group);

    public static IJobDetail JobOf(Timetable timetable) => JobBuilder.Create<CheckJob>().WithIdentity(JobKeyOf(timetable.CheckId)).WithDescription(timetable.CheckId).Build();

    /// <summary>Empty for a schedule that has run out.</summary>
    public static List<ITrigger> Of(Timetable timetable, DateTimeOffset now)
    {
        var (key, job, schedule) = (KeyOf(timetable), JobKeyOf(timetable.CheckId), timetable.Schedule);
        if (timetable.First(now) is not { } first)
        {
            return [];
        }

        if (schedule is IntervalSchedule || first > now)
        {
            return [From(first, key, job, schedule)];
        }

        // Quartz starts a cron trigger in the future, whatever its start, so the overdue time gets a trigger of its own.
        var overdue = Build(first, new TriggerKey(key.Name, OverdueGroup), job, schedule, Simple());
        return schedule.Next(first, first) is { } next ? [overdue, From(next, key, job, schedule)] : [overdue];
    }

    // Quartz's own answers to a misfire either move the times or wait for the next one, so CheckJob deals with lateness.
    public static ITrigger From(DateTimeOffset first, TriggerKey key, JobKey job, Schedule schedule) => Build(first, key, job, schedule, schedule switch
    {
        CronSchedule cron => CronScheduleBuilder.Create(cron.Expression).WithMisfireInstruction(CronTriggerMisfireInstruction.IgnoreMisfires),
        _ => Simple().WithInterval(((IntervalSchedule)schedule).Interval).RepeatForever(),
    });

    private static SimpleScheduleBuilder Simple() => SimpleScheduleBuilder.Create().WithMisfireInstruction(SimpleTriggerMisfireInstruction.IgnoreMisfires);

    private static ITrigger Build(DateTimeOffset first, TriggerKey key, JobKey job, Schedule schedule, IScheduleBuilder times)
    {
        var trigger = TriggerBuilder.Create().WithIdentity(key).ForJob(job).WithDescription(schedule.Text).StartAt(first).WithSchedule(times).Build();

        // Quartz moves a past start to now unless the trigger has fired before, which would shift all its times.
        ((IMutableTrigger)trigger).PreviousFireTimeUtc = first.AddMilliseconds(-1);
        return trigger;
    }

    private static string Digest(string text) => Convert.ToHexStringLower(XxHash128.Hash(Encoding.UTF8.GetBytes(text)));
}
