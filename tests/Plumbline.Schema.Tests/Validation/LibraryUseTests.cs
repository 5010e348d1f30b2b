using System.Text.Json;
using System.Text.Json.Nodes;

namespace Plumbline.Schema.Tests;

public sealed class LibraryUseTests
{
    private const string EveryKeyword = """
        type: object
        required: [id]
        properties:
          id: {type: string, format: uuid}
          price: {minimum: 0.01, exclusiveMaximum: 1e30, multipleOf: 0.01}
          tags: {uniqueItems: true, items: {pattern: '^[a-z]+$', maxLength: 9}, contains: {const: a}}
          pair: {prefixItems: [{enum: [1, {a: [2]}]}], unevaluatedItems: {not: {type: 'null'}}}
          next: {$ref: '#'}
        patternProperties: {'^x-': true}
        propertyNames: {minLength: 1}
        dependentRequired: {price: [tags]}
        dependentSchemas: {tags: {minProperties: 2}}
        oneOf: [{properties: {kind: {const: a}}, required: [kind]}, {properties: {kind: {const: b}}, required: [kind]}]
        if: {required: [pair]}
        then: {anyOf: [{required: [next]}, {required: [price]}]}
        unevaluatedProperties: false
        """;

    private const string Passing = """
        {id: 123e4567-e89b-12d3-a456-426614174000, kind: b, x-a: 1, price: 12345678901234567890.25, pair: [{a: [2.0]}, 3],
         tags: [a, b, c, d, e, f, g, h, i, j, k, l, m, n], next: {id: 123e4567-e89b-12d3-a456-426614174000, kind: a}}
        """;

    [Fact]
    public void Asking_yes_or_no_allocates_nothing()
    {
        var schema = Flow.Schema(EveryKeyword);
        var (valid, invalid) = (Flow.Value(Passing), Flow.Value(Passing.Replace("kind: a", "kind: c")));
        bool Ask() => schema.IsValid(valid) && !schema.IsValid(invalid);
        Assert.True(Ask());

        var before = GC.GetAllocatedBytesForCurrentThread();
        var answer = Ask();

        Assert.Equal((0, true), (GC.GetAllocatedBytesForCurrentThread() - before, answer));
    }

    [Fact]
    public void One_schema_serves_many_threads_from_its_first_use()
    {
        var (valid, invalid) = (Flow.Value(Passing), Flow.Value(Passing.Replace("[a, b,", "[A, b,")));
        for (var round = 0; round < 50; round++)
        {
            var schema = Flow.Schema(EveryKeyword);
            Parallel.For(0, 16, i => Assert.Equal(i % 2 == 0 ? 0 : 2, schema.Validate(i % 2 == 0 ? valid : invalid).Count));
        }
    }

    [Fact]
    public void System_text_json_values_work_as_schemas_and_payloads()
    {
        var schema = JsonSchema.Compile(new JsonObject { ["maximum"] = 3 });

        Assert.True(schema.IsValid(JsonElement.Parse("3")));
        Assert.False(schema.IsValid(JsonNode.Parse("3.5")));
    }

    [Fact]
    public void A_users_format_is_asserted_and_generated_from_its_examples()
    {
        var schema = Flow.Schema("{type: string, format: palindrome}", new() { Formats = [new("palindrome", text => text.Length > 4 && text.SequenceEqual(text.Reverse())) { Examples = ["rotator"] }] });

        Assert.Equal("expected the format palindrome, found \"plumb\"", Assert.Single(schema.Validate(Flow.Value("plumb"))).Message);
        Assert.Equal("rotator", schema.Generate(GenerationMode.Valid, 1).First().Value.GetString());
    }

    [Fact]
    public void A_users_keyword_checks_values_and_can_refuse_a_schema()
    {
        var endsWith = new CustomKeyword("endsWith", suffix => suffix.Kind == ValueKind.String
            ? value => value.ToString().TrimEnd('"').EndsWith(suffix.GetString(), StringComparison.Ordinal) ? null : $"expected the ending {suffix}"
            : throw new ArgumentException("it takes a string"));
        var options = new SchemaOptions { Keywords = [endsWith] };

        var finding = Assert.Single(Flow.Schema("{items: {endsWith: b}}", options).Validate(Flow.Value("[ab, ba]")));

        Assert.Equal(("schema-ends-with", "[1]: expected the ending \"b\""), (finding.Rule, finding.Message));
        Assert.Equal("schema.yaml:1:12: endsWith: it takes a string", Assert.Throws<PlumblineException>(() => Flow.Schema("{endsWith: 1}", options)).Message);
    }

    [Fact]
    public void A_schema_that_doubles_its_work_at_each_level_is_still_answered()
    {
        var levels = Enumerable.Range(0, 60).Select(i => $"l{i}: {{allOf: [{{$ref: '#/$defs/l{i + 1}'}}, {{$ref: '#/$defs/l{i + 1}'}}]}}");
        var schema = Flow.Schema($"{{$ref: '#/$defs/l0', $defs: {{{string.Join(", ", levels)}, l60: {{maximum: 1}}}}}}");

        Assert.True(schema.IsValid(Flow.Value("1")));
        Assert.Equal("expected at most 1, found 2", Assert.Single(schema.Validate(Flow.Value("2"))).Message);
    }

    [Fact]
    public void A_value_at_the_depth_limit_is_checked_against_a_recursive_union()
    {
        var schema = Flow.Schema("{anyOf: [{type: array, items: {$ref: '#'}}, {type: array, items: {$ref: '#'}, minItems: 1}, {type: integer}]}");
        var deep = Value.Parse($"{new string('[', 1000)}true{new string(']', 1000)}");
        IReadOnlyList<Finding> findings = null;

        var thread = new Thread(() => findings = schema.Validate(deep), maxStackSize: 64 << 20);
        thread.Start();
        thread.Join();

        Assert.Equal(string.Concat(Enumerable.Repeat("/0", 1000)), Assert.Single(findings).Pointer);
    }
}
