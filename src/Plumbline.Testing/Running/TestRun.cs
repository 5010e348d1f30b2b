using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>One run: saved failures first, then each phase over all operations.</summary>
internal sealed class TestRun(Session session, IReadOnlyList<OperationPlan> plans, long seed, IProgress<TestProgress>? progress)
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(100);

    private TestProgress _progress = new(Phases.None, 0, 0, 0, 0);
    private int _done;

    /// <summary>Why the run ended before its last phase did; null when it is complete.</summary>
    public string? Interruption { get; private set; }

    /// <exception cref="PlumblineException">The API cannot be reached at all, or a login or a hook fails.</exception>
    public async Task RunAsync(SavedFailures? saved)
    {
        var pending = new Queue<(Value Entry, List<Step> Steps)>(saved?.Load(session.Checker.Runs) ?? []);
        using var ticker = progress is null ? null : session.Options.Report.TimeProvider.CreateTimer(_ => ReportProgress(), null, ProgressInterval, ProgressInterval);
        try
        {
            for (; pending.TryPeek(out var next); pending.Dequeue())
            {
                await ReplayAsync(next.Entry, next.Steps, saved!).ConfigureAwait(false);
            }

            await RunPhasesAsync().ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (session.Cancellation.IsCancellationRequested)
        {
            Interruption = "The run was stopped before its end.";
        }
        catch (UnreachableException gone) when (session.Latest is { } latest && session.Client.Requests > 1)
        {
            Interruption = $"The run ended early, since the API stopped answering: {gone.Cause}";
            if (!session.Failures.All.Any(found => found.Failure.Identity == "dropped" && found.Trail.Operation == latest.Operation))
            {
                session.Failures.AddUnshrunk(latest, new Failure(CheckNames.ServerError, "gone", "the API stopped answering after this request") { IsOpaque = true });
            }
        }

        pending.ToList().ForEach(unplayed => saved!.Keep(unplayed.Entry));
        ReportProgress();
    }

    // Reads come first, while the API's data is as its owner left it, and deletions last.
    private static int OrderOf(OperationPlan plan) => plan.Operation.Method switch { "GET" or "HEAD" => 0, "POST" => 1, "DELETE" => 3, _ => 2 };

    private async Task ReplayAsync(Value entry, List<Step> steps, SavedFailures saved)
    {
        if (!OperationRun.IsWanted(steps[^1].Case, Phases.None))
        {
            saved.Keep(entry);
        }
        else if (await session.ReplayAsync(steps[..^1]).ConfigureAwait(false) is var before && (before is not null || steps.Count == 1))
        {
            await session.TestAsync(before, steps[^1]).ConfigureAwait(false);
        }
    }

    private async Task RunPhasesAsync()
    {
        var runs = plans.OrderBy(OrderOf).Select(plan => new OperationRun(session, plan)).ToList();
        foreach (var phase in new[] { Phases.Examples, Phases.Coverage, Phases.Random }.Where(phase => session.Options.Phases.HasFlag(phase)))
        {
            // A deletion with a made-up id could take away what another worker is using.
            (_progress, _done) = (_progress with { Phase = phase, Total = runs.Count }, 0);
            await ForEachAsync(runs.Where(run => run.Plan.Operation.Method != "DELETE"), run => run.RunAsync(phase, seed)).ConfigureAwait(false);
            await ForEachAsync(runs.Where(run => run.Plan.Operation.Method == "DELETE"), run => run.RunAsync(phase, seed)).ConfigureAwait(false);
        }

        if (session.Options is { Mode: not TestMode.Negative } options && options.Phases.HasFlag(Phases.Sequences))
        {
            var families = plans.GroupBy(plan => session.Map.PathOf(plan).FirstOrDefault()?.Key ?? Route.Outline(plan.Operation.Path)).ToList();
            (_progress, _done) = (_progress with { Phase = Phases.Sequences, Total = families.Count }, 0);
            await ForEachAsync(families, family => new Scenarios(session, session.Map, [.. family]).RunAsync(seed)).ConfigureAwait(false);
        }
    }

    private Task ForEachAsync<T>(IEnumerable<T> items, Func<T, Task> run) =>
        Parallel.ForEachAsync(items, new ParallelOptions { MaxDegreeOfParallelism = session.Options.Workers }, async (item, _) =>
        {
            await run(item).ConfigureAwait(false);
            Interlocked.Increment(ref _done);
        });

    private void ReportProgress() => progress?.Report(_progress with { Done = _done, Requests = session.Client.Requests, Findings = session.Failures.Count });
}
