using System.Collections.Concurrent;
using System.Globalization;
using System.Net.Http.Headers;

namespace Plumbline.Testing;

/// <summary>Holds all workers to the rate limit, and to the pauses that a server asks for.</summary>
internal sealed class Pacer(RateLimit? rate, TimeProvider clock)
{
    public const int MostRetries = 5;

    private static readonly TimeSpan FirstBackoff = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(1);

    private readonly Lock _lock = new();
    private readonly long _start = clock.GetTimestamp();
    private readonly TimeSpan _gap = rate is null ? default : rate.Period / rate.Requests;

    // Operations for which waiting did not help. They would use up the whole run's patience.
    private readonly ConcurrentDictionary<string, bool> _hopeless = new();
    private TimeSpan _patience = TimeSpan.FromMinutes(5);
    private TimeSpan _next;
    private volatile bool _hasPaused;

    /// <summary>Whether a 429 stands as the answer.</summary>
    public bool NeverRetries { get; init; }

    private TimeSpan Now => clock.GetElapsedTime(_start);

    public ValueTask WaitAsync(CancellationToken cancellation) => rate is null && !_hasPaused ? default : TakeTurnAsync(cancellation);

    /// <summary>Whether to send a request again. If so, everyone's next turn comes after the pause.</summary>
    public bool ShouldRetry(ApiResponse response, string operation, int retries)
    {
        if (response.Status != 429 || NeverRetries)
        {
            _ = _hasPaused && _hopeless.TryRemove(operation, out _);
            return false;
        }

        if (retries == MostRetries || _hopeless.ContainsKey(operation))
        {
            _hopeless[operation] = true;
            return false;
        }

        var pause = RetryAfter(response, clock) ?? (FirstBackoff * (1 << retries));
        lock (_lock)
        {
            var now = Now;
            var added = pause - (_next > now ? _next - now : default);
            if (pause > LongestPause || added > _patience)
            {
                return false;
            }

            if (added > TimeSpan.Zero)
            {
                (_next, _patience) = (now + pause, _patience - added);
            }

            return _hasPaused = true;
        }
    }

    public static TimeSpan? RetryAfter(ApiResponse response, TimeProvider clock)
    {
        var header = response.Header("Retry-After");
        if (double.TryParse(header, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var seconds) && seconds >= 0)
        {
            return TimeSpan.FromSeconds(Math.Min(seconds, int.MaxValue));
        }

        return RetryConditionHeaderValue.TryParse(header, out var parsed) && parsed.Date - clock.GetUtcNow() is { Ticks: > 0 } wait ? wait : null;
    }

    // A turn is taken only when it is due, so that a pause also holds back those who were already waiting.
    private async ValueTask TakeTurnAsync(CancellationToken cancellation)
    {
        while (TryTakeTurn() is { Ticks: > 0 } wait)
        {
            await Task.Delay(TimeSpan.FromMilliseconds(Math.Ceiling(wait.TotalMilliseconds)), clock, cancellation).ConfigureAwait(false);
        }
    }

    private TimeSpan TryTakeTurn()
    {
        lock (_lock)
        {
            var now = Now;
            if (now < _next)
            {
                return _next - now;
            }

            _next = now + _gap;
            return default;
        }
    }
}
