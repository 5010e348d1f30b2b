namespace Plumbline.Monitor;

/// <summary>Runs checks, once or on their schedules, records each run, and alerts when a check starts or stops failing.</summary>
public sealed class ApiMonitor : IAsyncDisposable
{
    private readonly CheckCatalog _catalog;
    private readonly MonitorOptions _options;
    private readonly bool _hasFiles;
    private Node? _node;

    private ApiMonitor(CheckCatalog catalog, MonitorOptions options, bool hasFiles) =>
        (_catalog, _options, _hasFiles) = (catalog.Problems is [var first, ..] ? throw first : catalog, options, hasFiles);

    /// <summary>How many checks were loaded.</summary>
    public int CheckCount => _catalog.Checks.Count;

    /// <summary>Of the status page, while one is served.</summary>
    public Uri? Address => _node?.Address;

    /// <summary>Reads a check file, or a folder of them. It sends no check's request, and opens no database.</summary>
    /// <exception cref="PlumblineException">A file has a flaw, or there is no check.</exception>
    public static ApiMonitor Load(string path, MonitorOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new(CheckCatalog.Load(path, CatalogOptionsOf(options ??= new())), options, hasFiles: true);
    }

    /// <summary>Takes the checks from a document in the form of a check file.</summary>
    /// <exception cref="PlumblineException">It has a flaw.</exception>
    public static ApiMonitor Of(Value document, MonitorOptions? options = null) => new(CheckCatalog.Of(document, CatalogOptionsOf(options ??= new())), options, hasFiles: false);

    /// <summary>Runs every check now, records the runs and delivers their alerts. The report has a case for each check.</summary>
    /// <exception cref="PlumblineException">The database cannot be used.</exception>
    public Task<Report> RunOnceAsync(CancellationToken cancellationToken = default) => SingleRound.RunAsync(_catalog, _options, cancellationToken);

    /// <summary>Returns once the checks are scheduled and the page is up. They run until the monitor is disposed.</summary>
    /// <exception cref="PlumblineException">The database or the page's address cannot be used.</exception>
    public async Task StartAsync(CancellationToken cancellationToken = default) => _node = _node is null
        ? await Node.StartAsync(_catalog, _hasFiles, _options, cancellationToken).ConfigureAwait(false)
        : throw new InvalidOperationException("The monitor is already started.");

    /// <summary>Stops. Requests under way are dropped, and results in hand are recorded.</summary>
    public ValueTask DisposeAsync() => Interlocked.Exchange(ref _node, null)?.DisposeAsync() ?? default;

    private static CatalogOptions CatalogOptionsOf(MonitorOptions options) => new()
    {
        Settings = options.Report.Settings,
        FailOn = options.FailOn,
        Environment = options.Environment,
        HttpClient = options.HttpClient,
        TimeProvider = options.TimeProvider,
        Channels = [.. options.AlertWebhooks.Select(url => url is { IsAbsoluteUri: true, Scheme: "http" or "https" }
            ? new WebhookChannel(url)
            : throw new ArgumentException("A webhook needs an http or https URL.", nameof(options))).DistinctBy(channel => channel.Id)],
    };
}
