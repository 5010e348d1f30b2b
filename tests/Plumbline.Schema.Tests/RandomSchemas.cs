using System.Text.Json.Nodes;

namespace Plumbline.Schema.Tests;

/// <summary>
/// Random 2020-12 schemas and values over a small vocabulary, so that keywords collide and values often pass. A seed
/// gives the same ones every time.
/// </summary>
internal sealed class RandomSchemas(int seed)
{
    private static readonly string[] Names = ["a", "b", "c", "x-1"];
    private static readonly string[] Types = ["object", "array", "string", "integer", "number", "boolean", "null"];
    private static readonly string[] Patterns = ["^a", "^[a-c]*$", "^x-", "b$", "^[0-9]{2,3}$", "^(a|bb)+$"];
    private static readonly string[] Scalars = ["null", "true", "false", "0", "1", "2", "3", "6", "-1", "1.5", "0.25", "\"\"", "\"a\"", "\"b\"", "\"ab\"", "\"abb\"", "\"12\"", "\"x-1\""];

    private readonly Random _random = new(seed);

    /// <summary>How many times the usual number of cases to run; PLUMBLINE_SOAK raises it.</summary>
    public static int Soak { get; } = int.TryParse(Environment.GetEnvironmentVariable("PLUMBLINE_SOAK"), out var factor) ? factor : 1;

    public JsonNode Schema() => Schema(3, mayRecurse: false);

    /// <summary>A copy with one keyword added, replaced or removed somewhere, as a new version would be.</summary>
    public JsonNode Edited(JsonNode schema)
    {
        var copy = schema.DeepClone();
        if (Pick([.. Subschemas(copy), null]) is not { } edited)
        {
            return Schema();
        }

        if (edited.Count > 0 && _random.Next(2) == 0)
        {
            edited.RemoveAt(_random.Next(edited.Count));
        }
        else
        {
            AddKeyword(edited, 1, mayRecurse: false);
        }

        return copy;
    }

    public JsonNode Value(int depth = 2) => _random.Next(depth == 0 ? 1 : 3) switch
    {
        0 => JsonNode.Parse(Pick(Scalars)),
        1 => new JsonArray([.. Enumerable.Range(0, _random.Next(4)).Select(_ => Value(depth - 1))]),
        _ => new JsonObject(Some(Names, 0).Select(name => KeyValuePair.Create(name, Value(depth - 1)))),
    };

    private static IEnumerable<JsonObject> Subschemas(JsonNode node) => node switch
    {
        JsonArray list => list.SelectMany(Subschemas),
        JsonObject schema => schema.Where(member => member.Key is not ("const" or "enum" or "dependentRequired"))
            .SelectMany(member => member.Key is "properties" or "patternProperties" or "dependentSchemas" ? member.Value.AsObject().SelectMany(entry => Subschemas(entry.Value)) : Subschemas(member.Value))
            .Prepend(schema),
        _ => [],
    };

    private T Pick<T>(T[] options) => options[_random.Next(options.Length)];

    private string[] Some(string[] options, int fewest) => [.. options.OrderBy(_ => _random.Next()).Take(_random.Next(fewest, 4))];

    private JsonNode Schema(int depth, bool mayRecurse)
    {
        switch (_random.Next(24))
        {
            case 0:
                return _random.Next(2) == 0;
            case 1 when mayRecurse:
                return new JsonObject { ["$ref"] = "#" };
        }

        var schema = new JsonObject();
        if (_random.Next(2) == 0)
        {
            schema["type"] = _random.Next(4) > 0 ? Pick(Types) : Strings(Some(Types, 1));
        }

        for (var keywords = _random.Next(1, 4); keywords > 0; keywords--)
        {
            AddKeyword(schema, depth, mayRecurse);
        }

        return schema;
    }

    private static JsonArray Strings(string[] items) => [.. items.Select(item => (JsonNode)item)];

    private void AddKeyword(JsonObject schema, int depth, bool mayRecurse)
    {
        JsonNode Nested() => Schema(depth - 1, mayRecurse: true);
        JsonNode InPlace() => Schema(depth - 1, mayRecurse);
        JsonArray Several(Func<JsonNode> make) => [.. Enumerable.Range(0, _random.Next(1, 4)).Select(_ => make())];
        JsonObject ByName(string[] names, Func<JsonNode> make) => new(Some(names, 1).Select(name => KeyValuePair.Create(name, make())));

        var (keyword, value) = _random.Next(depth <= 0 ? 11 : 27) switch
        {
            0 => (Pick(["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"]), JsonNode.Parse(Pick(["0", "1", "2", "5", "-1", "1.5"]))),
            1 => ("multipleOf", JsonNode.Parse(Pick(["2", "3", "0.5", "1"]))),
            2 => (Pick(["minLength", "maxLength"]), _random.Next(4)),
            3 => ("pattern", Pick(Patterns)),
            4 => (Pick(["minItems", "maxItems"]), _random.Next(4)),
            5 => ("uniqueItems", true),
            6 => (Pick(["minProperties", "maxProperties"]), _random.Next(4)),
            7 => ("required", Strings(Some(Names, 1))),
            8 => _random.Next(3) == 0 ? ("const", Value(1)) : ("enum", Several(() => Value(1))),
            9 => ("dependentRequired", ByName(Names, () => Strings(Some(Names, 1)))),
            10 => (Pick(["minContains", "maxContains"]), _random.Next(3)),
            11 or 12 or 13 => ("properties", ByName(Names, Nested)),
            14 => ("patternProperties", ByName(Patterns, Nested)),
            15 => (Pick(["additionalProperties", "unevaluatedProperties", "unevaluatedItems"]), _random.Next(2) == 0 ? false : Nested()),
            16 => ("propertyNames", Schema(0, mayRecurse: false)),
            17 or 18 => (Pick(["items", "items", "contains"]), Nested()),
            19 => ("prefixItems", Several(Nested)),
            20 or 21 or 22 => (Pick(["allOf", "anyOf", "oneOf"]), Several(InPlace)),
            23 => ("not", InPlace()),
            24 => ("dependentSchemas", ByName(Names, InPlace)),
            _ => ("if", InPlace()),
        };
        schema[keyword] = value;
        if (keyword == "if")
        {
            schema[Pick(["then", "then", "else"])] = InPlace();
        }
    }
}
