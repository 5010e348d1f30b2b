using System.Buffers.Text;

namespace Plumbline.Schema;

/// <summary>What a schema asks of numbers. Draft 4's boolean bounds are normalised into the exclusive ones.</summary>
internal sealed class NumberRules
{
    private const int MostPlainDigits = 18;

    private Tuple<long, long>? _plainRange;

    public ExactNumber? Minimum { get; set; }

    public ExactNumber? ExclusiveMinimum { get; set; }

    public ExactNumber? Maximum { get; set; }

    public ExactNumber? ExclusiveMaximum { get; set; }

    public ExactNumber? MultipleOf { get; set; }

    public NumberFormat? Format { get; set; }

    /// <summary>Whether a plain integer is sure to keep every rule. False proves nothing. The rules must not change after the first call.</summary>
    public bool SurelyAccept(ReadOnlySpan<byte> integer)
    {
        var (least, most) = _plainRange ??= FindPlainRange();
        return integer.Length <= MostPlainDigits && Utf8Parser.TryParse(integer, out long value, out _) && value >= least && value <= most;
    }

    /// <summary>A whole bound itself. A huge one, by its sign, and a fractional one, by the given side, lie past every plain integer.</summary>
    private static long Whole(ExactNumber bound, int side) => bound.Digits + (long)bound.Exponent > MostPlainDigits ? bound.Sign * (long.MaxValue - 1)
        : bound.IsInteger ? (long)bound.ScaledTo(0)
        : side * (long.MaxValue - 1);

    // A fractional bound or a step empties the range, and leaves the answer to exact arithmetic.
    private Tuple<long, long> FindPlainRange()
    {
        var (least, most) = (MultipleOf is null ? long.MinValue : long.MaxValue, long.MaxValue);
        least = Minimum is { } minimum ? Math.Max(least, Whole(minimum, 1)) : least;
        least = ExclusiveMinimum is { } below ? Math.Max(least, Whole(below, 1) + 1) : least;
        most = Maximum is { } maximum ? Math.Min(most, Whole(maximum, -1)) : most;
        most = ExclusiveMaximum is { } above ? Math.Min(most, Whole(above, -1) - 1) : most;
        return Format is null ? new(least, most) : new(Math.Max(least, Whole(Format.Minimum, 1)), Math.Min(most, Whole(Format.Maximum, -1)));
    }
}

/// <summary>A format that stands for a range, such as <c>int32</c>.</summary>
internal sealed record NumberFormat(string Name, ExactNumber Minimum, ExactNumber Maximum)
{
    public static NumberFormat? Find(string name) => name switch
    {
        "int8" => new(name, sbyte.MinValue, sbyte.MaxValue),
        "int16" => new(name, short.MinValue, short.MaxValue),
        "int32" => new(name, int.MinValue, int.MaxValue),
        "int64" => new(name, long.MinValue, long.MaxValue),
        "uint8" => new(name, 0, byte.MaxValue),
        "uint16" => new(name, 0, ushort.MaxValue),
        "uint32" => new(name, 0, uint.MaxValue),
        "uint64" => new(name, 0, ExactNumber.Of(ulong.MaxValue, 0)),

        // The largest single-precision value, as it is printed after rounding.
        "float" => new(name, ExactNumber.Of(-34028235, 31), ExactNumber.Of(34028235, 31)),
        _ => null,
    };
}
