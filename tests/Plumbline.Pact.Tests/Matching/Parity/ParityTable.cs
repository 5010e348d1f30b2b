using System.Security;
using System.Text.Json.Nodes;

namespace Plumbline.Pact.Tests;

/// <summary>One value at one place, with the verdict that it should get.</summary>
/// <param name="Name">Its line in the table, its place and its text.</param>
/// <param name="Side">request, response or message.</param>
/// <param name="Specification">How the expected and the actual part are written.</param>
/// <param name="Expected">The part as a pact has it.</param>
/// <param name="Actual">What is sent, written in the same way.</param>
/// <param name="Matches">Our verdict.</param>
/// <param name="ReferenceDiffers">Whether the reference gives the other one.</param>
internal sealed record ParityCase(string Name, string Side, PactSpecification Specification, string Expected, string Actual, bool Matches, bool ReferenceDiffers)
{
    public PactPart Read(string part) => (new PartReader(Specification), Side) switch
    {
        (var reader, "request") => reader.ReadRequest(Value.Parse(part)),
        (var reader, "response") => reader.ReadResponse(Value.Parse(part)),
        (var reader, _) => reader.ReadMessage(Value.Parse(part)),
    };

    /// <summary>Our matching, with the actual body as the bytes that would be sent.</summary>
    public IReadOnlyList<PactMismatch> Compare() => (Read(Expected), Read(Actual)) switch
    {
        (PactRequest expected, PactRequest actual) => PactMatching.Compare(expected, actual with { Body = OnTheWire(actual.Body) }),
        (PactResponse expected, PactResponse actual) => PactMatching.Compare(expected, actual with { Body = OnTheWire(actual.Body) }),
        var (expected, actual) => PactMatching.Compare((PactMessage)expected, (PactMessage)actual with { Body = OnTheWire(actual.Body) }),
    };

    private static PactBody OnTheWire(PactBody body) => PactBody.OfBytes(body?.Bytes ?? [], body?.ContentType);
}

/// <summary>Reads parity.txt, whose head explains it, and puts each row at every place that its block names.</summary>
internal static class ParityTable
{
    private static readonly Dictionary<string, string[]> Groups = new()
    {
        ["value"] = ["response-value", "message-value", "request-value"],
        ["scalar"] = ["response-value", "message-value", "request-value", "message-metadata"],
        ["json"] = ["response-json", "message-json", "request-json"],
        ["string"] = ["response-header", "request-header", "request-query", "request-form", "response-form", "response-attribute", "response-element", "request-element", "response-text", "request-field"],
        ["xml"] = ["response-xml", "request-xml"],
    };

    public static IReadOnlyList<ParityCase> Cases { get; } = [.. Read()];

    public static JsonObject PactOf(IEnumerable<JsonObject> interactions, PactSpecification specification, string list = "interactions") => new()
    {
        ["consumer"] = new JsonObject { ["name"] = "consumer" },
        ["provider"] = new JsonObject { ["name"] = "provider" },
        [list] = new JsonArray([.. interactions]),
        ["metadata"] = new JsonObject { ["pactSpecification"] = new JsonObject { ["version"] = $"{(int)specification}.0.0" } },
    };

    private static IEnumerable<ParityCase> Read()
    {
        var (places, example, rules) = (Array.Empty<string>(), "", "");
        foreach (var (index, line) in File.ReadLines(Repository.PathOf("tests/Plumbline.Pact.Tests/Matching/Parity/parity.txt")).Index())
        {
            if (line is "" or ['#', ..])
            {
                continue;
            }

            var (head, rest) = line.Trim().Split(' ', 2) is [var first, var second] ? (first, second) : (line.Trim(), "");
            if (line[0] != ' ')
            {
                places = [.. head.Split(',').SelectMany(name => Groups.GetValueOrDefault(name, [name]))];
                (example, rules) = rest.Split(" :: ") is [var before, var after] ? (before, after) : (rest, null);
                continue;
            }

            foreach (var actual in rest.Split(" | "))
            {
                foreach (var place in places)
                {
                    var (side, form) = (place.Split('-')[0], place.Split('-')[1]);
                    var specification = form is "v2" ? PactSpecification.V2 : form is "v3" ? PactSpecification.V3 : PactSpecification.V4;
                    yield return new ParityCase($"{index + 1} {place} {actual}", side, specification, Part(side, form, example, rules), Part(side, form, actual, null), head[0] == '+', head is [_, '!']);
                }
            }
        }
    }

    private static string Part(string side, string form, string value, string rules)
    {
        var text = value == "(empty)" ? "" : value;
        var (part, category, key) = form switch
        {
            "v2" or "v3" or "v4" => (JsonNode.Parse(value).AsObject(), null, null),
            "value" => (Body("application/json", JsonNode.Parse($$"""{"v":{{value}}}""")), "body", "$.v"),
            "json" => (Body("application/json", JsonNode.Parse(value)), "body", null),
            "metadata" => (new JsonObject { ["contents"] = Body("application/json", new JsonObject())["body"].DeepClone(), ["metadata"] = new JsonObject { ["v"] = JsonNode.Parse(value) } }, "metadata", "v"),
            "header" => (new JsonObject { ["headers"] = new JsonObject { ["X-Value"] = new JsonArray(text) } }, "header", "X-Value"),
            "query" => (new JsonObject { ["query"] = new JsonObject { ["v"] = new JsonArray(text) } }, "query", "v"),
            "path" => (new JsonObject { ["path"] = text }, "path", ""),
            "status" => (new JsonObject { ["status"] = JsonNode.Parse(value) }, "status", "$"),
            "form" => (Body("application/x-www-form-urlencoded", $"v={Uri.EscapeDataString(text)}"), "body", "$.v"),
            "fields" => (Body("application/x-www-form-urlencoded", text), "body", null),
            "attribute" => (Body("application/xml", $"<a v='{SecurityElement.Escape(text)}'/>"), "body", "$.a['@v']"),
            "element" => (Body("application/xml", $"<a><v>{SecurityElement.Escape(text)}</v></a>"), "body", "$.a.v['#text']"),
            "xml" => (Body("application/xml", text), "body", null),
            "text" => (Body("text/plain", text), "body", "$"),
            "field" => (Body("multipart/form-data; boundary=b", $"--b\r\nContent-Disposition: form-data; name=\"v\"\r\n\r\n{text}\r\n--b--\r\n"), "body", "$.v"),
            "bytes" => (Body("application/octet-stream", Convert.ToBase64String(Convert.FromHexString(text)), "base64"), "body", "$"),
            _ => throw new FormatException($"parity.txt has the unknown place {form}"),
        };
        if (rules is not null)
        {
            var keyed = key is null ? new JsonObject(JsonNode.Parse(rules).AsObject().Select(entry => KeyValuePair.Create(entry.Key, Rule(entry.Value))))
                : key == "" ? Rule(JsonNode.Parse(rules)) : new JsonObject { [key] = Rule(JsonNode.Parse(rules)) };
            part["matchingRules"] = new JsonObject { [category] = keyed };
        }

        return part.ToJsonString();

        JsonObject Body(string type, JsonNode content, string encoded = null)
        {
            var body = new JsonObject { ["contentType"] = type, ["encoded"] = encoded is null ? false : encoded, ["content"] = content };
            return side == "message" && form != "metadata" ? new() { ["contents"] = body } : new() { ["headers"] = new JsonObject { ["Content-Type"] = new JsonArray(type) }, ["body"] = body };
        }
    }

    private static JsonNode Rule(JsonNode rule) => rule switch
    {
        JsonValue => Rule(new JsonArray(rule.DeepClone())),
        JsonArray matchers => new JsonObject { ["combine"] = "AND", ["matchers"] = Matchers(matchers) },
        _ when rule["or"] is JsonArray matchers => new JsonObject { ["combine"] = "OR", ["matchers"] = Matchers(matchers) },
        _ => Rule(new JsonArray(rule.DeepClone())),
    };

    private static JsonArray Matchers(JsonArray matchers) => [.. matchers.Select(matcher => matcher is JsonValue ? new JsonObject { ["match"] = matcher.DeepClone() } : matcher.DeepClone())];
}
