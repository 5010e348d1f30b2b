using System.Globalization;
using System.Net;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Plumbline.Diff;

/// <summary>The types that are one string, number or boolean, in spellings that no culture or time zone affects.</summary>
internal static class ScalarPlans
{
    private const string LocalSuffix = " local";

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private static readonly Dictionary<Type, TypePlan> Plans = new TypePlan[]
    {
        Text<string>(text => text, text => text),
        new ScalarPlan<bool>((writer, value) => writer.Builder.Boolean(value), bool.Parse),
        new IntegerPlan<sbyte>(), new IntegerPlan<byte>(), new IntegerPlan<short>(), new IntegerPlan<ushort>(),
        new IntegerPlan<int>(), new IntegerPlan<uint>(), new IntegerPlan<long>(), new IntegerPlan<ulong>(),
        new IntegerPlan<nint>(), new IntegerPlan<nuint>(), new IntegerPlan<Int128>(), new IntegerPlan<UInt128>(),
        new ScalarPlan<BigInteger>(WriteBigInteger, text => BigInteger.Parse(text, Invariant)),
        new FloatPlan<Half>(), new FloatPlan<float>(), new FloatPlan<double>(),
        new ScalarPlan<decimal>(
            (writer, value) => writer.Builder.Formatted(writer.Is(GraphForm.Exact) ? ValueKind.String : ValueKind.Number, value, default),
            text => decimal.Parse(text, NumberStyles.Float, Invariant)),
        new ScalarPlan<DateTime>(WriteDateTime, ParseDateTime),
        Formatted("O", text => DateTimeOffset.ParseExact(text, "O", Invariant)),
        Formatted("O", text => DateOnly.ParseExact(text, "O", Invariant)),
        Formatted("O", text => TimeOnly.ParseExact(text, "O", Invariant)),
        Formatted("c", text => TimeSpan.ParseExact(text, "c", Invariant)),
        Formatted("D", Guid.Parse),
        Text(letter => letter.ToString(), char.Parse),
        Text(rune => rune.ToString(), text => text.EnumerateRunes().Single()),
        Text(uri => uri.OriginalString, text => new Uri(text, UriKind.RelativeOrAbsolute)),
        Text<byte[]>(Convert.ToBase64String, Convert.FromBase64String),
        Text(version => version.ToString(), Version.Parse),
        Text(address => address.ToString(), IPAddress.Parse),
        Text(builder => builder.ToString(), text => new StringBuilder(text)),
    }.ToDictionary(plan => plan.Type);

    public static IEnumerable<Type> Types => Plans.Keys;

    public static TypePlan? For(Type type) => Plans.GetValueOrDefault(type) ?? (type.BaseType is { } parent ? For(parent) : null);

    private static TextPlan<T> Text<T>(Func<T, string> format, Func<string, T> parse) => new(format, parse);

    private static ScalarPlan<T> Formatted<T>(string format, Func<string, T> parse)
        where T : IUtf8SpanFormattable => new((writer, value) => writer.Builder.Formatted(ValueKind.String, value, format), parse);

    private static void WriteBigInteger(GraphWriter writer, BigInteger value)
    {
        var digits = value.ToString(Invariant);
        _ = digits.Length <= Limits.NumberLength ? writer.Builder.Number(digits) : writer.Builder.String(digits);
    }

    private static void WriteDateTime(GraphWriter writer, DateTime value)
    {
        if (value.Kind == DateTimeKind.Local && !writer.Is(GraphForm.Instants))
        {
            // The round-trip format would add this machine's offset.
            writer.Builder.String(DateTime.SpecifyKind(value, DateTimeKind.Unspecified).ToString("O", Invariant) + LocalSuffix);
            return;
        }

        var needsOffset = value.Kind == DateTimeKind.Unspecified && writer.Is(GraphForm.Instants);
        writer.Builder.Formatted(ValueKind.String, needsOffset ? DateTime.SpecifyKind(value, DateTimeKind.Utc) : value, "O");
    }

    private static DateTime ParseDateTime(string text) => text.EndsWith(LocalSuffix, StringComparison.Ordinal)
        ? DateTime.SpecifyKind(DateTime.ParseExact(text[..^LocalSuffix.Length], "O", Invariant), DateTimeKind.Local)
        : DateTime.ParseExact(text, "O", Invariant, DateTimeStyles.RoundtripKind);

    private abstract class ParsedPlan<T>(Func<string, T> parse) : TypePlan<T>(coversSubtypes: true)
    {
        public override bool IsScalar => true;

        public override object? Read(GraphReader reader, Value value, Original original) =>
            parse(value.AsText() ?? throw reader.Error(value, $"the value does not have the form of a {Name}"));

        // By bits, since Equals overlooks a decimal's scale, a date's kind and an offset.
        protected override bool AreSame(Abridgement abridgement, T old, T @new) =>
            RuntimeHelpers.IsReferenceOrContainsReferences<T>() ? old is BigInteger && old.Equals(@new) : Bits(ref old).SequenceEqual(Bits(ref @new));

        private static ReadOnlySpan<byte> Bits(ref T value) => MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<T, byte>(ref value), Unsafe.SizeOf<T>());
    }

    private sealed class ScalarPlan<T>(Action<GraphWriter, T> write, Func<string, T> parse) : ParsedPlan<T>(parse)
    {
        public override void Write(GraphWriter writer, T value) => write(writer, value);
    }

    private sealed class TextPlan<T>(Func<T, string> format, Func<string, T> parse) : ParsedPlan<T>(parse)
    {
        public override void Write(GraphWriter writer, T value) => writer.Builder.String(format(value));

        protected override bool AreSame(Abridgement abridgement, T old, T @new) => format(old) == format(@new);
    }

    private sealed class IntegerPlan<T>() : ParsedPlan<T>(text => T.Parse(text, NumberStyles.Integer, Invariant))
        where T : IBinaryInteger<T>
    {
        public override void Write(GraphWriter writer, T value) => writer.Builder.Formatted(ValueKind.Number, value, default);
    }

    private sealed class FloatPlan<T>() : ParsedPlan<T>(text => T.Parse(text, NumberStyles.Float, Invariant))
        where T : IFloatingPointIeee754<T>
    {
        public override void Write(GraphWriter writer, T value)
        {
            if (T.IsNaN(value) && writer.Is(GraphForm.UnequalNaN))
            {
                writer.Builder.String("NaN (equal to nothing)");
                return;
            }

            var isNumber = T.IsFinite(value) && !(T.IsZero(value) && T.IsNegative(value) && writer.Is(GraphForm.Exact));
            writer.Builder.Formatted(isNumber ? ValueKind.Number : ValueKind.String, value, default);
        }
    }
}
