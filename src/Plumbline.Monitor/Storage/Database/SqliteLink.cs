using System.Data.Common;
using Microsoft.Data.Sqlite;

namespace Plumbline.Monitor;

/// <summary>An open SQLite connection with its prepared statements. One thread uses it at a time.</summary>
internal sealed class SqliteLink : IDisposable
{
    private const int MostStatements = 100;

    private readonly SqliteConnection _connection;
    private readonly Dictionary<string, SqliteCommand> _statements = [];

    public SqliteLink(string connectionString)
    {
        _connection = new SqliteConnection(connectionString);
        try
        {
            _connection.Open();

            // In WAL mode, NORMAL survives any crash of the process, and a power cut can only undo the last whole transactions.
            Execute("PRAGMA busy_timeout = 1000; PRAGMA synchronous = NORMAL; PRAGMA journal_size_limit = 16777216");
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    private bool IsInTransaction => SQLitePCL.raw.sqlite3_get_autocommit(_connection.Handle) == 0;

    public SqlSession Lend(CancellationToken cancellation) => new Session(this, cancellation);

    public void Execute(string statement) => Prepared(statement).ExecuteNonQuery();

    /// <summary>Ends the transaction, if there is one. After some errors, such as a full disk, SQLite has already rolled it back.</summary>
    public void End(string statement)
    {
        if (IsInTransaction)
        {
            Execute(statement);
        }
    }

    public void Dispose()
    {
        ForgetStatements();
        _connection.Dispose();
    }

    private SqliteCommand Prepared(string text)
    {
        if (!_statements.TryGetValue(text, out var command))
        {
            if (_statements.Count == MostStatements)
            {
                ForgetStatements();
            }

            _statements[text] = command = new SqliteCommand(text, _connection);
        }

        return command;
    }

    private void ForgetStatements()
    {
        foreach (var command in _statements.Values)
        {
            command.Dispose();
        }

        _statements.Clear();
    }

    private sealed class Session(SqliteLink link, CancellationToken cancellation) : SqlSession(cancellation)
    {
        public override Sql ForUpdate => Sql.Raw("");

        public override Task LockAsync(string name) => Task.CompletedTask;

        protected override DbCommand CommandFor(Sql sql)
        {
            var (text, values) = sql.Render();
            var command = link.Prepared(text);
            for (var i = 0; i < values.Count; i++)
            {
                var parameter = i < command.Parameters.Count ? command.Parameters[i] : command.Parameters.AddWithValue($"${i + 1}", null);
                parameter.Value = values[i].Content ?? DBNull.Value;
            }

            return command;
        }
    }
}
