namespace Plumbline.Schema.Tests;

public sealed class GenerationTests
{
    private const string Tree = "{type: object, required: [n], properties: {n: {type: integer}, kids: {type: array, items: {$ref: '#'}}}}";

    [Theory]
    [InlineData("{type: integer, minimum: 3, exclusiveMaximum: 20, multipleOf: 2}", "type minimum exclusive-maximum multiple-of")]
    [InlineData("{exclusiveMinimum: 0, maximum: 1}", "exclusive-minimum maximum")]
    [InlineData("{minLength: 3, maxLength: 5, pattern: '^[a-c]+$'}", "min-length max-length pattern")]
    [InlineData("{format: email, maxLength: 30}", "format max-length")]
    [InlineData("{properties: {a: {const: 1}, b: {enum: [x, y]}, c: false}}", "const enum false")]
    [InlineData("{minItems: 2, maxItems: 3, uniqueItems: true, contains: {const: 1}}", "min-items max-items unique-items contains")]
    [InlineData("{prefixItems: [{type: string}], items: false}", "type items")]
    [InlineData("{allOf: [{prefixItems: [true]}], unevaluatedItems: false}", "unevaluated-items")]
    [InlineData("{required: [a], minProperties: 2, maxProperties: 3, propertyNames: {maxLength: 2}}", "required min-properties max-properties property-names")]
    [InlineData("{patternProperties: {'^x-': {type: integer}}, additionalProperties: false}", "type additional-properties")]
    [InlineData("{anyOf: [{properties: {a: true}}, {properties: {b: true}}], unevaluatedProperties: false}", "unevaluated-properties")]
    [InlineData("{dependentRequired: {a: [b]}, dependentSchemas: {c: {maxProperties: 1}}}", "dependent-required max-properties")]
    [InlineData("{type: integer, oneOf: [{minimum: 0}, {maximum: 9}], not: {const: 50}}", "type one-of not")]
    [InlineData("{if: {type: string}, then: {minLength: 2}, else: {minimum: 2}}", "min-length minimum")]
    [InlineData("{allOf: [{type: object}, {type: object}]}", "type")]
    public void Invalid_values_break_each_keyword_alone(string text, string rules)
    {
        var schema = Flow.Schema(text);

        var values = schema.Generate(GenerationMode.Invalid, 3).Take(40).ToList();

        Assert.All(values, generated => Assert.Equal(generated.Fault, Assert.Single(schema.Validate(generated.Value))));
        Assert.Equal(rules.Split(' ').Order(), values.Select(generated => generated.Fault.Rule["schema-".Length..]).Distinct().Order());
    }

    [Theory]
    [InlineData("{type: integer, minimum: 3, exclusiveMaximum: 20}", GenerationMode.Boundary, "3 19")]
    [InlineData("{type: integer, minimum: 3, maximum: 20, multipleOf: 7}", GenerationMode.Boundary, "7 14")]
    [InlineData("{type: number, exclusiveMinimum: 0, maximum: 2.5}", GenerationMode.Boundary, "0.001 2.5")]
    [InlineData("{type: integer, format: int32}", GenerationMode.Boundary, "-2147483648 0 2147483647")]
    [InlineData("{type: string, pattern: '^a*$', minLength: 2, maxLength: 6}", GenerationMode.Boundary, "\"aa\" \"aaaaaa\"")]
    [InlineData("{type: array, items: {const: 1}, maxItems: 3}", GenerationMode.Boundary, "[] [1,1,1]")]
    [InlineData("{anyOf: [{enum: [x, y]}, {type: [boolean, 'null']}]}", GenerationMode.Boundary, "\"x\" \"y\" true false null")]
    [InlineData("{type: object, properties: {a: {const: 1}}}", GenerationMode.Boundary, "{} {\"a\":1}")]
    [InlineData("{type: integer, minimum: 3, maximum: 20}", GenerationMode.Invalid, "2 21")]
    [InlineData("{type: number, multipleOf: 0.25, exclusiveMinimum: 0, maximum: 10}", GenerationMode.Boundary, "0.25 10")]
    [InlineData("{type: array, contains: {const: 1}, maxContains: 3}", GenerationMode.Boundary, "[1] [1,1,1]")]
    public void Boundaries_and_their_neighbours_are_among_the_first_values(string schema, GenerationMode mode, string expected) =>
        Assert.Superset(expected.Split(' ').ToHashSet(), Texts(Flow.Schema(schema), mode, seed: 5, count: 12).ToHashSet());

    [Theory]
    [InlineData("date-time date time duration email idn-email hostname idn-hostname ipv4 ipv6 uri uri-reference iri iri-reference")]
    [InlineData("uri-template uuid json-pointer relative-json-pointer regex byte base64url")]
    public void Every_format_gives_varied_valid_values_and_invalid_ones(string formats) => Assert.All(formats.Split(' '), format =>
    {
        Assert.InRange(Texts(Flow.Schema($"{{type: string, format: {format}}}"), GenerationMode.Valid, 1, 30).Distinct().Count(), 5, 30);
        Assert.Equal("schema-format", Flow.Schema($"{{format: {format}}}").Generate(GenerationMode.Invalid, 1).First().Fault.Rule);
    });

    [Fact]
    public void Values_repeat_for_a_seed_and_vary_with_it()
    {
        var first = Texts(Flow.Schema(Tree), GenerationMode.Valid, 1, 50);

        Assert.Equal(first, Texts(Flow.Schema(Tree), GenerationMode.Valid, 1, 50));
        Assert.InRange(first.Except(Texts(Flow.Schema(Tree), GenerationMode.Valid, 2, 50)).Count(), 30, 50);
        Assert.Contains(first, text => text.Split("kids").Length > 3);
    }

    [Fact]
    public void Only_a_map_gets_names_that_the_schema_does_not_declare()
    {
        IEnumerable<string> Names(string schema) => Flow.Schema(schema).Generate(GenerationMode.Valid, 1).Take(60).SelectMany(generated => generated.Value.Members.Select(member => member.Name)).Distinct();

        Assert.Equal(["a", "b"], Names("{oneOf: [{required: [a], properties: {a: {type: integer}}}, {required: [b], properties: {b: true}}], type: object}").Order());
        Assert.InRange(Names("{type: object, additionalProperties: {type: integer}}").Count(), 10, 1000);
    }

    [Fact]
    public void A_value_shrinks_to_the_known_minimum_and_stays_valid()
    {
        var schema = Flow.Schema("{type: object, required: [name], properties: {name: {type: string, minLength: 2}, tags: {type: array, items: {type: integer, minimum: 10}}, flag: {type: boolean}}}");
        static bool Fails(Value value) => value["tags"].Items.Any(tag => tag.GetNumber() >= 15);

        var shrunk = schema.Generate(GenerationMode.Valid, 9).Where(generated => Fails(generated.Value)).Take(10).Select(generated => generated.Shrink(Fails).Value);

        Assert.All(shrunk, value => Assert.Equal(Flow.Value("{name: aa, tags: [15]}"), value));
    }

    [Fact]
    public void An_invalid_value_shrinks_and_still_breaks_the_same_keyword()
    {
        var schema = Flow.Schema("{properties: {n: {maximum: 5}, tags: {items: {type: string}}}}");

        var shrunk = schema.Generate(GenerationMode.Invalid, 1).First(generated => generated.Fault.Rule == "schema-maximum" && generated.Value.Count > 1).Shrink(_ => true);

        Assert.Equal(("schema-maximum", 1), (shrunk.Fault.Rule, shrunk.Value.Count));
    }

    [Theory]
    [InlineData("false", "1:1: the schema is unsatisfiable")]
    [InlineData("{type: integer, exclusiveMinimum: 1, exclusiveMaximum: 2}", "1:1: the schema is unsatisfiable")]
    [InlineData("{type: string, pattern: '^(aa)+$', minLength: 3, maxLength: 3}", "1:1: the schema is unsatisfiable")]
    [InlineData("{type: array, items: {type: boolean}, uniqueItems: true, minItems: 3}", "1:1: the schema is unsatisfiable")]
    [InlineData("{type: object, required: [a], properties: {a: {$ref: '#'}}}", "1:1: the schema is unsatisfiable")]
    [InlineData("{type: object, required: [a], properties: {a: {type: string, enum: [1]}}}", "1:47: the schema is unsatisfiable: no value meets all of its keywords for the required property a")]
    public void An_unsatisfiable_schema_is_reported_as_such(string schema, string message) =>
        Assert.StartsWith("schema.yaml:" + message, Assert.Throws<PlumblineException>(() => Flow.Schema(schema).Generate(GenerationMode.Valid, 1).First()).Message);

    [Fact]
    public void A_schema_that_refuses_nothing_has_no_invalid_value() =>
        Assert.Contains("every value is valid", Assert.Throws<PlumblineException>(() => Flow.Schema("{title: any}").Generate(GenerationMode.Invalid, 1).First()).Message);

    private static List<string> Texts(JsonSchema schema, GenerationMode mode, long seed, int count) => [.. schema.Generate(mode, seed).Take(count).Select(generated => generated.Value.ToString())];
}
