using System.Globalization;

namespace Plumbline.Monitor;

/// <summary>Counts the runs of this node. What holds for the whole cluster is read from the database at each scrape.</summary>
internal sealed class MonitorMetrics
{
    private static readonly double[] DelayBounds = [0.01, 0.05, 0.1, 0.25, 0.5, 1, 2, 5, 10, 30, 60, double.PositiveInfinity];

    private readonly Lock _gate = new();
    private readonly long[] _runs = new long[(int)RunOutcome.Missed + 1];
    private readonly long[] _delays = new long[DelayBounds.Length];
    private double _delaySum;

    /// <summary>Counts a run that this node made.</summary>
    /// <param name="outcome">How it ended.</param>
    /// <param name="startDelay">How long after its scheduled time it started.</param>
    public void Record(RunOutcome outcome, TimeSpan startDelay)
    {
        var seconds = Math.Max(0, startDelay.TotalSeconds);
        lock (_gate)
        {
            _runs[(int)outcome]++;
            _delays[Array.FindIndex(DelayBounds, bound => seconds <= bound)]++;
            _delaySum += seconds;
        }
    }

    public void Write(Exposition metrics)
    {
        lock (_gate)
        {
            metrics.Family("runs_total", "counter", "Runs that this node has made since it started, by outcome.");
            metrics.Sample(_runs[(int)RunOutcome.Passed], ("outcome", "passed"));
            metrics.Sample(_runs[(int)RunOutcome.Warned], ("outcome", "warned"));
            metrics.Sample(_runs[(int)RunOutcome.Failed], ("outcome", "failed"));

            metrics.Family("run_start_delay_seconds", "histogram", "How long after their scheduled time the runs of this node started.");
            var count = 0L;
            foreach (var (bound, runs) in DelayBounds.Zip(_delays))
            {
                count += runs;
                metrics.Sample("_bucket", count, ("le", double.IsFinite(bound) ? bound.ToString(CultureInfo.InvariantCulture) : "+Inf"));
            }

            metrics.Sample("_sum", _delaySum);
            metrics.Sample("_count", count);
        }
    }
}
