using System.Text.Json;
using System.Text.RegularExpressions;

namespace Plumbline.Export.Tests;

/// <summary>Contracts that are too repetitive to write out.</summary>
internal static partial class TrialContracts
{
    public const string Breakout = "a\"; } class Injected { } /* </summary> \\ {0} $\"{x}\" &\r#error r\n#error n\u0085#error l\u2028#error s\u2029#error p\0\u202E\uFFFF😀";

    public static string[] AwkwardNames { get; } =
    [
        "", " ", "-", "_", "1st", "1.0", "10", "-1", "+1", "a-b", "a_b", "A B", "ab", "AB", "aB", "class", "await", "value", "Value", "this", "body", "status", "cancellationToken", "Equals",
        "Clone", "ToString", "GetType", "AdditionalProperties", "additionalProperties", "Text", "All", "Holder", "HolderValue", "Choice", "get_Ab", "名前", "नाम", "é", "e\u0301", "😀", "ǆ", "ß",
        "$type", "<>", new('x', 2000), Breakout,
    ];

    /// <summary>An operation for each style and place, with each kind of value.</summary>
    public static Input Styles()
    {
        var point = new { type = "object", additionalProperties = false, properties = new { x = new { type = "integer" }, label = new { type = "string" } } };
        object[] schemas =
        [
            new { type = "string" }, new { type = "boolean" }, new { type = "number" }, new { type = "string", format = "date-time" },
            new { type = "array", items = new { type = "string" } }, new { type = "array", items = new { type = "integer" } }, point,
            new { type = "object", additionalProperties = new { type = "integer" } }, new { type = (string[])["integer", "array"], items = new { type = "boolean" } },
        ];
        var parameters =
            from layout in (string[])["path simple", "path label", "path matrix", "query form", "query spaceDelimited", "query pipeDelimited", "query deepObject", "header simple", "cookie form"]
            from explode in (bool[])[false, true]
            from schema in schemas
            select (In: layout.Split(' ')[0], Body: (object)new { name = "v", @in = layout.Split(' ')[0], required = true, style = layout.Split(' ')[1], explode, schema });
        var others = ((string[])["path", "query", "header", "cookie"])
            .Select(place => (In: place, Body: (object)new { name = "v", @in = place, required = true, content = Json(point) }))
            .Append(("query", new { name = "v", @in = "query", allowReserved = true, schema = new { type = "string", @enum = (string[])["a/b?c=d,e&f#g", ":@ +"] } }));
        return Contract("Styles", parameters.Concat(others).Select((parameter, i) => KeyValuePair.Create(
            $"/{i}{(parameter.In == "path" ? "/{v}" : "")}", (object)new { get = new { parameters = (object[])[parameter.Body], responses = Replying(new { }) } })), []);
    }

    /// <summary>Each name is given to a schema, a member, an enum value, an operation, a parameter and a security scheme.</summary>
    public static Input Naming(string[] names, string title)
    {
        var text = new { type = "string", description = Breakout, deprecated = true };
        var schemas = names.ToDictionary(name => name, object (name) => new { type = "string", description = Breakout, deprecated = true, @enum = (string[])[name, "other"] });
        schemas["Holder"] = new { type = "object", description = Breakout, required = names[..2], properties = names.ToDictionary(name => name, _ => text) };
        schemas["Choice"] = new { type = "string", @enum = names };
        var uses = ((string[])["date", "date-time", "uuid", "binary"]).ToDictionary(format => format, object (format) => new { type = "string", format });
        (uses["any"], uses["fixed"], uses["union"]) = (new { }, new { @const = Breakout }, new { type = (string[])["string", "integer", "null"] });
        schemas["Uses"] = new { type = "object", required = (string[])["fixed"], properties = uses };
        var holder = new Dictionary<string, string> { ["$ref"] = "#/components/schemas/Holder" };
        var paths = names.Select((name, i) => KeyValuePair.Create($"/{i}", (object)new
        {
            get = new
            {
                operationId = name,
                summary = Breakout,
                parameters = name.Length == 0 ? [] : (object[])[new { name, @in = "query", description = Breakout, schema = new { type = "string" } }],
                responses = Replying(holder),
            },
        }));
        string[] templates = ["/a//b", "//a/{b}", "//c", "/c", "/t/{a}{b}", "/t/{a}.json", "/t/{a}.xml", "/{a-b}/x/{a.b}/{A-B}", "/u/*", "/v/a%20b", "/w/{x", "/x/{y}:run", "/X/", "/x", "/y?id={id}", "/~"];
        var routed = templates.Select(path => KeyValuePair.Create(path, (object)new { post = new { responses = Replying(new { }) } }));
        return Contract(title, paths.Concat(routed), schemas, names.ToDictionary(name => name, object (name) => new { type = "apiKey", @in = "query", name = name + "k", description = Breakout }));
    }

    /// <summary>Every identifier in some C#.</summary>
    public static string[] IdentifiersIn(string code) =>
        [.. Identifier().Matches(Comment().Replace(code, "")).Select(match => match.Value).SelectMany(name => (string[])[name, name + "Attribute"])
            .Where(name => !name.EndsWith("Attribute", StringComparison.Ordinal) || name.StartsWith("Json", StringComparison.Ordinal) || name is "ObsoleteAttribute" or "ApiTagAttribute").Distinct()];

    private static Dictionary<string, object> Json(object schema) => new() { ["application/json"] = new { schema } };

    private static Dictionary<string, object> Replying(object schema) => new() { ["200"] = new { description = Breakout, content = Json(schema) } };

    private static Input Contract(string title, IEnumerable<KeyValuePair<string, object>> paths, Dictionary<string, object> schemas, Dictionary<string, object> schemes = null) => Input.FromText(
        JsonSerializer.Serialize(new { openapi = "3.1.0", info = new { title, description = Breakout, version = "1" }, paths = paths.ToDictionary(), components = new { schemas, securitySchemes = schemes ?? [] } }),
        "trial.json");

    [GeneratedRegex(@"(?<![.\w])[A-Z]\w*")]
    private static partial Regex Identifier();

    [GeneratedRegex("//.*")]
    private static partial Regex Comment();
}
