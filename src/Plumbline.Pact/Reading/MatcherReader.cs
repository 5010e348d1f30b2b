namespace Plumbline.Pact;

/// <summary>Reads one matcher, in each spelling that Pact's libraries have written.</summary>
internal static class MatcherReader
{
    private static readonly string[] SelfNaming = ["regex", "min", "max", "timestamp", "time", "date"];

    public static Matcher Read(Value source)
    {
        var name = source.Object("a matcher").OptionalText("match") ?? Array.Find(SelfNaming, key => source[key].Exists) ?? throw PactSyntax.Error(source, "the matcher has no \"match\"");
        return name switch
        {
            "type" or "min" or "max" => ReadType(source),
            "regex" => new RegexMatcher(source.RequiredText("regex", "the regex matcher").Checked(source["regex"], PactRegex.Of)),
            "equality" => new EqualityMatcher(),
            "include" => new IncludeMatcher(source.RequiredText("value", "the include matcher")),
            "integer" => new IntegerMatcher(),
            "decimal" or "real" => new DecimalMatcher(),
            "number" => new NumberMatcher(),
            "timestamp" or "datetime" => new TemporalMatcher(TemporalKind.DateTime, ReadFormat(source, name)),
            "date" => new TemporalMatcher(TemporalKind.Date, ReadFormat(source, name)),
            "time" => new TemporalMatcher(TemporalKind.Time, ReadFormat(source, name)),
            "null" => new NullMatcher(),
            "boolean" => new BooleanMatcher(),
            "contentType" or "content-type" => new ContentTypeMatcher(source.RequiredText("value", "the contentType matcher")),
            "values" => new ValuesMatcher(),
            "arrayContains" or "array-contains" => source["variants"].IsGiven()
                ? new ArrayContainsMatcher(RuleReader.ReadVariants(source))
                : throw PactSyntax.Error(source, "the arrayContains matcher has no \"variants\""),
            "statusCode" or "status-code" => ReadStatus(source["status"]),
            "notEmpty" or "not-empty" => new NotEmptyMatcher(),
            "semver" => new SemverMatcher(),
            "eachKey" or "each-key" => new EachKeyMatcher([.. source.OptionalArray("rules").Items.Select(Read)], source["value"]),
            "eachValue" or "each-value" => new EachValueMatcher([.. source.OptionalArray("rules").Items.Select(Read)], source["value"]),
            _ => throw new UnsupportedFeatureException($"its matcher {JsonText.Quote(name)}, on line {source.Location.Line}, is not known"),
        };
    }

    /// <summary>A date-time pattern, under <c>format</c> or the older key. Null where there is none.</summary>
    public static string? ReadFormat(Value source, string olderKey)
    {
        var key = source["format"].IsGiven() ? "format" : olderKey;
        return source.OptionalText(key) is { Length: > 0 } format ? format.Checked(source[key], JavaDateFormat.Of) : null;
    }

    private static TypeMatcher ReadType(Value source)
    {
        var (min, max) = (source.OptionalCount("min"), source.OptionalCount("max"));
        return min > max ? throw PactSyntax.Error(source, $"the matcher's min of {min} is above its max of {max}") : new TypeMatcher(min, max);
    }

    private static StatusCodeMatcher ReadStatus(Value status) => status.Kind switch
    {
        <= ValueKind.Null => new StatusCodeMatcher("success", []),
        ValueKind.Array => new StatusCodeMatcher(null, [.. status.Items.Select(code => (int)code.Whole("a status code", 100, 999))]),
        _ when status.AsString() is { } name && StatusClasses.RangeOf(name) is not null => new StatusCodeMatcher(name, []),
        _ => throw PactSyntax.Wrong(status, "\"status\"", "a list of codes, or one of info, success, redirect, clientError, serverError, nonError and error"),
    };
}
