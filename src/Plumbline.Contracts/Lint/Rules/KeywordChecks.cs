using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>How schemas are written.</summary>
internal static class KeywordChecks
{
    // In Swagger 2.0, parameters, headers and their items have schema keywords too.
    private static readonly ObjectKind[] SwaggerOwners = [ObjectKind.Schema, ObjectKind.Parameter, ObjectKind.Header, ObjectKind.Items];

    public static void ArrayItems(LintContext context)
    {
        const string Message = "this array has no \"items\"";
        foreach (var schema in Schemas(context))
        {
            var type = schema["type"u8];
            if (!(type.Kind == ValueKind.Array ? type.Items.Any(IsArray) : IsArray(type)) || schema["items"u8].Exists)
            {
                continue;
            }

            if (context.Format is LintFormats.Oas2 or LintFormats.Oas30)
            {
                context.Report(schema, Message);
            }
            else if (!Array.Exists(["prefixItems", "contains", "unevaluatedItems", "$ref", "$dynamicRef", "allOf", "anyOf", "oneOf", "const", "enum"], name => schema[name].Exists))
            {
                // From 3.1 it is legal, though generators of code still need to know.
                context.ReportMildly(schema, Message);
            }
        }

        static bool IsArray(Value type) => type.Kind == ValueKind.String && type.Utf8.SequenceEqual("array"u8);
    }

    public static void DistinctEnums(LintContext context)
    {
        foreach (var owner in Schemas(context).Concat(context.Index[ObjectKind.ServerVariable].Select(variable => variable.Value)))
        {
            foreach (var item in Repeats.In(owner["enum"u8]))
            {
                context.Report(item, $"{JsonText.Brief(item)} is repeated in \"enum\"");
            }
        }
    }

    public static void TypedEnums(LintContext context)
    {
        foreach (var schema in Schemas(context).Where(schema => schema["enum"u8].Count > 0))
        {
            var type = schema["type"u8];
            var kinds = type.Items.Aggregate(KindNames.Parse(type.AsString()), (all, name) => all | KindNames.Parse(name.AsString()));
            var isNullable = context.Format is LintFormats.Oas2 or LintFormats.Oas30 && (schema["nullable"u8].IsTrue || schema["x-nullable"u8].IsTrue);
            foreach (var item in kinds == Kinds.None ? default : schema["enum"u8].Items)
            {
                if (!(isNullable ? kinds | Kinds.Null : kinds).Overlaps(KindNames.KindOf(item)))
                {
                    context.Report(item, $"{JsonText.Brief(item)} is in \"enum\", but the type is {kinds.Describe()}");
                }
            }
        }
    }

    public static Action<LintContext> NotInSwagger(string keyword) => context =>
    {
        foreach (var key in context.Index[ObjectKind.Schema].Select(schema => schema.Value.KeyOf(keyword)).Where(key => key.Exists))
        {
            context.Report(key, $"Swagger 2.0 has no {keyword}");
        }
    };

    public static void SwaggerDiscriminators(LintContext context)
    {
        foreach (var schema in context.Index[ObjectKind.Schema].Select(schema => schema.Value))
        {
            if (schema["discriminator"u8] is not { Kind: ValueKind.String } name)
            {
                continue;
            }

            var lacking = !schema["properties"u8][name.Utf8].Exists ? "properties" : !schema["required"u8].Items.Contains(name) ? "required" : null;
            if (lacking is not null)
            {
                context.Report(name, $"the discriminator {JsonText.Brief(name)} is not in this schema's \"{lacking}\"");
            }
        }
    }

    public static void NoXmlAttribute(LintContext context)
    {
        foreach (var xml in context.Index[ObjectKind.Xml].Where(xml => xml.Value["attribute"u8].IsTrue))
        {
            context.Report(xml.Value.KeyOf("attribute"), "\"attribute\" is deprecated; write \"nodeType\": \"attribute\"");
        }
    }

    /// <summary>JSON Schema allows any keyword and ignores it, so a slip silently accepts more, or less, than was meant.</summary>
    public static void UnknownKeywords(LintContext context)
    {
        var messages = new Dictionary<Value, string>();
        foreach (var (member, form) in context.Index.UnknownKeywords)
        {
            if (!messages.TryGetValue(member.Key, out var message))
            {
                messages[member.Key] = message = member.Name == "nullable"
                    ? $"\"nullable\" has no effect {(context.Parts.Kind == ContractKind.AsyncApi ? "in AsyncAPI's schemas" : "from OpenAPI 3.1 on")}; add \"null\" to \"type\""
                    : $"{JsonText.Brief(member.Key)} is no keyword of this schema's dialect, and has no effect{context.Suggest(member.Name, form.Names)}";
            }

            if (!(member.Name == "nullable" && member.Value.IsFalse) && !context.Options.Reading.Keywords.Any(custom => custom.Name == member.Name))
            {
                context.Report(member.Key, message);
            }
        }
    }

    private static IEnumerable<Value> Schemas(LintContext context) =>
        (context.Format == LintFormats.Oas2 ? SwaggerOwners.SelectMany(kind => context.Index[kind]) : context.Index[ObjectKind.Schema]).Select(schema => schema.Value);
}
