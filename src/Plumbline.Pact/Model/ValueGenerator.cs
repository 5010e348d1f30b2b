namespace Plumbline.Pact;

/// <summary>The generator for one place. Its key is like that of a <see cref="MatchingRule"/>.</summary>
internal sealed record GeneratorRule(PactCategory Category, string Key, ValueGenerator Generator)
{
    public Value Source { get; init; }
}

/// <summary>Replaces an example with a fresh value each time that it is sent.</summary>
/// <param name="Name">What a pact file has under <c>type</c>.</param>
internal abstract record ValueGenerator(string Name);

/// <summary>Both bounds are included.</summary>
internal sealed record RandomIntGenerator(long Min, long Max) : ValueGenerator("RandomInt");

internal sealed record RandomDecimalGenerator(int Digits) : ValueGenerator("RandomDecimal");

internal sealed record RandomHexadecimalGenerator(int Digits) : ValueGenerator("RandomHexadecimal");

internal sealed record RandomStringGenerator(int Size) : ValueGenerator("RandomString");

internal sealed record RandomBooleanGenerator() : ValueGenerator("RandomBoolean");

internal sealed record RegexGenerator(string Regex) : ValueGenerator("Regex");

/// <param name="Format">One of simple, lower-case-hyphenated, upper-case-hyphenated and URN; null for the second.</param>
internal sealed record UuidGenerator(string? Format = null) : ValueGenerator("Uuid");

/// <param name="Kind">Which of the three generators it is.</param>
/// <param name="Format">A Java date-time pattern; null for ISO 8601.</param>
/// <param name="Expression">Such as <c>tomorrow + 1 week</c>; null for now.</param>
internal sealed record TemporalGenerator(TemporalKind Kind, string? Format = null, string? Expression = null) : ValueGenerator(Kind.ToString());

/// <param name="Expression">Text with <c>${name}</c> for each value that the provider's state gives.</param>
/// <param name="DataType">One of STRING, INTEGER, DECIMAL, FLOAT, BOOLEAN and RAW; null for the last.</param>
internal sealed record ProviderStateGenerator(string Expression, string? DataType = null) : ValueGenerator("ProviderState");

/// <summary>The example with all before the regex's first group replaced by the mock server's address.</summary>
internal sealed record MockServerUrlGenerator(string Example, string Regex) : ValueGenerator("MockServerURL");

/// <summary>Applies to each item of a list the generators of the variant that it matches.</summary>
internal sealed record ArrayContainsGenerator(IReadOnlyList<ArrayVariant> Variants) : ValueGenerator("ArrayContains");
