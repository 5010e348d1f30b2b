namespace Plumbline.Testing;

/// <summary>One attempt at a step: its request or its workflow, then its criteria and outputs.</summary>
internal sealed class StepRun(FlowStep step, WorkflowFrame frame)
{
    private const int MostDepth = 50;

    private static readonly TimeSpan TimeToHearOut = TimeSpan.FromSeconds(3);

    /// <summary>Set where the failure is not the API's, so that the run cannot go on unless a retry helps.</summary>
    public PlumblineException? Fatal { get; private set; }

    private CaseRun Case => frame.Case;

    /// <exception cref="StepLimitException">That is too deep.</exception>
    public static int Deeper(WorkflowFrame frame, FlowStep step) =>
        frame.Depth < MostDepth ? frame.Depth + 1 : throw new StepLimitException($"workflows call each other more than {MostDepth} deep", step);

    /// <summary>Evaluates outputs in order, and leaves out those that have no value.</summary>
    public static Value OutputsOf(
        IEnumerable<(string Name, ValueTemplate Value)> outputs, WorkflowFrame frame, Action<string, MissingValueException> onMissing, Action<Value>? onEach = null)
    {
        var found = new List<(string, Value)>();
        foreach (var (name, template) in outputs)
        {
            try
            {
                if (template.Optional(frame) is { Exists: true } value)
                {
                    found.Add((name, value));
                    frame.Case.Secrets.LearnOutput(name, template.Text?.Whole?.Text, value);
                    onEach?.Invoke(Value.ObjectOf(found));
                }
            }
            catch (MissingValueException missing)
            {
                onMissing(name, missing);
            }
        }

        return Value.ObjectOf(found);
    }

    public async Task<bool> RunAsync(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        Case.Count(step);
        var (start, isBegun) = (Case.Clock.GetTimestamp(), false);
        try
        {
            var pending = step.Callee is { } callee ? CallAsync(Enter(callee), cancellation) : SendAsync(new StepRequest(step, frame, Case.Destinations), cancellation);
            isBegun = true;
            var hasEnded = await pending.ConfigureAwait(false);
            var missing = new List<Finding>();
            var outputs = step.Outputs.Count == 0 && step.Callee is not null ? frame.CalleeOutputs : OutputsOf(step.Outputs, frame, (name, error) =>
                missing.Add(new Finding(FlowRules.Step, Severity.Error, $"the output {name} cannot be set: {error.Cause}") { Location = error.Location }));
            var wasRefused = frame.Exchange is not { Response.Status: > 0 and < 400 };
            frame.SetOutputs(step.Id, outputs, wasRefused && step.Callee is null);
            var checks = new StepChecks(step, frame);
            var elapsed = step.Callee is null ? frame.Exchange?.Response.Elapsed ?? default : Case.Clock.GetElapsedTime(start);
            var hasPassed = hasEnded && await checks.PassAsync(elapsed, cancellation).ConfigureAwait(false);

            // A step that branches on its response foresees that parts of it may be absent.
            return hasPassed && (step.OnSuccess.Any(action => action.Criteria.Count > 0) || checks.Note(missing));
        }
        catch (MissingValueException missing) when (frame.IsCleaningUp && !isBegun && !missing.IsGiven)
        {
            // What it would have removed was never made.
            return true;
        }
        catch (PlumblineException error)
        {
            frame.Exchange = isBegun ? frame.Exchange : null;
            return Fail(FlowRules.Step, error.Cause, error.Location?.File == Contracts.BodyDecoder.Unnamed ? null : error.Location);
        }
    }

    private WorkflowFrame Enter(Workflow callee)
    {
        var given = WorkflowInputs.Given(callee, Case.Options);
        foreach (var parameter in step.Parameters.Where(parameter => callee.Takes(parameter.Name) || callee.InputShape.Property(parameter.Name).Types != Schema.Kinds.None))
        {
            if (parameter.In(frame) is { Exists: true } value)
            {
                given[parameter.Name] = value;
            }
        }

        return Case.Enter(callee, WorkflowInputs.Complete(callee, given, Case.Clock), Deeper(frame, step));
    }

    private async Task<bool> CallAsync(WorkflowFrame inner, CancellationToken cancellation)
    {
        try
        {
            (var hasPassed, frame.Exchange) = await WorkflowRun.RunAsync(inner, cancellation).ConfigureAwait(false);
            return hasPassed;
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            // The clean-up still needs what the workflow had made so far.
            frame.CalleeOutputs = inner.Outputs;
            frame.Exchange = null;
            frame.SetOutputs(step.Id, step.Outputs.Count == 0 ? inner.Outputs : OutputsOf(step.Outputs, frame, (_, _) => { }), wasRefused: false);
            throw;
        }
        finally
        {
            frame.CalleeOutputs = inner.Outputs;
        }
    }

    private async Task<bool> SendAsync(StepRequest made, CancellationToken cancellation)
    {
        var (client, limit) = (made.Client, step.Expectations.TimeLimit?.Length);
        frame.Exchange = null;

        // What a request in flight creates can be cleaned up only if its answer is heard.
        var patience = Case.OwesCleanUp && made.Request.Method is not ("GET" or "HEAD") ? TimeToHearOut : TimeSpan.Zero;
        using var late = new CancellationTokenSource(Timeout.InfiniteTimeSpan, Case.Clock);
        using var link = cancellation.Register(() => late.CancelAfter(patience));
        ApiRequest? inFlight = null;
        ApiResponse response;
        try
        {
            response = await client.SendAsync(
                made.Request, step.Call!.Operation, CredentialMode.Valid, sent => made.Finish(inFlight = sent, step.SendsCredentials ? Case.Cookies : null),
                limit > client.Options.RequestTimeout ? limit : null, late.Token).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (inFlight is not null)
        {
            Case.Secrets.LearnHeads(Case.Unanswered = new FlowExchange(step.Call!, made, new ApiResponse(inFlight)));
            throw;
        }
        catch (PlumblineException error)
        {
            Fatal = error is UnreachableException && Case.Destinations.HasAnswered(client) ? null : error;
            return Fail(FlowRules.NoResponse, client.Mask(error.Cause), null);
        }

        var exchange = frame.Exchange = new FlowExchange(step.Call, made, response);
        Case.Destinations.NoteAnswer(client);
        Case.Cookies.Keep(client.Target.Origin, made.Path, response);
        Case.Note(exchange);
        if (response.Failure is { } failure)
        {
            return Fail(response.TimedOut && limit is not null ? FlowRules.TimeLimit : FlowRules.NoResponse, failure, null);
        }

        await new StandingChecks(step, exchange, Case).RunAsync(late.Token).ConfigureAwait(false);
        return true;
    }

    private bool Fail(string rule, string message, SourceLocation? location)
    {
        Case.Findings.Add(step, new Finding(rule, Severity.Error, message) { Location = location }, frame.Exchange);
        return false;
    }
}
