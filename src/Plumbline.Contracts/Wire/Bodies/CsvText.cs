using System.Text;

namespace Plumbline.Contracts;

/// <summary>The records and fields of RFC 4180.</summary>
internal static class CsvText
{
    /// <summary>A record of one empty field is quoted, since readers skip blank lines.</summary>
    public static string Join(IEnumerable<IReadOnlyList<string>> records, char separator) => string.Concat(records.Select(record =>
        (record is [""] ? "\"\"" : string.Join(separator, record.Select(field => Quoted(field, separator)))) + "\r\n"));

    /// <summary>Takes any line ending, skips blank lines, and keeps a quote inside a bare field. Null where a quote is never closed.</summary>
    public static List<string[]>? Split(string text, char separator)
    {
        var (records, fields, field) = (new List<string[]>(), new List<string>(), new StringBuilder());
        for (var at = 0; at <= text.Length; at++)
        {
            var start = at;
            if (at < text.Length && text[at] == '"' && !ReadQuoted(text, ref at, field))
            {
                return null;
            }

            var end = text.AsSpan(at).IndexOfAny(separator, '\r', '\n') is var length and >= 0 ? at + length : text.Length;
            fields.Add(field.Append(text, at, end - at).ToString());
            field.Clear();
            at = end;
            if (at == text.Length || text[at] != separator)
            {
                if (fields.Count > 1 || end > start)
                {
                    records.Add([.. fields]);
                }

                fields.Clear();
            }
        }

        return records;
    }

    private static bool ReadQuoted(string text, ref int at, StringBuilder field)
    {
        while (text.IndexOf('"', at + 1) is var close and >= 0)
        {
            field.Append(text, at + 1, close - at - 1);
            at = close + 1;
            if (at == text.Length || text[at] != '"')
            {
                return true;
            }

            field.Append('"');
        }

        return false;
    }

    // Many readers trim a bare field.
    private static string Quoted(string field, char separator) =>
        field.AsSpan().ContainsAny(separator, '\r', '\n') || field.Contains('"') || field.AsSpan().Trim().Length < field.Length
            ? $"\"{field.Replace("\"", "\"\"")}\""
            : field;
}
