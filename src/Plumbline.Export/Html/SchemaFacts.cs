using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Export;

/// <summary>A schema's limits, listed values, default and example, in words.</summary>
internal static class SchemaFacts
{
    private const int LongestValue = 120;
    private const int LongestCondition = 400;
    private const int MostLinkedValues = 12;

    // No type can say these, so they are shown as they are written.
    private static readonly string[] Conditions = ["not", "if", "then", "else", "contains", "propertyNames", "dependentSchemas"];

    public static string Of(ApiType type)
    {
        var isOwn = type is not ReferenceType;
        var shape = new Shape(type.Schema);
        List<string> facts = [.. Values(type), .. shape.Parts.SelectMany(Limits)];
        facts.AddRange(type is ArrayType { Item: var item } ? [.. Values(item).Concat(new Shape(item.Schema).Parts.SelectMany(Limits)).Select(fact => $"each: {fact}")] : []);
        facts.AddRange(shape.Default.Exists ? [$"default {Shown(shape.Default)}"] : []);
        facts.AddRange(Example.In(shape).Where(example => example.Kind is > ValueKind.Null and < ValueKind.Array && shape.Accepts(example)).Take(1)
            .Select(example => $"example {Shown(example)}"));
        facts.AddRange(Conditions.Where(keyword => isOwn && type.Schema.Source[keyword].Exists)
            .Select(keyword => $"{keyword} {PageText.Code(JsonText.Brief(type.Schema.Source[keyword], LongestCondition))}"));
        return facts.Count == 0 ? "" : $"<ul class=\"facts\">{string.Concat(facts.Distinct().Select(fact => $"<li>{fact}</li>"))}</ul>";
    }

    private static string Shown(Value value) => PageText.Code(JsonText.Brief(value, LongestValue));

    // A long list that has a name is shown once, where its link leads.
    private static IEnumerable<string> Values(ApiType type) => type.Resolved is EnumType { Values: var values } && (type is EnumType || values.Count <= MostLinkedValues)
        ? [$"{(values.Count == 1 ? "always" : "one of")} {string.Join(' ', values.Select(value => PageText.Code(value.ToString())))}"]
        : [];

    private static IEnumerable<string> Limits(SchemaNode part)
    {
        (string Sign, ExactNumber? Bound)[] bounds = part.Number is { } number
            ? [("≥", number.Minimum), ("&gt;", number.ExclusiveMinimum), ("≤", number.Maximum), ("&lt;", number.ExclusiveMaximum), ("multiple of", number.MultipleOf)]
            : [];
        string?[] limits =
        [
            string.Join(", ", bounds.Where(entry => entry.Bound is not null).Select(entry => $"{entry.Sign} {entry.Bound}")) is { Length: > 0 } range ? range : null,
            part.String is { } text ? Count(text.MinLength, text.MaxLength, "character", "characters") : null,
            part.String?.Pattern is not null && part.Source["pattern"].AsString() is { } pattern ? $"matches {PageText.Code(pattern)}" : null,
            part.Array is { } list ? Count(list.MinItems, list.MaxItems, "item", "items") : null,
            part.Array?.UniqueItems == true ? "no item twice" : null,
            part.Object is { } rules ? Count(rules.MinProperties, rules.MaxProperties, "property", "properties") : null,
            (part.Object?.AdditionalProperties ?? part.UnevaluatedProperties)?.Types == Kinds.None ? "no other properties" : null,
            .. part.Source["patternProperties"].Members.Select(member => $"names matching {PageText.Code(member.Name)}"),
            .. (part.Object?.DependentRequired ?? []).Select(entry => $"{PageText.Code(entry.Name)} needs {string.Join(", ", entry.Companions.Select(PageText.Code))}"),
        ];
        return limits.OfType<string>();
    }

    private static string? Count(int least, int most, string one, string many) => (least, most) switch
    {
        (0, int.MaxValue) => null,
        (_, int.MaxValue) => $"at least {least} {(least == 1 ? one : many)}",
        _ when least == most => $"exactly {most} {(most == 1 ? one : many)}",
        (0, _) => $"at most {most} {(most == 1 ? one : many)}",
        _ => $"{least} to {most} {many}",
    };
}
