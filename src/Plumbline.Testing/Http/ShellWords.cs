using System.Buffers;
using System.Globalization;
using System.Text;

namespace Plumbline.Testing;

/// <summary>Quotes text for a POSIX shell, with no control character in the result and with markers written as variables.</summary>
internal sealed class ShellWords(IReadOnlyList<(string Literal, string Variable)> variables)
{
    private static readonly SearchValues<char> Plain = SearchValues.Create("%+,-./:=@_0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");

    public static bool IsPrintable(ReadOnlySpan<byte> bytes)
    {
        while (PrintableLength(bytes) is var length and > 0)
        {
            bytes = bytes[length..];
        }

        return bytes.IsEmpty;
    }

    /// <summary>One word that stands for the text.</summary>
    public string Quote(string text)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        if (!IsPrintable(bytes))
        {
            return $"\"$({Printf(bytes)})\"";
        }

        var pieces = Split(bytes);
        if (pieces.Count == 1 && text.Length > 0 && !text.AsSpan().ContainsAnyExcept(Plain))
        {
            return text;
        }

        var word = string.Concat(pieces.Select(piece => (piece.Text.Length == 0 ? "" : InQuotes(Encoding.UTF8.GetString(piece.Text))) + piece.Variable));
        return word.Length == 0 ? "''" : word;
    }

    /// <summary>A command that writes the bytes. Variables are its arguments, so that their values are never read as a format.</summary>
    public string Printf(ReadOnlySpan<byte> bytes)
    {
        var (format, arguments) = (new StringBuilder(), new StringBuilder());
        foreach (var (text, variable) in Split(bytes))
        {
            AppendEscaped(format, text);
            if (variable is not null)
            {
                format.Append("%s");
                arguments.Append(' ').Append(variable);
            }
        }

        return $"printf {(bytes is [(byte)'-', ..] ? "-- " : "")}{InQuotes(format.ToString())}{arguments}";
    }

    private static string InQuotes(string text) => $"'{text.Replace("'", @"'\''")}'";

    /// <summary>The length of the first character; 0 unless it survives being shown in a terminal and pasted back.</summary>
    private static int PrintableLength(ReadOnlySpan<byte> bytes) =>
        Rune.DecodeFromUtf8(bytes, out var rune, out var length) == OperationStatus.Done && (rune.Value == ' ' || Rune.GetUnicodeCategory(rune) is not (
            UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.SpaceSeparator or UnicodeCategory.LineSeparator
            or UnicodeCategory.ParagraphSeparator or UnicodeCategory.OtherNotAssigned or UnicodeCategory.PrivateUse)) ? length : 0;

    private static void AppendEscaped(StringBuilder format, ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            var length = PrintableLength(bytes);
            format.Append((char)bytes[0] switch
            {
                '%' => "%%",
                '\\' => @"\\",
                '\n' => @"\n",
                '\r' => @"\r",
                '\t' => @"\t",
                _ => length > 0 ? Encoding.UTF8.GetString(bytes[..length]) : @"\" + Convert.ToString(bytes[0], 8).PadLeft(3, '0'),
            });
            bytes = bytes[Math.Max(length, 1)..];
        }
    }

    /// <summary>Each run of text, with the quoted variable that follows it. The last run has none.</summary>
    private List<(byte[] Text, string? Variable)> Split(ReadOnlySpan<byte> bytes)
    {
        var pieces = new List<(byte[], string?)>();
        while (true)
        {
            var (start, length, name) = (bytes.Length, 0, (string?)null);
            foreach (var (literal, variable) in variables)
            {
                var found = bytes.IndexOf(Encoding.UTF8.GetBytes(literal));
                if (found >= 0 && (found < start || (found == start && literal.Length > length)))
                {
                    (start, length, name) = (found, literal.Length, variable);
                }
            }

            pieces.Add((bytes[..start].ToArray(), name is null ? null : $"\"${name}\""));
            if (name is null)
            {
                return pieces;
            }

            bytes = bytes[(start + length)..];
        }
    }
}
