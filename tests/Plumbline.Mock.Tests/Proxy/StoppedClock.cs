using System.Collections.Concurrent;

namespace Plumbline.Mock.Tests;

/// <summary>A clock whose timers run out only when a test says so.</summary>
internal sealed class StoppedClock : TimeProvider
{
    private readonly ConcurrentQueue<Alarm> _alarms = new();

    public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period)
    {
        var alarm = new Alarm(() => callback(state)) { Due = dueTime };
        _alarms.Enqueue(alarm);
        return alarm;
    }

    public void Pass(TimeSpan time)
    {
        foreach (var alarm in _alarms.Where(alarm => alarm.Due != Timeout.InfiniteTimeSpan && alarm.Due <= time))
        {
            alarm.Ring();
        }
    }

    /// <summary>For a timer that may not be set yet.</summary>
    public async Task<T> PassUntilAsync<T>(TimeSpan step, Task<T> outcome)
    {
        while (await Task.WhenAny(outcome, Task.Delay(5)) != outcome)
        {
            Pass(step);
        }

        return await outcome;
    }

    private sealed record Alarm(Action Ring) : ITimer
    {
        public TimeSpan Due { get; set; }

        public bool Change(TimeSpan dueTime, TimeSpan period)
        {
            Due = dueTime;
            return true;
        }

        public void Dispose() => Due = Timeout.InfiniteTimeSpan;

        public ValueTask DisposeAsync()
        {
            Dispose();
            return ValueTask.CompletedTask;
        }
    }
}
