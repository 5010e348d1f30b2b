using System.Numerics;

namespace Plumbline.Diff;

/// <summary>Rounds decimal digits as written, with none of binary floating point's surprises.</summary>
internal static class Rounding
{
    /// <param name="number">The number.</param>
    /// <param name="digits">The digits to keep after the decimal point.</param>
    /// <param name="isScientific">Whether the point stands after the first significant digit.</param>
    public static ExactNumber HalfToEven(ExactNumber number, int digits, bool isScientific)
    {
        var unit = (isScientific ? (long)number.Exponent + number.Digits - 1 : 0) - digits;
        var dropped = unit - number.Exponent;
        if (dropped <= 0 || dropped > number.Digits)
        {
            return dropped <= 0 ? number : default;
        }

        var scale = BigInteger.Pow(10, (int)dropped);
        var (kept, rest) = BigInteger.DivRem(BigInteger.Abs(number.Mantissa), scale);
        var roundsUp = (rest * 2).CompareTo(scale) is var half && (half > 0 || (half == 0 && !kept.IsEven));
        return ExactNumber.Of((kept + (roundsUp ? 1 : 0)) * number.Sign, (int)unit);
    }
}
