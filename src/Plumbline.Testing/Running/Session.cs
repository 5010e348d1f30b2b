namespace Plumbline.Testing;

/// <summary>What the workers of one run share: the way to the API, the checks, and what has been found. Thread-safe.</summary>
internal sealed class Session
{
    private const int MostConflictRetries = 2;
    private const int MostFutileRenewals = 8;

    private static readonly TimeSpan PatienceAfterTimeout = TimeSpan.FromSeconds(2);

    public Session(ApiClient client, TestOptions options, IReadOnlyList<OperationPlan> plans, CancellationToken cancellation)
    {
        (Client, Options, Cancellation) = (client, options, cancellation);
        Outcomes = plans.ToDictionary(plan => plan, _ => new Outcome());
        Map = new ResourceMap(plans);
        Checker = new Checker(options, Map);
        Failures = new FailureLog(this);
    }

    public ApiClient Client { get; }

    public TestOptions Options { get; }

    public CancellationToken Cancellation { get; }

    public IReadOnlyDictionary<OperationPlan, Outcome> Outcomes { get; }

    public ResourceMap Map { get; }

    public Checker Checker { get; }

    public FailureLog Failures { get; }

    public Uniqueness Uniqueness { get; } = new();

    /// <summary>The sequence that was last answered or lost, in case the API then turns out to be gone.</summary>
    public Trail? Latest { get; private set; }

    public static ValueTask<ApiResponse> SendAsync(ApiClient client, TestCase testCase, TimeSpan? timeout, CancellationToken cancellation)
    {
        var hooks = testCase.Plan.Options.Hooks.BeforeRequest;
        var mode = testCase.Draft.Probe?.Kind switch
        {
            ProbeKind.NoCredentials => CredentialMode.None,
            ProbeKind.InvalidCredentials => CredentialMode.Invalid,
            ProbeKind.LesserCredentials => CredentialMode.Lesser,
            _ => CredentialMode.Valid,
        };
        return client.SendAsync(testCase.Request, testCase.Described, mode,
            hooks.Count == 0 ? null : request => hooks.ToList().ForEach(hook => hook(testCase, request)), timeout, cancellation);
    }

    /// <summary>The step's case with values put in, written out but not judged again: an id from the API is valid by the API's own word.</summary>
    /// <param name="step">The step.</param>
    /// <param name="draft">Its draft, perhaps with unique values.</param>
    /// <param name="valueOf">The value of a source; undefined when there is none, which gives null.</param>
    public static TestCase? Bind(Step step, Draft draft, Func<Source, Value> valueOf)
    {
        var planned = step.Case.Draft;
        foreach (var binding in step.Bindings)
        {
            foreach (var target in binding.TargetsIn(planned))
            {
                if (valueOf(binding.Source) is not { Exists: true } value)
                {
                    return null;
                }

                draft = draft.With(target, Binding.Fit(value, planned[target]));
            }
        }

        draft = planned.Echo is var (from, to) && planned[from] == planned[to] && draft[from].Exists ? draft.With(to, draft[from]) : draft;
        var bound = ReferenceEquals(draft, planned) ? step.Case : new TestCase(step.Case.Plan, draft) { Flaw = step.Case.Flaw };
        return bound == step.Case || bound.Plan.Writer.TryWrite(bound, judges: false) ? bound : null;
    }

    /// <summary>Sends a step, checks the answer, and records what fails. Null when the step cannot be sent.</summary>
    public async ValueTask<Trail?> TestAsync(Trail? before, Step step)
    {
        var trail = await SendAsync(before, step).ConfigureAwait(false);
        if (trail is { Response.Status: 400 or 422 or >= 500 } && await RepeatOnPurposeAsync(trail).ConfigureAwait(false) is { } repeated)
        {
            trail = repeated;
        }

        foreach (var failure in trail is null ? [] : Checker.Check(trail))
        {
            await Failures.AddAsync(trail!, failure).ConfigureAwait(false);
        }

        return trail;
    }

    /// <summary>Sends steps from the start, unchecked. Null when one cannot be sent.</summary>
    public async ValueTask<Trail?> ReplayAsync(IEnumerable<Step> steps)
    {
        Trail? trail = null;
        foreach (var step in steps)
        {
            if ((trail = await SendAsync(trail, step).ConfigureAwait(false)) is null)
            {
                break;
            }
        }

        return trail;
    }

    private bool MayCollide(Trail refused) => !refused.Step.Bindings.Any(binding => binding.IsRepeat)
        && (refused.Method == "POST"
            || (refused is { Before: not null, Sent.Draft.Focus: [] } && Options.Phases.HasFlag(Phases.Sequences) && Outcomes[refused.Sent.Plan].Successes == 0));

    /// <summary>
    /// A creation may fail only because an earlier one had its values, which would hide the operation's other faults. If so,
    /// this turns unique values on, and gives the two requests that show it.
    /// </summary>
    private async ValueTask<Trail?> RepeatOnPurposeAsync(Trail refused)
    {
        var (step, outcome) = (refused.Step, Outcomes[refused.Sent.Plan]);
        if (outcome.NeedsUniqueValues || !MayCollide(refused) || !step.Case.IsValid || !step.Case.Body.Exists || !outcome.TakeChanceToRepeat())
        {
            return null;
        }

        outcome.NeedsUniqueValues = true;
        var first = await SendAsync(refused.Before, step).ConfigureAwait(false);
        if (first is { Response.IsSuccess: true, Method: not "POST" })
        {
            // An update collides with another resource, which a sequence sets up on purpose later.
            outcome.StatusOfRepeats = refused.Response.Status;
            return first;
        }

        var second = first is { Response.IsSuccess: true } ? await SendAsync(first, step with { Bindings = Binding.Repeating(first) }).ConfigureAwait(false) : null;
        outcome.StatusOfRepeats = second?.Response.Status == refused.Response.Status ? second.Response.Status : null;
        outcome.NeedsUniqueValues = outcome.StatusOfRepeats is not null;
        return outcome.NeedsUniqueValues ? second : null;
    }

    /// <summary>Sends a step, unchecked, and again with unique values when it conflicts. Null when it cannot be sent.</summary>
    public async ValueTask<Trail?> SendAsync(Trail? before, Step step)
    {
        Cancellation.ThrowIfCancellationRequested();
        var (planned, outcome) = (step.Case.Draft, Outcomes[step.Case.Plan]);
        var renewal = outcome.NeedsUniqueValues ? Renewal.Filler : Renewal.None;
        for (var retries = 0; !outcome.IsGivenUp; retries++)
        {
            if (Bind(step, Uniqueness.Prepared(step, renewal), source => source.ValueIn(before!)) is not { } sent)
            {
                return null;
            }

            var patience = outcome.Timeouts > 0 && outcome.Successes > 0 && Options.Connection.RequestTimeout > PatienceAfterTimeout
                ? PatienceAfterTimeout
                : (TimeSpan?)null;
            var response = await SendAsync(Client, sent, patience, Cancellation).ConfigureAwait(false);
            outcome.NeedsUniqueValues |= retries > 0 && response.IsSuccess;
            var isConflict = Uniqueness.IsConflict(response) || (response.Status == outcome.StatusOfRepeats && outcome.WasAccepted(sent));
            if (!isConflict || retries == MostConflictRetries || outcome.FutileRenewals >= MostFutileRenewals
                || !planned.Body.Exists || step.Bindings.Any(binding => binding.IsRepeat))
            {
                outcome.FutileRenewals = retries == 0 ? outcome.FutileRenewals : response.IsSuccess ? 0 : outcome.FutileRenewals + 1;
                outcome.Note(sent, response);
                return Latest = new Trail(before, step, sent, response);
            }

            if (renewal != Renewal.None && planned.Focus.Length == 0)
            {
                Uniqueness.Jump();
            }

            renewal = renewal == Renewal.None ? Renewal.Filler : Renewal.All;
        }

        return null;
    }
}
