namespace Plumbline.Schema;

/// <summary>The words that plumb.yaml and the command line use for dialects and for the rules of validation.</summary>
public static class SchemaWords
{
    private static readonly string[] Keywords =
    [
        "type", "const", "enum", "false", "not", "oneOf", "format", "readOnly", "writeOnly",
        "minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf", "minLength", "maxLength", "pattern",
        "items", "unevaluatedItems", "minItems", "maxItems", "uniqueItems", "contains",
        "required", "dependentRequired", "additionalProperties", "unevaluatedProperties", "undeclared", "propertyNames", "minProperties", "maxProperties",
    ];

    /// <summary>The values of <c>--dialect</c>.</summary>
    public static Vocabulary<SchemaDialect> Dialects { get; } = new(
    [
        ("4", SchemaDialect.Draft4), ("6", SchemaDialect.Draft6), ("7", SchemaDialect.Draft7),
        ("2019-09", SchemaDialect.Draft201909), ("2020-12", SchemaDialect.Draft202012),
    ]);

    /// <summary>The values of <c>--direction</c>.</summary>
    public static Vocabulary<Direction?> Directions { get; } = new([("request", Direction.Request), ("response", Direction.Response)]);

    /// <summary>The rule ids under which the built-in keywords refuse a value.</summary>
    public static IReadOnlyList<string> Rules => field ??= Array.ConvertAll(Keywords, Violation.RuleOf);
}
