namespace Plumbline.Monitor;

/// <summary>What differs between SQLite and PostgreSQL.</summary>
internal interface IDatabaseEngine : IAsyncDisposable
{
    /// <summary>For messages: a path, or a URL with no password.</summary>
    string Name { get; }

    string ConnectionString { get; }

    /// <summary>Selects the names of the tables that stand where ours would.</summary>
    Sql TableNames { get; }

    /// <summary>What to do when those tables are another program's.</summary>
    string AdviceOnSharing { get; }

    /// <summary>Fills in the placeholders of a migration.</summary>
    string InDialect(string statement);

    /// <summary>Readies a database that is known to be empty or ours.</summary>
    Task PrepareAsync(CancellationToken cancellation);

    /// <summary>Throws <see cref="DatabaseException"/> for whatever the driver throws.</summary>
    Task<T> RunAsync<T>(bool writes, Func<SqlSession, Task<T>> work, CancellationToken cancellation);
}
