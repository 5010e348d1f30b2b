using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>A rule's schema is there, but does not compile.</summary>
internal sealed class UnusableSchemaException(PlumblineException cause) : Exception(cause.Cause, cause);

/// <summary>The core function <c>schema</c>.</summary>
internal static class SchemaFunction
{
    public static CoreFunction Read(FunctionCall call)
    {
        var source = call.Taking("schema", "dialect", "allErrors").Required("schema");
        var reportsAll = RulesetValues.Flag(call.Options["allErrors"], "allErrors") == true;
        var schema = Compile(source.Kind is ValueKind.Object or ValueKind.Boolean ? source : throw RulesetValues.Wrong(source, "schema", "a mapping"), call);
        var depth = DepthSeenBy(source);
        return (target, context) =>
        {
            if (!target.Value.Exists)
            {
                return [new(subject => $"{subject} is missing")];
            }

            var expanded = new ExpandedValue(target.Node, depth, context);
            return Validator.Explain(schema, expanded.Value).Take(reportsAll ? int.MaxValue : 1).Select(violation => new FunctionFault(
                subject => $"{subject}: {violation.Message ?? ViolationText.Describe(violation, hidesValue: false)}",
                PlaceOf(violation, expanded.Value) is var at && at.Index == expanded.Value.Index ? default : expanded.OriginOf(at)));
        };
    }

    // Spectral blames the object or the list for a member or an item that should not be in it.
    private static Value PlaceOf(Violation violation, Value whole) =>
        violation.Keyword is "additionalProperties" or "unevaluatedProperties" or "propertyNames" or "uniqueItems" or "items" or "unevaluatedItems"
            ? JsonPointer.Steps(JsonPointer.Between(whole, violation.At)).SkipLast(1).Aggregate(whole, JsonPointer.Step)
            : violation.At;

    private static SchemaNode Compile(Value source, FunctionCall call)
    {
        var dialect = call.Options["dialect"] is { Kind: > ValueKind.Null } name ? DialectNamed(name) : SchemaDialect.Draft7;
        try
        {
            return JsonSchema.Compile(source, call.Origin, "", call.Reading with { Dialect = dialect, Direction = null }, call.Cancellation).Root;
        }
        catch (PlumblineException unusable)
        {
            throw new UnusableSchemaException(unusable);
        }
    }

    private static SchemaDialect DialectNamed(Value name) => name.AsString() switch
    {
        "draft4" => SchemaDialect.Draft4,
        "draft6" => SchemaDialect.Draft6,
        "draft7" or "auto" => SchemaDialect.Draft7,
        "draft2019-09" => SchemaDialect.Draft201909,
        "draft2020-12" => SchemaDialect.Draft202012,
        _ => throw RulesetValues.Wrong(name, "dialect", "auto, draft4, draft6, draft7, draft2019-09 or draft2020-12"),
    };

    /// <summary>A schema without references cannot look deeper into a value than its own mappings are nested.</summary>
    private static int DepthSeenBy(Value schema) => schema.Kind switch
    {
        ValueKind.Object when Array.Exists(["$ref", "$dynamicRef", "$recursiveRef"], name => schema[name].Kind == ValueKind.String) => Limits.Depth,
        ValueKind.Object => 1 + schema.Members.Select(member => DepthSeenBy(member.Value)).DefaultIfEmpty().Max(),
        ValueKind.Array => schema.Items.Select(DepthSeenBy).DefaultIfEmpty().Max(),
        _ => 0,
    };
}
