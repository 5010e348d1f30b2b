namespace Plumbline.Testing;

/// <summary>Arazzo workflows, with the contracts that they use. They are loaded once, and may be run any number of times, also at once.</summary>
public sealed class FlowRunner
{
    private readonly FlowLoader _loaded;

    private FlowRunner(FlowLoader loaded) => _loaded = loaded;

    /// <summary>The rule ids of the findings that only flows give.</summary>
    public static IReadOnlyList<string> Rules => FlowRules.All;

    /// <summary>The id of each workflow, in the order written.</summary>
    public IReadOnlyList<string> Workflows => [.. _loaded.Entries.SelectMany(file => file.Workflows.Keys)];

    /// <summary>The full paths of the local flows and contracts that were read.</summary>
    internal IEnumerable<string> Files => _loaded.Files.Select(file => file.Origin.Address).Where(address => address?.IsFile == true).Select(address => address!.LocalPath)
        .Concat(_loaded.Sources.SelectMany(source => source.Contract?.Files ?? []));

    /// <summary>Reads one Arazzo document and its sources.</summary>
    /// <exception cref="PlumblineException">It or a source cannot be read, or it has a flaw that would keep a step from running.</exception>
    public static FlowRunner Load(Input input, FlowLoadOptions? options = null, CancellationToken cancellationToken = default)
    {
        var loaded = FlowLoader.Load([input], options ?? new(), cancellationToken);
        return loaded.Entries[0].Workflows.Values.Select(workflow => workflow.Refusal).FirstOrDefault(flaw => flaw is not null) is { } first ? throw first : new(loaded);
    }

    /// <summary>Reads what a command line names. A file or a chosen workflow that cannot be used is a failure in each report, and the others run.</summary>
    /// <param name="specs">Folders, which are searched for Arazzo documents, or what <see cref="Input.From"/> takes.</param>
    /// <param name="options">Where sources are read from.</param>
    /// <param name="cancellationToken">Stops reading.</param>
    /// <exception cref="PlumblineException">A folder has no flow, or the only file cannot be used.</exception>
    public static FlowRunner Open(IEnumerable<string> specs, FlowLoadOptions? options = null, CancellationToken cancellationToken = default) => new(FlowLoader.Load(
        [.. specs.SelectMany(spec => Directory.Exists(spec) ? FlowFolder.FlowsIn(spec, cancellationToken) : [Input.From(spec, options?.Reading.HttpClient)])],
        options ?? new(),
        cancellationToken));

    /// <summary>Lists the chosen workflows as skipped cases, with what is untidy in them. It needs no inputs, and sends nothing.</summary>
    /// <exception cref="PlumblineException">A name or a tag chooses nothing.</exception>
    public Report DryRun(FlowOptions? options = null) => new FlowReport(_loaded, options ?? new()).OfDryRun(FlowSelection.Choose(_loaded, options ?? new()));

    /// <summary>Runs the chosen workflows, each after those that it depends on. When cancelled, it cleans up and reports what it has found.</summary>
    /// <param name="options">Which workflows, with what, and where.</param>
    /// <param name="client">The way to the API, such as an in-memory host's. By default, a client of our own.</param>
    /// <param name="progress">Told of each case as it ends, on any thread.</param>
    /// <param name="cancellationToken">Stops the run.</param>
    /// <returns>A report with one case for each workflow, or for each row of data.</returns>
    /// <exception cref="PlumblineException">An option or an input is not valid, the API cannot be reached, or a login fails.</exception>
    public async Task<Report> RunAsync(
        FlowOptions? options = null, HttpClient? client = null, IProgress<CaseResult>? progress = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Workers, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(options.MaxSteps, 1);
        var cases = Plan(options, cancellationToken);
        var destinations = new Destinations(options, _loaded.Sources, client);
        await using var closing = destinations.ConfigureAwait(false);
        var report = new FlowReport(_loaded, options);
        var run = new FlowRun(options, destinations, report, progress);
        await run.RunAsync(cases, cancellationToken).ConfigureAwait(false);
        return report.Of(cases, destinations, run.Interruption);
    }

    /// <exception cref="PlumblineException">A name chooses nothing, or an input is unknown, missing or not valid.</exception>
    internal List<PlannedCase> Plan(FlowOptions options, CancellationToken cancellation) => new FlowPlan(options, cancellation).For(FlowSelection.Choose(_loaded, options));
}
