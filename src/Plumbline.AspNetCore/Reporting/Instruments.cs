using System.Diagnostics.Metrics;

namespace Plumbline.AspNetCore;

/// <summary>The middleware's metrics. Every tag's value comes from a contract, a rule's name or a fixed list, and none from traffic.</summary>
internal sealed class Instruments
{
    public const string MeterName = "Plumbline.AspNetCore";

    public Instruments(IMeterFactory factory)
    {
        var meter = factory.Create(MeterName);
        Messages = meter.CreateCounter<long>("plumbline.messages", "{message}", "Requests and responses that were checked.");
        Violations = meter.CreateCounter<long>("plumbline.violations", "{violation}", "What the checks found.");
        Skipped = meter.CreateCounter<long>("plumbline.skipped", "{message}", "Messages that passed, or whose bodies passed, unchecked.");
        Dropped = meter.CreateCounter<long>("plumbline.dropped", "{exchange}", "Exchanges that did not fit the monitor's queue.");
        Duration = meter.CreateHistogram("plumbline.check.duration", "s", "The time to check one message.", tags: null,
            new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.00001, 0.00005, 0.0001, 0.0005, 0.001, 0.005, 0.01, 0.05, 0.1, 0.5, 1] });
    }

    public Counter<long> Messages { get; }

    public Counter<long> Violations { get; }

    public Counter<long> Skipped { get; }

    public Counter<long> Dropped { get; }

    public Histogram<double> Duration { get; }

    public static KeyValuePair<string, object?> Tag(string? operation) => new("operation", operation ?? "unknown");

    public static KeyValuePair<string, object?> Tag(Side side) => new("direction", side == Side.Request ? "request" : "response");
}
