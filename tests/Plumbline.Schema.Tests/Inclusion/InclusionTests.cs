namespace Plumbline.Schema.Tests;

public sealed class InclusionTests
{
    [Theory]
    [InlineData("{type: integer, exclusiveMinimum: 0.5, maximum: 3.5}", "{enum: [1, 2, 3]}")]
    [InlineData("{allOf: [{multipleOf: 0.4}, {multipleOf: 0.6}]}", "{multipleOf: 1.2}")]
    [InlineData("{type: integer}", "{anyOf: [{multipleOf: 2}, {not: {multipleOf: 4}}]}")]
    [InlineData("{type: number}", "{oneOf: [{maximum: 0}, {exclusiveMinimum: 0}]}")]
    [InlineData("{type: string, pattern: '^[a-f]{2,3}$'}", "{maxLength: 3, pattern: '^\\w+$', not: {const: a}}")]
    [InlineData("{format: date}", "{pattern: '^\\d{4}-', maxLength: 10}")]
    [InlineData("{prefixItems: [{const: 1}, {const: 2}], items: false}", "{uniqueItems: true, maxItems: 2, items: {type: integer}}")]
    [InlineData("{type: array, contains: {const: 1}, minContains: 2}", "{minItems: 2, not: {uniqueItems: true}}")]
    [InlineData("{propertyNames: {enum: [a, b]}}", "{maxProperties: 2}")]
    [InlineData("{patternProperties: {'^x-': {type: integer}}, additionalProperties: false}", "{additionalProperties: {type: number}, properties: {a: false}}")]
    [InlineData("{dependentRequired: {a: [b], b: [c]}}", "{dependentSchemas: {a: {required: [c]}}}")]
    [InlineData("{required: [k], properties: {k: {const: a}, n: {maximum: 1}}}", "{if: {properties: {k: {const: a}}}, then: {properties: {n: {maximum: 2}}}, else: false}")]
    [InlineData("{allOf: [{properties: {a: true}}], unevaluatedProperties: false}", "{properties: {a: true}, additionalProperties: false}")]
    [InlineData("{type: array, items: {type: array, items: {$ref: '#'}}}", "{type: array, items: {$ref: '#'}}")]
    public void Inclusion_is_proved_across_different_spellings(string inner, string outer)
    {
        var result = Flow.Schema(inner).IsWithin(Flow.Schema(outer));

        Assert.Equal((InclusionVerdict.Proved, 0), (result.Verdict, result.Causes.Count));
    }

    [Theory]
    [InlineData("{type: string, maxLength: 40}", "{maxLength: 3}", "\"aaaa\"", "maxLength lowered from 40 to 3")]
    [InlineData("{type: integer, multipleOf: 6}", "{multipleOf: 4}", "6", "multipleOf changed from 6 to 4")]
    [InlineData("{type: number, maximum: 1e400}", "{exclusiveMaximum: 1e400}", "1e400", "maximum changed from 1e400 to 1e400 (exclusive)")]
    [InlineData("{type: integer}", "{oneOf: [{maximum: 7}, {minimum: 7}]}", "7", "oneOf branches now overlap, so a value that matches two is refused")]
    [InlineData("{type: object}", "{properties: {a: {type: string}}}", "{\"a\":0}", "a: type changed from any type to string")]
    [InlineData("{type: object, additionalProperties: {enum: [1, 2]}}", "{additionalProperties: {enum: [1]}}", "{\"extra\":2}", "extra: enum lost 2")]
    [InlineData("{type: array, items: {$ref: '#'}}", "{items: {items: {maxItems: 0}}}", "[[[[]]]]", "[0][0]: maxItems 0 added")]
    public void A_refutation_has_the_plainest_witness(string inner, string outer, string witness, string message)
    {
        var cause = Assert.Single(Flow.Schema(inner).IsWithin(Flow.Schema(outer)).Causes);

        Assert.Equal((witness, message), (cause.Witness.Value.ToString(), cause.Message));
    }

    [Fact]
    public void Each_independent_cause_is_reported_with_a_witness_of_its_own()
    {
        var inner = Flow.Schema("{type: object, properties: {a: {type: string}, b: {type: string}, c: {type: array, items: {type: integer}}}}");
        var outer = Flow.Schema("{required: [a], properties: {a: {maxLength: 2}, b: {maxLength: 2, minLength: 1}, c: {items: {minimum: 0}}}}");

        var causes = inner.IsWithin(outer).Causes;

        Assert.Equal(["a: now required", "a: maxLength 2 added", "b: minLength 1 added", "b: maxLength 2 added", "c[0]: minimum 0 added"], causes.Select(cause => cause.Message));
        Assert.All(causes.Skip(1), cause => Assert.Contains(outer.Validate(cause.Witness.Value), finding => finding.Pointer == cause.Pointer));
    }

    [Fact]
    public void What_cannot_be_decided_is_not_called_fine()
    {
        var result = Flow.Schema("{type: string, pattern: '^(a+)b\\1$'}").IsWithin(Flow.Schema("{pattern: '^(a*)b\\1$'}"));

        Assert.Equal((InclusionVerdict.Undecided, "undecided"), (result.Verdict, Assert.Single(result.Causes).Rule));
    }
}
