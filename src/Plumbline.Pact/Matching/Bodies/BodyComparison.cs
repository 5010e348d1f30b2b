using System.Text.Unicode;

namespace Plumbline.Pact;

/// <summary>Compares two bodies in the way that the expected one's type calls for.</summary>
/// <param name="found">Gets the mismatches.</param>
/// <param name="isStrict">Whether the actual body may have nothing more than the example, as in a request.</param>
/// <param name="pointer">Where the bodies are, when they are parts of a multipart body.</param>
internal sealed class BodyComparison(MismatchList found, bool isStrict, string pointer = "")
{
    /// <param name="expected">Null where any body will do.</param>
    /// <param name="actual">Null for no body.</param>
    /// <param name="scope">The rules for the whole body.</param>
    /// <param name="isTypeFree">Whether a rule elsewhere judges the content type.</param>
    public void Compare(PactBody? expected, PactBody? actual, RuleScope scope, bool isTypeFree)
    {
        if (expected is null || (expected.IsEmpty && actual is null or { IsEmpty: true }))
        {
            return;
        }

        if (expected.IsEmpty || actual is null or { IsEmpty: true })
        {
            Report(Show(expected), Show(actual), expected);
        }
        else if (!isTypeFree && actual.ContentType is not null && !IsSameType(expected.MediaType, actual.MediaType))
        {
            Report($"content of type {expected.MediaType.Essence}", $"{actual.MediaType.Essence}: {Show(actual)}", expected);
        }
        else if (scope.Rule?.Matchers.Any(matcher => matcher is ContentTypeMatcher) == true)
        {
            CompareBytes(expected, actual, scope.Rule);
        }
        else
        {
            CompareContent(expected, actual, scope);
        }
    }

    public static string Show(PactBody? body) =>
        body is null or { IsEmpty: true } ? "no body"
        : body.Json.Exists ? MismatchList.Show(body.Json)
        : Utf8.IsValid(body.Bytes) && !body.Bytes.Contains((byte)0) ? MismatchList.Show(body.Text)
        : $"{MismatchList.Count(body.Bytes.Length, "byte")} starting {Convert.ToHexStringLower(body.Bytes.AsSpan(0, Math.Min(body.Bytes.Length, 16)))}";

    // application/hal+json is application/json, though not the other way round.
    private static bool IsSameType(MediaType expected, MediaType actual) =>
        expected.Essence == actual.Essence || expected.Essence == "*/*"
        || (expected.Subtype == actual.Subtype[(actual.Subtype.LastIndexOf('+') + 1)..] && (expected.Type == actual.Type || expected.Subtype == "xml"));

    private void CompareContent(PactBody expected, PactBody actual, RuleScope scope)
    {
        switch (expected.Json.Exists ? BodySyntax.Json : expected.MediaType.Syntax)
        {
            case BodySyntax.Json when expected.ParseJson(out _) is { Exists: true } example:
                CompareJson(expected, example, actual, scope);
                break;
            case BodySyntax.Xml when XmlComparison.TryRead(expected, out _) is { } example:
                new XmlComparison(found, isStrict, expected.Source).Compare(example, actual, scope, pointer);
                break;
            case BodySyntax.Form:
                ParameterComparison.Compare(found, PactCategory.Body, NamedValues.ParseQuery(expected.Text), NamedValues.ParseQuery(actual.Text), scope, isStrict, expected.Source, pointer);
                break;
            case BodySyntax.Multipart when MultipartComparison.TryRead(expected, out _) is { } parts:
                new MultipartComparison(found, isStrict, expected.Source).Compare(parts, actual, scope, pointer);
                break;
            case BodySyntax.Binary when !Utf8.IsValid(expected.Bytes) || !Utf8.IsValid(actual.Bytes):
                CompareBytes(expected, actual, scope.Rule);
                break;
            default:
                ValueComparison.CompareText(found, PactCategory.Body, pointer, expected.Text, actual.Text, scope, expected.Source);
                break;
        }
    }

    private void CompareJson(PactBody expected, Value example, PactBody actual, RuleScope scope)
    {
        if (actual.ParseJson(out var error) is { Exists: true } value)
        {
            new ValueComparison(found, PactCategory.Body, pointer) { IsStrict = isStrict, Source = expected.Json.Exists ? default : expected.Source }.Compare(example, value, scope);
        }
        else
        {
            Report("JSON", $"{Show(actual)} ({error})", expected);
        }
    }

    private void CompareBytes(PactBody expected, PactBody actual, MatchingRule? rule)
    {
        var matchers = rule?.Matchers ?? [new EqualityMatcher()];
        var unmet = matchers.Where(matcher => !Accepts(matcher, expected, actual)).ToList();
        if (unmet.Count > 0 && (rule is not { AnyOf: true } || unmet.Count == matchers.Count))
        {
            var wanted = unmet.Select(matcher => matcher is EqualityMatcher ? Show(expected) : MatcherWords.Describe(matcher, Value.Of(expected.Text)));
            var sent = unmet.Exists(matcher => matcher is ContentTypeMatcher) ? $"{ContentSniffer.TypesOf(actual.Bytes)[0]}: {Show(actual)}" : Show(actual);
            found.Add(PactCategory.Body, pointer, string.Join(rule is { AnyOf: true } ? " or " : " and ", wanted), sent, rule is { Source.Exists: true } ? rule.Source : expected.Source);
        }
    }

    private bool Accepts(Matcher matcher, PactBody expected, PactBody actual) => matcher switch
    {
        EqualityMatcher => expected.Bytes.AsSpan().SequenceEqual(actual.Bytes),
        ContentTypeMatcher content => ContentSniffer.Is(actual.Bytes, content.ContentType),
        TypeMatcher or NotEmptyMatcher => true,
        _ => Utf8.IsValid(actual.Bytes) && new ValueComparison(found, PactCategory.Body, "") { IsText = true }
            .Accepts(Value.Of(expected.Text), Value.Of(actual.Text), RuleScope.None.Under(new MatchingRule(PactCategory.Body, "$", [matcher]))),
    };

    private void Report(string expected, string actual, PactBody example) => found.Add(PactCategory.Body, pointer, expected, actual, example.Source);
}
