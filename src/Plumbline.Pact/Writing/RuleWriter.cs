using static Plumbline.Pact.JsonShape;

namespace Plumbline.Pact;

/// <summary>Matching rules and generators as JSON.</summary>
internal static class RuleWriter
{
    /// <summary>As V2 has them: one matcher for each place. Of nested ones that is the innermost, which says most.</summary>
    public static Value ByWholePath(IEnumerable<MatchingRule> rules) => UnlessEmpty(Object(rules.Select(rule => (rule.Category switch
    {
        PactCategory.Body => "$.body" + Spelled(rule.Key)[1..],
        PactCategory.Header => "$.headers." + rule.Key,
        PactCategory.Query => "$.query." + rule.Key,
        _ => "$." + NameOf(rule.Category),
    }, Json(rule.Matchers[^1])))));

    public static Value ByCategory(IEnumerable<MatchingRule> rules) => Grouped(rules.Select(rule => (rule.Category, rule.Key, Json(rule))));

    public static Value ByCategory(IEnumerable<GeneratorRule> rules) => Grouped(rules.Select(rule => (rule.Category, rule.Key, Json(rule.Generator))));

    /// <summary>Whether the reference can read a path. It knows no escapes, and no empty name.</summary>
    public static bool IsPortable(string path) => Spelled(path) is var text && !text.Contains(@"\'") && !text.Contains(@"\\") && !text.Contains("['']");

    // A backslash stays bare wherever our reader takes it the same way.
    private static string Spelled(string path) =>
        path.StartsWith('$') && path.Replace(@"\\", @"\") is var bare && bare != path
            && RulePath.TryParse(bare, out _)?.Steps.SequenceEqual(RulePath.TryParse(path, out _)?.Steps ?? []) == true ? bare : path;

    private static Value Grouped(IEnumerable<(PactCategory Category, string Key, Value Json)> entries) =>
        UnlessEmpty(Object(entries.GroupBy(entry => entry.Category).OrderBy(group => group.Key).Select(group => (NameOf(group.Key),
            group.Key is PactCategory.Method or PactCategory.Path or PactCategory.Status ? group.First().Json : Object(group.Select(entry => (Spelled(entry.Key), entry.Json)))))));

    private static string NameOf(PactCategory category) => category.ToString().ToLowerInvariant();

    private static Value Json(MatchingRule rule) => Object(("combine", Text(rule.AnyOf ? "OR" : "AND")), ("matchers", Json(rule.Matchers)));

    private static Value Json(IEnumerable<Matcher> matchers) => Value.ArrayOf(matchers.Select(Json));

    private static Value Json(Matcher matcher) => Object([("match", Text(matcher.Name)), .. SettingsOf(matcher)]);

    private static Value Json(ValueGenerator generator) => Object([("type", Text(generator.Name)), .. SettingsOf(generator)]);

    private static Value Json(IEnumerable<ArrayVariant> variants) => Value.ArrayOf(variants.Select(variant => Object(
        ("index", Number(variant.Index)),
        ("rules", Object(variant.Rules.Select(rule => (Spelled(rule.Key), Json(rule))))),
        ("generators", UnlessEmpty(Object(variant.Generators.Select(rule => (Spelled(rule.Key), Json(rule.Generator)))))))));

    private static (string, Value)[] SettingsOf(Matcher matcher) => matcher switch
    {
        RegexMatcher regex => [("regex", Text(regex.Regex))],
        TypeMatcher type => [("min", Number(type.Min)), ("max", Number(type.Max))],
        IncludeMatcher include => [("value", Text(include.Text))],
        TemporalMatcher temporal => [("format", Text(temporal.Format))],
        ContentTypeMatcher content => [("value", Text(content.ContentType))],
        ArrayContainsMatcher array => [("variants", Json(array.Variants))],
        StatusCodeMatcher status => [("status", status.Class is null ? Value.ArrayOf(status.Codes.Select(code => Number(code))) : Text(status.Class))],
        EachKeyMatcher each => [("rules", Json(each.Rules)), ("value", each.Example)],
        EachValueMatcher each => [("rules", Json(each.Rules)), ("value", each.Example)],
        _ => [],
    };

    private static (string, Value)[] SettingsOf(ValueGenerator generator) => generator switch
    {
        RandomIntGenerator integer => [("min", Number(integer.Min)), ("max", Number(integer.Max))],
        RandomDecimalGenerator number => [("digits", Number(number.Digits))],
        RandomHexadecimalGenerator hexadecimal => [("digits", Number(hexadecimal.Digits))],
        RandomStringGenerator text => [("size", Number(text.Size))],
        RegexGenerator regex => [("regex", Text(regex.Regex))],
        UuidGenerator uuid => [("format", Text(uuid.Format))],
        TemporalGenerator temporal => [("format", Text(temporal.Format)), ("expression", Text(temporal.Expression))],
        ProviderStateGenerator state => [("expression", Text(state.Expression)), ("dataType", Text(state.DataType))],
        MockServerUrlGenerator url => [("example", Text(url.Example)), ("regex", Text(url.Regex))],
        ArrayContainsGenerator array => [("variants", Json(array.Variants))],
        _ => [],
    };
}
