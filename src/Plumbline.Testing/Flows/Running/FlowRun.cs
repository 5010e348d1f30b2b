using System.Collections.Concurrent;

namespace Plumbline.Testing;

/// <summary>Runs the planned cases on some workers, and then the clean-up that had to wait for them all.</summary>
internal sealed class FlowRun(FlowOptions options, Destinations destinations, FlowReport report, IProgress<CaseResult>? progress)
{
    private readonly ConcurrentStack<CaseRun> _lingering = new();
    private PlumblineException? _fatal;
    private volatile bool _hasFailed;
    private int _left;

    /// <summary>Why it ended early, if it did.</summary>
    public string? Interruption { get; private set; }

    /// <exception cref="PlumblineException">A request has nowhere to go, or not even the first could be sent.</exception>
    public async Task RunAsync(List<PlannedCase> cases, CancellationToken cancellation)
    {
        CheckTargets(cases);
        using var cleaning = new CancellationTokenSource(Timeout.InfiniteTimeSpan, options.Connection.TimeProvider);
        using var grace = cancellation.Register(() => cleaning.CancelAfter(options.CleanUpGrace));
        var queue = new ConcurrentQueue<PlannedCase>(cases);
        try
        {
            await Task.WhenAll(Enumerable.Range(0, Math.Min(options.Workers, cases.Count)).Select(_ => Task.Run(WorkAsync, CancellationToken.None))).ConfigureAwait(false);
        }
        finally
        {
            while (_lingering.TryPop(out var run))
            {
                await run.FinishAsync(cleaning.Token).ConfigureAwait(false);
            }
        }

        if (_fatal is not null && destinations.Requests == 0)
        {
            throw _fatal;
        }

        Interruption = cancellation.IsCancellationRequested ? "The run was interrupted."
            : _fatal is not null ? "The run could not go on."
            : _left > 0 ? "The run stopped at the first failure." : null;

        async Task WorkAsync()
        {
            while (queue.TryDequeue(out var planned))
            {
                try
                {
                    await RunAsync(planned, cancellation, cleaning.Token).ConfigureAwait(false);
                }
                finally
                {
                    planned.Passing.TrySetResult(null);
                }

                progress?.Report(planned.Result);
            }
        }
    }

    // A flow that cannot be sent to its end is not begun.
    private void CheckTargets(List<PlannedCase> cases)
    {
        var workflows = cases.Where(planned => planned.Inputs.Exists).Select(planned => planned.Workflow).Distinct()
            .SelectMany(workflow => workflow.Reach(next => next.Callees));
        foreach (var (call, file) in workflows.Distinct().SelectMany(workflow => workflow.Calls.Select(call => (call, workflow.File))))
        {
            var fixedPart = call.Url?.Text.Split('{')[0] ?? "";
            var namesOrigin = call.Url?.IsConstant == true || fixedPart.StartsWith('/') || (UrlOrigin.IsUrl(fixedPart) && fixedPart.Count('/') > 2);
            _ = call.Source is { } source ? destinations.For(source) : namesOrigin ? destinations.For(fixedPart, false, file, call.Url!.Source).Client : null;
        }
    }

    private async Task RunAsync(PlannedCase planned, CancellationToken cancellation, CancellationToken cleaning)
    {
        var needed = await Task.WhenAll(planned.Needs.Select(need => need.Passing.Task)).ConfigureAwait(false);
        if (planned.Failure is not null)
        {
            _hasFailed = true;
        }

        if (!planned.Inputs.Exists || cancellation.IsCancellationRequested || _fatal is not null || (options.FailFast && _hasFailed))
        {
            Interlocked.Add(ref _left, planned.Inputs.Exists ? 1 : 0);
            return;
        }

        if (Array.IndexOf(needed, null) is var unmet and >= 0)
        {
            planned.Remark = $"{planned.Workflow.Id} was skipped, since it depends on {planned.Needs[unmet].Id.Name}, which did not pass.";
            return;
        }

        var run = new CaseRun(planned, needed!, options, destinations, report);
        try
        {
            var hasPassed = await run.RunAsync(cancellation).ConfigureAwait(false);
            NoteOutcome(planned);
            planned.Passing.SetResult(hasPassed ? run : null);
        }
        finally
        {
            if (planned.IsNeeded)
            {
                _lingering.Push(run);
            }
            else
            {
                await run.FinishAsync(cleaning).ConfigureAwait(false);
                NoteOutcome(planned);
            }
        }
    }

    private void NoteOutcome(PlannedCase planned)
    {
        Interlocked.CompareExchange(ref _fatal, planned.Failure, null);
        if (planned.Outcome == CaseOutcome.Failed)
        {
            _hasFailed = true;
        }
    }
}
