namespace Plumbline.Monitor;

/// <summary>Runs every check once, beside any schedule that a live monitor keeps in the same database.</summary>
internal static class SingleRound
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);

    public static async Task<Report> RunAsync(CheckCatalog catalog, MonitorOptions options, CancellationToken cancellation)
    {
        var (clock, log) = (options.TimeProvider, new MonitorLog(options));
        var database = await MonitorDatabase.OpenAsync(options.Database ?? MonitorDatabase.DefaultFile, clock, cancellation).ConfigureAwait(false);
        await using var closing = database.ConfigureAwait(false);
        var store = new MonitorStore(database);
        var runner = new CheckRunner(store, options, log, Patience);
        CheckInfo[] checks = [.. catalog.Checks.Select(check => check.Info)];
        await store.RegisterAsync(checks, catalog.Retention, isScheduled: false, cancellation).ConfigureAwait(false);

        var now = DateTimeOffset.FromUnixTimeMilliseconds(clock.GetUtcNow().ToUnixTimeMilliseconds());
        var seen = await Task.WhenAll(catalog.Checks.Select(check => Task.Run(() => runner.RunAsync(check, now, isScheduled: false, cancellation), cancellation))).ConfigureAwait(false);
        foreach (var undelivered in await new AlertDispatcher(database, () => checks, clock, log.Remark).FlushAsync(cancellation).ConfigureAwait(false))
        {
            log.Trouble(undelivered);
        }

        await store.PruneAsync(cancellation).ConfigureAwait(false);
        return ReportOf(checks, seen, options.Report);
    }

    private static Report ReportOf(CheckInfo[] checks, Observation[] observations, ReportOptions options)
    {
        // The findings are graded and masked already. A second grading would put plumb.yaml over an endpoint's own severities.
        var report = new ReportBuilder(options with { Settings = Settings.None, MinSeverity = options.MinSeverity ?? options.Settings.MinSeverity }) { Title = "Monitor" };
        foreach (var (check, seen) in checks.Zip(observations))
        {
            var result = new CaseResult(check.Service, check.Name, seen.Outcome == RunOutcome.Failed ? CaseOutcome.Failed : CaseOutcome.Passed, seen.Latency ?? TimeSpan.Zero);
            report.AddCase(result);
            foreach (var finding in seen.Findings)
            {
                report.Add(finding with { Case = result.Id });
            }
        }

        report.SetSummary("checks", checks.Length);
        report.Conclusion = $"{observations.Count(seen => seen.Outcome != RunOutcome.Failed):N0} of {Wording.Counted(checks.Length, "check")} passed.";
        return report.Build();
    }
}
