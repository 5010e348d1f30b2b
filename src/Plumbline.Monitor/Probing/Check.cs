namespace Plumbline.Monitor;

/// <summary>One thing that is watched. Any number of threads may run it.</summary>
internal sealed class Check(CheckInfo info, Probe probe, HostLimits hosts, CatalogOptions options)
{
    // A server that asks for a longer pause is left alone until the next run.
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(10);

    public CheckInfo Info => info;

    public int Retries { get; init; }

    public TimeSpan RetryDelay { get; init; }

    /// <summary>Runs it, with its retries. It throws only when it is cancelled.</summary>
    public async Task<Observation> RunAsync(StoredBaseline? baseline, CancellationToken cancellation)
    {
        DateTimeOffset? start = null;
        for (var attempts = 1; ; attempts++)
        {
            Attempt attempt;
            using (await hosts.EnterAsync(probe.Origin, cancellation).ConfigureAwait(false))
            {
                start ??= options.TimeProvider.GetUtcNow();
                attempt = await probe.RunAsync(baseline, cancellation).ConfigureAwait(false);
            }

            var worst = attempt.Findings.Max(finding => (Severity?)finding.Severity);
            var outcome = worst >= options.FailOn ? RunOutcome.Failed : worst >= Severity.Warning ? RunOutcome.Warned : RunOutcome.Passed;
            var pause = attempt.RetryAfter > RetryDelay ? attempt.RetryAfter.Value : RetryDelay;
            if ((outcome != RunOutcome.Failed && worst != Severity.Error) || attempts > Retries || (pause > LongestPause && pause > RetryDelay))
            {
                return new Observation(outcome, start.Value, attempt.Findings)
                {
                    Latency = attempt.Latency,
                    Status = attempt.Status,
                    Attempts = attempts,
                    Learned = attempt.Learned,
                    Change = attempt.Change,
                    Response = attempt.Response,
                };
            }

            await Task.Delay(pause, options.TimeProvider, cancellation).ConfigureAwait(false);
        }
    }
}
