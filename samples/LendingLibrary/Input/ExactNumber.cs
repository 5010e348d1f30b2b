using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace LendingLibrary;

/// <summary>As much of a JSON number as a range check needs, with none of the rounding of double or decimal.</summary>
internal readonly partial record struct ExactNumber(BigInteger Floor, bool IsWhole)
{
    public static ExactNumber? Parse(string? text)
    {
        if (text is null || Form().Match(text) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        var digits = BigInteger.Parse(parts[1].Value + parts[2].Value, CultureInfo.InvariantCulture);
        var exponent = (parts[3].Success ? BigInteger.Parse(parts[3].Value, CultureInfo.InvariantCulture) : 0) - parts[2].Length;

        // Beyond these, a larger exponent changes no comparison with a 64-bit bound.
        var scale = (int)BigInteger.Clamp(exponent, -text.Length, 20);
        if (scale >= 0)
        {
            return new ExactNumber(digits * BigInteger.Pow(10, scale), true);
        }

        var (quotient, remainder) = BigInteger.DivRem(digits, BigInteger.Pow(10, -scale));
        return new ExactNumber(remainder < 0 ? quotient - 1 : quotient, remainder.IsZero);
    }

    public bool IsWithin(long min, long max) => Floor >= min && (Floor < max || (Floor == max && IsWhole));

    [GeneratedRegex(@"^(-?[0-9]+)(?:\.([0-9]+))?(?:[eE]([+-]?[0-9]+))?\z")]
    private static partial Regex Form();
}
