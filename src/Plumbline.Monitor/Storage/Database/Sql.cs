using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Plumbline.Monitor;

/// <summary>
/// A statement, written as an interpolated string. Each hole becomes a parameter, so no value is ever read as SQL; a hole that is
/// itself an <see cref="Sql"/> is spliced in. Times become Unix milliseconds, and enums their numbers.
/// </summary>
[InterpolatedStringHandler]
internal readonly struct Sql(int literalLength, int formattedCount)
{
    // Text as strings, and parameters as values.
    private readonly List<(string? Text, SqlValue Value)> _parts = new(Math.Min(literalLength, formattedCount + 1) + formattedCount);

    /// <summary>Text of our own, never a user's.</summary>
    public static Sql Raw(string text)
    {
        var sql = new Sql(text.Length, 0);
        sql.AppendLiteral(text);
        return sql;
    }

    /// <summary>The parts with commas between them.</summary>
    public static Sql List(IEnumerable<Sql> parts)
    {
        var list = new Sql(0, 0);
        foreach (var part in parts)
        {
            list.AppendLiteral(list._parts.Count > 0 ? ", " : "");
            list.AppendFormatted(part);
        }

        return list;
    }

    public void AppendLiteral(string text) => _parts.Add((text, default));

    public void AppendFormatted(Sql part) => _parts.AddRange(part._parts);

    public void AppendFormatted(long? number) => _parts.Add((null, new(SqlKind.Number, number)));

    public void AppendFormatted(DateTimeOffset? time) => AppendFormatted(time?.ToUnixTimeMilliseconds());

    public void AppendFormatted<T>(T member)
        where T : struct, Enum => AppendFormatted(Convert.ToInt64(member, CultureInfo.InvariantCulture));

    public void AppendFormatted(string? text) => _parts.Add((null, new(SqlKind.Text, text is null ? null : StoredText.Clean(text))));

    public void AppendFormatted(byte[]? bytes) => _parts.Add((null, new(SqlKind.Bytes, bytes)));

    /// <summary>The text with <c>$1</c>, <c>$2</c> and so on, which both dialects read, and the values for them.</summary>
    public (string Text, List<SqlValue> Values) Render()
    {
        var (text, values) = (new StringBuilder(), new List<SqlValue>());
        foreach (var part in _parts)
        {
            if (part.Text is null)
            {
                values.Add(part.Value);
                text.Append('$').Append(values.Count);
            }
            else
            {
                text.Append(part.Text);
            }
        }

        return (text.ToString(), values);
    }
}

/// <summary>A parameter. PostgreSQL needs the kind even of a null.</summary>
internal readonly record struct SqlValue(SqlKind Kind, object? Content);

internal enum SqlKind
{
    Number,
    Text,
    Bytes,
}
