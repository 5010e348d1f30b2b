using System.Text;

namespace Plumbline.Testing;

/// <param name="Text">Without its quotes, or trimmed if it had none.</param>
/// <param name="Offset">Where it starts in the source.</param>
/// <param name="Flaw">What is wrong with its quotes.</param>
internal readonly record struct CsvCell(string Text, int Offset, QuoteFlaw Flaw = QuoteFlaw.None)
{
    public bool IsBlank => string.IsNullOrWhiteSpace(Text) && Flaw == QuoteFlaw.None;
}

internal enum QuoteFlaw
{
    None,
    NeverClosed,
    TextAfter,
}

/// <summary>Splits CSV that people saved or typed. Unlike a message's body, it has padding, and each cell needs its place.</summary>
internal static class CsvRecords
{
    /// <summary>The separator of a file that has one column.</summary>
    public const byte NoSeparator = (byte)'\n';

    public static IEnumerable<CsvCell[]> Split(SourceText source, int start, byte separator)
    {
        var cells = new List<CsvCell>();
        for (var at = start; at < source.End || cells.Count > 0; at++)
        {
            cells.Add(ReadCell(source.Bytes.AsSpan(0, source.End), ref at, separator));
            if (at == source.End || source.Bytes[at] is (byte)'\r' or (byte)'\n')
            {
                at += source.Bytes.AsSpan(at, source.End - at).StartsWith("\r\n"u8) ? 1 : 0;
                yield return [.. cells];
                cells.Clear();
            }
        }
    }

    private static CsvCell ReadCell(ReadOnlySpan<byte> text, ref int at, byte separator)
    {
        while (at < text.Length && text[at] is (byte)' ' or (byte)'\t' && text[at] != separator)
        {
            at++;
        }

        var start = at;
        if (text[at..] is not [(byte)'"', ..])
        {
            return new(ReadBare(text, ref at, separator), start);
        }

        do
        {
            if (text[(at + 1)..].IndexOf((byte)'"') is not (var length and >= 0))
            {
                at = start;
                return new(ReadBare(text, ref at, separator), start, QuoteFlaw.NeverClosed);
            }

            at += length + 2;
        }
        while (text[at..] is [(byte)'"', ..]);

        // A line break in a cell is the same whichever system saved the file.
        var quoted = Encoding.UTF8.GetString(text[(start + 1)..(at - 1)]).Replace("\"\"", "\"").Replace("\r\n", "\n").Replace('\r', '\n');
        return new(quoted, start, ReadBare(text, ref at, separator).Length > 0 ? QuoteFlaw.TextAfter : QuoteFlaw.None);
    }

    private static string ReadBare(ReadOnlySpan<byte> text, ref int at, byte separator)
    {
        var start = at;
        at = text[at..].IndexOfAny(separator, (byte)'\r', (byte)'\n') is var length and >= 0 ? at + length : text.Length;

        // Joined files repeat the byte order mark, and DOS tools end a file with Ctrl-Z.
        return Encoding.UTF8.GetString(text[start..at]).Trim('\uFEFF', '\x1A').Trim();
    }
}
