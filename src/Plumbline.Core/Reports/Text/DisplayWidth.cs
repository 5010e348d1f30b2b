using System.Globalization;
using System.Text;

namespace Plumbline;

/// <summary>The number of terminal cells that text takes.</summary>
internal static class DisplayWidth
{
    public static int Of(ReadOnlySpan<char> text)
    {
        var width = 0;
        while (!text.IsEmpty)
        {
            // A letter with its accents, or emoji joined into one picture, is as wide as its first character.
            var cluster = text[..StringInfo.GetNextTextElementLength(text)];
            Rune.DecodeFromUtf16(cluster, out var first, out _);
            var isPicture = cluster.Contains('\uFE0F');
            width += IsZeroWidth(first) ? 0 : isPicture || IsWide(first.Value) ? 2 : 1;
            text = text[cluster.Length..];
        }

        return width;
    }

    private static bool IsZeroWidth(Rune rune) =>
        Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.EnclosingMark or UnicodeCategory.Format;

    private static bool IsWide(int codePoint) => IsEastAsian(codePoint) || IsEmoji(codePoint);

    private static bool IsEastAsian(int codePoint) => codePoint
        is (>= 0x1100 and <= 0x115F) or (>= 0x2E80 and <= 0x303E) or (>= 0x3041 and <= 0x4DBF) or (>= 0x4E00 and <= 0xA4CF)
        or (>= 0xA960 and <= 0xA97F) or (>= 0xAC00 and <= 0xD7A3) or (>= 0xF900 and <= 0xFAFF) or (>= 0xFE30 and <= 0xFE6F)
        or (>= 0xFF01 and <= 0xFF60) or (>= 0xFFE0 and <= 0xFFE6) or (>= 0x20000 and <= 0x3FFFD);

    private static bool IsEmoji(int codePoint) => codePoint
        is 0x231A or 0x231B or 0x23F0 or 0x23F3 or 0x2614 or 0x2615 or 0x26A1 or 0x26D4 or 0x2705 or 0x2728 or 0x274C or 0x274E
        or (>= 0x2753 and <= 0x2755) or 0x2757 or 0x2B50 or 0x2B55 or (>= 0x1F1E6 and <= 0x1F64F) or (>= 0x1F680 and <= 0x1F6FF)
        or (>= 0x1F7E0 and <= 0x1F7F0) or (>= 0x1F90C and <= 0x1F9FF) or (>= 0x1FA70 and <= 0x1FAFF);
}
