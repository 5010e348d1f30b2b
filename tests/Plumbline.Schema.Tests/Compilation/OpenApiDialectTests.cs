namespace Plumbline.Schema.Tests;

public sealed class OpenApiDialectTests
{
    private const string Components = """
        components:
          schemas:
            Name: {type: string, maxLength: 3}
            Id: {type: integer, readOnly: true}
            Pet: {type: object, required: [kind], properties: {kind: {type: string}}, discriminator: {propertyName: kind}}
            Cat: {allOf: [{$ref: '#/components/schemas/Pet'}, {properties: {lives: {maximum: 9}}}]}
            Dog: {allOf: [{$ref: '#/components/schemas/Pet'}, {required: [bark]}]}
            Shape: {oneOf: [{$ref: '#/components/schemas/Disc'}, {$ref: '#/components/schemas/Box'}], required: [area]}
            Disc: {allOf: [{$ref: '#/components/schemas/Shape'}], required: [radius]}
            Box: {allOf: [{$ref: '#/components/schemas/Shape'}], required: [side]}
            Gas: {properties: {fuel: {enum: [gas]}}}
            Wood: {properties: {fuel: {enum: [wood]}}}
        """;

    private const string Mapped = "{oneOf: [@Cat, @Dog], discriminator: {propertyName: kind, mapping: {cat: Cat, puss: '#/components/schemas/Cat'}}}";
    private const string Account = "{properties: {list: {items: {allOf: [{properties: {id: @Id, pin: {writeOnly: true}}}, {required: [id, pin]}]}}}}";

    [Theory]
    [InlineData(SchemaDialect.OpenApi30, "{type: string, nullable: true}", "null", true)]
    [InlineData(SchemaDialect.OpenApi31, "{type: string, nullable: true}", "null", false)]
    [InlineData(SchemaDialect.OpenApi20, "{type: string, x-nullable: true}", "null", true)]
    [InlineData(SchemaDialect.OpenApi30, "{type: string, nullable: true, enum: [a]}", "null", false)]
    [InlineData(SchemaDialect.OpenApi30, "{allOf: [@Name], nullable: true}", "null", true)]
    [InlineData(SchemaDialect.OpenApi30, "{$ref: '#/components/schemas/Name', nullable: true}", "null", true)]
    [InlineData(SchemaDialect.OpenApi30, "{$ref: '#/components/schemas/Name', maxLength: 1}", "abc", true)]
    [InlineData(SchemaDialect.OpenApi31, "{$ref: '#/components/schemas/Name', maxLength: 1}", "abc", false)]
    [InlineData(SchemaDialect.OpenApi30, "{minimum: 0, exclusiveMinimum: true}", "0", false)]
    [InlineData(SchemaDialect.OpenApi30, "{type: integer}", "1.0", true)]
    [InlineData(SchemaDialect.OpenApi30, "{type: string, enum: [1.0, 200]}", "'1.0'", true)]
    [InlineData(SchemaDialect.OpenApi30, Mapped, "{kind: puss, bark: 1}", true)]
    [InlineData(SchemaDialect.OpenApi30, Mapped, "{kind: cat, lives: 10, bark: 1}", false)]
    [InlineData(SchemaDialect.OpenApi30, Mapped, "{kind: Dog, bark: 1}", true)]
    [InlineData(SchemaDialect.OpenApi30, Mapped, "{kind: cow}", false)]
    [InlineData(SchemaDialect.OpenApi30, "{oneOf: [@Gas, @Wood], discriminator: {propertyName: fuel}}", "{fuel: gas}", true)]
    [InlineData(SchemaDialect.OpenApi30, "{oneOf: [@Gas, @Wood], discriminator: {propertyName: fuel}}", "{}", false)]
    [InlineData(SchemaDialect.OpenApi31, "{oneOf: [@Cat, @Dog], discriminator: {propertyName: kind, defaultMapping: Name}}", "abc", true)]
    [InlineData(SchemaDialect.OpenApi30, "@Pet", "{kind: Cat, lives: 10}", false)]
    [InlineData(SchemaDialect.OpenApi30, "@Pet", "{kind: Dog, bark: 1, lives: 10}", true)]
    [InlineData(SchemaDialect.OpenApi30, "@Pet", "{kind: Pet}", true)]
    [InlineData(SchemaDialect.OpenApi30, "@Shape", "{area: 1, side: 1}", true)]
    [InlineData(SchemaDialect.OpenApi30, "@Disc", "{radius: 1}", false)]
    public void Each_version_reads_its_own_keywords(SchemaDialect dialect, string schema, string value, bool isValid) =>
        Assert.Equal(isValid, Validator.IsValid(Compile(schema, dialect, null), Flow.Value(value)));

    [Theory]
    [InlineData(Direction.Request, "{list: [{pin: 1}]}", null)]
    [InlineData(Direction.Request, "{list: [{pin: 1, id: 1}]}", "list[0].id: this property is read-only, so a request must not hold it")]
    [InlineData(Direction.Request, "{list: [{}]}", "list[0]: expected the required property \"pin\", found none")]
    [InlineData(Direction.Response, "{list: [{id: 1}]}", null)]
    [InlineData(Direction.Response, "{list: [{id: 1, pin: 1}]}", "list[0].pin: this property is write-only, so a response must not hold it")]
    [InlineData(null, "{list: [{id: 1, pin: 1}]}", null)]
    public void Direction_applies_at_any_depth_and_across_parts(Direction? direction, string value, string? message) =>
        Assert.Equal(message, Validator.Findings(Compile(Account, SchemaDialect.OpenApi30, direction), Flow.Value(value)).SingleOrDefault()?.Message);

    [Theory]
    [InlineData("@Pet", "{kind: Dog}", "expected the required property \"bark\", found none (closest: discriminator branch Dog)")]
    [InlineData(Mapped, "{kind: cow}", "kind: expected one of \"cat\", \"puss\" or \"Dog\", found \"cow\"")]
    public void A_tag_decides_which_subtype_is_explained(string schema, string value, string message) =>
        Assert.Equal(message, Assert.Single(Validator.Findings(Compile(schema, SchemaDialect.OpenApi30, null), Flow.Value(value))).Message);

    [Fact]
    public void A_single_schema_can_be_given_a_direction() =>
        Assert.False(Flow.Schema("{properties: {id: {readOnly: true}}}", new() { Direction = Direction.Request }).IsValid(Flow.Value("{id: 1}")));

    private static SchemaNode Compile(string schema, SchemaDialect dialect, Direction? direction)
    {
        var written = System.Text.RegularExpressions.Regex.Replace(schema, @"@(\w+)", "{$ref: '#/components/schemas/$1'}");
        var root = Flow.Value($"openapi: any\nschema: {written}\n{Components}");
        var options = new SchemaOptions { Dialect = dialect };
        return new SchemaCompiler(new DocumentSet(root, null, options, default), options, flaw => Assert.Fail(flaw.Message)).Compile(root["schema"], direction);
    }
}
