using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>The check that every error has one shape: RFC 9457's, or the user's own.</summary>
internal static class ErrorShape
{
    private static readonly JsonSchema Problem = JsonSchema.Parse("""
        {
          "type": "object",
          "properties": {
            "type": { "type": "string", "format": "uri-reference" }, "title": { "type": "string" }, "status": { "type": "integer" },
            "detail": { "type": "string" }, "instance": { "type": "string", "format": "uri-reference" }
          }
        }
        """);

    public static void Check(Trail exchange, JsonSchema? schema, List<Failure> failures)
    {
        var (status, body) = (exchange.Response.Status, exchange.Body);
        if (status < 400 || exchange.Method == "HEAD" || status is 413 or 414 or 431)
        {
            return;
        }

        var type = MediaType.Parse(exchange.Response.Header("Content-Type"))?.Essence;
        var (identity, fault) = (schema, body) switch
        {
            (null, _) when type != "application/problem+json" => ("type", $"expected application/problem+json, found {type ?? "no Content-Type"}"),
            (_, { Exists: false }) => ("syntax", "expected a JSON body"),
            _ when Validator.Findings((schema ?? Problem).Root, body) is [var first, ..] => ($"{first.Rule} {first.Pointer}", first.Message),
            (null, _) when body["status"].Exists && body["status"] != Value.Of(status) => ("status", $"the body gives the status {body["status"]}"),
            _ => ("", null),
        };
        failures.AddRange(fault is null ? [] : [new Failure(CheckNames.ErrorShape, $"{status} {identity}",
            $"the {status} response is not {(schema is null ? "an RFC 9457 problem" : "of the error schema")}: {fault}")]);
    }
}
