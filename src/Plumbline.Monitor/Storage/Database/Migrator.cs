namespace Plumbline.Monitor;

/// <summary>Brings a database to the current format version. It writes to none that it does not know to be empty or ours.</summary>
/// <param name="engine">The database.</param>
/// <param name="migrations">The script that leads to each version, from 1.</param>
internal sealed class Migrator(IDatabaseEngine engine, IReadOnlyList<string> migrations)
{
    public async Task MigrateAsync(CancellationToken cancellation)
    {
        var version = await engine.RunAsync(writes: false, VersionAsync, cancellation).ConfigureAwait(false);
        await engine.PrepareAsync(cancellation).ConfigureAwait(false);
        if (version < migrations.Count)
        {
            await engine.RunAsync(writes: true, ApplyAsync, cancellation).ConfigureAwait(false);
        }
    }

    public async Task RequireCurrentAsync(CancellationToken cancellation)
    {
        var version = await engine.RunAsync(writes: false, VersionAsync, cancellation).ConfigureAwait(false);
        if (version < migrations.Count)
        {
            throw new DatabaseException(engine.Name, version == 0
                ? "it has no monitor history; plumb monitor creates that"
                : $"it has format version {version}; run plumb monitor on it once to bring it to version {migrations.Count}");
        }
    }

    private async Task<int> ApplyAsync(SqlSession session)
    {
        // Another node may have got here first.
        await session.LockAsync("migrate").ConfigureAwait(false);
        var version = await VersionAsync(session).ConfigureAwait(false);
        foreach (var statement in migrations.Skip(version).SelectMany(script => script.Split(";\n", StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)))
        {
            await session.ExecuteAsync(Sql.Raw(engine.InDialect(statement))).ConfigureAwait(false);
        }

        return await session.ExecuteAsync($"UPDATE plumb_format SET version = {migrations.Count}").ConfigureAwait(false);
    }

    private async Task<int> VersionAsync(SqlSession session)
    {
        var tables = await session.QueryAsync(engine.TableNames, row => row.Text()).ConfigureAwait(false);
        if (!tables.Contains("plumb_format"))
        {
            return tables.Count == 0 ? 0 : throw new DatabaseException(
                engine.Name, $"it is another program's database, with a table {JsonText.Quote(tables.Min(StringComparer.Ordinal)!)}; {engine.AdviceOnSharing}");
        }

        return await session.NumberAsync($"SELECT MAX(version) FROM plumb_format").ConfigureAwait(false) switch
        {
            null or < 1 => throw new DatabaseException(engine.Name, "it is damaged: the table plumb_format holds no format version"),
            var newer when newer > migrations.Count =>
                throw new DatabaseException(engine.Name, $"it has format version {newer}, and this plumb reads up to version {migrations.Count}; upgrade plumb"),
            var version => (int)version,
        };
    }
}
