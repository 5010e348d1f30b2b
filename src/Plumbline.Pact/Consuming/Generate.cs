namespace Plumbline.Pact;

/// <summary>
/// Values that are made afresh each time: in a response by the mock provider and the stub, and in a request by the verifier.
/// Each comes with the matcher that fits it, and the file has a fixed example.
/// </summary>
public static class Generate
{
    /// <summary>The expression, such as <c>/books/${id}</c>, with the values that the provider's state gives.</summary>
    /// <param name="expression">Text with <c>${name}</c> for each value.</param>
    /// <param name="example">What the consumer's test uses. Unless it is a matcher, it is matched by type.</param>
    public static Template FromProviderState(string expression, object example)
    {
        ArgumentException.ThrowIfNullOrEmpty(expression);
        return With("FromProviderState", example, new ProviderStateGenerator(expression));
    }

    /// <summary>A link back to the mock provider or the stub.</summary>
    /// <param name="example">A whole URL.</param>
    /// <param name="pattern">A regular expression for the URL, whose first group is the part to keep, as in <c>.*(/books/\d+)$</c>.</param>
    public static Template MockServerUrl(string example, string pattern) => With("MockServerUrl", Match.Regex(pattern, example), new MockServerUrlGenerator(example, pattern));

    /// <summary>An integer from one bound to the other, both included.</summary>
    public static Template Integer(int min, int max)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(max, min);
        return With("Integer", Match.Integer(min), new RandomIntGenerator(min, max));
    }

    /// <summary>A number with a fraction, of this many digits in all.</summary>
    public static Template Decimal(int digits)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(digits, 2);
        return With("Decimal", new Template("Generate.Decimal", PactSpecification.V3, Value.Parse("1." + new string('5', digits - 1)), new DecimalMatcher()), new RandomDecimalGenerator(digits));
    }

    /// <summary>Text of this many hexadecimal digits.</summary>
    public static Template Hexadecimal(int digits)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(digits);
        return With("Hexadecimal", Match.Regex("^[0-9a-fA-F]+$", new string('A', digits)), new RandomHexadecimalGenerator(digits));
    }

    /// <summary>Text of this many letters and digits.</summary>
    public static Template String(int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(length);
        return With("String", new string('a', length), new RandomStringGenerator(length));
    }

    /// <summary>Text that meets a regular expression.</summary>
    public static Template Regex(string pattern, string? example = null) => With("Regex", Match.Regex(pattern, example), new RegexGenerator(Unanchored(pattern)));

    /// <summary>A UUID with hyphens.</summary>
    public static Template Uuid() => With("Uuid", Match.Uuid(), new UuidGenerator());

    /// <summary>True or false.</summary>
    public static Template Boolean() => With("Boolean", Match.Boolean(), new RandomBooleanGenerator());

    /// <summary>Today, or the day of an expression such as <c>tomorrow + 1 week</c>.</summary>
    public static Template Date(string format = Match.IsoDate, string? expression = null) =>
        With("Date", Match.Date(format), new TemporalGenerator(TemporalKind.Date, format, expression));

    /// <summary>The time now, or that of an expression such as <c>noon + 1 hour</c>.</summary>
    public static Template Time(string format = Match.IsoTime, string? expression = null) =>
        With("Time", Match.Time(format), new TemporalGenerator(TemporalKind.Time, format, expression));

    /// <summary>The date and time now, or those of an expression such as <c>tomorrow @ noon</c>.</summary>
    public static Template DateTime(string format = Match.IsoDateTime, string? expression = null) =>
        With("DateTime", Match.DateTime(format), new TemporalGenerator(TemporalKind.DateTime, format, expression));

    private static Template With(string name, object example, ValueGenerator generator) =>
        new($"Generate.{name}", PactSpecification.V3, example as Template ?? Match.Like(example)) { Generator = generator };

    // The reference generator refuses anchors.
    private static string Unanchored(string pattern) =>
        (pattern.EndsWith('$') && (pattern.Length - 1 - pattern[..^1].TrimEnd('\\').Length) % 2 == 0 ? pattern[..^1] : pattern).TrimStart('^');
}
