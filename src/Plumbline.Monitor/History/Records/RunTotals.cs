namespace Plumbline.Monitor;

/// <summary>The runs of a check in a stretch of time. A percentile is the latency of a real run, by nearest rank, and null when no response came.</summary>
public sealed class RunTotals
{
    internal RunTotals()
    {
    }

    /// <summary>Where the stretch begins.</summary>
    public DateTimeOffset Start { get; internal init; }

    /// <summary>Runs that passed.</summary>
    public long Passed { get; internal init; }

    /// <summary>Runs that passed with warnings.</summary>
    public long Warned { get; internal init; }

    /// <summary>Runs that failed.</summary>
    public long Failed { get; internal init; }

    /// <summary>Times at which it did not run.</summary>
    public long Missed { get; internal init; }

    /// <summary>Changes that were first seen.</summary>
    public int Changes { get; internal init; }

    /// <summary>Incidents that opened.</summary>
    public int Incidents { get; internal init; }

    /// <summary>The median latency.</summary>
    public TimeSpan? P50 { get; internal init; }

    /// <summary>The 95th percentile.</summary>
    public TimeSpan? P95 { get; internal init; }

    /// <summary>The 99th percentile.</summary>
    public TimeSpan? P99 { get; internal init; }

    /// <summary>The longest latency.</summary>
    public TimeSpan? Slowest { get; internal init; }

    /// <summary>The runs that took place.</summary>
    public long Runs => Passed + Warned + Failed;

    /// <summary>The share of those that did not fail, from 0 to 1; null when there are none.</summary>
    public double? PassRate => Runs == 0 ? null : (double)(Passed + Warned) / Runs;
}
