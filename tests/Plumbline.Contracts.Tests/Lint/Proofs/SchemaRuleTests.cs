using Plumbline.Schema;

namespace Plumbline.Contracts.Tests;

public sealed class SchemaRuleTests
{
    [Theory]
    [InlineData("A: {type: number, minimum: 5, maximum: 3}", "minimum 5 and maximum 3 exclude each other")]
    [InlineData("A: {type: integer, minimum: 1.2, maximum: 1.8}", "type \"integer\", minimum 1.2 and maximum 1.8 exclude each other")]
    [InlineData("A: {type: integer, enum: [a]}", "type \"integer\" and enum [\"a\"] exclude each other")]
    [InlineData("A: {type: string, pattern: '^[a-z]{5}$', maxLength: 4, minLength: 1}", "maxLength 4 and pattern \"^[a-z]{5}$\" exclude each other")]
    [InlineData("A: {oneOf: [{type: string}, {type: string}]}", "each value that fits one branch of its oneOf fits another too")]
    [InlineData("A: {allOf: [{type: string}, {type: integer}]}", "type \"string\" and type \"integer\" exclude each other")]
    [InlineData("A: {type: object, required: [id], additionalProperties: false}", "required \"id\" and additionalProperties false exclude each other")]
    [InlineData("A: {type: array, minItems: 3, uniqueItems: true, items: {type: boolean}}", "minItems 3, uniqueItems true and items exclude each other")]
    [InlineData("A: {type: object, required: [next], properties: {next: {$ref: '#/components/schemas/A'}}}", "it requires \"next\", which leads back to it without end")]
    [InlineData("A: {type: object, required: [b], properties: {b: {$ref: '#/components/schemas/B'}}}, B: {type: object, required: [a], properties: {a: {$ref: '#/components/schemas/A'}}}",
        "it requires \"a\", which leads back to it without end")]
    [InlineData("A: {allOf: [{$ref: '#/components/schemas/B'}, {required: [x], properties: {x: {type: string}}}]}, B: {type: object, additionalProperties: false}",
        "additionalProperties false and required \"x\" exclude each other")]
    public void A_schema_that_nothing_satisfies_is_reported_once_with_the_keywords_in_conflict(string schemas, string reason) =>
        Assert.Equal($"nothing satisfies this schema: {reason}", Assert.Single(OneRule.Run("schema-unsatisfiable", OneRule.WithSchemas(schemas))).Message);

    [Fact]
    public void The_innermost_schema_is_blamed_and_not_those_that_need_it()
    {
        var finding = Assert.Single(OneRule.Run("schema-unsatisfiable", OneRule.WithSchemas("""
            A: {allOf: [{$ref: '#/components/schemas/B'}], minProperties: 1},
              B: {type: object, required: [n], properties: {n: {type: string, minLength: 2, maxLength: 1}}}
            """)));
        Assert.Equal("/components/schemas/B/properties/n", finding.Pointer);
    }

    [Theory]
    [InlineData("A: false, B: {not: {}}, C: {type: object, properties: {gone: false}}")]
    [InlineData("A: {minimum: 5, maximum: 3}")]
    [InlineData("A: {type: object, properties: {next: {$ref: '#/components/schemas/A'}}}")]
    [InlineData("A: {type: [object, 'null'], required: [next], properties: {next: {$ref: '#/components/schemas/A'}}}")]
    [InlineData("A: {type: object, required: [id, secret], properties: {id: {readOnly: true}, secret: {writeOnly: true}}}")]
    [InlineData("A: {allOf: [{$ref: '#/nowhere'}, {type: string}]}")]
    public void A_schema_with_a_value_or_that_forbids_on_purpose_passes(string schemas) => Assert.Empty(OneRule.Run("schema-unsatisfiable", OneRule.WithSchemas(schemas)));

    [Fact]
    public void A_Swagger_parameter_is_a_schema_too() => Assert.Single(OneRule.Run("schema-unsatisfiable", OneRule.With(
        "paths: {/a: {get: {parameters: [{name: n, in: query, required: true, type: integer, minimum: 2, maximum: 1}], responses: {200: {description: ok}}}}}", "2.0")));

    [Theory]
    [InlineData("{type: integer}", "{type: number}")]
    [InlineData("{type: string, maxLength: 5}", "{type: string, pattern: '^x+$', minLength: 5}")]
    [InlineData("{properties: {a: {type: string}}, required: [a]}", "{properties: {b: {type: integer}}, required: [b]}")]
    [InlineData("{type: [string, 'null']}", "{type: [integer, 'null']}")]
    [InlineData("{type: array, items: {type: string}}", "{type: array, items: {type: integer}}")]
    [InlineData("{type: object, properties: {kind: {const: a}}}", "{type: object, properties: {kind: {const: b}}}")]
    public void Overlapping_branches_come_with_a_value_that_both_accept_and_the_whole_refuses(string first, string second)
    {
        var contract = OneRule.WithSchemas($"A: {{oneOf: [false, {first}, {second}]}}");
        var finding = Assert.Single(OneRule.Run("oneof-overlap", contract));
        Assert.StartsWith("oneOf branch 2 and branch 3 overlap", finding.Message);
        Assert.Equal([true, true, false], ((string[])["/oneOf/1", "/oneOf/2", ""]).Select(part => Schema(contract, part).IsValid(finding.Witness.Value)));
    }

    [Theory]
    [InlineData("{oneOf: [{type: integer, maximum: 0}, {type: number, exclusiveMinimum: 0}]}")]
    [InlineData("{oneOf: [{required: [kind], properties: {kind: {const: a}}}, {required: [kind], properties: {kind: {const: b}}}]}")]
    [InlineData("{type: object, properties: {a: {}, b: {}}, oneOf: [{required: [a]}, {required: [b]}]}")]
    [InlineData("{minimum: 6, type: integer, oneOf: [{maximum: 10}, {not: {minimum: 5, maximum: 10}}]}")]
    [InlineData("{anyOf: [{type: integer}, {type: number}]}")]
    [InlineData("{oneOf: [{$ref: '#/components/schemas/B'}, {$ref: '#/components/schemas/C'}], discriminator: {propertyName: kind}}, B: {type: object}, C: {type: object}")]
    [InlineData("{oneOf: [{$ref: '#/nowhere'}, {type: string}]}")]
    public void Branches_that_are_told_apart_pass(string schema)
    {
        Assert.Empty(OneRule.Run("oneof-overlap", OneRule.WithSchemas($"A: {schema}")));
        Assert.Empty(OneRule.Run("schema-undecided", OneRule.WithSchemas($"A: {schema}")));
    }

    [Fact]
    public void What_cannot_be_told_is_said()
    {
        var branches = string.Join(", ", Enumerable.Range(0, 102).Select(i => $"{{type: integer, minimum: {i}, maximum: {i}}}"));
        Assert.Contains("more than 5000 pairs", Assert.Single(OneRule.Run("schema-undecided", OneRule.WithSchemas($"A: {{oneOf: [{branches}]}}"))).Message);
    }

    private static JsonSchema Schema(string contract, string part) => Contract.Parse(contract).SchemaAt($"/components/schemas/A{part}");
}
