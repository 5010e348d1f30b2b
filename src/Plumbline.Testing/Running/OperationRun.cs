namespace Plumbline.Testing;

/// <summary>The examples, coverage and random requests of one operation, sent one after another.</summary>
internal sealed class OperationRun(Session session, OperationPlan plan)
{
    private const int PercentBroken = 30;
    private const int MostRepeatsInRow = 40;
    private const int LongestHistory = 24;

    private readonly SeenRequests _seen = new();
    private readonly Outcome _outcome = session.Outcomes[plan];
    private Journey? _fixture;
    private (string Key, List<Binding> Bindings)? _bound;
    private int _uses;

    public OperationPlan Plan => plan;

    private bool UsesLiveIds => session.Options.Phases.HasFlag(Phases.Sequences);

    public static IEnumerable<Draft> ExamplesOf(OperationPlan plan) => Examples.Drafts(plan, plan.Base).Concat(Examples.Nested(plan));

    /// <summary>Whether the mode has room for a case. An example that breaks its own schema is the contract's fault, and is not sent.</summary>
    public static bool IsWanted(TestCase testCase, Phases phase) => testCase.Plan.Options.Mode switch
    {
        TestMode.Negative => !testCase.IsValid && phase != Phases.Examples,
        TestMode.Positive => testCase.IsValid,
        _ => testCase.IsValid || phase != Phases.Examples,
    };

    /// <summary>Up to the wanted number of cases that are new, and fewer when the operation has no more to give.</summary>
    public static IEnumerable<TestCase> RandomCases(OperationPlan plan, long seed, SeenRequests seen)
    {
        var choices = RandomDrafts.ChoicesFor(seed, plan.Operation.Name);
        var (drafts, mode) = (new RandomDrafts(plan, choices), plan.Options.Mode);
        for (var (left, repeats) = (plan.Options.MaxExamples, 0); left > 0 && repeats < MostRepeatsInRow; repeats++)
        {
            if (plan.CaseOf(drafts.Next(mode == TestMode.Negative || (mode == TestMode.All && choices.Chance(PercentBroken)))) is { } testCase
                && IsWanted(testCase, Phases.Random) && seen.Add(testCase))
            {
                (left, repeats) = (left - 1, 0);
                yield return testCase;
            }
        }
    }

    public async Task RunAsync(Phases phase, long seed)
    {
        (_fixture, _bound) = (null, null);
        if (phase == Phases.Coverage)
        {
            await FindBaseAsync().ConfigureAwait(false);
        }

        var cases = phase == Phases.Random ? RandomCases(plan, seed, _seen) : (phase == Phases.Examples ? ExamplesOf(plan) : new Coverage(plan).Drafts())
            .Select(plan.CaseOf).OfType<TestCase>().Where(testCase => IsWanted(testCase, phase) && _seen.Add(testCase));
        foreach (var testCase in cases.TakeWhile(_ => !_outcome.IsGivenUp))
        {
            await SendAsync(testCase).ConfigureAwait(false);
        }
    }

    private async Task FindBaseAsync()
    {
        foreach (var opening in session.Options.Mode == TestMode.Negative ? [] : plan.Openings.Prepend(plan.Base).Distinct())
        {
            var testCase = plan.CaseOf(opening)!;
            _seen.Add(testCase);
            if (await SendAsync(testCase).ConfigureAwait(false) is { Response.Status: >= 200 and < 400 })
            {
                plan.Base = opening;
                return;
            }
        }
    }

    private async ValueTask<Trail?> SendAsync(TestCase testCase)
    {
        var bindings = UsesLiveIds && session.Map.NeedsOf(plan).Count > 0 ? await BindAsync(testCase.Draft).ConfigureAwait(false) : [];
        var trail = await session.TestAsync(bindings.Count == 0 ? null : _fixture!.Trail, new Step(testCase, bindings)).ConfigureAwait(false);
        if (bindings.Count > 0 && trail is not null && IsUsedUp(trail))
        {
            (_fixture, _bound) = (null, null);
        }
        else if (bindings.Count > 0 && trail is { Response.IsSuccess: true, Method: not ("GET" or "HEAD") })
        {
            // A later failure may rest on this change.
            _fixture!.Trail = trail;
        }

        if (trail is { Response.IsSuccess: true } && testCase is { IsValid: true, Draft.Probe: null } && !_outcome.WasProbedForAuth)
        {
            await ProbeAuthAsync(testCase.Draft).ConfigureAwait(false);
        }

        return trail;
    }

    private async ValueTask<List<Binding>> BindAsync(Draft draft)
    {
        // Requests that name the same things share them.
        var key = string.Concat(session.Map.NeedsOf(plan).Select(need => Journey.NeedsValue(need, draft) ? '1' : '0'));
        _uses = _fixture is null ? 0 : _uses + 1;
        _fixture ??= new Journey(session, session.Map);
        _bound = _bound?.Key == key ? _bound : (key, await _fixture.BindAsync(plan, draft).ConfigureAwait(false));
        return _bound!.Value.Bindings;
    }

    /// <summary>Whether the next request needs new resources: these are deleted, or an action has moved them on.</summary>
    private bool IsUsedUp(Trail trail) => trail.Response.IsSuccess
        ? trail.Method == "DELETE" || (trail.Method == "POST" && session.Map.PathOf(plan).Any() && !session.Map.MadeBy(plan).Any()) || trail.Index > LongestHistory
        : _uses > 0 && trail.Response.Status is 404 or 409 or 410 && trail.Sent.Draft.Probe is null
            && trail.Step.Bindings.Count == session.Map.NeedsOf(plan).Count(need => trail.Sent.Draft[need.Site.Spot].Exists);

    /// <summary>Repeats a request that succeeded, without the credentials that it is said to need.</summary>
    private async Task ProbeAuthAsync(Draft draft)
    {
        _outcome.WasProbedForAuth = true;
        (ProbeKind Kind, CredentialMode Mode)[] probes =
            [(ProbeKind.NoCredentials, CredentialMode.None), (ProbeKind.InvalidCredentials, CredentialMode.Invalid),
                (ProbeKind.LesserCredentials, CredentialMode.Lesser)];
        var isGuarded = session.Checker.Runs(CheckNames.IgnoredAuth) && !plan.Operation.AllowsAnonymous && !plan.Operation.Lost.HasFlag(Contracts.LostParts.Security);
        foreach (var (kind, _) in probes.Where(probe => isGuarded && session.Client.CanProbe(plan.Operation, probe.Mode)))
        {
            // Who gets in with nothing also gets in with something wrong.
            if (await SendAsync(plan.CaseOf(draft with { Probe = new Probe(kind) })!).ConfigureAwait(false) is { Response.IsSuccess: true })
            {
                return;
            }
        }
    }
}
