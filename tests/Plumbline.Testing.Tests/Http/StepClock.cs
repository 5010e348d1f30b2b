namespace Plumbline.Testing.Tests.Http;

/// <summary>A clock that moves only when told to, or at once to the end of a wait. Requests in tests have a time-out that is longer than any wait.</summary>
internal sealed class StepClock : TimeProvider
{
    public static readonly TimeSpan RequestTimeout = TimeSpan.FromHours(1);

    private long _ticks;
    private Action _expire;

    public TimeSpan Elapsed => TimeSpan.FromTicks(GetTimestamp());

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override long GetTimestamp() => Interlocked.Read(ref _ticks);

    public override DateTimeOffset GetUtcNow() => new DateTimeOffset(2030, 1, 1, 0, 0, 0, TimeSpan.Zero) + Elapsed;

    public void Advance(TimeSpan time) => Interlocked.Add(ref _ticks, time.Ticks);

    /// <summary>Ends the latest request's time.</summary>
    public void Expire() => _expire();

    public ConnectionOptions Drive(ConnectionOptions options) => options with { TimeProvider = this, RequestTimeout = RequestTimeout };

    public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period)
    {
        if (dueTime == RequestTimeout)
        {
            _expire = () => callback(state);
            return System.CreateTimer(callback, state, Timeout.InfiniteTimeSpan, period);
        }

        Advance(dueTime);
        return System.CreateTimer(callback, state, TimeSpan.Zero, period);
    }
}
