namespace Plumbline.Schema;

/// <summary>The strict grammar of ECMA-262 in Unicode mode.</summary>
internal static class RegexSyntax
{
    public static bool IsRegex(ReadOnlySpan<byte> text) => IsOrdinary(text) || PatternParser.IsStrictlyValid(Utf8Text.Decode(text));

    /// <summary>Recognises the everyday part of the grammar without building a tree. False means only "ask the parser".</summary>
    private static bool IsOrdinary(ReadOnlySpan<byte> text)
    {
        var (depth, canRepeat) = (0, false);
        while (!text.IsEmpty)
        {
            var first = (char)text[0];
            var length = first switch
            {
                '*' or '+' or '?' => canRepeat ? 1 : 0,
                '{' => canRepeat ? LengthOfCounts(text) : 0,
                '(' => ++depth > PatternParser.MaxNesting ? 0 : text.StartsWith("(?:"u8) ? 3 : 1,
                ')' => --depth < 0 ? 0 : 1,
                '[' => LengthOfClass(text),
                '\\' => IsOrdinaryEscape(text) ? 2 : 0,
                ']' or '}' => 0,
                _ => 1,
            };
            if (length == 0)
            {
                return false;
            }

            var isRepeat = first is '*' or '+' or '?' or '{';
            text = text[(isRepeat && text[length..].StartsWith((byte)'?') ? length + 1 : length)..];
            canRepeat = !isRepeat && first is not ('(' or '|' or '^' or '$');
        }

        return depth == 0;
    }

    private static bool IsOrdinaryEscape(ReadOnlySpan<byte> text) => text.Length > 1 && @"dDwWsStnrfv^$\.*+?()[]{}|/"u8.Contains(text[1]);

    private static int LengthOfCounts(ReadOnlySpan<byte> text)
    {
        var index = 1;
        var min = ReadCount(text, ref index);
        var max = min;
        if (text[index..].StartsWith((byte)','))
        {
            index++;
            max = ReadCount(text, ref index) ?? min;
        }

        return min <= max && text[index..].StartsWith((byte)'}') ? index + 1 : 0;
    }

    private static int? ReadCount(ReadOnlySpan<byte> text, ref int index)
    {
        int? count = null;
        while (index < text.Length && char.IsAsciiDigit((char)text[index]) && count is not > 1_000_000)
        {
            count = ((count ?? 0) * 10) + (text[index++] - '0');
        }

        return count;
    }

    private static int LengthOfClass(ReadOnlySpan<byte> text)
    {
        for (var index = text.StartsWith("[^"u8) ? 2 : 1; index < text.Length;)
        {
            var rest = text[index..];
            if (rest[0] == ']')
            {
                return index + 1;
            }

            var isEscape = rest[0] == '\\';
            if (rest[0] >= 0x80 || (isEscape && !IsOrdinaryEscape(rest) && !rest.StartsWith(@"\-"u8)))
            {
                return 0;
            }

            index += isEscape ? 2 : 1;
            if (text[index..] is [(byte)'-', not (byte)']' and var last, ..])
            {
                if (isEscape || last is (byte)'\\' or >= 0x80 || last < rest[0])
                {
                    return 0;
                }

                index += 2;
            }
        }

        return 0;
    }
}
