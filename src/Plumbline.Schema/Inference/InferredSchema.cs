using Keywords = System.Collections.Generic.List<(string Name, Plumbline.Value Value)>;

namespace Plumbline.Schema;

/// <summary>States what was learned as JSON Schema 2020-12. Objects stay open, since an API may add fields.</summary>
internal static class InferredSchema
{
    private static readonly TextFormat[] UnnamedFormats = [TextFormat.Text, TextFormat.LocalDateTime, TextFormat.Numeric, TextFormat.Boolean];

    public static Value Of(Profile profile)
    {
        // XML is described as it is read, with no types guessed, so that the validator accepts it.
        var schema = Of(new Learned([profile], isXml: false));
        if (profile.GraphQLReplies < profile.Seen || profile.Seen == 0)
        {
            return schema;
        }

        // Only the data of a GraphQL reply has a shape to keep.
        var required = schema["required"].Items.Where(name => name.GetString() == Reply.Data).ToList();
        return Graft.At(Graft.At(schema, "/properties", Reply.WithDataAlone(schema["properties"])), "/required", required.Count > 0 ? Value.ArrayOf(required) : default);
    }

    private static Value Of(Learned place)
    {
        // Of what was only ever null, nothing is known.
        if (place.Kinds.Count == 0)
        {
            return Value.ObjectOf([]);
        }

        Keywords keywords = [("type", TypesOf(place))];
        if (place.Formats is [var format] && place.Count(TextFormat.Empty) == 0 && !UnnamedFormats.Contains(format))
        {
            keywords.Add(("format", Value.Of(format.Name())));
        }

        if (place.Kinds is [ValueKind.String] && place.IsEnumeration && place.Values.Values.All(value => value.Text is not null))
        {
            var values = place.Values.Values.Select(value => value.Text!).Order(StringComparer.Ordinal).Select(Value.Of);
            keywords.Add(("enum", Value.ArrayOf(place.Count(ValueKind.Null) > 0 ? values.Append(Value.Null) : values)));
        }

        if (place.Items.Kinds.Count > 0)
        {
            keywords.Add(("items", Of(place.Items)));
        }

        if (place.Count(ValueKind.Object) > 0)
        {
            AddObject(keywords, place.Object, isAlone: place.Count(ValueKind.Object) == place.Seen);
        }

        return Value.ObjectOf(keywords);
    }

    private static Value TypesOf(Learned place)
    {
        List<Value> types = [.. place.Kinds.Reverse().Select(kind => Value.Of(kind switch
        {
            ValueKind.Boolean => "boolean",
            ValueKind.Number => place.Decimals == 0 ? "integer" : "number",
            ValueKind.String => "string",
            ValueKind.Array => "array",
            _ => "object",
        }))];
        if (place.Count(ValueKind.Null) > 0)
        {
            types.Add(Value.Of("null"));
        }

        return types is [var only] ? only : Value.ArrayOf(types);
    }

    private static void AddObject(Keywords keywords, LearnedObject objects, bool isAlone)
    {
        var variants = objects.Variants.All.All(variant => variant.Value.Exists) ? objects.Variants : null;

        // additionalProperties would not see a field that only a branch declares.
        var dependent = objects.IsMap ? [] : variants?.Dependent ?? [];
        AddFields(keywords, objects.Fields.Where(field => !dependent.Contains(field.Key)).Select(field => (field.Key, Of(field.Value))),
            objects.Fields.Keys.Where(objects.AlwaysHas));
        if (objects.IsMap)
        {
            keywords.Add(("additionalProperties", Of(objects.Entries)));
        }

        if (variants?.TagName is { } tag)
        {
            // What is no object passes every branch, which oneOf would refuse.
            keywords.Add((isAlone ? "oneOf" : "anyOf", Value.ArrayOf(Branches(tag, variants.All, dependent))));
        }
    }

    /// <summary>One branch for all the values of the tag that stand for the same shape.</summary>
    private static IEnumerable<Value> Branches(string tag, IReadOnlyList<Variant> variants, IReadOnlyCollection<string> dependent) => variants
        .Select(variant => (Tag: variant.Value, variant.Required, Fields: Value.ObjectOf(
            variant.Shape?.Fields.Where(field => field.Key != tag && dependent.Contains(field.Key)).Select(field => (field.Key, Of(field.Value))) ?? [])))
        .GroupBy(variant => (variant.Fields, Value.ArrayOf(variant.Required.Select(Value.Of))))
        .Select(alike =>
        {
            var (first, keywords) = (alike.First(), new Keywords());
            var values = Value.ObjectOf([alike.Count() == 1 ? ("const", first.Tag) : ("enum", Value.ArrayOf(alike.Select(variant => variant.Tag)))]);
            AddFields(keywords, [(tag, values), .. first.Fields.Members.Select(member => (member.Name, member.Value))], first.Required);
            return Value.ObjectOf(keywords);
        });

    private static void AddFields(Keywords keywords, IEnumerable<(string, Value)> properties, IEnumerable<string> required)
    {
        keywords.AddRange(new[] { ("properties", Value.ObjectOf(properties)), ("required", Value.ArrayOf(required.Select(Value.Of))) }.Where(keyword => keyword.Item2.Count > 0));
    }
}
