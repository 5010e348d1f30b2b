using System.Data.Common;

namespace Plumbline.Monitor;

/// <summary>The monitor's database, SQLite or PostgreSQL, at the current format version. Safe for any number of threads and processes.</summary>
internal sealed class MonitorDatabase : IAsyncDisposable
{
    public const string DefaultFile = "plumb-monitor.db";

    private readonly IDatabaseEngine _engine;

    private MonitorDatabase(IDatabaseEngine engine, TimeProvider time) => (_engine, Time) = (engine, time);

    public TimeProvider Time { get; }

    /// <summary>For messages: a path, or a URL with no password.</summary>
    public string Name => _engine.Name;

    public bool IsPostgres => _engine is PostgresEngine;

    /// <summary>It holds the password, so never show it.</summary>
    public string ConnectionString => _engine.ConnectionString;

    /// <summary>The pool of PostgreSQL connections, with TLS enabled; null for SQLite.</summary>
    public DbDataSource? DataSource => (_engine as PostgresEngine)?.DataSource;

    /// <summary>Whether the work that threw this may succeed later, as it is.</summary>
    public static bool IsOutage(Exception error) => error is DatabaseException { IsOutage: true };

    /// <summary>Whether the text names a PostgreSQL database, and not a file.</summary>
    public static bool NamesPostgres(string fileOrUrl) => PostgresUrl.Matches(fileOrUrl);

    /// <summary>Opens a database, after creating or migrating it as needed.</summary>
    public static Task<MonitorDatabase> OpenAsync(string fileOrUrl, TimeProvider time, CancellationToken cancellation) =>
        OpenAsync(fileOrUrl, creates: true, time, cancellation);

    /// <summary>Opens a database that a monitor has made. It creates and migrates nothing.</summary>
    public static Task<MonitorDatabase> OpenExistingAsync(string fileOrUrl, TimeProvider time, CancellationToken cancellation) =>
        OpenAsync(fileOrUrl, creates: false, time, cancellation);

    /// <summary>Runs queries. Each sees what was committed when it started, and none waits for a writer.</summary>
    public Task<T> ReadAsync<T>(Func<SqlSession, Task<T>> work, CancellationToken cancellation) => _engine.RunAsync(writes: false, work, cancellation);

    /// <summary>
    /// Runs one transaction, which commits unless the work throws. Keep it short, and never start another inside it: on SQLite, all
    /// other writers wait. If its first statement meets a dead connection, the work starts again.
    /// </summary>
    public Task<T> WriteAsync<T>(Func<SqlSession, Task<T>> work, CancellationToken cancellation) => _engine.RunAsync(writes: true, work, cancellation);

    public Task WriteAsync(Func<SqlSession, Task> work, CancellationToken cancellation) => WriteAsync(
        async session =>
        {
            await work(session).ConfigureAwait(false);
            return true;
        },
        cancellation);

    public ValueTask DisposeAsync() => _engine.DisposeAsync();

    private static async Task<MonitorDatabase> OpenAsync(string fileOrUrl, bool creates, TimeProvider time, CancellationToken cancellation)
    {
        IDatabaseEngine engine = NamesPostgres(fileOrUrl) ? new PostgresEngine(PostgresUrl.Parse(fileOrUrl)) : new SqliteEngine(SqliteFile.Find(fileOrUrl, creates), creates);
        try
        {
            var migrator = new Migrator(engine, Migrations.All);
            await (creates ? migrator.MigrateAsync(cancellation) : migrator.RequireCurrentAsync(cancellation)).ConfigureAwait(false);
            return new MonitorDatabase(engine, time);
        }
        catch
        {
            await engine.DisposeAsync().ConfigureAwait(false);
            throw;
        }
    }
}
