using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Holds a reply against the specification's format, and its data against the query.</summary>
internal static class GraphReplyCheck
{
    // Widely used servers write null for an error's absent parts.
    private static readonly SchemaNode Envelope = JsonSchema.Parse("""
        {"type": "object", "properties": {
          "data": {"type": ["object", "null"]},
          "extensions": {"type": ["object", "null"]},
          "errors": {"type": "array", "minItems": 1, "items": {"type": "object", "required": ["message"], "properties": {
            "message": {"type": "string"},
            "path": {"type": ["array", "null"], "items": {"type": ["string", "integer"], "minimum": 0}},
            "locations": {"type": ["array", "null"], "items": {"type": "object", "required": ["line", "column"], "properties": {
              "line": {"type": "integer"}, "column": {"type": "integer"}}}},
            "extensions": {"type": ["object", "null"]}}}}}}
        """).Root;

    /// <param name="reply">The whole reply.</param>
    /// <param name="call">What it answers; null to check its format alone.</param>
    /// <exception cref="PlumblineException">The query is past a limit.</exception>
    public static List<Finding> Run(Value reply, GraphCall? call)
    {
        List<Finding> findings = [.. Validator.Findings(Envelope, reply).Select(finding => finding with { Rule = GraphRules.Reply })];
        var data = reply["data"u8];
        if (reply.Kind == ValueKind.Object && data.Kind <= ValueKind.Null && !reply["errors"u8].Exists)
        {
            findings.Add(At(reply, data.Exists ? data : reply, GraphRules.Reply, Severity.Error,
                data.Exists ? "this is null, but there are no errors to say why" : "a reply must have data or errors"));
        }
        else
        {
            findings.AddRange(reply.Members.Where(member => member.Name is not ("data" or "errors" or "extensions" or "hasNext" or "pending" or "incremental" or "completed"))
                .Select(member => At(reply, member.Key, GraphRules.Reply, Severity.Warning, "a reply may have only data, errors and extensions")));
        }

        if (call is not null && data.Kind == ValueKind.Object)
        {
            findings.AddRange(Validator.Explain(call.Data, data).Select(violation => FindingOf(violation, reply)).DistinctBy(finding => (finding.Pointer, finding.Message)));
        }

        findings.AddRange(call is not null && data.Exists && findings.TrueForAll(finding => finding.Severity != Severity.Error) ? GraphErrorPaths.Check(reply, call) : []);
        return findings.ConvertAll(finding => finding with { Operation = call?.Label });
    }

    public static Finding At(Value reply, Value place, string rule, Severity severity, string statement)
    {
        var pointer = JsonPointer.Between(reply, place);
        return new Finding(rule, severity, Phrases.About(pointer, statement)) { Pointer = pointer, Location = place.Location };
    }

    private static Finding FindingOf(Violation violation, Value reply) => violation switch
    {
        { Keyword: "additionalProperties" } => (violation with { Message = "the query does not ask for this field" }).ToFinding(reply) with { Rule = GraphRules.UnrequestedField },
        { Keyword: "type", At.Kind: ValueKind.Null } =>
            violation.ToFinding(reply) with { Hint = "After an error here, the nearest nullable field around it must be null instead." },
        _ => violation.ToFinding(reply),
    };
}
