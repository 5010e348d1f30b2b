namespace Plumbline.Schema;

/// <summary>
/// Our description of what each draft allows in a schema, for references to the drafts' meta-schemas. One table serves
/// all of them; <c>SCHEMA</c> stands for that draft's way of saying "a schema again".
/// </summary>
internal static class MetaSchemas
{
    private const SchemaDialect D4 = SchemaDialect.Draft4, D6 = SchemaDialect.Draft6, D7 = SchemaDialect.Draft7;
    private const SchemaDialect D2019 = SchemaDialect.Draft201909, D2020 = SchemaDialect.Draft202012;

    private const string Text = """{"type":"string"}""";
    private const string Flag = """{"type":"boolean"}""";
    private const string Number = """{"type":"number"}""";
    private const string Reference = """{"type":"string","format":"uri-reference"}""";
    private const string Names = """{"type":"array","items":{"type":"string"},"uniqueItems":true}""";
    private const string SchemaList = """{"type":"array","minItems":1,"items":SCHEMA}""";
    private const string SchemaMap = """{"type":"object","additionalProperties":SCHEMA}""";
    private const string TypeName = """{"enum":["null","boolean","integer","number","string","array","object"]}""";

    private static readonly (string Vocabulary, SchemaDialect From, SchemaDialect To, string Keywords, string Schema)[] Table =
    [
        ("core", D4, D4, "id $schema", Text),
        ("core", D6, D7, "$id", Reference),
        ("core", D6, D2020, "$ref", Reference),
        ("core", D6, D2020, "$schema", """{"type":"string","format":"uri"}"""),
        ("core", D7, D2020, "$comment", Text),
        ("core", D2019, D2020, "$id", """{"type":"string","format":"uri-reference","not":{"pattern":"#[^]"}}"""),
        ("core", D2019, D2020, "$defs", SchemaMap),
        ("core", D2019, D2020, "$vocabulary", """{"type":"object","additionalProperties":{"type":"boolean"}}"""),
        ("core", D2019, D2019, "$anchor", """{"type":"string","pattern":"^[A-Za-z][\\w.:-]*$"}"""),
        ("core", D2019, D2019, "$recursiveRef", Reference),
        ("core", D2019, D2019, "$recursiveAnchor", Flag),
        ("core", D2020, D2020, "$anchor $dynamicAnchor", """{"type":"string","pattern":"^[A-Za-z_][\\w.-]*$"}"""),
        ("core", D2020, D2020, "$dynamicRef", Reference),
        ("applicator", D4, D2020, "allOf anyOf oneOf", SchemaList),
        ("applicator", D4, D2020, "not", "SCHEMA"),
        ("applicator", D4, D2020, "properties patternProperties", SchemaMap),
        ("applicator", D4, D4, "additionalItems additionalProperties", $$"""{"anyOf":[{{Flag}},SCHEMA]}"""),
        ("applicator", D4, D2019, "items", $$"""{"anyOf":[SCHEMA,{{SchemaList}}]}"""),
        ("applicator", D6, D2019, "additionalItems", "SCHEMA"),
        ("applicator", D6, D2020, "additionalProperties contains propertyNames", "SCHEMA"),
        ("applicator", D7, D2020, "if then else", "SCHEMA"),
        ("applicator", D2019, D2020, "dependentSchemas", SchemaMap),
        ("applicator", D2019, D2019, "unevaluatedItems unevaluatedProperties", "SCHEMA"),
        ("applicator", D2020, D2020, "items", "SCHEMA"),
        ("applicator", D2020, D2020, "prefixItems", SchemaList),
        ("unevaluated", D2020, D2020, "unevaluatedItems unevaluatedProperties", "SCHEMA"),
        ("validation", D4, D2020, "type", $$"""{"anyOf":[{{TypeName}},{"type":"array","minItems":1,"uniqueItems":true,"items":{{TypeName}} }]}"""),
        ("validation", D4, D2020, "minimum maximum", Number),
        ("validation", D4, D2020, "multipleOf", """{"type":"number","not":{"maximum":0}}"""),
        ("validation", D4, D2020, "minLength maxLength minItems maxItems minProperties maxProperties", """{"type":"integer","minimum":0}"""),
        ("validation", D4, D2020, "pattern", """{"type":"string","format":"regex"}"""),
        ("validation", D4, D2020, "uniqueItems", Flag),
        ("validation", D4, D4, "exclusiveMinimum exclusiveMaximum", Flag),
        ("validation", D4, D4, "enum", """{"type":"array","minItems":1,"uniqueItems":true}"""),
        ("validation", D4, D4, "required", $$"""{"allOf":[{{Names}}],"minItems":1}"""),
        ("validation", D6, D2020, "exclusiveMinimum exclusiveMaximum", Number),
        ("validation", D6, D2020, "enum", """{"type":"array"}"""),
        ("validation", D6, D2020, "const", "{}"),
        ("validation", D6, D2020, "required", Names),
        ("validation", D2019, D2020, "minContains maxContains", """{"type":"integer","minimum":0}"""),
        ("validation", D2019, D2020, "dependentRequired", $$"""{"type":"object","additionalProperties":{{Names}} }"""),
        ("meta-data", D4, D2020, "title description", Text),
        ("meta-data", D4, D2020, "default", "{}"),
        ("meta-data", D6, D2020, "examples", """{"type":"array"}"""),
        ("meta-data", D7, D2020, "readOnly writeOnly", Flag),
        ("meta-data", D2019, D2020, "deprecated", Flag),
        ("format", D4, D2020, "format", Text),
        ("content", D7, D2020, "contentEncoding contentMediaType", Text),
        ("content", D2019, D2020, "contentSchema", "SCHEMA"),
        ("", D4, D2020, "definitions", SchemaMap),
        ("", D4, D2020, "dependencies", $$"""{"type":"object","additionalProperties":{"anyOf":[SCHEMA,{{Names}}]} }"""),
    ];

    // Other schemas point into these by name, so each draft has them where its specification puts them.
    private static readonly (string Names, string Schema)[] Definitions =
    [
        ("schemaArray", SchemaList), ("stringArray", Names), ("simpleTypes", TypeName),
        ("nonNegativeInteger nonNegativeIntegerDefault0 positiveInteger positiveIntegerDefault0", """{"type":"integer","minimum":0}"""),
    ];

    /// <summary>The meta-schema of a draft or of one of its vocabularies, or null for any other address.</summary>
    public static Document? Find(string uri)
    {
        var vocabularyStart = uri.IndexOf("/meta/", StringComparison.Ordinal);
        var draftUri = vocabularyStart < 0 ? uri : uri[..vocabularyStart] + "/schema";
        if (Dialect.Named(draftUri) is not { } draft || draft > D2020)
        {
            return null;
        }

        var vocabulary = vocabularyStart < 0 ? null : uri[(vocabularyStart + "/meta/".Length)..];
        var rows = Table.Where(row => row.From <= draft && draft <= row.To)
            .Where(row => vocabulary is null || vocabulary == row.Vocabulary
                || (row.Vocabulary == "format" && vocabulary.StartsWith("format-", StringComparison.Ordinal)))
            .Select(row => (row.Keywords, row.Schema)).ToList();
        if (rows.Count == 0)
        {
            return null;
        }

        var (extra, again) = draft switch
        {
            D4 => (""" "dependencies":{"exclusiveMinimum":["minimum"],"exclusiveMaximum":["maximum"]}, """, """{"$ref":"#"}"""),
            D2019 => (""" "$recursiveAnchor":true, """, """{"$recursiveRef":"#"}"""),
            D2020 => (""" "$dynamicAnchor":"meta", """, """{"$dynamicRef":"#meta"}"""),
            _ => ("", """{"$ref":"#"}"""),
        };
        var types = draft == D4 ? "\"object\"" : """["object","boolean"]""";
        var text = $$"""{"$schema":"{{draftUri}}",{{extra}}"type":{{types}},"properties":{{Map(rows)}},"{{(draft < D2019 ? "definitions" : "$defs")}}":{{Map(Definitions)}} }""";
        return JsonParser.Parse(new SourceText(uri, Utf8Text.Encode(text.Replace("SCHEMA", again, StringComparison.Ordinal))), allowComments: false);
    }

    private static string Map(IEnumerable<(string Names, string Schema)> rows) =>
        $"{{{string.Join(",\n", rows.SelectMany(row => row.Names.Split(' ').Select(name => $"\"{name}\":{row.Schema}")))}}}";
}
