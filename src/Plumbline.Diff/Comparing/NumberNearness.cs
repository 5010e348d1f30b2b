using System.Globalization;
using System.Numerics;

namespace Plumbline.Diff;

/// <summary>The tolerances for numbers. The absolute and the relative one are exact, so 1.1 is within 0.1 of 1.</summary>
internal sealed class NumberNearness(DiffOptions options)
{
    // Digits this far below a number's first cannot decide a comparison in any real document, and would be costly.
    private const int WidestSpan = 20_000;

    private readonly ExactNumber _absolute = Exact(options.Tolerance);
    private readonly ExactNumber _relative = Exact(options.RelativeTolerance);
    private readonly double _roughTolerance = (double)options.Tolerance;

    // The share of a number's size that the relative and the logarithmic tolerance can span, with room for rounding.
    private readonly double _share = (options.RelativeTolerance < 1 ? (double)(options.RelativeTolerance / (1 - options.RelativeTolerance)) : double.PositiveInfinity)
        + Math.Exp(options.LogScaleThreshold) - 1 + 1e-9;

    public bool IsActive { get; } = options.Tolerance > 0 || options.RelativeTolerance > 0 || options.LogScaleThreshold > 0;

    public bool AreNear(Value left, Value right) => IsActive && MayBeNear(left, right)
        && (AreWithinTolerance(left.GetNumber(), right.GetNumber()) || AreNearOnLogScale(left.GetNumber(), right.GetNumber()));

    /// <summary>Where a number lies, and a distance that surely covers every number that equals it.</summary>
    public (double At, double Reach) Range(Value number)
    {
        var at = double.Parse(number.Utf8, CultureInfo.InvariantCulture);
        var rounding = options.SignificantDigits is { } digits ? Math.Pow(10, -digits) * (options.ScientificNotation ? 10 * Math.Abs(at) : 1) : 0;
        var reach = ((_roughTolerance + rounding) * (1 + 1e-9)) + (Math.Abs(at) * _share);
        return double.IsFinite(at + reach) ? (at, reach) : (0, double.PositiveInfinity);
    }

    private static ExactNumber Exact(decimal tolerance) =>
        tolerance >= 0 ? ExactNumber.Parse(tolerance.ToString(CultureInfo.InvariantCulture)) : throw new PlumblineException($"a tolerance cannot be negative, as {tolerance} is");

    private static double Logarithm(ExactNumber number) => BigInteger.Log(BigInteger.Abs(number.Mantissa)) + (number.Exponent * Math.Log(10));

    // Most numbers that pairing tries are far apart, which floating point shows much sooner.
    private bool MayBeNear(Value left, Value right) => Range(left) is var (at, reach) && !(Math.Abs(at - double.Parse(right.Utf8, CultureInfo.InvariantCulture)) > reach);

    private bool AreWithinTolerance(ExactNumber left, ExactNumber right)
    {
        var top = Math.Max(left.Sign == 0 ? int.MinValue : (long)left.Exponent + left.Digits, right.Sign == 0 ? int.MinValue : (long)right.Exponent + right.Digits);
        ExactNumber Significant(ExactNumber number) => number.Sign == 0 || top - number.Exponent > WidestSpan ? default : number;

        (left, right) = (Significant(left), Significant(right));
        var unit = Math.Min(left.Sign == 0 ? right.Exponent : left.Exponent, right.Sign == 0 ? left.Exponent : right.Exponent);
        var (a, b) = (left.ScaledTo(unit), right.ScaledTo(unit));
        var distance = ExactNumber.Of(BigInteger.Abs(a - b), unit);
        return distance <= _absolute
            || (_relative.Sign > 0 && distance <= ExactNumber.Of(BigInteger.Max(BigInteger.Abs(a), BigInteger.Abs(b)) * _relative.Mantissa, unit + _relative.Exponent));
    }

    private bool AreNearOnLogScale(ExactNumber left, ExactNumber right) =>
        options.LogScaleThreshold > 0 && left.Sign * right.Sign > 0 && Math.Abs(Logarithm(left) - Logarithm(right)) < options.LogScaleThreshold;
}
