using System.Globalization;
using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>How a value travels. Text has no types, and many servers take empty text for an absent value.</summary>
internal enum Medium
{
    Json,
    Text,
    RequiredText,
}

/// <summary>Tells the violations that every fair reader of a contract refuses from those that a sound API may let through.</summary>
internal static class Fairness
{
    public static bool IsPlain(Violation violation, Medium medium, bool isParameter)
    {
        var (schema, keyword, at, _) = violation;
        var text = at.AsString();
        if (medium == Medium.Text && string.IsNullOrWhiteSpace(text) && text is not null)
        {
            return false;
        }

        return keyword switch
        {
            // An API may ignore what it does not expect, and take the first branch that fits.
            "readOnly" or "oneOf" => false,
            "additionalProperties" or "unevaluatedProperties" or "propertyNames" or "maxProperties" => medium == Medium.Json,
            "required" => !HasDefaultForMissing(schema, at) && (medium == Medium.Json || !isParameter || at.Count > 0),
            "type" when at.IsInteger && schema.Types.Overlaps(Kinds.Integer) => false,
            "type" when medium != Medium.Json => !schema.Types.Overlaps(Kinds.String | Kinds.Array | Kinds.Object) && IsNoScalarSpelling(at, schema.Types),
            "type" when at.Kind == ValueKind.Number && schema.Types.Overlaps(Kinds.Integer) => !double.IsInteger(AsDouble(at)),
            "enum" when at.Kind == ValueKind.Null => !schema.Source["nullable"].IsTrue && !schema.Source["x-nullable"].IsTrue,
            "enum" or "const" => text is null
                || !(schema.Enum ?? schema.Const)!.Values.Any(value => string.Equals(value.AsText(), text.Trim(), StringComparison.OrdinalIgnoreCase)),
            "format" => text is not null && IsFarFromFormat(text, schema),
            "minimum" or "maximum" or "exclusiveMinimum" or "exclusiveMaximum" => IsPastBoundAsDouble(schema.Number!, AsDouble(at)),
            "multipleOf" => AsDouble(at) / AsDouble(Value.Of(schema.Number!.MultipleOf!.Value)) is var steps
                && Math.Abs(steps) < 1e9 && Math.Abs(steps - Math.Round(steps)) > 1e-3,

            // Servers trim, and count in UTF-16 units or in bytes.
            "minLength" => System.Text.Ascii.IsValid(text!),
            "maxLength" => text!.Trim().Normalize().Length == text.Length,
            "pattern" => text!.Trim() == text && System.Text.Ascii.IsValid(text) && !schema.String!.Pattern!.IsMatch(Utf8Text.Encode(text.ToLowerInvariant()))
                && !schema.String.Pattern.IsMatch(Utf8Text.Encode(text.ToUpperInvariant())),
            _ => true,
        };
    }

    public static double AsDouble(Value number) => double.Parse(number.Utf8, CultureInfo.InvariantCulture);

    private static bool HasDefaultForMissing(SchemaNode schema, Value owner) =>
        schema.Object!.Required.Where(name => !owner[name].Exists).All(name => new Shape(schema).Property(name).Default.Exists);

    // 1 and yes may be booleans, and 1e3 or 0x10 numbers.
    private static bool IsNoScalarSpelling(Value at, Kinds wanted) => at.Kind switch
    {
        ValueKind.Number => wanted.Overlaps(Kinds.Integer) && !double.IsInteger(AsDouble(at)),
        ValueKind.String => at.GetString() is var text && text.All(char.IsAsciiLetter) && text.ToLowerInvariant() is not
            ("true" or "false" or "t" or "f" or "yes" or "no" or "y" or "n" or "on" or "off" or "null" or "nan" or "inf" or "infinity"),
        _ => false,
    };

    private static bool IsPastBoundAsDouble(NumberRules rules, double value)
    {
        static double Of(ExactNumber? bound, double otherwise) => bound is { } number ? AsDouble(Value.Of(number)) : otherwise;
        return value < Of(rules.Minimum, double.NegativeInfinity) || value > Of(rules.Maximum, double.PositiveInfinity)
            || value <= Of(rules.ExclusiveMinimum, double.NaN) || value >= Of(rules.ExclusiveMaximum, double.NaN);
    }

    /// <summary>Readers differ on near misses, so only what is nothing like the format counts.</summary>
    private static bool IsFarFromFormat(string text, SchemaNode schema) => text.Length > 0 && (schema.String?.Format?.CustomExamples is not null || schema.Format switch
    {
        "date" or "date-time" when text is [_, _, _, _, '-', '1', > '2', '-', ..] => true,
        "date" or "date-time" or "time" or "duration" or "ipv4" => !text.Any(char.IsDigit),
        "email" or "idn-email" => !text.Contains('@'),
        "uuid" or "ipv6" => text.Count(char.IsAsciiHexDigit) < 32 && !text.Contains(':'),
        "uri" or "iri" or "hostname" or "idn-hostname" => text.Trim().Contains(' ') && !text.Contains(':') && !text.Contains('.'),
        _ => false,
    });
}
