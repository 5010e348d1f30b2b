using System.Threading.Channels;

namespace Plumbline.AspNetCore.Tests;

/// <summary>Timers that fire only when a test says so.</summary>
internal sealed class ManualTime : TimeProvider
{
    private readonly Channel<ManualTimer> _timers = Channel.CreateUnbounded<ManualTimer>();

    public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period)
    {
        var timer = new ManualTimer(() => callback(state));
        _timers.Writer.TryWrite(timer);
        return timer;
    }

    /// <summary>Waits for a timer that is still running, and fires it.</summary>
    public async Task FireAsync()
    {
        while (!(await _timers.Reader.ReadAsync(Shop.Stop)).Fire())
        {
        }
    }

    private sealed class ManualTimer(Action action) : ITimer
    {
        private volatile bool _isDisposed;

        public bool Fire()
        {
            if (_isDisposed)
            {
                return false;
            }

            action();
            return true;
        }

        public bool Change(TimeSpan dueTime, TimeSpan period) => !_isDisposed;

        public void Dispose() => _isDisposed = true;

        public ValueTask DisposeAsync()
        {
            Dispose();
            return default;
        }
    }
}
