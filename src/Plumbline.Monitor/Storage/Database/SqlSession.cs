using System.Data.Common;

namespace Plumbline.Monitor;

/// <summary>A connection, lent for one piece of work. It runs one statement at a time.</summary>
internal abstract class SqlSession(CancellationToken cancellation)
{
    /// <summary>Ends a SELECT whose rows must stay as they are until the commit. SQLite has one writer, and needs nothing.</summary>
    public abstract Sql ForUpdate { get; }

    /// <summary>Whether the database has answered any statement.</summary>
    public bool HasAnswered { get; private set; }

    /// <summary>Waits until no other transaction, on any node, holds the lock of this name, and holds it until the commit.</summary>
    public abstract Task LockAsync(string name);

    /// <summary>Gives the number of rows that were written.</summary>
    public async Task<int> ExecuteAsync(Sql sql)
    {
        var count = await CommandFor(sql).ExecuteNonQueryAsync(cancellation).ConfigureAwait(false);
        HasAnswered = true;
        return count;
    }

    public async Task ForEachAsync(Sql sql, Action<SqlRow> read)
    {
        var reader = await CommandFor(sql).ExecuteReaderAsync(cancellation).ConfigureAwait(false);
        await using (reader.ConfigureAwait(false))
        {
            HasAnswered = true;
            for (var row = new SqlRow(reader); await reader.ReadAsync(cancellation).ConfigureAwait(false); row.Rewind())
            {
                read(row);
            }
        }
    }

    public async Task<List<T>> QueryAsync<T>(Sql sql, Func<SqlRow, T> read)
    {
        var rows = new List<T>();
        await ForEachAsync(sql, row => rows.Add(read(row))).ConfigureAwait(false);
        return rows;
    }

    /// <summary>The first row; the default when there is none.</summary>
    public async Task<T?> FirstAsync<T>(Sql sql, Func<SqlRow, T> read) => (await QueryAsync(sql, read).ConfigureAwait(false)).FirstOrDefault();

    /// <summary>The first column of the first row; null when there is none.</summary>
    public Task<long?> NumberAsync(Sql sql) => FirstAsync(sql, row => row.NumberOrNull());

    /// <summary>The session keeps the command, and disposes of it.</summary>
    protected abstract DbCommand CommandFor(Sql sql);
}
