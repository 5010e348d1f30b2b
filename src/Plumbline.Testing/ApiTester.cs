using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>Tests a running API against its contract: as a whole run, or one case at a time.</summary>
public sealed class ApiTester
{
    private const int MostAttempts = 200;

    private readonly Contract _contract;
    private readonly TestOptions _options;
    private readonly SolvedValues _solved = new();
    private readonly List<Operation> _operations;
    private readonly Dictionary<string, OperationPlan> _drawn;

    /// <summary>A tester for the operations that the options choose.</summary>
    /// <exception cref="PlumblineException">A check's name is unknown.</exception>
    public ApiTester(Contract contract, TestOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(contract);
        if (contract.Kind == ContractKind.AsyncApi)
        {
            throw new PlumblineException($"{contract.Document.Name}: this is an AsyncAPI document; only OpenAPI, CTR and GraphQL contracts can be tested");
        }

        (_contract, _options) = (contract, options ?? new TestOptions());
        ArgumentOutOfRangeException.ThrowIfNegative(_options.MaxExamples);
        ArgumentOutOfRangeException.ThrowIfLessThan(_options.Workers, 1);
        CheckNames.Chosen(_options);
        _operations = [.. contract.Operations.Where(operation => _options.Filter?.Invoke(OperationPlan.Describe(operation)) != false)
            .DistinctBy(operation => operation.Name)];
        _drawn = _contract.Kind == ContractKind.GraphQL ? [] : Plans().ToDictionary(plan => plan.Operation.Name);
    }

    /// <summary>The names of the built-in checks, which are the rule ids of their findings.</summary>
    public static IReadOnlyList<string> Rules => CheckNames.Rules;

    /// <summary>The chosen operations, each as its method and path template. They suit a theory's data.</summary>
    public IReadOnlyList<string> Operations => [.. _operations.Select(operation => operation.Name)];

    /// <summary>A random case for an operation; the same one for the same seed.</summary>
    /// <param name="operation">One of <see cref="Operations"/>, or an operationId.</param>
    /// <param name="seed">Any number.</param>
    /// <param name="valid">Whether the contract is to allow the request.</param>
    /// <exception cref="PlumblineException">There is no such operation, or no such request for it.</exception>
    public TestCase Draw(string operation, long seed = 0, bool valid = true)
    {
        _contract.RequireHttp("tested one case at a time");
        var plan = _drawn.GetValueOrDefault(operation) ?? _drawn.Values.FirstOrDefault(plan => plan.Operation.OperationId == operation)
            ?? throw new PlumblineException($"there is no operation {JsonText.Quote(operation)}{Suggestion.For(operation, _drawn.Keys)}");
        var drafts = plan.Openings.Count > 0 ? new RandomDrafts(plan, RandomDrafts.ChoicesFor(seed, operation))
            : throw new PlumblineException($"{operation}: no valid request can be made: {Starters.WhyNone(plan)}", plan.Operation.Key.Location);
        return Enumerable.Range(0, MostAttempts).Select(_ => plan.CaseOf(drafts.Next(isBroken: !valid))).Append(plan.CaseOf(plan.Base))
            .FirstOrDefault(testCase => valid ? testCase?.IsValid == true : testCase?.Flaw?.IsPlain == true)
            ?? throw new PlumblineException($"{operation}: the contract allows every request that can be made", plan.Operation.Key.Location);
    }

    /// <summary>Makes a valid request for each operation, and sends nothing. An operation that has none is a finding that says why.</summary>
    public Report DryRun(CancellationToken cancellationToken = default)
    {
        if (_contract.Kind == ContractKind.GraphQL)
        {
            return new GraphRun(_contract, _operations, _options with { Seed = _options.Seed ?? 0 }).DryRun();
        }

        List<OperationPlan> plans = [.. Plans()];
        foreach (var plan in plans)
        {
            cancellationToken.ThrowIfCancellationRequested();
            _ = plan.Openings;
        }

        return new RunReport(_contract, _options, plans, _options.Seed ?? 0).OfDryRun(plans);
    }

    /// <summary>Runs every phase. When cancelled or out of time, it stops and reports what it has found.</summary>
    /// <param name="client">The way to the API, such as an in-memory host's. By default, a client of our own.</param>
    /// <param name="progress">Told ten times a second, on another thread.</param>
    /// <param name="cancellationToken">Stops the run.</param>
    /// <exception cref="PlumblineException">The API cannot be reached, or a login or a hook fails.</exception>
    public async Task<Report> RunAsync(HttpClient? client = null, IProgress<TestProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        if (_contract.Kind == ContractKind.GraphQL)
        {
            return await new GraphRun(_contract, _operations, _options).RunAsync(client, progress, cancellationToken).ConfigureAwait(false);
        }

        var api = new ApiClient(_options.Connection with { MayRepeatAnything = true }, _contract, client);
        await using var closing = api.ConfigureAwait(false);
        using var deadline = new CancellationTokenSource(_options.MaxTime ?? Timeout.InfiniteTimeSpan, _options.Report.TimeProvider);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken, deadline.Token);
        var (plans, seed) = (Plans().ToList(), _options.Seed ?? Random.Shared.Next());
        var testable = plans.FindAll(plan => plan.Openings.Count > 0);
        var session = new Session(api, _options, testable, stop.Token);
        var saved = _options.FailureFolder is { } folder ? new SavedFailures(folder, _contract, testable) : null;
        var run = new TestRun(session, testable, seed, progress);
        await run.RunAsync(saved).ConfigureAwait(false);
        return new RunReport(_contract, _options, plans, seed).Of(session, seed, run.Interruption, TrySave(saved, session));
    }

    // A read-only folder must not cost the findings.
    private static string? TrySave(SavedFailures? saved, Session session)
    {
        try
        {
            saved?.Save(session.Failures.All.Where(found => found.Recurs));
            return null;
        }
        catch (PlumblineException error)
        {
            return error.Message;
        }
    }

    // A run changes its plans as it learns, so each has its own.
    private IEnumerable<OperationPlan> Plans() => _operations.Select(operation => new OperationPlan(_contract, operation, _options, _solved));
}
