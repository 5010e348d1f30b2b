using System.Globalization;

namespace Plumbline.Pact;

/// <summary>Replaces the examples of a request, a response or a message with what its generators give.</summary>
/// <remarks>Each call throws <see cref="PlumblineException"/> for a generator that can give nothing, such as an INTEGER whose state value is "abc".</remarks>
internal static class PactGeneration
{
    public static PactRequest Apply(PactRequest request, GenerationContext context) => !HasGenerators(request) ? request : request with
    {
        Method = Text(request, PactCategory.Method, request.Method, context),
        Path = Text(request, PactCategory.Path, request.Path, context),
        Query = Named(request.Query, Of(request, PactCategory.Query), context),
        Headers = Named(request.Headers, Of(request, PactCategory.Header), context),
        Body = BodyGeneration.Apply(request.Body, Of(request, PactCategory.Body), context),
    };

    public static PactResponse Apply(PactResponse response, GenerationContext context) => !HasGenerators(response) ? response : response with
    {
        Status = Status(response, context),
        Headers = Named(response.Headers, Of(response, PactCategory.Header), context),
        Body = BodyGeneration.Apply(response.Body, Of(response, PactCategory.Body), context),
    };

    public static PactMessage Apply(PactMessage message, GenerationContext context) => !HasGenerators(message) ? message : message with
    {
        Metadata = BodyGeneration.ApplyToJson(message.Metadata, Of(message, PactCategory.Metadata), context),
        Body = BodyGeneration.Apply(message.Body, Of(message, PactCategory.Body), context),
    };

    /// <summary>Headers, or the parameters of a query or a form. A header or query parameter that the example lacks is added.</summary>
    public static NamedValues Named(NamedValues values, IReadOnlyList<GeneratorRule> generators, GenerationContext context)
    {
        var entries = values.ToList();
        foreach (var rule in generators)
        {
            var comparison = rule.Category == PactCategory.Header ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
            var steps = RulePath.Of(rule.Category, rule.Key).Steps;
            var isKnown = false;
            for (var i = 0; i < entries.Count && steps.Length > 0; i++)
            {
                if (steps[0].IsWildcard || entries[i].Name.Equals(steps[0].Name, comparison))
                {
                    isKnown = true;
                    var examples = rule.Category == PactCategory.Header && steps.Length == 1 ? [string.Join(", ", entries[i].Values)] : entries[i].Values;
                    entries[i] = entries[i] with
                    {
                        Values = [.. examples.Select((example, index) => steps is [_, { Index: >= 0 } only] && only.Index != index ? example : GeneratedValues.Text(rule, example, context))],
                    };
                }
            }

            if (!isKnown && rule.Category != PactCategory.Body && steps is [{ Name: { } name }] && GeneratedValues.Text(rule, "", context) is { Length: > 0 } added)
            {
                entries.Add(new NamedValue(name, [added]));
            }
        }

        return new NamedValues(entries);
    }

    private static bool HasGenerators(PactPart part) => part.Generators.Count > 0 || VariantGenerators(part.Rules).Any();

    private static GeneratorRule[] Of(PactPart part, PactCategory category) => [.. part.Generators.Concat(VariantGenerators(part.Rules)).Where(rule => rule.Category == category)];

    /// <summary>The generators that writers put inside arrayContains matchers.</summary>
    public static IEnumerable<GeneratorRule> VariantGenerators(IReadOnlyList<MatchingRule> rules) =>
        from rule in rules
        where rule.Category == PactCategory.Body
        from contains in rule.Matchers.OfType<ArrayContainsMatcher>()
        where contains.Variants.Any(variant => variant.Generators.Count > 0 || VariantGenerators(variant.Rules).Any())
        select new GeneratorRule(rule.Category, rule.Key, new ArrayContainsGenerator(contains.Variants)) { Source = rule.Source };

    private static string Text(PactPart part, PactCategory category, string example, GenerationContext context) =>
        Of(part, category).Aggregate(example, (text, rule) => GeneratedValues.Text(rule, text, context));

    private static int Status(PactResponse response, GenerationContext context)
    {
        var text = Text(response, PactCategory.Status, response.Status.ToString(CultureInfo.InvariantCulture), context);
        return int.TryParse(text, CultureInfo.InvariantCulture, out var status) && status is >= 100 and <= 999
            ? status
            : throw PactSyntax.Error(Of(response, PactCategory.Status).FirstOrDefault()?.Source ?? default, $"the generator gave {JsonText.Quote(text)}, which is not an HTTP status");
    }
}
