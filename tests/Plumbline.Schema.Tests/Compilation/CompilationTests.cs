namespace Plumbline.Schema.Tests;

public sealed class CompilationTests
{
    [Theory]
    [InlineData("{type: text}", "1:8: type must be null, boolean, integer, number, string, array or object, not \"text\"")]
    [InlineData("{properties: {a: 5}}", "1:18: a schema must be an object or a boolean, not 5")]
    [InlineData("{$defs: {unused: {minLength: -1}}}", "1:30: minLength must be a whole number of 0 or more, not -1")]
    [InlineData("{required: true}", "1:12: required must be an array of property names, not true")]
    [InlineData("{multipleOf: 0}", "1:14: multipleOf must be a number above 0, not 0")]
    [InlineData("{oneOf: []}", "1:9: oneOf must be an array of at least one schema, not []")]
    [InlineData("{items: [true]}", "1:9: items must be one schema in 2020-12, not [true]; write a tuple as prefixItems")]
    [InlineData("{minimum: 0, exclusiveMinimum: true}", "1:32: exclusiveMinimum must be a number, not true; a boolean is draft 4's form")]
    [InlineData("{pattern: '(a'}", "1:11: \"(a\" is not an ECMA-262 regular expression")]
    [InlineData("{$ref: '#/$defs/a'}", "1:8: cannot resolve \"#/$defs/a\": there is no \"$defs\" at that place")]
    [InlineData("{$ref: '#a'}", "1:8: cannot resolve \"#a\": there is no anchor \"a\"")]
    [InlineData("{$ref: '#'}", "1:8: this reference leads back to itself")]
    [InlineData("{anyOf: [{type: string}, {$ref: '#'}]}", "1:1: this schema applies itself to the same value without end")]
    [InlineData("{$schema: 'http://json-schema.org/draft-03/schema#'}", "1:11: \"http://json-schema.org/draft-03/schema#\" is none of drafts 4, 6, 7")]
    [InlineData("{$ref: 'http://127.0.0.1:1/a.json'}", "1:8: cannot resolve \"http://127.0.0.1:1/a.json\": http://127.0.0.1:1/a.json is remote; pass --allow-remote-refs")]
    public void An_invalid_schema_is_refused_with_its_place(string schema, string message) =>
        Assert.StartsWith("schema.yaml:" + message, Assert.Throws<PlumblineException>(() => Flow.Schema(schema)).Message);

    [Fact]
    public void An_unused_definition_opens_nothing() =>
        Assert.True(Flow.Schema("{$defs: {spare: {$ref: 'https://example.com/absent.json'}}}").IsValid(Flow.Value("1")));

    [Fact]
    public void The_dialect_option_yields_to_the_schemas_own()
    {
        var draft4 = new SchemaOptions { Dialect = SchemaDialect.Draft4 };

        Assert.True(Flow.Schema("{const: 1}", draft4).IsValid(Flow.Value("2")));
        Assert.False(Flow.Schema("{$schema: 'https://json-schema.org/draft-07/schema', const: 1}", draft4).IsValid(Flow.Value("2")));
    }

    [Theory]
    [InlineData("")]
    [InlineData("$id: https://example.com/schemas/folder.yaml\n")]
    public void References_cross_files_and_form_cycles(string identifier)
    {
        using var folder = new TempFolder();
        folder.Write("parts/my file.json", """{"properties": {"size": {"type": "integer"}, "in": {"$ref": "../folder.yaml"}}, /* comment */}""");
        var schema = JsonSchema.Load(Input.From(folder.Write("folder.yaml", identifier + "properties: {files: {items: {$ref: 'parts/my%20file.json'}}}")));

        Assert.Equal("/files/0/in/files/0/size", Assert.Single(schema.Validate(Flow.Value("{files: [{in: {files: [{size: big}]}}]}"))).Pointer);
    }

    [Fact]
    public void A_mapped_address_is_read_from_its_folder_and_cannot_leave_it()
    {
        using var folder = new TempFolder();
        folder.Write("public/age.json", """{"minimum": 0}""");
        folder.Write("private.json", "true");
        var options = new SchemaOptions { RefMap = new Dictionary<string, string> { ["https://example.com/s/"] = Path.Combine(folder.Root, "public") } };

        Assert.False(Flow.Schema("{$ref: 'https://example.com/s/age'}", options).IsValid(Flow.Value("-1")));
        Assert.Contains("leads outside", Assert.Throws<PlumblineException>(() => Flow.Schema("{$ref: 'https://example.com/s/%2e%2e/private.json'}", options)).Message);
    }

    [Fact]
    public void A_very_long_chain_of_references_needs_no_deep_stack()
    {
        var links = Enumerable.Range(0, 20_000).Select(i => $$"""
            "d{{i}}": {"properties": {"a": {"$ref": "#/$defs/d{{i + 1}}"} } }
            """);
        var schema = JsonSchema.Parse($$"""{"$ref": "#/$defs/d0", "$defs": { {{string.Join(',', links)}}, "d20000": false} }""");

        Assert.True(schema.IsValid(Flow.Value("{a: {a: 1}}")));
        Assert.Equal(InclusionVerdict.Proved, schema.IsWithin(schema).Verdict);
    }

    [Fact]
    public void Combinators_chained_past_the_limit_are_refused()
    {
        var nested = string.Concat(Enumerable.Repeat("{\"not\":", 300)) + "true" + new string('}', 300);

        Assert.Contains("deeper than the limit of 256", Assert.Throws<PlumblineException>(() => JsonSchema.Parse(nested)).Message);
    }
}
