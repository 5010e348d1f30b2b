namespace Plumbline.Schema;

/// <summary>Decodes UTF-8 in which an unpaired surrogate has the three bytes of its code point.</summary>
internal static class CodePointReader
{
    private const int Replacement = 0xFFFD;

    /// <summary>Reads the code point at <paramref name="index"/> and moves past it. A stray byte reads as U+FFFD.</summary>
    public static int Read(ReadOnlySpan<byte> utf8, ref int index)
    {
        int lead = utf8[index++];
        if (lead < 0x80)
        {
            return lead;
        }

        var trailing = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
        if (lead < 0xC0 || index + trailing > utf8.Length)
        {
            return Replacement;
        }

        var codePoint = lead & (0x3F >> trailing);
        for (; trailing > 0; trailing--)
        {
            codePoint = (codePoint << 6) | (utf8[index++] & 0x3F);
        }

        return codePoint <= CodePointSet.MaxCodePoint ? codePoint : Replacement;
    }

    /// <summary>Fills <paramref name="target"/>, which needs room for one code point a byte, and returns the count.</summary>
    public static int ReadAll(ReadOnlySpan<byte> utf8, Span<int> target)
    {
        var count = 0;
        for (var index = 0; index < utf8.Length;)
        {
            target[count++] = Read(utf8, ref index);
        }

        return count;
    }
}
