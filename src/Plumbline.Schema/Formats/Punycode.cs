namespace Plumbline.Schema;

/// <summary>The encoding of RFC 3492, for labels of at most 63 characters.</summary>
internal static class Punycode
{
    private const int Base = 36;
    private const int MinThreshold = 1;
    private const int MaxThreshold = 26;
    private const int InitialBias = 72;
    private const int FirstEncoded = 0x80;

    /// <summary>Decodes lower-case text and returns the number of code points, or 0 when it is malformed.</summary>
    public static int Decode(ReadOnlySpan<byte> text, Span<int> target)
    {
        var count = Math.Max(text.LastIndexOf((byte)'-'), 0);
        for (var index = 0; index < count; index++)
        {
            target[index] = text[index];
        }

        var (position, codePoint, place, bias) = (count > 0 ? count + 1 : 0, (long)FirstEncoded, 0L, InitialBias);
        while (position < text.Length)
        {
            var delta = ReadNumber(text, ref position, bias);
            bias = Adapt(delta, count + 1, isFirst: place == 0);
            codePoint += (place + delta) / (count + 1);
            place = (place + delta) % (count + 1);
            if (delta < 0 || codePoint > CodePointSet.MaxCodePoint)
            {
                return 0;
            }

            target[(int)place..count].CopyTo(target[((int)place + 1)..]);
            target[(int)place++] = (int)codePoint;
            count++;
        }

        return count;
    }

    public static int EncodedLength(ReadOnlySpan<int> label)
    {
        var basic = 0;
        foreach (var codePoint in label)
        {
            basic += codePoint < FirstEncoded ? 1 : 0;
        }

        var (length, handled, current, delta, bias) = (basic > 0 ? basic + 1 : 0, basic, FirstEncoded, 0L, InitialBias);
        for (; handled < label.Length; delta++, current++)
        {
            var next = int.MaxValue;
            foreach (var codePoint in label)
            {
                next = codePoint >= current ? Math.Min(next, codePoint) : next;
            }

            (delta, current) = (delta + ((next - current) * (handled + 1L)), next);
            foreach (var codePoint in label)
            {
                delta += codePoint < current ? 1 : 0;
                if (codePoint == current)
                {
                    length += CountDigits(delta, bias);
                    bias = Adapt(delta, handled + 1, isFirst: handled == basic);
                    (delta, handled) = (0, handled + 1);
                }
            }
        }

        return length;
    }

    private static long ReadNumber(ReadOnlySpan<byte> text, ref int position, int bias)
    {
        var (number, weight) = (0L, 1L);
        for (var step = Base; position < text.Length && text[position] != '-' && weight <= int.MaxValue; step += Base)
        {
            var character = text[position++];
            var digit = character >= 'a' ? character - 'a' : character - '0' + 26;
            number += digit * weight;
            if (digit < Threshold(step, bias))
            {
                return number;
            }

            weight *= Base - Threshold(step, bias);
        }

        return -1;
    }

    private static int CountDigits(long number, int bias)
    {
        var step = Base;
        for (; number >= Threshold(step, bias); step += Base)
        {
            number = (number - Threshold(step, bias)) / (Base - Threshold(step, bias));
        }

        return step / Base;
    }

    private static int Threshold(int step, int bias) => Math.Clamp(step - bias, MinThreshold, MaxThreshold);

    private static int Adapt(long delta, int count, bool isFirst)
    {
        const int Damp = 700, Skew = 38;
        delta /= isFirst ? Damp : 2;
        delta += delta / count;
        var bias = 0;
        for (; delta > (Base - MinThreshold) * MaxThreshold / 2; bias += Base)
        {
            delta /= Base - MinThreshold;
        }

        return bias + (int)(Base * delta / (delta + Skew));
    }
}
