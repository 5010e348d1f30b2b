namespace Plumbline.Testing;

/// <summary>What one case's workflows share: cookies, secrets, findings, the bound on steps, and the clean-up that is owed.</summary>
internal sealed class CaseRun
{
    private readonly PlannedCase _planned;
    private readonly Dictionary<Workflow, WorkflowFrame> _runs = [];
    private readonly Stack<WorkflowFrame> _untidy = new();
    private readonly List<(FlowExchange Exchange, DateTimeOffset End)> _unrecorded = [];
    private bool? _hasPassed;
    private int _steps;

    public CaseRun(PlannedCase planned, CaseRun[] needed, FlowOptions options, Destinations destinations, FlowReport report)
    {
        (_planned, Options, Destinations) = (planned, options, destinations);
        (Cookies, Secrets) = (new CookieJar(Clock), new FlowSecrets(options));
        Findings = new CaseFindings(planned.Id, report, Secrets);
        foreach (var earlier in needed)
        {
            Cookies.Adopt(earlier.Cookies);
            Secrets.Adopt(earlier.Secrets);
            earlier._runs.ToList().ForEach(run => _runs[run.Key] = run.Value);
        }
    }

    public FlowOptions Options { get; }

    public Destinations Destinations { get; }

    public CookieJar Cookies { get; }

    public FlowSecrets Secrets { get; }

    public CaseFindings Findings { get; }

    public TimeProvider Clock => Options.Connection.TimeProvider;

    public bool OwesCleanUp => _untidy.Count > 0;

    /// <summary>The request that was in flight when a workflow was cut short.</summary>
    public FlowExchange? Unanswered { get; set; }

    public WorkflowFrame? LastRunOf(Workflow workflow) => _runs.GetValueOrDefault(workflow);

    public Value Variable(string name)
    {
        var text = Options.Variables.GetValueOrDefault(name) ?? Options.Environment(name);
        Secrets.LearnVariable(name, text);
        return text is null ? default : Value.Of(text);
    }

    public WorkflowFrame Enter(Workflow workflow, Value inputs, int depth)
    {
        Secrets.Learn(inputs, workflow.InputShape);
        var frame = _runs[workflow] = new WorkflowFrame(this, workflow, inputs, depth);
        if (workflow.CleanUp.Count > 0)
        {
            _untidy.Push(frame);
        }

        return frame;
    }

    /// <summary>Recording waits for the end of the case, since a later step may show that a value is a secret.</summary>
    public void Note(FlowExchange exchange)
    {
        Secrets.LearnHeads(exchange);
        if (Destinations.Har is not null)
        {
            Secrets.LearnBodies(exchange);
            _unrecorded.Add((exchange, Clock.GetUtcNow()));
        }
    }

    /// <exception cref="StepLimitException">It is one too many.</exception>
    public void Count(FlowStep step)
    {
        if (++_steps > Options.MaxSteps)
        {
            throw new StepLimitException(
                $"the workflow had not ended after {Wording.Counted(Options.MaxSteps, "step")}; look for a goto or a retry that never stops, or raise --max-steps", step);
        }
    }

    /// <summary>Whether every step passed, whatever the contract says of the responses.</summary>
    public async Task<bool> RunAsync(CancellationToken cancellation)
    {
        var start = Clock.GetTimestamp();
        var frame = Enter(_planned.Workflow, _planned.Inputs, depth: 0);
        _hasPassed = await GuardedAsync(async () => (await WorkflowRun.RunAsync(frame, cancellation).ConfigureAwait(false)).HasPassed, cancellation).ConfigureAwait(false);
        Conclude(start);
        return _hasPassed == true;
    }

    /// <summary>Runs the clean-up steps, those of the workflow that began last first, and hands over the findings.</summary>
    public async Task FinishAsync(CancellationToken cancellation)
    {
        var (start, most) = (Clock.GetTimestamp(), _untidy.Count + Options.MaxSteps);
        for (var done = 0; done < most && _untidy.TryPop(out var frame); done++)
        {
            frame.IsCleaningUp = true;
            foreach (var step in frame.Workflow.CleanUp)
            {
                _steps = 0;
                if (await GuardedAsync(() => new WorkflowRun(frame).CleanUpAsync(step, cancellation), cancellation).ConfigureAwait(false) is null)
                {
                    Findings.Add(step, new Finding(FlowRules.Step, Severity.Error, "the clean-up ran out of time, so something may be left behind"), null);
                }
            }
        }

        Conclude(start);
        _planned.Findings = Findings.Shown();
        foreach (var (exchange, end) in _unrecorded)
        {
            await Destinations.Har!.AddAsync(Secrets.Record(exchange) with { End = end }).ConfigureAwait(false);
        }
    }

    private void Conclude(long start)
    {
        _planned.Duration += Clock.GetElapsedTime(start);
        _planned.Outcome = _hasPassed == false || Findings.HasError ? CaseOutcome.Failed : _hasPassed is null ? CaseOutcome.Skipped : CaseOutcome.Passed;
    }

    /// <summary>Null when it was cancelled.</summary>
    private async Task<bool?> GuardedAsync(Func<Task<bool>> run, CancellationToken cancellation)
    {
        try
        {
            return await run().ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return null;
        }
        catch (StepLimitException limit)
        {
            Findings.Add(limit.Step, new Finding(FlowRules.StepLimit, Severity.Error, limit.Message), null);
            return false;
        }
        catch (FatalStepException fatal)
        {
            _planned.Failure = fatal.Cause;
            return false;
        }
    }
}

/// <summary>A bound on steps or on nesting is passed, which no action can take up.</summary>
internal sealed class StepLimitException(string message, FlowStep step) : Exception(message)
{
    public FlowStep Step => step;
}

/// <summary>The job cannot be done, as when the API is not there or a login fails.</summary>
internal sealed class FatalStepException(PlumblineException cause) : Exception(cause.Message, cause)
{
    public PlumblineException Cause => cause;
}
