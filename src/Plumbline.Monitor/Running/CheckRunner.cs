using Plumbline.Drift;

namespace Plumbline.Monitor;

/// <summary>Takes a check through one run: its baseline, its request, and the record. It waits out a short outage of the database.</summary>
/// <param name="store">Holds baselines and runs.</param>
/// <param name="options">The clock, and where first baselines come from.</param>
/// <param name="log">Hears of outages.</param>
/// <param name="patience">How long a result is held for a database that is away.</param>
internal sealed class CheckRunner(MonitorStore store, MonitorOptions options, MonitorLog log, TimeSpan patience)
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan TimeToRecord = TimeSpan.FromSeconds(3);

    // Each run's row has this, so it is short.
    public string NodeName { get; } = $"{Environment.MachineName}-{Random.Shared.Next(1 << 24):x6}";

    public async Task<Observation> RunAsync(Check check, DateTimeOffset scheduledAt, bool isScheduled, CancellationToken cancellation)
    {
        var stored = await PersistAsync(() => store.LoadBaselineAsync(check.Info.Id, cancellation), cancellation).ConfigureAwait(false);
        var first = stored is null && options.FirstBaselines is { } baselines ? await FirstBaselineAsync(baselines, check.Info.Name, cancellation).ConfigureAwait(false) : null;
        var seen = await check.RunAsync(stored ?? first, cancellation).ConfigureAwait(false);
        seen = first is null ? seen : seen with { Learned = seen.Learned ?? first.Content };

        // A result in hand outlives a stop by a moment.
        using var abandon = new CancellationTokenSource(Timeout.InfiniteTimeSpan, options.TimeProvider);
        using var stop = cancellation.Register(() => abandon.CancelAfter(TimeToRecord));
        await PersistAsync(() => store.RecordAsync(check.Info, scheduledAt, isScheduled, seen, stored?.Revision, NodeName, abandon.Token), abandon.Token).ConfigureAwait(false);
        return seen;
    }

    /// <summary>Tries work on the database until it is done, or patience is at an end.</summary>
    public async Task<T> PersistAsync<T>(Func<Task<T>> work, CancellationToken cancellation)
    {
        for (var start = options.TimeProvider.GetTimestamp(); ;)
        {
            try
            {
                var result = await work().ConfigureAwait(false);
                log.DatabaseAnswers();
                return result;
            }
            catch (DatabaseException outage) when (outage.IsOutage && options.TimeProvider.GetElapsedTime(start) < patience)
            {
                log.DatabaseIsAway(outage.Message);
            }

            await Task.Delay(Pause * (0.5 + Random.Shared.NextDouble()), options.TimeProvider, cancellation).ConfigureAwait(false);
        }
    }

    // Such a baseline knows no status, so it stands for the two that usually have a body.
    private static async Task<StoredBaseline?> FirstBaselineAsync(IBaselineStore baselines, string key, CancellationToken cancellation) =>
        await baselines.LoadAsync(key, null, cancellation).ConfigureAwait(false) is { } baseline && baseline.CopyProfile() is var shape
            ? new StoredBaseline(0, ShapeBaseline.Empty.With("200", shape).With("201", shape).ToString())
            : null;
}
