using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.Data.Sqlite;

namespace Plumbline.Monitor;

/// <summary>A SQLite file in WAL mode. This process has one writer, which takes turns with those of other processes, and a few readers.</summary>
internal sealed class SqliteEngine(string path, bool creates) : IDatabaseEngine
{
    private const int MostReaders = 4;
    private const int Permission = 3, Busy = 5, Locked = 6, ReadOnly = 8, InputOutput = 10, Corrupt = 11, Full = 13, CannotOpen = 14, Protocol = 15, NotDatabase = 26;

    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(30);

    private readonly Pool _writer = new(1);
    private readonly Pool _readers = new(MostReaders);
    private volatile bool _isDisposed;

    public string Name => path;

    public string ConnectionString { get; } = new SqliteConnectionStringBuilder
    {
        DataSource = Path.GetFullPath(path),
        Mode = creates ? SqliteOpenMode.ReadWriteCreate : SqliteOpenMode.ReadWrite,
        Pooling = false,
        DefaultTimeout = 1,
    }.ToString();

    public Sql TableNames => $"SELECT name FROM sqlite_master WHERE type IN ('table', 'view') AND substr(name, 1, 7) <> 'sqlite_'";

    public string AdviceOnSharing => "give the monitor a file of its own";

    public string InDialect(string statement) =>
        statement.Replace("{serial}", "INTEGER PRIMARY KEY AUTOINCREMENT").Replace("{bytes}", "BLOB").Replace("{clustered}", "WITHOUT ROWID").Replace("{covering}", "");

    public async Task PrepareAsync(CancellationToken cancellation)
    {
        await RunAsync(_writer, begin: null, session => session.ExecuteAsync($"PRAGMA journal_mode = WAL"), cancellation).ConfigureAwait(false);

        // A file that cannot be written opens without complaint. Better to hear of it now than at each run.
        await RunAsync(writes: true, session => session.ExecuteAsync($"PRAGMA application_id = 1347177794"), cancellation).ConfigureAwait(false);
    }

    public Task<T> RunAsync<T>(bool writes, Func<SqlSession, Task<T>> work, CancellationToken cancellation) =>
        writes ? RunAsync(_writer, "BEGIN IMMEDIATE", work, cancellation) : RunAsync(_readers, "BEGIN", work, cancellation);

    public async ValueTask DisposeAsync()
    {
        _isDisposed = true;
        await _readers.CloseAsync().ConfigureAwait(false);
        await _writer.CloseAsync().ConfigureAwait(false);
    }

    private static string CauseOf(SqliteException error) => error.SqliteErrorCode switch
    {
        NotDatabase => "it is not a SQLite database",
        Corrupt => "the file is damaged; restore it, or move it away to start a new history",
        ReadOnly or CannotOpen or Permission => "it cannot be opened for writing; SQLite needs to write both the file and its folder",
        Busy or Locked => "another program keeps it locked",
        Full => "the disk is full",
        _ => error.Message,
    };

    private async Task<T> RunAsync<T>(Pool pool, string? begin, Func<SqlSession, Task<T>> work, CancellationToken cancellation)
    {
        await pool.Turns.WaitAsync(cancellation).ConfigureAwait(false);
        try
        {
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            return await RunWhenFreeAsync(pool, begin, work, cancellation).ConfigureAwait(false);
        }
        catch (SqliteException error)
        {
            throw new DatabaseException(Name, CauseOf(error), error.SqliteErrorCode is Busy or Locked or Full or InputOutput or Protocol, error);
        }
        catch (TypeInitializationException error) when (error.GetBaseException() is DllNotFoundException)
        {
            throw new PlumblineException($"{Name}: SQLite's library, e_sqlite3, is missing; copy it to {AppContext.BaseDirectory}, or use PostgreSQL", inner: error);
        }
        finally
        {
            pool.Turns.Release();
        }
    }

    // SQLite waits a second at a time for other processes, so that cancellation is seen.
    private async Task<T> RunWhenFreeAsync<T>(Pool pool, string? begin, Func<SqlSession, Task<T>> work, CancellationToken cancellation)
    {
        for (var start = Stopwatch.GetTimestamp(); ; cancellation.ThrowIfCancellationRequested())
        {
            SqliteLink? link = null;
            SqlSession? session = null;
            try
            {
                link = pool.Idle.TryPop(out var idle) ? idle : new SqliteLink(ConnectionString);
                session = link.Lend(cancellation);
                if (begin is not null)
                {
                    link.Execute(begin);
                }

                var result = await work(session).ConfigureAwait(false);
                link.End("COMMIT");
                return result;
            }
            catch (SqliteException error) when (error.SqliteErrorCode == Busy && session?.HasAnswered != true && Stopwatch.GetElapsedTime(start) < LongestWait)
            {
            }
            finally
            {
                if (link is not null)
                {
                    link.End("ROLLBACK");
                    pool.Idle.Push(link);
                }
            }
        }
    }

    private sealed class Pool(int size)
    {
        public SemaphoreSlim Turns { get; } = new(size);

        public ConcurrentStack<SqliteLink> Idle { get; } = [];

        /// <summary>Waits for the work in hand.</summary>
        public async Task CloseAsync()
        {
            for (var i = 0; i < size; i++)
            {
                await Turns.WaitAsync().ConfigureAwait(false);
            }

            while (Idle.TryPop(out var link))
            {
                link.Dispose();
            }

            Turns.Release(size);
        }
    }
}
