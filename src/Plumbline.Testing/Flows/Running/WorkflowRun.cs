namespace Plumbline.Testing;

/// <summary>Takes a workflow from step to step, as their actions say.</summary>
internal sealed class WorkflowRun(WorkflowFrame frame)
{
    private static readonly TimeSpan LongestRetryAfter = TimeSpan.FromMinutes(1);

    private FlowStep _current = frame.Workflow.Steps[0];
    private bool _hasPassed = true;

    private CaseRun Case => frame.Case;

    /// <summary>Runs a workflow, and those that it hands over to. A step that failed stays failed, whatever its goto then does.</summary>
    public static async Task<(bool HasPassed, FlowExchange? Last)> RunAsync(WorkflowFrame first, CancellationToken cancellation)
    {
        var (hasPassed, last) = (true, (FlowExchange?)null);
        for (var next = first; next is not null;)
        {
            var (current, run) = (next, new WorkflowRun(next));
            next = await run.RunWithinLimitAsync(cancellation).ConfigureAwait(false);
            (hasPassed, last) = (hasPassed && run._hasPassed, current.Exchange ?? last);
        }

        return (hasPassed, last);
    }

    public async Task<bool> CleanUpAsync(FlowStep step, CancellationToken cancellation)
    {
        _ = await TakeAsync(step, cancellation).ConfigureAwait(false);
        return _hasPassed;
    }

    /// <summary>Gives the workflow that it hands over to, if any.</summary>
    private async Task<WorkflowFrame?> RunWithinLimitAsync(CancellationToken cancellation)
    {
        using var deadline = new CancellationTokenSource(frame.Workflow.TimeLimit?.Length ?? Timeout.InfiniteTimeSpan, Case.Clock);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, deadline.Token);
        try
        {
            return await FollowAsync(stop.Token).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (deadline.IsCancellationRequested && !cancellation.IsCancellationRequested)
        {
            var limit = frame.Workflow.TimeLimit!.Source;
            var message = $"the workflow {frame.Workflow.Id} had not ended after {limit.AsText()}";
            Fail(new Finding(FlowRules.TimeLimit, Severity.Error, message) { Location = limit.Location }, Case.Unanswered);
            Case.Unanswered = null;
            return null;
        }
        finally
        {
            frame.CalleeOutputs = default;
            frame.Outputs = StepRun.OutputsOf(frame.Workflow.Outputs, frame, (_, _) => { }, partial => frame.Outputs = partial);
        }
    }

    private async Task<WorkflowFrame?> FollowAsync(CancellationToken cancellation)
    {
        var steps = frame.Workflow.Steps;
        for (var position = 0; position < steps.Count;)
        {
            var (hasPassed, action) = await TakeAsync(steps[position], cancellation).ConfigureAwait(false);
            if (action is { Kind: ActionKind.Goto, Workflow: { } next })
            {
                return Enter(next, frame.Depth);
            }

            position = action?.Step ?? (hasPassed && action is null ? position + 1 : steps.Count);
        }

        return null;
    }

    /// <summary>Runs a step, again as often as its retries say, and gives the end or goto that applies.</summary>
    private async Task<(bool HasPassed, StepAction? Action)> TakeAsync(FlowStep step, CancellationToken cancellation)
    {
        var retries = new Dictionary<StepAction, int>();
        while (true)
        {
            var (mark, attempt) = (Case.Findings.Count, new StepRun(_current = step, frame));
            var hasPassed = await attempt.RunAsync(cancellation).ConfigureAwait(false);
            var open = (hasPassed ? step.OnSuccess : step.OnFailure).Where(action => action.Kind != ActionKind.Retry || retries.GetValueOrDefault(action) < action.RetryLimit);
            var action = ActionAmong(open, ref hasPassed);
            if (action?.Kind != ActionKind.Retry)
            {
                _hasPassed &= hasPassed;
                Case.Findings.NoteAttempts(mark, retries.Values.Sum() + 1);
                return attempt.Fatal is { } fatal && !frame.IsCleaningUp ? throw new FatalStepException(fatal) : (hasPassed, action);
            }

            retries[action] = retries.GetValueOrDefault(action) + 1;
            var end = Case.Findings.Count;
            await Task.Delay(PauseFor(action), Case.Clock, cancellation).ConfigureAwait(false);
            if (!await PrepareRetryAsync(action, cancellation).ConfigureAwait(false))
            {
                return (_hasPassed = false, null);
            }

            Case.Findings.Forgive(mark, end);
        }
    }

    private StepAction? ActionAmong(IEnumerable<StepAction> actions, ref bool hasPassed)
    {
        try
        {
            return actions.FirstOrDefault(action => action.Criteria.All(Holds));
        }
        catch (PlumblineException error)
        {
            Fail(new Finding(FlowRules.Step, Severity.Error, error.Cause) { Location = error.Location });
            hasPassed = false;
            return null;
        }
    }

    private bool Holds(Criterion criterion)
    {
        try
        {
            return criterion.Check(frame) is null;
        }
        catch (MissingValueException)
        {
            return false;
        }
    }

    // A server's word goes before the flow's, up to a bound.
    private TimeSpan PauseFor(StepAction retry) => frame.Exchange is { } exchange && Pacer.RetryAfter(exchange.Response, Case.Clock) is { } asked
        ? TimeSpan.FromTicks(Math.Min(asked.Ticks, Math.Max(retry.RetryAfter.Ticks, LongestRetryAfter.Ticks)))
        : retry.RetryAfter;

    private async Task<bool> PrepareRetryAsync(StepAction retry, CancellationToken cancellation) => retry switch
    {
        { Step: { } position } when frame.Workflow.Steps[position] != _current =>
            await new StepRun(frame.Workflow.Steps[position], frame).RunAsync(cancellation).ConfigureAwait(false),
        { Workflow: { } other } => Enter(other, StepRun.Deeper(frame, _current)) is { } inner && (await RunAsync(inner, cancellation).ConfigureAwait(false)).HasPassed,
        _ => true,
    };

    /// <summary>An action has no parameters, so its workflow gets this one's inputs of the same names.</summary>
    private WorkflowFrame? Enter(Workflow other, int depth)
    {
        try
        {
            var given = WorkflowInputs.Given(other, Case.Options);
            foreach (var (name, value) in frame.Inputs.Members.Where(input => other.Takes(input.Name)))
            {
                given[name] = value;
            }

            return Case.Enter(other, WorkflowInputs.Complete(other, given, Case.Clock), depth);
        }
        catch (PlumblineException error)
        {
            Fail(new Finding(FlowRules.Step, Severity.Error, error.Cause));
            return null;
        }
    }

    private void Fail(Finding finding, FlowExchange? exchange = null)
    {
        _hasPassed = false;
        Case.Findings.Add(_current, finding, exchange);
    }
}
