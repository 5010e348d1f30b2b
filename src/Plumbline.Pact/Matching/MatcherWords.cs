namespace Plumbline.Pact;

/// <summary>Says what a matcher asks for, to follow the word "expected".</summary>
internal static class MatcherWords
{
    public static string Describe(Matcher matcher, Value example) => matcher switch
    {
        TypeMatcher type when example.Kind >= ValueKind.Array => Sized(type, example.Kind == ValueKind.Array ? "item" : "member") ?? KindOf(example),
        TypeMatcher => example.Kind == ValueKind.Null ? "null" : $"{KindOf(example)} like {MismatchList.Show(example)}",
        RegexMatcher regex => $"a match for /{regex.Regex}/",
        IncludeMatcher include => $"text that includes {JsonText.Quote(include.Text)}",
        IntegerMatcher => "an integer",
        DecimalMatcher => "a decimal number",
        NumberMatcher => "a number",
        TemporalMatcher temporal => $"a {(temporal.Kind == TemporalKind.DateTime ? "date and time" : temporal.Name)} as {JavaDateFormat.Of(temporal.Kind, temporal.Format)}",
        NullMatcher => "null",
        BooleanMatcher => "a boolean",
        NotEmptyMatcher => "a value that is not empty",
        SemverMatcher => "a semantic version",
        ContentTypeMatcher content => $"content of type {content.ContentType}",
        StatusCodeMatcher status => status.Class is { } name && StatusClasses.RangeOf(name) is var (first, last)
            ? $"a status from {first} to {last} ({name})"
            : $"one of {string.Join(", ", status.Codes)}",
        _ => MismatchList.Show(example),
    };

    public static string KindOf(Value value) => value.Kind switch
    {
        ValueKind.Object => "an object",
        ValueKind.Array => "a list",
        ValueKind.String => "a string",
        ValueKind.Number => "a number",
        _ => "a boolean",
    };

    /// <summary>Null for a matcher that has no bounds.</summary>
    public static string? Sized(TypeMatcher type, string noun) => (type.Min, type.Max) switch
    {
        ({ } min, { } max) => min == max ? MismatchList.Count(max, noun) : $"{min} to {MismatchList.Count(max, noun)}",
        ({ } min, _) => $"at least {MismatchList.Count(min, noun)}",
        (_, { } max) => $"at most {MismatchList.Count(max, noun)}",
        _ => null,
    };
}
