namespace Plumbline.Contracts;

/// <summary>Copies the parts that CTR shares with OpenAPI. Authors write schemas in either version's manner, so 3.0's are respelled for 3.1.</summary>
internal static class CtrSchemas
{
    public static void CopyPart(CtrOutput output, string? name, Value part)
    {
        if (part.Kind == ValueKind.Array)
        {
            output.StartArray(name, part);
            part.Items.ToList().ForEach(item => CopyPart(output, null, item));
            output.End();
        }
        else if (part.Kind == ValueKind.Object)
        {
            output.StartObject(name, part);
            part.Members.ToList().ForEach(member => CopyMember(output, member));
            output.End();
        }
        else if (part.Exists)
        {
            output.Verbatim(name, part);
        }
    }

    public static void CopyMember(CtrOutput output, Member member)
    {
        Action<CtrOutput, string, Value> copy = member.Name switch
        {
            "schema" => CopySchema,
            "schemas" => CopyEach,
            "example" or "examples" or ['x', '-', ..] => (to, name, value) => to.Verbatim(name, value),
            _ => CopyPart,
        };
        copy(output, member.Name, member.Value);
    }

    /// <summary>Writes as <c>schema</c> the keywords that stand among a parameter's own fields.</summary>
    public static void CopyKeywords(CtrOutput output, Value parameter, IEnumerable<Member> keywords)
    {
        output.StartObject("schema", parameter["type"u8]);
        foreach (var (keyword, value) in keywords)
        {
            CopyKeyword(output, parameter, keyword, value, addsNull: parameter["nullable"u8].IsTrue);
        }

        output.End();
    }

    private static void CopyEach(CtrOutput output, string name, Value schemas)
    {
        if (schemas.Kind < ValueKind.Array)
        {
            output.Verbatim(name, schemas);
            return;
        }

        _ = schemas.Kind == ValueKind.Array ? output.StartArray(name, schemas) : output.StartObject(name, schemas);
        schemas.Items.ToList().ForEach(schema => CopySchema(output, null, schema));
        schemas.Members.ToList().ForEach(schema => CopySchema(output, schema.Name, schema.Value));
        output.End();
    }

    private static void CopySchema(CtrOutput output, string? name, Value schema)
    {
        if (schema.Kind != ValueKind.Object)
        {
            output.Verbatim(name, schema);
            return;
        }

        var nullable = schema["nullable"u8];
        var needsBranch = nullable.IsTrue && Array.Exists(["$ref", "allOf", "anyOf", "oneOf", "not"], keyword => schema[keyword].Exists);
        _ = needsBranch ? output.StartObject(name, schema).StartArray("anyOf", nullable).StartObject(null, schema) : output.StartObject(name, schema);
        foreach (var (keyword, value) in schema.Members.Where(member => !needsBranch || !IsAnnotation(member.Name)))
        {
            CopyKeyword(output, schema, keyword, value, addsNull: nullable.IsTrue && !needsBranch);
        }

        if (needsBranch)
        {
            output.End().StartObject(null, nullable).Text("type", "null", nullable).End().End();
            schema.Members.Where(member => IsAnnotation(member.Name)).ToList().ForEach(member => output.Verbatim(member.Name, member.Value));
        }

        output.End();
    }

    private static bool IsAnnotation(string keyword) => keyword is "title" or "description" or "default" or "example" or "examples" or "readOnly" or "writeOnly" or "deprecated";

    private static void CopyKeyword(CtrOutput output, Value schema, string keyword, Value value, bool addsNull)
    {
        switch (keyword)
        {
            case "nullable" or "exclusiveMinimum" or "exclusiveMaximum" when value.Kind == ValueKind.Boolean:
                break;
            case "minimum" when schema["exclusiveMinimum"u8].IsTrue:
                output.Verbatim("exclusiveMinimum", value);
                break;
            case "maximum" when schema["exclusiveMaximum"u8].IsTrue:
                output.Verbatim("exclusiveMaximum", value);
                break;
            case "type" when addsNull && value.AsString() is not (null or "null"):
                output.StartArray(keyword, value).Verbatim(null, value).Text(null, "null", schema["nullable"u8]).End();
                break;
            case "properties" or "patternProperties" or "$defs" or "definitions" or "dependentSchemas" or "allOf" or "anyOf" or "oneOf" or "prefixItems":
                CopyEach(output, keyword, value);
                break;
            case "items" or "additionalProperties" or "propertyNames" or "contains" or "not" or "if" or "then" or "else" or "unevaluatedItems" or "unevaluatedProperties":
                CopySchema(output, keyword, value);
                break;
            default:
                output.Verbatim(keyword, value);
                break;
        }
    }
}
