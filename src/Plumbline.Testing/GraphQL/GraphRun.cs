using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>One test run of a GraphQL API: ids are gathered first, then queries, mutations and deletions each go through every phase.</summary>
internal sealed class GraphRun
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(100);

    private readonly Contract _contract;
    private readonly TestOptions _options;
    private readonly GraphKnownValues _known = new();
    private readonly List<GraphOperationRun> _runs;
    private readonly GraphRunReport _report;
    private readonly long _seed;
    private TestProgress _progress = new(Phases.None, 0, 0, 0, 0);
    private Tuple<GraphOperationRun, GraphExchange>? _latest;
    private int _done;

    /// <exception cref="PlumblineException">The options have something that only an HTTP contract can use.</exception>
    public GraphRun(Contract contract, IReadOnlyList<Operation> operations, TestOptions options)
    {
        if (options is { ErrorSchema: not null } or { Rules.Names.Count: > 0 } || options.Hooks.Checks.Count + options.Hooks.Serializers.Count + options.Hooks.BeforeRequest.Count > 0)
        {
            throw new PlumblineException($"{contract.Document.Name}: a GraphQL API cannot be tested with rules, an error schema, or hooks other than those for credentials");
        }

        (_contract, _options, _seed) = (contract, options, options.Seed ?? Random.Shared.Next());
        var (schema, solved) = (contract.Graph!, new SolvedValues());
        List<GraphOperationRun> runs = [.. operations.Select(operation => GraphTarget.Of(schema, operation)).Where(target => target.Kind != "subscription")
            .Select(target => new GraphOperationRun(schema, target, new GraphArguments(schema, target, solved, _known), options))];
        _runs = runs.FindAll(run => run.Plain.IsAsMeant(schema, out _));
        _report = new GraphRunReport(contract, options, _runs, [.. runs.Except(_runs)], operations.Count - runs.Count, _seed);
    }

    public Report DryRun() => _report.OfDryRun();

    /// <exception cref="PlumblineException">The API cannot be reached, or a login fails.</exception>
    public async Task<Report> RunAsync(HttpClient? client, IProgress<TestProgress>? progress, CancellationToken cancellation)
    {
        var url = GraphEndpoint.UrlOf(_options.Connection, _contract, client);
        var api = new ApiClient(_options.Connection with { BaseUrl = url, MayRepeatAnything = true }, _contract, client);
        await using var closing = api.ConfigureAwait(false);
        using var deadline = new CancellationTokenSource(_options.MaxTime ?? Timeout.InfiniteTimeSpan, _options.Report.TimeProvider);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, deadline.Token);
        void ReportProgress() => progress?.Report(_progress with { Done = _done, Requests = api.Requests, Findings = _runs.Sum(run => run.Found.Count) });

        using var ticker = progress is null ? null : _options.Report.TimeProvider.CreateTimer(_ => ReportProgress(), null, ProgressInterval, ProgressInterval);
        string? interruption = null;
        try
        {
            await RunPhasesAsync(await GraphEndpoint.FindAsync(api, url, stop.Token).ConfigureAwait(false), stop.Token).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            interruption = "The run was stopped before its end.";
        }
        catch (UnreachableException gone) when (api.Requests > 1)
        {
            interruption = $"The run ended early, since the API stopped answering: {gone.Cause}";
            if (_latest is var (run, exchange) && !_runs.Exists(other => other.Found.Exists(found => found.Failure.Identity == "dropped")))
            {
                run.Found.Add(new GraphFound(new Failure(CheckNames.ServerError, "gone", "the API stopped answering after this request"), exchange, Recurs: true));
            }
        }

        ReportProgress();
        return _report.Of(api, interruption);
    }

    private async Task RunPhasesAsync(GraphEndpoint endpoint, CancellationToken cancellation)
    {
        var groups = _runs.GroupBy(run => run.Target.Order).OrderBy(group => group.Key).ToList();
        if (_options.Phases.HasFlag(Phases.Sequences) && _options.Mode != TestMode.Negative)
        {
            // One at a time, so that the ids do not depend on the workers. Queries go again, to see what the first ids and the mutations opened up.
            List<GraphOperationRun> suppliers = [.. _runs.Where(run => run.Target.Order < 2).OrderBy(run => run.Target.Order), .. _runs.Where(run => run.Target.Order == 0)];
            (_progress, _done) = (_progress with { Phase = Phases.Sequences, Total = suppliers.Count }, 0);
            foreach (var run in suppliers)
            {
                await SendAsync(endpoint, run, run.Openings(), learns: true, cancellation).ConfigureAwait(false);
            }
        }

        foreach (var (group, phase) in groups.SelectMany(_ => new[] { Phases.Examples, Phases.Coverage, Phases.Random }, (group, phase) => (group, phase))
            .Where(step => _options.Phases.HasFlag(step.phase)))
        {
            (_progress, _done) = (_progress with { Phase = phase, Total = group.Count() }, 0);
            await Parallel.ForEachAsync(group, new ParallelOptions { MaxDegreeOfParallelism = _options.Workers },
                (run, _) => SendAsync(endpoint, run, run.CasesOf(phase, _seed), learns: false, cancellation)).ConfigureAwait(false);
        }
    }

    private async ValueTask SendAsync(GraphEndpoint endpoint, GraphOperationRun run, IEnumerable<GraphCase> cases, bool learns, CancellationToken cancellation)
    {
        foreach (var testCase in cases)
        {
            cancellation.ThrowIfCancellationRequested();
            if (await run.TestAsync(endpoint, testCase, mayRepeat: learns, cancellation).ConfigureAwait(false) is { } exchange)
            {
                _latest = new(run, exchange);
                if (learns)
                {
                    _known.Learn(_contract.Graph!, exchange);
                }
            }
        }

        Interlocked.Increment(ref _done);
    }
}
