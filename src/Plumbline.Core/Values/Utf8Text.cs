using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Plumbline;

/// <summary>
/// Converts between strings and the bytes in a document. JSON can spell an unpaired surrogate, so one is kept as the
/// three bytes that its code point would have, not replaced.
/// </summary>
internal static class Utf8Text
{
    public static byte[] Encode(string text)
    {
        var bytes = new byte[Encoding.UTF8.GetByteCount(text)];
        Encode(text, bytes);
        return bytes;
    }

    public static int Encode(ReadOnlySpan<char> text, Span<byte> target)
    {
        var length = 0;
        while (true)
        {
            var status = Utf8.FromUtf16(text, target[length..], out var read, out var written, replaceInvalidSequences: false);
            length += written;
            if (status != OperationStatus.InvalidData)
            {
                return length;
            }

            length += EncodeCodePoint(text[read], target[length..]);
            text = text[(read + 1)..];
        }
    }

    public static int EncodeCodePoint(int codePoint, Span<byte> target)
    {
        if (Rune.TryCreate(codePoint, out var rune))
        {
            return rune.EncodeToUtf8(target);
        }

        target[0] = (byte)(0xE0 | (codePoint >> 12));
        target[1] = (byte)(0x80 | ((codePoint >> 6) & 0x3F));
        target[2] = (byte)(0x80 | (codePoint & 0x3F));
        return 3;
    }

    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var surrogate = IndexOfSurrogate(bytes);
        if (surrogate < 0)
        {
            return Encoding.UTF8.GetString(bytes);
        }

        var text = new StringBuilder(bytes.Length);
        for (; surrogate >= 0; surrogate = IndexOfSurrogate(bytes))
        {
            text.Append(Encoding.UTF8.GetString(bytes[..surrogate]));
            text.Append((char)(0xD000 | ((bytes[surrogate + 1] & 0x3F) << 6) | (bytes[surrogate + 2] & 0x3F)));
            bytes = bytes[(surrogate + 3)..];
        }

        return text.Append(Encoding.UTF8.GetString(bytes)).ToString();
    }

    public static int CountCodePoints(ReadOnlySpan<byte> bytes)
    {
        var count = bytes.Length;
        var firstWide = bytes.IndexOfAnyInRange((byte)0x80, (byte)0xFF);
        if (firstWide >= 0)
        {
            foreach (var value in bytes[firstWide..])
            {
                count -= (value & 0xC0) == 0x80 ? 1 : 0;
            }
        }

        return count;
    }

    private static int IndexOfSurrogate(ReadOnlySpan<byte> bytes)
    {
        for (var from = 0; bytes[from..].IndexOf((byte)0xED) is var found and >= 0; from += found + 1)
        {
            if (from + found + 2 < bytes.Length && bytes[from + found + 1] >= 0xA0)
            {
                return from + found;
            }
        }

        return -1;
    }
}
