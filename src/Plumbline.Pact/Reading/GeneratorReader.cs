namespace Plumbline.Pact;

/// <summary>Reads one generator.</summary>
internal static class GeneratorReader
{
    private const int DefaultSize = 10;
    private const int MaxSize = 1_000_000;
    private const int MaxDigits = 1000;

    /// <summary>Null for a type that no specification has. The example then stands, as in the reference.</summary>
    public static ValueGenerator? Read(Value source) => source.Object("a generator").RequiredText("type", "the generator") switch
    {
        "RandomInt" => ReadRange(source),
        "RandomDecimal" => new RandomDecimalGenerator(source.OptionalCount("digits", MaxDigits) ?? DefaultSize),
        "RandomHexadecimal" => new RandomHexadecimalGenerator(source.OptionalCount("digits", MaxSize) ?? DefaultSize),
        "RandomString" => new RandomStringGenerator(source.OptionalCount("size", MaxSize) ?? DefaultSize),
        "RandomBoolean" => new RandomBooleanGenerator(),
        "Regex" => new RegexGenerator(ReadRegex(source)),
        "Uuid" => new UuidGenerator(OneOf(source, "format", "simple", "lower-case-hyphenated", "upper-case-hyphenated", "URN")),
        "Date" => ReadTemporal(source, TemporalKind.Date),
        "Time" => ReadTemporal(source, TemporalKind.Time),
        "DateTime" or "Timestamp" => ReadTemporal(source, TemporalKind.DateTime),
        "ProviderState" => new ProviderStateGenerator(
            source.RequiredText("expression", "the generator"), OneOf(source, "dataType", "STRING", "INTEGER", "DECIMAL", "FLOAT", "BOOLEAN", "RAW")),
        "MockServerURL" => new MockServerUrlGenerator(source.RequiredText("example", "the generator"), ReadRegex(source)),
        "ArrayContains" => new ArrayContainsGenerator(RuleReader.ReadVariants(source)),
        _ => null,
    };

    private static string ReadRegex(Value source) => source.RequiredText("regex", "the generator").Checked(source["regex"], PactRegex.Of);

    private static RandomIntGenerator ReadRange(Value source)
    {
        var min = source["min"].IsGiven() ? source["min"].Whole("\"min\"", long.MinValue, long.MaxValue) : 0;
        var max = source["max"].IsGiven() ? source["max"].Whole("\"max\"", long.MinValue, long.MaxValue) : Math.Max(min, DefaultSize);
        return min <= max ? new RandomIntGenerator(min, max) : throw PactSyntax.Error(source, $"the generator's min of {min} is above its max of {max}");
    }

    private static TemporalGenerator ReadTemporal(Value source, TemporalKind kind) => new(
        kind,
        MatcherReader.ReadFormat(source, "format"),
        source.OptionalText("expression")?.Checked(source["expression"], text => DateExpression.Evaluate(text, DateTimeOffset.UnixEpoch)));

    private static string? OneOf(Value source, string key, params string[] names) => source.OptionalText(key) is { } text
        ? Array.Find(names, name => name.Equals(text, StringComparison.OrdinalIgnoreCase)) ?? throw PactSyntax.Wrong(source[key], $"\"{key}\"", $"one of {string.Join(", ", names)}")
        : null;
}
