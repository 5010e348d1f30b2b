using System.Text.Json;
using System.Text.Json.Nodes;

namespace Plumbline.Export.Tests.TypeScript;

/// <summary>A contract that has each of some awkward texts in every place that takes a name or a description.</summary>
internal static class AwkwardText
{
    public static readonly string[] Texts =
    [
        "*/ throw 1; /*", "**//", "\"; throw 1; \"", "'", "back\\", "\\u0041", "`${1}`", "a\u2028b\u2029c\u0085", "a\r\nb", "@ts-expect-error", "a\n// @ts-nocheck", "\u202Eabc\0\uFFFD",
        "__proto__", "constructor", "toString", "hasOwnProperty", "then", "send", "POST", "class", "new", "default", "readonly", "get", "string", "1st", "200",
        "Response", "Blob", "Promise", "Object", "paths", "Client", "Bytes", "createClient", "größe", "名前", "价格", "😀", "pet-id", "pet_id", "petId", "PetId", "pet id", "PetId2", "$&",
    ];

    public static string Contract { get; } = new JsonObject
    {
        ["openapi"] = "3.1.0",
        ["info"] = new JsonObject { ["title"] = Texts[0], ["version"] = Texts[0] },
        ["servers"] = new JsonArray(new JsonObject { ["url"] = "/\"`${1}*/" }),
        ["paths"] = Each(PathOf, Operation),
        ["webhooks"] = Each(text => text, _ => new JsonObject()),
        ["components"] = new JsonObject
        {
            ["schemas"] = Each(text => text, text => new JsonObject
            {
                ["description"] = text,
                ["type"] = "object",
                ["required"] = new JsonArray(text),
                ["properties"] = new JsonObject { [text] = new JsonObject { ["enum"] = new JsonArray(text), ["default"] = text, ["format"] = text, ["description"] = text } },
            }),
            ["responses"] = Each(text => text, text => new JsonObject { ["description"] = text, ["headers"] = new JsonObject { [text] = new JsonObject() } }),
            ["securitySchemes"] = Each(text => text, text => new JsonObject { ["type"] = "apiKey", ["in"] = "query", ["name"] = "key" + text, ["description"] = text }),
        },
    }.ToJsonString();

    /// <summary>Compiles only if each text is still itself, and still has a schema and an operation of its own.</summary>
    public static string TypeChecks => "import { createClient, type components, type operations } from './awkward';\n" + string.Concat(Texts.Select(text =>
    {
        var quoted = JsonSerializer.Serialize(text);
        return $$"""
            ({ {{quoted}}: {{quoted}} }) satisfies components["schemas"][{{quoted}}];
            // @ts-expect-error
            ({ {{quoted}}: "other" }) satisfies components["schemas"][{{quoted}}];
            ({ {{quoted}}: "a" }) satisfies operations[{{quoted}}]["parameters"]["query"];
            void createClient({ auth: {} }).POST({{JsonSerializer.Serialize(PathOf(text))}}, { params: { query: {} } });

            """;
    }));

    // A brace would start a variable, and servers refuse a path with NUL.
    public static string PathOf(string text) => $"/{Array.IndexOf(Texts, text)}/{text.Replace("{", "").Replace("\0", "")}";

    private static JsonObject Each(Func<string, string> name, Func<string, JsonNode> value) => new(Texts.Select(text => KeyValuePair.Create(name(text), value(text))));

    private static JsonObject Operation(string text) => new()
    {
        ["post"] = new JsonObject
        {
            ["operationId"] = text,
            ["summary"] = text,
            ["security"] = new JsonArray(new JsonObject { [text] = new JsonArray(text) }),
            ["parameters"] = new JsonArray(new JsonObject
            {
                ["name"] = text,
                ["in"] = "query",
                ["explode"] = false,
                ["description"] = text,
                ["schema"] = new JsonObject { ["type"] = "string" },
            }),
            ["responses"] = new JsonObject { ["204"] = new JsonObject { ["description"] = text } },
        },
    };
}
