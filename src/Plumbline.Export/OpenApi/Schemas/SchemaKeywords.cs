using Plumbline.Schema;

namespace Plumbline.Export;

/// <summary>What conversion must know of keywords as they are spelled.</summary>
internal static class SchemaKeywords
{
    /// <summary>Starts the extension that holds a keyword which the target lacks.</summary>
    public const string Prefix = "x-jsonschema-";

    /// <summary>Whether a keyword only describes, so that it may move without changing which values pass.</summary>
    public static bool IsAnnotation(string keyword) => keyword is "title" or "description" or "summary" or "default" or "example" or "examples" or "deprecated"
        or "readOnly" or "writeOnly" or "xml" or "externalDocs" or "$comment" or "$defs" or "definitions" or ['x', '-', ..];

    public static bool IsIn30(string keyword) => keyword is "$ref" or "title" or "description" or "default" or "example" or "deprecated" or "readOnly" or "writeOnly"
        or "xml" or "externalDocs" or "discriminator" or "nullable" or "type" or "format" or "enum" or "multipleOf" or "minimum" or "maximum" or "exclusiveMinimum"
        or "exclusiveMaximum" or "minLength" or "maxLength" or "pattern" or "items" or "minItems" or "maxItems" or "uniqueItems" or "properties" or "required"
        or "additionalProperties" or "minProperties" or "maxProperties" or "allOf" or "anyOf" or "oneOf" or "not" or ['x', '-', ..];

    /// <summary>The first draft in which a keyword tests anything.</summary>
    public static SchemaDialect Since(string keyword) => keyword switch
    {
        "const" or "contains" or "propertyNames" => SchemaDialect.Draft6,
        "if" or "then" or "else" => SchemaDialect.Draft7,
        "dependentRequired" or "dependentSchemas" or "minContains" or "maxContains" or "unevaluatedProperties" or "unevaluatedItems" => SchemaDialect.Draft201909,
        "prefixItems" or "$dynamicRef" => SchemaDialect.Draft202012,
        _ => SchemaDialect.Draft4,
    };

    /// <summary>Whether other schemas apply to the same value as this one.</summary>
    public static bool HasInPlace(DraftObject schema) => schema.Has("$ref") || schema.Has("allOf") || schema.Has("anyOf") || schema.Has("oneOf") || schema.Has("not");

    /// <summary>The names under <c>type</c>. An unquoted null in YAML is the null value.</summary>
    public static List<string> TypesOf(DraftObject schema) =>
        [.. (schema["type"]?.Copied is { Exists: true } type ? type : schema["type"]?.Build()) switch
        {
            null => [],
            { Kind: ValueKind.Array } list => list.Items.Select(name => name.AsText() ?? "null").Distinct(),
            { } one => [one.AsText() ?? "null"],
        }];

    /// <summary>Adds a schema to <c>allOf</c>.</summary>
    public static void AddPart(DraftObject schema, Draft? part) =>
        schema["allOf"] = part is null ? schema["allOf"] : new DraftArray([.. (schema["allOf"] as DraftArray)?.Items ?? [], part]);

    public static DraftObject Not(Draft schema) => new() { ["not"] = schema };
}
