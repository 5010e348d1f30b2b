namespace Plumbline.Schema;

/// <summary>What a schema asks of numbers. Draft 4's boolean bounds are normalised into the exclusive ones.</summary>
internal sealed class NumberRules
{
    public ExactNumber? Minimum { get; set; }

    public ExactNumber? ExclusiveMinimum { get; set; }

    public ExactNumber? Maximum { get; set; }

    public ExactNumber? ExclusiveMaximum { get; set; }

    public ExactNumber? MultipleOf { get; set; }

    public NumberFormat? Format { get; set; }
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
