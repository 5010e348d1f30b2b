using Plumbline.Contracts;

namespace Plumbline.Monitor;

/// <summary>
/// What monitors have recorded. It can be used beside running ones, from any thread. Each call throws <see cref="PlumblineException"/>
/// when the database cannot be read.
/// </summary>
public sealed class MonitorHistory : IAsyncDisposable
{
    private const int MostParts = 10_000;

    private readonly MonitorDatabase _database;
    private readonly bool _ownsDatabase;

    internal MonitorHistory(MonitorDatabase database, bool ownsDatabase = false) => (_database, _ownsDatabase) = (database, ownsDatabase);

    /// <summary>Opens the database of a monitor. It never creates one.</summary>
    /// <param name="database">A SQLite file, or a <c>sqlite:</c> or <c>postgres://</c> URL. Null means <c>plumb-monitor.db</c>.</param>
    /// <param name="timeProvider">Dates an acceptance.</param>
    /// <param name="cancellationToken">Stops it.</param>
    public static async Task<MonitorHistory> OpenAsync(string? database = null, TimeProvider? timeProvider = null, CancellationToken cancellationToken = default) => new(
        await MonitorDatabase.OpenExistingAsync(database ?? MonitorDatabase.DefaultFile, timeProvider ?? TimeProvider.System, cancellationToken).ConfigureAwait(false), ownsDatabase: true);

    /// <summary>All checks, retired ones too, by service and id. It reads one run of each, however long the history is.</summary>
    public Task<IReadOnlyList<CheckStatus>> ListChecksAsync(CancellationToken cancellationToken = default) =>
        ReadAsync(queries => queries.ChecksAsync(HistoryQueries.Named(null)), cancellationToken);

    /// <summary>The check with this whole id; null when there is none.</summary>
    public async Task<CheckStatus?> GetCheckAsync(string checkId, CancellationToken cancellationToken = default) =>
        (await ReadAsync(queries => queries.ChecksAsync(HistoryQueries.Named(checkId)), cancellationToken).ConfigureAwait(false)).SingleOrDefault();

    /// <summary>The check that has this id, or the only one whose id has this part, in any letter case.</summary>
    /// <exception cref="PlumblineException">There are several, or none. The message names them, or the nearest.</exception>
    public async Task<CheckStatus> FindCheckAsync(string idOrPart, CancellationToken cancellationToken = default) =>
        CheckChooser.One(await ListChecksAsync(cancellationToken).ConfigureAwait(false), idOrPart);

    /// <summary>Runs, missed ones included.</summary>
    public Task<IReadOnlyList<RunRecord>> ListRunsAsync(HistoryFilter? filter = null, CancellationToken cancellationToken = default) =>
        ReadAsync(queries => queries.RunsAsync(Checked(filter)), cancellationToken);

    /// <summary>Incidents, open or closed.</summary>
    public Task<IReadOnlyList<Incident>> ListIncidentsAsync(HistoryFilter? filter = null, CancellationToken cancellationToken = default) =>
        ReadAsync(queries => queries.IncidentsAsync(Checked(filter)), cancellationToken);

    /// <summary>Changes, each with its diff.</summary>
    public Task<IReadOnlyList<ChangeRecord>> ListChangesAsync(HistoryFilter? filter = null, CancellationToken cancellationToken = default) =>
        ReadAsync(queries => queries.ChangesAsync(Checked(filter)), cancellationToken);

    /// <summary>The change with this id; null when there is none.</summary>
    public Task<ChangeRecord?> GetChangeAsync(long changeId, CancellationToken cancellationToken = default) => ReadAsync(queries => queries.ChangeAsync(changeId), cancellationToken);

    /// <summary>Adds up a check's runs between two moments, both included.</summary>
    /// <param name="checkId">A whole id. An unknown one has no runs.</param>
    /// <param name="since">The start.</param>
    /// <param name="until">The end.</param>
    /// <param name="parts">Into how many equal parts the series cuts that time, from 1 to 10,000.</param>
    /// <param name="cancellationToken">Stops it.</param>
    public Task<Trend> GetTrendAsync(string checkId, DateTimeOffset since, DateTimeOffset until, int parts = 1, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(checkId);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(since, until);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(parts);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(parts, MostParts);
        return _database.ReadAsync(session => new TrendQuery(session, since, until, parts).ReadAsync(checkId), cancellationToken);
    }

    /// <summary>Makes a change its check's baseline. A running monitor uses that from its next run.</summary>
    /// <exception cref="PlumblineException">There is no such change, or it is already accepted or learned.</exception>
    public Task<ChangeRecord> AcceptAsync(long changeId, CancellationToken cancellationToken = default) =>
        _database.WriteAsync(session => ChangeAcceptance.AcceptAsync(session, changeId, _database.Time.GetUtcNow()), cancellationToken);

    /// <summary>Validates the responses that a check has kept, so that a schema can be tried on past traffic. It sends and records nothing.</summary>
    /// <param name="checkId">A whole id.</param>
    /// <param name="definition">A schema, or a contract.</param>
    /// <param name="options">Which responses, and how they are judged.</param>
    /// <param name="cancellationToken">Stops it.</param>
    /// <returns>A report whose findings name each response by its time, and whose summary counts them as <c>documents</c>.</returns>
    /// <exception cref="PlumblineException">The check has kept no such response, or the contract has no such operation.</exception>
    public Task<Report> ReplayAsync(string checkId, Definition definition, ReplayOptions? options = null, CancellationToken cancellationToken = default) =>
        new ResponseReplay(_database, checkId, options ?? new(), cancellationToken).RunAsync(definition);

    /// <summary>Closes the database.</summary>
    public ValueTask DisposeAsync() => _ownsDatabase ? _database.DisposeAsync() : ValueTask.CompletedTask;

    /// <summary>Throws unless the database answers.</summary>
    internal Task PingAsync(CancellationToken cancellation) => _database.ReadAsync(session => session.NumberAsync($"SELECT version FROM plumb_format"), cancellation);

    private static HistoryFilter Checked(HistoryFilter? filter) =>
        filter is { Limit: < 0 } ? throw new ArgumentOutOfRangeException(nameof(filter), "The limit is negative.") : filter ?? new();

    private Task<T> ReadAsync<T>(Func<HistoryQueries, Task<T>> read, CancellationToken cancellation) => _database.ReadAsync(session => read(new HistoryQueries(session)), cancellation);
}
