namespace Plumbline.Pact;

/// <summary>Applies generators to a JSON, XML, form or text body. A path that leads to nothing in the example changes nothing.</summary>
internal static class BodyGeneration
{
    public static PactBody? Apply(PactBody? body, IReadOnlyList<GeneratorRule> generators, GenerationContext context)
    {
        if (body is null or { IsEmpty: true } || generators.Count == 0)
        {
            return body;
        }

        return (body.Json.Exists ? BodySyntax.Json : body.MediaType.Syntax) switch
        {
            BodySyntax.Json => body.ParseJson(out _) is { Exists: true } json ? PactBody.OfJson(ApplyToJson(json, generators, context), body.ContentType) : body,
            BodySyntax.Xml => XmlComparison.TryRead(body, out _) is null ? body : WithText(XmlGeneration.Apply(body.Text, generators, context)),
            BodySyntax.Form => WithText(PactGeneration.Named(NamedValues.ParseQuery(body.Text), generators, context).ToQueryString()),
            BodySyntax.Binary or BodySyntax.Multipart => body,
            _ => WithText(generators.Where(rule => StepsOf(rule).Length == 0).Aggregate(body.Text, (text, rule) => GeneratedValues.Text(rule, text, context))),
        };

        PactBody WithText(string text) => PactBody.OfText(text, body.ContentType, body.Source);
    }

    public static Value ApplyToJson(Value example, IReadOnlyList<GeneratorRule> generators, GenerationContext context) =>
        example.Exists && generators.Count > 0 ? Copy(new DocumentBuilder(), example, [.. generators.Select(rule => (rule, StepsOf(rule)))], 0, context).Build().Root : example;

    public static PathStep[] StepsOf(GeneratorRule rule) => RulePath.Of(rule.Category, rule.Key).Steps;

    private static DocumentBuilder Copy(DocumentBuilder builder, Value value, (GeneratorRule Rule, PathStep[] Steps)[] leading, int depth, GenerationContext context)
    {
        // Of two generators for one place, the one with fewer wildcards wins.
        if (leading.Where(entry => entry.Steps.Length == depth).OrderBy(entry => entry.Steps.Count(step => step.IsWildcard)).FirstOrDefault().Rule is { } rule)
        {
            value = rule.Generator is ArrayContainsGenerator contains ? ApplyVariants(value, contains, context) : GeneratedValues.Json(rule, value, context);
        }

        var below = Array.FindAll(leading, entry => entry.Steps.Length > depth);
        if (below.Length == 0 || value.Kind < ValueKind.Array)
        {
            return builder.Copy(value);
        }

        var isList = value.Kind == ValueKind.Array;
        var parts = isList ? value.Items.Select((item, index) => (PathStep.Of(index), item)) : value.Members.Select(member => (PathStep.Of(member.Name), member.Value));
        _ = isList ? builder.StartArray() : builder.StartObject();
        foreach (var (step, part) in parts)
        {
            Copy(isList ? builder : builder.Name(step.Name), part, Array.FindAll(below, entry => entry.Steps[depth].IsWildcard || entry.Steps[depth].ToString() == step.ToString()), depth + 1, context);
        }

        return builder.End();
    }

    private static Value ApplyVariants(Value list, ArrayContainsGenerator contains, GenerationContext context)
    {
        var comparison = new ValueComparison(new MismatchList(), PactCategory.Body, "");
        return list.Kind != ValueKind.Array ? list : Value.ArrayOf(list.Items.Select((item, index) =>
            (contains.Variants.FirstOrDefault(variant => variant.Index == index)
                ?? contains.Variants.FirstOrDefault(variant => list[variant.Index].Exists && comparison.Accepts(list[variant.Index], item, RuleScope.Of(variant.Rules, PactCategory.Body)))) is { } variant
                ? ApplyToJson(item, [.. variant.Generators, .. PactGeneration.VariantGenerators(variant.Rules)], context)
                : item));
    }
}
