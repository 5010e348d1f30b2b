using System.Text;
using System.Text.Unicode;
using static Plumbline.Pact.JsonShape;

namespace Plumbline.Pact;

/// <summary>Requests, responses and messages as one version of the specification has them.</summary>
internal sealed class PartWriter(PactSpecification version)
{
    public Value Request(PactRequest request) => Object(
    [
        ("method", Text(request.Method.ToUpperInvariant())), ("path", Text(request.Path)), ("query", Query(request.Query)),
        ("headers", Headers(request.Headers)), ("body", Body(request.Body)), .. Rules(request),
    ]);

    public Value Response(PactResponse response) =>
        Object([("status", Number(response.Status)), ("headers", Headers(response.Headers)), ("body", Body(response.Body)), .. Rules(response)]);

    public (string Name, Value Value)[] Message(PactMessage message) => [("contents", Body(message.Body)), ("metadata", UnlessEmpty(message.Metadata)), .. Rules(message)];

    private static Value ListOf(NamedValue entry) => Value.ArrayOf(entry.Values.Select(Value.Of));

    /// <summary>Null for bytes that only Base64 keeps.</summary>
    private static string? TextOf(PactBody body) =>
        body.MediaType is { Syntax: not (BodySyntax.Binary or BodySyntax.Multipart) } && Utf8.IsValid(body.Bytes) ? Encoding.UTF8.GetString(body.Bytes) : null;

    private (string, Value)[] Rules(PactPart part) => version == PactSpecification.V2
        ? [("matchingRules", RuleWriter.ByWholePath(part.Rules))]
        : [("matchingRules", RuleWriter.ByCategory(part.Rules)), ("generators", RuleWriter.ByCategory(part.Generators))];

    private Value Query(NamedValues query) =>
        query.Count == 0 ? default : version == PactSpecification.V2 ? Text(query.ToQueryString()) : Object(query.Select(entry => (entry.Name, ListOf(entry))));

    private Value Headers(NamedValues headers) => UnlessEmpty(Object(headers.Select(header => (header.Name, Lines(header)))));

    // The reference wants a line for each value of a list, which few servers send. Only cookies cannot be joined with commas.
    private Value Lines(NamedValue header) =>
        header.Values.Count > 1 && header.Name.Equals("Set-Cookie", StringComparison.OrdinalIgnoreCase) ? ListOf(header)
        : version == PactSpecification.V4 ? Value.ArrayOf([Text(string.Join(", ", header.Values))])
        : Text(string.Join(", ", header.Values));

    private Value Body(PactBody? body)
    {
        if (body is null)
        {
            return default;
        }

        if (version < PactSpecification.V4)
        {
            // Readers take a string that is itself JSON for the body's text, so a JSON string is given as that.
            return body.Json.Kind is not (ValueKind.Undefined or ValueKind.String) ? body.Json
                : Text(body.MediaType.Syntax is BodySyntax.Binary or BodySyntax.Multipart ? Convert.ToBase64String(body.Bytes) : body.Text);
        }

        var plain = body.Json.Kind switch
        {
            ValueKind.Undefined => body.IsEmpty ? Text("") : body.MediaType.Syntax == BodySyntax.Json ? default : Text(TextOf(body)),
            ValueKind.String or ValueKind.Null => default,
            _ => body.Json,
        };
        return Object(
            ("contentType", Text(body.ContentType)),
            ("encoded", plain.Exists ? Value.False : Text("base64")),
            ("content", plain.Exists ? plain : Text(Convert.ToBase64String(body.Bytes))));
    }
}
