using System.Globalization;

namespace Plumbline.Diff;

/// <summary>When two scalars are equal under the options, and the form in which equal ones are hashed.</summary>
internal sealed class ScalarRules(DiffOptions options)
{
    private readonly NumberNearness _nearness = new(options);

    private static UserPattern Decimals => field ??= new(@"^-?[0-9]{1,100}(\.[0-9]{1,100})?([eE][+-]?[0-9]{1,4})?$");

    /// <summary>Whether some scalars are equal without having the same normal form.</summary>
    public bool HasTolerance => _nearness.IsActive || options.TimeTolerance > TimeSpan.Zero;

    public bool NormalisesText => options.IgnoreCase || options.IgnoreWhiteSpace || options.TimeTolerance is not null;

    public static bool IsXml(Value value) => value.Document.IsXml;

    public static bool IsPlainInteger(Value number) => (number.Node.Tag & Node.PlainIntegerFlag) != 0;

    /// <summary>The value that stands for a scalar: by the user's rule for numbers, and for XML, which has only text, by the rules for numbers.</summary>
    public Value Substitute(Value value)
    {
        if ((_nearness.IsActive || options.SignificantDigits is not null) && value.Kind == ValueKind.String && IsXml(value))
        {
            var text = value.GetString().Trim();
            value = Decimals.IsMatch(text) ? Value.Of(ExactNumber.Parse(text)) : value;
        }

        return options.NormalizeNumber is { } normalize && value.Kind == ValueKind.Number && normalize(value) is { Exists: true } normal ? normal : value;
    }

    public bool AreEqual(Value old, Value @new)
    {
        (old, @new) = (Substitute(old), Substitute(@new));
        return (old.Kind, @new.Kind) switch
        {
            (ValueKind.Number, ValueKind.Number) =>
                !DifferInNumberKind(old, @new) && (_nearness.AreNear(old, @new) || Rounded(old) == Rounded(@new)),
            (ValueKind.String, ValueKind.String) when NormalisesText => Instant(old) is { } before && Instant(@new) is { } after
                ? (after - before).Duration() <= options.TimeTolerance
                : NormalText(old) == NormalText(@new),
            _ => old == @new,
        };
    }

    public bool DifferInNumberKind(Value old, Value @new) =>
        options.StrictNumbers && old.Kind == ValueKind.Number && @new.Kind == ValueKind.Number && IsPlainInteger(old) != IsPlainInteger(@new);

    public ExactNumber Rounded(Value number) =>
        options.SignificantDigits is { } digits ? Rounding.HalfToEven(number.GetNumber(), digits, options.ScientificNotation) : number.GetNumber();

    public string NormalName(string name) => options.IgnoreCase ? name.ToUpperInvariant().ToLowerInvariant() : name;

    public string NormalText(Value text) => NormalName(options.IgnoreWhiteSpace ? text.GetString().Trim() : text.GetString());

    /// <summary>The instant that a string names, where instants are compared. With no offset it is in UTC.</summary>
    public DateTimeOffset? Instant(Value text) =>
        options.TimeTolerance is not null && text.Kind == ValueKind.String
        && (options.IgnoreWhiteSpace ? text.GetString().Trim() : text.GetString())
            is [>= '0' and <= '9', _, _, _, '-', _, _, '-', _, _, 'T' or 't' or ' ', _, _, ':', _, _, ..] written
        && DateTimeOffset.TryParse(written, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var instant) ? instant : null;

    /// <summary>For a scalar that has a tolerance: where it lies, and how far from there an equal one can.</summary>
    public (double At, double Reach)? Range(Value value) =>
        Substitute(value) is { Kind: ValueKind.Number } number && _nearness.IsActive ? _nearness.Range(number)
        : options.TimeTolerance > TimeSpan.Zero && Instant(value) is { } instant
            ? (instant.ToUnixTimeMilliseconds() / 1e3, options.TimeTolerance.Value.TotalSeconds + 0.002)
        : null;
}
