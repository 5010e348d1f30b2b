using System.Text;

namespace Plumbline.Contracts.Tests;

/// <summary>Parts of a model, read from YAML fragments.</summary>
internal static class WireSamples
{
    public static Parameter Parameter(string fields, string name = "color") =>
        Only("openapi: 3.2.0\npaths: {/a: {get: {parameters: [{name: " + name + ", " + fields + "}]}}}").Parameters.Single();

    public static Parameter SwaggerParameter(string fields) => Only("swagger: '2.0'\npaths: {/a: {get: {parameters: [{name: color, " + fields + "}]}}}").Parameters.Single();

    public static Representation Body(string mediaType, string fields, string schemas = "") =>
        Only("openapi: 3.2.0\npaths: {/a: {put: {requestBody: {content: {'" + mediaType + "': {" + fields + "}}}}}}\ncomponents: {schemas: {" + schemas + "}}").Body.Content.Single();

    public static string Encode(this Representation entry, string json) => BodyEncoder.Encode(entry, Value.Parse(json)) is { } body ? Encoding.UTF8.GetString(body.Bytes) : null;

    public static Decoded Decode(this Representation entry, string text, string mediaType = null) =>
        BodyDecoder.Decode(entry, MediaType.Parse(mediaType) ?? entry.MediaType, Encoding.UTF8.GetBytes(text));

    /// <summary>The value as JSON, or why there is none.</summary>
    public static string Text(this Decoded decoded) => decoded.Outcome == WireOutcome.Read ? decoded.Value.ToString() : decoded.Outcome.ToString();

    private static Operation Only(string text)
    {
        var contract = Contract.Parse(text.Replace("\n ", " "));
        Assert.Empty(contract.Flaws);
        return contract.Operations.Single();
    }
}
