using System.Collections.Concurrent;
using System.Threading.Channels;
using Quartz;

namespace Plumbline.Monitor.Tests;

public sealed class CheckSchedulerTests : IScheduledWork, IAsyncDisposable
{
    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);
    private static readonly TimeSpan Moment = TimeSpan.FromMilliseconds(50);

    private readonly DateTimeOffset _now = DateTimeOffset.FromUnixTimeMilliseconds(DateTimeOffset.UtcNow.ToUnixTimeMilliseconds());
    private readonly Channel<(string Check, DateTimeOffset At)> _runs = Channel.CreateUnbounded<(string, DateTimeOffset)>();
    private readonly ConcurrentQueue<Exception> _faults = new();
    private readonly TaskCompletionSource _pruned = new();
    private readonly SemaphoreSlim _answers = new(0);
    private Timetable[] _timetables = [];
    private CheckScheduler _scheduler;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task An_overdue_check_runs_at_once_for_its_latest_time_alone()
    {
        var anchor = _now - (10.5 * Hour);
        var yearly = new CronSchedule(new CronExpression("0 0 0 1 1 ?").WithTimeZone(TimeZoneInfo.Utc));

        await SetAsync(
            new("overdue", new IntervalSchedule(Hour), anchor, anchor + Hour),
            new("cron", yearly, _now.AddYears(-3), null),
            new("done", new IntervalSchedule(Hour), anchor, anchor + (10 * Hour)));

        Assert.Equal([("cron", new DateTimeOffset(_now.Year, 1, 1, 0, 0, 0, TimeSpan.Zero)), ("overdue", anchor + (10 * Hour))], (await NextAsync(2)).Order());
        await SetAsync([.. _timetables, new("later", new IntervalSchedule(Hour), DateTimeOffset.UtcNow + Moment, null)]);
        Assert.Equal("later", (await NextAsync(1))[0].Check);
    }

    [Fact]
    public async Task A_cluster_has_statistics_on_its_triggers_before_autovacuum_makes_any()
    {
        var url = Postgres.Shared.CreateDatabase();
        await using var database = await MonitorDatabase.OpenAsync(url, TimeProvider.System, Cancellation);
        _scheduler = await CheckScheduler.CreateAsync(new("test", "node", database.ConnectionString), this, TimeProvider.System, Cancellation);

        await SetAsync([.. Enumerable.Range(0, 100).Select(number => new Timetable($"check {number}", new IntervalSchedule(Hour), _now + Hour, null))]);

        Assert.Equal("100", Postgres.Query(url, "SELECT reltuples FROM pg_class WHERE relname = 'qrtz_triggers'"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_slow_run_is_not_overlapped_and_is_followed_by_one_run_on_the_same_times(bool isCron)
    {
        var step = isCron ? TimeSpan.FromSeconds(1) : Moment;
        await SetAsync(new Timetable("slow", isCron ? new CronSchedule(new CronExpression("* * * * * ?")) : new IntervalSchedule(step), _now, null));
        var first = (await NextAsync(1))[0].At;

        await Task.Delay(3 * step, Cancellation);
        Assert.Equal(0, _runs.Reader.Count);
        var released = DateTimeOffset.UtcNow;
        _answers.Release(100);
        var later = (await NextAsync(2)).ConvertAll(run => run.At);

        Assert.True(later[0] > released - step && later[1] > later[0]);
        Assert.All(later, time => Assert.Equal(0, (time - first).Ticks % step.Ticks));
    }

    [Fact]
    public async Task Hundreds_of_runs_that_wait_keep_no_other_from_starting()
    {
        await SetAsync([.. Enumerable.Range(0, 500).Select(number => new Timetable($"slow {number}", new IntervalSchedule(Hour), _now, null))]);

        Assert.Equal(500, (await NextAsync(500)).Distinct().Count());
    }

    [Fact]
    public async Task A_new_schedule_replaces_the_old_and_waits_for_the_run_under_way()
    {
        await SetAsync(new Timetable("slow", new IntervalSchedule(Moment), _now, null));
        await NextAsync(1);

        await SetAsync(new Timetable("slow", new IntervalSchedule(Hour), _now.AddMilliseconds(1), null));
        await Task.Delay(3 * Moment, Cancellation);
        Assert.Equal(0, _runs.Reader.Count);
        _answers.Release(100);

        Assert.Equal([("slow", _now.AddMilliseconds(1))], await NextAsync(1));
    }

    [Fact]
    public async Task Retention_runs_at_the_start()
    {
        await SetAsync();

        Assert.Same(_pruned.Task, await Task.WhenAny(_pruned.Task, Task.Delay(TimeSpan.FromMinutes(1), Cancellation)));
    }

    Task<Schedule> IScheduledWork.FindAsync(string checkId, string scheduleText, CancellationToken cancellation) =>
        Task.FromResult(Array.Find(_timetables, timetable => timetable.CheckId == checkId && timetable.Schedule.Text == scheduleText)?.Schedule);

    async Task IScheduledWork.RunAsync(string checkId, DateTimeOffset scheduledAt, CancellationToken cancellation)
    {
        _runs.Writer.TryWrite((checkId, scheduledAt));
        await (checkId.StartsWith("slow", StringComparison.Ordinal) ? _answers.WaitAsync(cancellation) : Task.CompletedTask);
    }

    Task IScheduledWork.PruneAsync(CancellationToken cancellation) => Task.FromResult(_pruned.TrySetResult());

    void IScheduledWork.Faulted(Exception fault) => _faults.Enqueue(fault);

    public async ValueTask DisposeAsync()
    {
        await _scheduler.DisposeAsync();
        _answers.Dispose();
        Assert.Empty(_faults);
    }

    private async Task SetAsync(params Timetable[] timetables)
    {
        _scheduler ??= await CheckScheduler.CreateAsync(new("test", "node", null), this, TimeProvider.System, Cancellation);
        await _scheduler.SetAsync(_timetables = timetables, Cancellation);
        await _scheduler.AddRetentionAsync(Cancellation);
    }

    private async Task<List<(string Check, DateTimeOffset At)>> NextAsync(int count) =>
        await _runs.Reader.ReadAllAsync(Cancellation).Take(count).ToListAsync(Cancellation).AsTask().WaitAsync(TimeSpan.FromMinutes(1), Cancellation);
}
