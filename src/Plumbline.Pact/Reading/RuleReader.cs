namespace Plumbline.Pact;

/// <summary>Reads where matchers and generators apply: by one path each in V2, and by category and key since.</summary>
internal static class RuleReader
{
    public static List<MatchingRule> ReadRules(Value part) =>
        [.. Places(part.OptionalObject("matchingRules"), "matchers").Select(place => ReadRule(place.Category, place.Key, place.Entry)).Where(rule => rule.Matchers.Count > 0)];

    public static List<GeneratorRule> ReadGenerators(Value part) =>
        [.. Places(part.OptionalObject("generators"), "type").SelectMany(ReadGenerator)];

    public static ArrayVariant[] ReadVariants(Value owner) => [.. owner.OptionalArray("variants").Items.Select(variant => new ArrayVariant(
        variant.Object("a variant").OptionalCount("index") ?? 0,
        [.. Keyed(PactCategory.Body, variant.OptionalObject("rules")).Select(place => ReadRule(place.Category, place.Key, place.Entry)).Where(rule => rule.Matchers.Count > 0)],
        [.. Keyed(PactCategory.Body, variant.OptionalObject("generators")).SelectMany(ReadGenerator)]))];

    private static MatchingRule ReadRule(PactCategory category, string key, Value entry)
    {
        IEnumerable<Value> matchers = entry.Kind == ValueKind.Array ? entry.Items
            : entry.Object("a matching rule")["matchers"].Exists ? entry.OptionalArray("matchers").Items
            : entry.Count == 0 ? [] : [entry];
        var anyOf = entry.OptionalText("combine")?.ToUpperInvariant() switch
        {
            null or "AND" => false,
            "OR" => true,
            _ => throw PactSyntax.Wrong(entry["combine"], "\"combine\"", "\"AND\" or \"OR\""),
        };
        return new MatchingRule(category, key, [.. matchers.Select(MatcherReader.Read)]) { AnyOf = anyOf, Source = entry };
    }

    private static IEnumerable<GeneratorRule> ReadGenerator((PactCategory Category, string Key, Value Entry) place) =>
        GeneratorReader.Read(place.Entry) is { } generator ? [new GeneratorRule(place.Category, place.Key, generator) { Source = place.Entry }] : [];

    /// <param name="groups">A part's rules or generators.</param>
    /// <param name="marker">The member that shows an object to be an entry, not a map of entries.</param>
    private static IEnumerable<(PactCategory Category, string Key, Value Entry)> Places(Value groups, string marker) => groups.Members.SelectMany(group =>
        group.Name.StartsWith('$') ? [OfV2Path(group)]
        : group.Value is { Kind: <= ValueKind.Null } or { Kind: >= ValueKind.Array, Count: 0 } ? []
        : CategoryOf(group.Name) is var category && category is PactCategory.Method or PactCategory.Path or PactCategory.Status && (group.Value[marker].Exists || group.Value["match"].Exists) ? [(category, "", group.Value)]
        : Keyed(category, group.Value.Object($"\"{group.Name}\"")));

    private static IEnumerable<(PactCategory Category, string Key, Value Entry)> Keyed(PactCategory category, Value entries) => entries.Members.Select(entry => category switch
    {
        PactCategory.Body => (category, entry.Name.Checked(entry.Key, key => RulePath.Of(category, key)), entry.Value),
        PactCategory.Method or PactCategory.Path or PactCategory.Status => (category, "", entry.Value),
        _ => (category, entry.Name, entry.Value),
    });

    private static (PactCategory Category, string Key, Value Entry) OfV2Path(Member entry)
    {
        if ((RulePath.TryParse(entry.Name, out var error) ?? throw PactSyntax.Error(entry.Key, error!)).Steps is not [{ Name: { } part }, .. var steps])
        {
            throw PactSyntax.Error(entry.Key, $"{JsonText.Quote(entry.Name)} must start with $.body, $.headers, $.query or $.path");
        }

        var path = steps.Aggregate("$", (start, step) => step.Name is { } name ? RulePath.Append(start, name) : step == PathStep.Any ? start + ".*" : $"{start}[{step}]");
        return CategoryOf(part) switch
        {
            PactCategory.Body => (PactCategory.Body, path, entry.Value),
            var category and (PactCategory.Method or PactCategory.Path or PactCategory.Status) => (category, "", entry.Value),
            var category => (category, steps.Length > 0 && steps.All(step => step.Name is not null) ? string.Join('.', steps) : path, entry.Value),
        };
    }

    private static PactCategory CategoryOf(string name) => name.ToLowerInvariant() switch
    {
        "body" or "content" or "contents" => PactCategory.Body,
        "header" or "headers" => PactCategory.Header,
        "query" => PactCategory.Query,
        "path" => PactCategory.Path,
        "status" => PactCategory.Status,
        "method" => PactCategory.Method,
        "metadata" => PactCategory.Metadata,
        _ => throw new UnsupportedFeatureException($"it has rules or generators for {JsonText.Quote(name)}, which is not a known part"),
    };
}
