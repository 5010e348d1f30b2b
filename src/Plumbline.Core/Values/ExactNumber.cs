using System.Globalization;
using System.Numerics;
using System.Text;

namespace Plumbline;

/// <summary>
/// A decimal number of any size and precision: a mantissa with no trailing zeros, times a power of ten. Up to 38
/// significant digits, reading, comparing and testing for a multiple allocate nothing.
/// </summary>
internal readonly struct ExactNumber : IEquatable<ExactNumber>, IComparable<ExactNumber>
{
    private const int SmallDigits = 38;
    private const int MostPaddingZeros = 21;

    private readonly Int128 _small;
    private readonly BigInteger _large;

    private ExactNumber(Int128 small, BigInteger large, int digits, int exponent) =>
        (_small, _large, Digits, Exponent) = (small, large, digits, exponent);

    public static ExactNumber One { get; } = 1;

    /// <summary>The significant digits; 0 for zero.</summary>
    public int Digits { get; }

    public int Exponent { get; }

    public BigInteger Mantissa => IsSmall ? _small : _large;

    public int Sign => IsSmall ? Int128.Sign(_small) : _large.Sign;

    public bool IsInteger => Exponent >= 0;

    private bool IsSmall => Digits <= SmallDigits;

    public static implicit operator ExactNumber(long value) => Of(value, 0);

    public static bool operator ==(ExactNumber left, ExactNumber right) => left.Equals(right);

    public static bool operator !=(ExactNumber left, ExactNumber right) => !left.Equals(right);

    public static bool operator <(ExactNumber left, ExactNumber right) => left.CompareTo(right) < 0;

    public static bool operator >(ExactNumber left, ExactNumber right) => left.CompareTo(right) > 0;

    public static bool operator <=(ExactNumber left, ExactNumber right) => left.CompareTo(right) <= 0;

    public static bool operator >=(ExactNumber left, ExactNumber right) => left.CompareTo(right) >= 0;

    /// <summary>The number <paramref name="mantissa"/> × 10^<paramref name="exponent"/>.</summary>
    public static ExactNumber Of(BigInteger mantissa, int exponent) => Parse(string.Create(CultureInfo.InvariantCulture, $"{mantissa}e{exponent}"));

    /// <summary>Reads a number that is known to be spelled as JSON spells it.</summary>
    public static ExactNumber Parse(string text) => Parse(Encoding.ASCII.GetBytes(text));

    /// <inheritdoc cref="Parse(string)"/>
    public static ExactNumber Parse(ReadOnlySpan<byte> text)
    {
        var negative = text[0] == '-';
        int first = -1, last = -1, point = -1, end = negative ? 1 : 0;
        for (; end < text.Length && (text[end] | 0x20) != 'e'; end++)
        {
            if (text[end] == '.')
            {
                point = end;
            }
            else if (text[end] != '0')
            {
                (first, last) = (first < 0 ? end : first, end);
            }
        }

        if (first < 0)
        {
            return default;
        }

        point = point < 0 ? end : point;
        var written = end < text.Length ? int.Parse(text[(end + 1)..], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture) : 0;
        var exponent = written + (last < point ? point - last - 1 : point - last);
        var significant = text[first..(last + 1)];
        var digits = significant.Length - (first < point && point < last ? 1 : 0);
        if (digits > SmallDigits)
        {
            var large = BigInteger.Parse(Encoding.ASCII.GetString(significant).Replace(".", "", StringComparison.Ordinal), CultureInfo.InvariantCulture);
            return new ExactNumber(0, negative ? -large : large, digits, exponent);
        }

        var small = digits <= 18 ? ReadDigits<long>(significant) : ReadDigits<Int128>(significant);
        return new ExactNumber(negative ? -small : small, default, digits, exponent);
    }

    /// <summary>The nearest <see cref="int"/> to a non-negative whole number.</summary>
    public int ToCount() => Digits + (long)Exponent > 10 ? int.MaxValue : (int)BigInteger.Min(ScaledTo(0), int.MaxValue);

    /// <summary>The number counted in units of 10^<paramref name="exponent"/>, which must not exceed <see cref="Exponent"/>.</summary>
    public BigInteger ScaledTo(int exponent) => Digits == 0 ? 0 : Mantissa * BigInteger.Pow(10, Exponent - exponent);

    public bool IsMultipleOf(ExactNumber divisor)
    {
        // A mantissa has no factor 10 to spare, so a smaller exponent always leaves a fraction.
        var shift = (long)Exponent - divisor.Exponent;
        return Digits == 0 || (shift >= 0 && (IsSmall && divisor.IsSmall
            ? DividesShifted(divisor._small, _small, shift)
            : DividesShifted(divisor.Mantissa, Mantissa, shift)));
    }

    public int CompareTo(ExactNumber other)
    {
        var sign = Sign;
        if (sign != other.Sign || sign == 0)
        {
            return sign.CompareTo(other.Sign);
        }

        var magnitude = (Digits + (long)Exponent).CompareTo(other.Digits + (long)other.Exponent);
        if (magnitude != 0)
        {
            return sign * magnitude;
        }

        return IsSmall && other.IsSmall
            ? ComparePadded(_small, other._small, Digits - other.Digits)
            : ComparePadded(Mantissa, other.Mantissa, Digits - other.Digits);
    }

    public bool Equals(ExactNumber other) => Exponent == other.Exponent && _small == other._small && _large == other._large;

    public override bool Equals(object? obj) => obj is ExactNumber other && Equals(other);

    public override int GetHashCode() => HashCode.Combine(_small, _large, Exponent);

    /// <summary>The number as JSON, with an exponent only where plain digits would be long.</summary>
    public override string ToString()
    {
        var digits = IsSmall ? Int128.Abs(_small).ToString(CultureInfo.InvariantCulture) : BigInteger.Abs(_large).ToString(CultureInfo.InvariantCulture);
        var wholeDigits = digits.Length + Exponent;
        var unsigned = Exponent switch
        {
            >= 0 and <= MostPaddingZeros => digits + new string('0', Exponent),
            < 0 when wholeDigits > 0 => digits.Insert(wholeDigits, "."),
            < 0 when wholeDigits >= -MostPaddingZeros => $"0.{new string('0', -wholeDigits)}{digits}",
            _ => string.Create(CultureInfo.InvariantCulture, $"{(digits.Length > 1 ? digits.Insert(1, ".") : digits)}e{wholeDigits - 1}"),
        };
        return Sign < 0 ? "-" + unsigned : unsigned;
    }

    private static T ReadDigits<T>(ReadOnlySpan<byte> digits)
        where T : IBinaryInteger<T>
    {
        var value = T.Zero;
        foreach (var digit in digits)
        {
            value = digit == '.' ? value : (value * T.CreateTruncating(10)) + T.CreateTruncating(digit - '0');
        }

        return value;
    }

    private static int ComparePadded<T>(T left, T right, int extraDigitsOnLeft)
        where T : IBinaryInteger<T>
    {
        for (; extraDigitsOnLeft > 0; extraDigitsOnLeft--)
        {
            right *= T.CreateTruncating(10);
        }

        for (; extraDigitsOnLeft < 0; extraDigitsOnLeft++)
        {
            left *= T.CreateTruncating(10);
        }

        return left.CompareTo(right);
    }

    // The power of ten is never built: it can only cancel twos and fives in the divisor.
    private static bool DividesShifted<T>(T divisor, T mantissa, long shift)
        where T : IBinaryInteger<T> =>
        T.IsZero(mantissa % Cancel(Cancel(divisor, T.CreateTruncating(2), shift), T.CreateTruncating(5), shift));

    private static T Cancel<T>(T number, T factor, long times)
        where T : IBinaryInteger<T>
    {
        for (; times > 0 && T.IsZero(number % factor); times--)
        {
            number /= factor;
        }

        return number;
    }
}
