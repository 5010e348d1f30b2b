using System.Globalization;
using System.Numerics;

namespace Plumbline;

/// <summary>Respells YAML's numbers as JSON's, changing no more than it must: a version written 1.10 keeps its zero.</summary>
internal static class YamlNumbers
{
    /// <summary>Null when the text is not a finite number.</summary>
    public static string? ToJson(string text, bool wholeOnly) => text switch
    {
        ['0', 'x', _, ..] => FromRadix(text, 16),
        ['0', 'o', _, ..] => FromRadix(text, 8),
        [(>= '0' and <= '9') or '-' or '+' or '.', ..] => FromDecimal(text, wholeOnly),
        _ => null,
    };

    public static bool IsNotFinite(string text) =>
        text is ".nan" or ".NaN" or ".NAN" || text.AsSpan(text is ['+' or '-', ..] ? 1 : 0) is ".inf" or ".Inf" or ".INF";

    private static string? FromDecimal(string text, bool wholeOnly)
    {
        var rest = text.AsSpan(text[0] is '+' or '-' ? 1 : 0);
        var whole = LeadingDigits(rest);
        rest = rest[whole.Length..];
        var hasPoint = rest is ['.', ..];
        var fraction = hasPoint ? LeadingDigits(rest[1..]) : [];
        var exponent = hasPoint ? rest[(fraction.Length + 1)..] : rest;
        if (whole.Length + fraction.Length == 0 || !(exponent.IsEmpty || IsExponent(exponent)) || (wholeOnly && !rest.IsEmpty))
        {
            return null;
        }

        if (text[0] != '+' && whole is [_] or [not '0', ..] && hasPoint != fraction.IsEmpty)
        {
            return text;
        }

        whole = whole.TrimStart('0');
        return $"{(text[0] == '-' ? "-" : "")}{(whole.IsEmpty ? "0" : whole)}{(hasPoint ? "." : "")}{(hasPoint && fraction.IsEmpty ? "0" : fraction)}{exponent}";
    }

    private static bool IsExponent(ReadOnlySpan<char> text)
    {
        var digits = text[(text is [_, '+' or '-', ..] ? 2 : 1)..];
        return text[0] is 'e' or 'E' && !digits.IsEmpty && LeadingDigits(digits).Length == digits.Length;
    }

    private static ReadOnlySpan<char> LeadingDigits(ReadOnlySpan<char> text) => text.IndexOfAnyExceptInRange('0', '9') is var end and >= 0 ? text[..end] : text;

    private static string? FromRadix(string text, int radix)
    {
        var value = BigInteger.Zero;
        foreach (var digit in text.AsSpan(2))
        {
            var worth = char.IsAsciiDigit(digit) ? digit - '0' : char.IsAsciiHexDigit(digit) ? (digit | 0x20) - 'a' + 10 : radix;
            if (worth >= radix)
            {
                return null;
            }

            value = text.Length > Limits.NumberLength ? value : (value * radix) + worth;
        }

        // Converting takes quadratic time, so a number past the limit is left as it is for the builder to refuse.
        return text.Length > Limits.NumberLength ? text : value.ToString(CultureInfo.InvariantCulture);
    }
}
