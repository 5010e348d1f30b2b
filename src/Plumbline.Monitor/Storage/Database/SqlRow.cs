using System.Data.Common;
using Npgsql;

namespace Plumbline.Monitor;

/// <summary>The current row of a query. Each call reads the next column, so read them in the order in which they are selected.</summary>
internal sealed class SqlRow(DbDataReader reader)
{
    private int _column;

    // Our columns are all BIGINT, but PostgreSQL gives a literal or a CASE the narrower type.
    public long Number() => reader is NpgsqlDataReader && reader.GetFieldType(_column) == typeof(int) ? reader.GetInt32(_column++) : reader.GetInt64(_column++);

    public long? NumberOrNull() => SkipWhenNull() ? null : Number();

    public int Count() => (int)Math.Min(Number(), int.MaxValue);

    public DateTimeOffset Time() => DateTimeOffset.FromUnixTimeMilliseconds(Number());

    public DateTimeOffset? TimeOrNull() => SkipWhenNull() ? null : Time();

    public string Text() => reader.GetString(_column++);

    public string? TextOrNull() => SkipWhenNull() ? null : Text();

    public byte[] Bytes() => reader.GetFieldValue<byte[]>(_column++);

    /// <summary>Passes over columns if the first of them is null, as those of an outer join with no match are.</summary>
    public bool SkipWhenNull(int columns = 1)
    {
        var isNull = reader.IsDBNull(_column);
        _column += isNull ? columns : 0;
        return isNull;
    }

    public void Rewind() => _column = 0;
}
