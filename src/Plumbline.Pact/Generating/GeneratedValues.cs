using System.Globalization;

namespace Plumbline.Pact;

/// <summary>What one generator gives for one example.</summary>
internal static class GeneratedValues
{
    private const string Digits = "0123456789";
    private const string Alphanumerics = Digits + "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

    /// <summary>For a place that has only strings.</summary>
    public static string Text(GeneratorRule rule, string example, GenerationContext context)
    {
        var value = Json(rule, Value.Of(example), context);
        return value.AsString() ?? value.ToString();
    }

    /// <summary>A random number becomes a string where the example is one. A generator that has nothing to draw on leaves the example.</summary>
    public static Value Json(GeneratorRule rule, Value example, GenerationContext context)
    {
        try
        {
            return Generate(rule.Generator, example, context) is { Exists: true } value ? value : example;
        }
        catch (PlumblineException error) when (error.Location is null)
        {
            throw PactSyntax.Error(rule.Source, error.Cause);
        }
    }

    private static Value Generate(ValueGenerator generator, Value example, GenerationContext context)
    {
        var random = context.Random;
        return generator switch
        {
            RandomIntGenerator range => Numeric(Between(range.Min, range.Max, random).ToString(CultureInfo.InvariantCulture), example.Kind == ValueKind.String),
            RandomDecimalGenerator number => Numeric(Decimal(number.Digits, random), example.Kind != ValueKind.Number),
            RandomHexadecimalGenerator hexadecimal => Value.Of(random.GetHexString(hexadecimal.Digits)),
            RandomStringGenerator text => Value.Of(random.GetString(Alphanumerics, text.Size)),
            UuidGenerator uuid => Value.Of(Uuid(uuid.Format, random)),
            RandomBooleanGenerator => Value.Of(random.Next(2) == 1),
            RegexGenerator regex => Value.Of(PactRegex.Of(regex.Regex).Example(random)),
            TemporalGenerator temporal => Value.Of(JavaDateFormat.Of(temporal.Kind, temporal.Format).Format(DateExpression.Evaluate(temporal.Expression ?? "", context.Time.GetLocalNow()))),
            ProviderStateGenerator state when context.StateValues.Exists => StateExpression.Evaluate(state, context),
            MockServerUrlGenerator link when context.MockServerUrl is { } url && PactRegex.Of(link.Regex).FirstGroup(link.Example) is { } tail =>
                Value.Of($"{url.TrimEnd('/')}/{tail.TrimStart('/')}"),
            _ => default,
        };
    }

    private static Value Numeric(string digits, bool asString) => asString ? Value.Of(digits) : Value.Parse(digits);

    private static long Between(long min, long max, Random random) => max < long.MaxValue ? random.NextInt64(min, max + 1) : min == long.MinValue ? random.NextInt64() : random.NextInt64(min - 1, max) + 1;

    private static string Decimal(int digits, Random random)
    {
        var text = random.GetString(Digits.AsSpan(1), 1) + random.GetString(Digits, Math.Max(digits - 1, 0));
        return digits < 2 ? text : text.Insert(random.Next(1, digits), ".");
    }

    private static string Uuid(string? format, Random random)
    {
        var text = $"{Hex(8)}-{Hex(4)}-4{Hex(3)}-{random.GetString("89ab", 1)}{Hex(3)}-{Hex(12)}";
        return format switch { "simple" => text.Replace("-", ""), "upper-case-hyphenated" => text.ToUpperInvariant(), "URN" => "urn:uuid:" + text, _ => text };

        string Hex(int length) => random.GetHexString(length, lowercase: true);
    }
}
