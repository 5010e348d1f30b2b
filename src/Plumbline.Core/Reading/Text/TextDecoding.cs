using System.Text;
using System.Text.Unicode;

namespace Plumbline;

/// <summary>Turns text as people save it into valid UTF-8, which is all that the readers know.</summary>
internal static class TextDecoding
{
    /// <summary>The bytes that <see cref="DetectUnicode"/> looks at.</summary>
    public const int MarkBytes = 4;

    private const int SampleBytes = 1024;

    public static ReadOnlySpan<byte> Utf8Mark => [0xEF, 0xBB, 0xBF];

    private static Encoding Windows1252 => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>The text as a reader takes it.</summary>
    /// <exception cref="PlumblineException">The bytes are not text, or are too many.</exception>
    public static SourceText ToSource(ArraySegment<byte> bytes, string name, Uri? address = null, string? charset = null)
    {
        var text = bytes.Count <= Limits.DocumentBytes ? ToUtf8(bytes, charset) : throw LimitErrors.TooLarge(name);
        return IsBinary(text) ? throw NotText(name) : new SourceText(name, text.Array!, text.Offset, text.Offset + text.Count) { Address = address };
    }

    /// <summary>
    /// Valid UTF-8 without a byte order mark; part of the same array where nothing needs converting. The first of these
    /// decides: a byte order mark or the zeros of UTF-16 and UTF-32, a known <paramref name="charset"/>, an XML
    /// declaration, valid UTF-8, Windows-1252.
    /// </summary>
    public static ArraySegment<byte> ToUtf8(ArraySegment<byte> bytes, string? charset = null)
    {
        var encoding = DetectUnicode(bytes, out var markLength) ?? Named(charset ?? DeclaredByXml(bytes));
        var text = bytes[markLength..];
        return encoding is not (null or UTF8Encoding) ? Encoding.Convert(encoding, Encoding.UTF8, text.Array!, text.Offset, text.Count)
            : Utf8.IsValid(text) ? text
            : markLength > 0 ? StrayBytes.Mend(text, Windows1252)
            : FromInvalidUtf8(text);
    }

    /// <summary>For unlabelled text that is either Windows-1252, or UTF-8 with a few bytes of it.</summary>
    public static byte[] FromInvalidUtf8(ReadOnlySpan<byte> text) =>
        StrayBytes.AreOutnumberedIn(text) ? StrayBytes.Mend(text, Windows1252) : Encoding.UTF8.GetBytes(Windows1252.GetString(text));

    /// <summary>The encoding that a byte order mark names, or that zeros around a first ASCII character give away.</summary>
    public static Encoding? DetectUnicode(ReadOnlySpan<byte> head, out int markLength)
    {
        (Encoding? Encoding, int MarkLength) found = head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [var first, 0, 0, 0, ..] when IsAsciiText(first) => (Encoding.UTF32, 0),
            [0, 0, 0, var first, ..] when IsAsciiText(first) => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 0),
            [var first, 0, ..] when IsAsciiText(first) => (Encoding.Unicode, 0),
            [0, var first, ..] when IsAsciiText(first) => (Encoding.BigEndianUnicode, 0),
            _ => (null, 0),
        };
        markLength = found.MarkLength;
        return found.Encoding;
    }

    /// <summary>Whether the start is thick with control characters. A stray one is left for a reader to point at.</summary>
    public static bool IsBinary(ReadOnlySpan<byte> text)
    {
        var sample = text[..Math.Min(text.Length, SampleBytes)];
        var controls = 0;
        foreach (var value in sample.IndexOfAnyInRange((byte)0, (byte)(' ' - 1)) is var first and >= 0 ? sample[first..] : [])
        {
            controls += value < ' ' && !IsAsciiText(value) ? 1 : 0;
        }

        return controls >= Math.Max(3, sample.Length / 32);
    }

    public static SyntaxException NotText(string name) =>
        new("this is binary data, not JSON, YAML or XML; if it is compressed, unpack it first", new SourceLocation(name, 1, 1));

    private static bool IsAsciiText(byte value) => value is (>= 0x20 and < 0x7F) or (byte)'\t' or (byte)'\n' or (byte)'\r';

    private static Encoding? Named(string? charset) => charset?.Trim('"', ' ').ToLowerInvariant() switch
    {
        // Text that really is UTF-16 has shown it by now; .NET's StringWriter puts the label on UTF-8 files.
        null or "" or "utf-8" or "utf8" or "us-ascii" or "utf-16" or "utf-32" => null,
        "utf-16le" => Encoding.Unicode,
        "utf-16be" => Encoding.BigEndianUnicode,

        // As in browsers: text with this label often has the quotes and dashes of its superset.
        "iso-8859-1" or "latin1" => Windows1252,
        var name => CodePagesEncodingProvider.Instance.GetEncoding(name),
    };

    private static string? DeclaredByXml(ReadOnlySpan<byte> text)
    {
        if (!text.StartsWith("<?xml"u8) || text.IndexOf("?>"u8) is not (> 0 and var end) || text[..end].IndexOf("encoding"u8) is not (> 0 and var start))
        {
            return null;
        }

        var value = text[(start + "encoding".Length)..end].TrimStart(" \t\r\n=\"'"u8);
        return value.IndexOfAny((byte)'"', (byte)'\'') is var length and > 0 ? Encoding.ASCII.GetString(value[..length]) : null;
    }
}
