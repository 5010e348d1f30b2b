namespace Plumbline.Export.Tests.TypeScript;

/// <summary>Values in every style, place and kind of body, and a contract with one operation for each.</summary>
internal static class WireCases
{
    private const string Text = """{"type":"string"}""";
    private const string List = """{"type":"array","items":{"type":"string"}}""";
    private const string Map = """{"type":"object","properties":{"a":{"type":"string"},"n":{"type":"integer"}}}""";
    private const string Nested = $$"""{"type":"object","properties":{"map":{{Map}},"list":{{List}},"text":{{Text}},"file":{"type":"string","format":"binary"} } }""";
    private const string NestedValue = """{"map":{"a":"x&y","n":2},"list":["a,b","c"],"text":"é +\n\r=%"}""";

    private static readonly (string Schema, string Value)[] Values =
    [
        (Text, "\"plain\""), (Text, "\"../a b/?x=1&y#z%2e+é😀!'()*\""), (Text, "\"..\""), (Text, "\".\""), (Text, "\"\""), (Text, "\"a,b;c=d\""), (Text, "\"a\\r\\nb\""),
        ("""{"type":"number"}""", "-1.5"), ("""{"type":"boolean"}""", "false"), ("""{"type":"integer"}""", "0"),
        (List, """["a","b"]"""), (List, """["a,b","c=d"]"""), (List, """["a b","c"]"""), (List, """["a|b","c.d"]"""),
        (Map, """{"a":"x","n":1}"""), (Map, """{"a":"x/y,z=;"}"""),
    ];

    private static readonly (string In, string Style)[] Styles =
    [
        ("path", "simple"), ("path", "label"), ("path", "matrix"), ("query", "form"), ("query", "spaceDelimited"), ("query", "pipeDelimited"), ("query", "deepObject"),
        ("header", "simple"), ("cookie", "form"), ("cookie", "cookie"),
    ];

    public static IReadOnlyList<(string In, string Settings, string Value)> Parameters { get; } =
    [
        .. from style in Styles
           from flags in (string[])["\"explode\":true", "\"explode\":false", "\"allowReserved\":true"]
           from value in Values
           where style.Style != "deepObject" || value.Schema != List
           select (style.In, $"\"style\":\"{style.Style}\",{flags},\"schema\":{value.Schema}", value.Value),
        .. from place in (string[])["path", "query", "header", "cookie", "querystring"]
           select (place, $"\"content\":{{\"application/json\":{{\"schema\":{Map}}}}}", """{"a":"x/y; z","n":1}"""),
        ("querystring", $"\"content\":{{\"application/x-www-form-urlencoded\":{{\"schema\":{Map}}}}}", """{"a":"x&y","n":1}"""),
    ];

    /// <summary>Each with the value that the server must read, where the client is given raw bytes.</summary>
    public static IReadOnlyList<(string Type, string Media, string Value, string Read)> Bodies { get; } =
    [
        ("application/json", Schema(Nested), NestedValue, null),
        ("application/json", Schema(Text), "\"quoted\"", null),
        ("application/json", Schema("{}"), "null", null),
        ("application/vnd.zoo+json; charset=UTF-8", Schema(Map), """{"n":0}""", null),
        ("*/*", Schema(Map), """{"n":0}""", null),
        ("text/plain; charset=iso-8859-1", Schema(Text), "\"é\\n\"", null),
        ("text/plain", Schema("""{"type":"integer"}"""), "0", null),
        ("application/xml", Schema(Map), "\"<root><n>1</n></root>\"", """{"n":1}"""),
        ("application/jsonl", $"{{\"itemSchema\":{Map}}}", """[{"n":1},{"a":"\n"}]""", null),
        ("application/json-seq", $"{{\"itemSchema\":{Map}}}", """[{"n":1},{"n":2}]""", null),
        ("application/octet-stream", "{}", """{"$bytes":[0,13,10,65]}""", "\"\\u0000\\r\\nA\""),
        ("application/json", Schema("""{"type":"string","format":"binary"}"""), "\"[1]\"", null),
        .. from type in (string[])["application/x-www-form-urlencoded", "multipart/form-data"]
           from encoding in (string[])
           [
               "{}", """{"map":{"style":"deepObject"},"list":{"style":"pipeDelimited"}}""", """{"map":{"explode":false},"list":{"explode":true}}""",
               """{"map":{"contentType":"application/json"},"text":{"contentType":"application/json"}}""",
           ]
           select (type, $"{{\"schema\":{Nested},\"encoding\":{encoding}}}", NestedValue, (string)null),
        ("application/x-www-form-urlencoded", $"{{\"schema\":{Nested},\"encoding\":{{\"map\":{{\"style\":\"form\"}}}}}}", """{"map":{"a":"b"}}""", null),
        ("multipart/form-data", Schema(Nested), """{"file":{"$bytes":[0,10,65]},"a\"b":"c"}""", """{"file":"\u0000\nA","a\"b":"c"}"""),
        ("multipart/form-data", Schema(Nested), """{"file":"text"}""", null),
        ("multipart/mixed", Schema($"{{\"type\":\"array\",\"prefixItems\":[{Map}],\"items\":{Text}}}"), """[{"n":1},"a","b"]""", null),
    ];

    /// <summary>Values that the wire layer reads and never writes.</summary>
    public static IReadOnlyList<(string In, string Settings, string Value)> Brackets { get; } =
    [
        ("query", $"\"style\":\"deepObject\",\"schema\":{Nested}", NestedValue),
        ("query", $"\"style\":\"deepObject\",\"schema\":{List}", """["a","b"]"""),
    ];

    public static string Contract => Document("\"openapi\":\"3.2.0\"",
    [
        .. Parameters.Concat(Brackets).Select(parameter => Operation(parameter.In, parameter.Settings)),
        .. Bodies.Select(body => ("", $"\"requestBody\":{{\"content\":{{\"{body.Type}\":{body.Media}}}}}")),
    ]);

    public static string Swagger => Document("\"swagger\":\"2.0\"",
    [
        .. from place in (string[])["query", "path", "header"]
           from format in (string[])["csv", "ssv", "tsv", "pipes", "multi"]
           select Operation(place, $"\"type\":\"array\",\"items\":{Text},\"collectionFormat\":\"{format}\""),
    ]);

    private static string Schema(string schema) => $"{{\"schema\":{schema}}}";

    private static (string Suffix, string Fields) Operation(string place, string settings) =>
        (place == "path" ? "/{p}/end" : "", $"\"parameters\":[{{\"name\":\"p\",\"in\":\"{place}\",{settings}}}]");

    private static string Document(string version, (string Suffix, string Fields)[] operations) =>
        $"{{{version},\"paths\":{{{string.Join(',', operations.Select((operation, i) => $"\"/{i}{operation.Suffix}\":{{\"post\":{{{operation.Fields}}}}}"))}}}}}";
}
