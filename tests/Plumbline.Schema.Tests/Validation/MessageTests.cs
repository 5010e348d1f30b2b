namespace Plumbline.Schema.Tests;

public sealed class MessageTests
{
    private const string Pets = """
        oneOf:
          - {$ref: '#/$defs/Cat'}
          - {$ref: '#/$defs/Dog'}
        $defs:
          Cat: {type: object, required: [kind, lives], properties: {kind: {const: cat}, lives: {maximum: 9}}}
          Dog: {type: object, required: [kind, bark], properties: {kind: {const: dog}, bark: {type: string}}}
        """;

    [Theory]
    [InlineData("{type: [string, 'null']}", "5", "schema-type", "", "expected string or null, found integer 5")]
    [InlineData("{const: a}", "b", "schema-const", "", "expected \"a\", found \"b\"")]
    [InlineData("{enum: [a, 2]}", "b", "schema-enum", "", "expected one of \"a\" or 2, found \"b\"")]
    [InlineData("{minimum: 1.50}", "1.25", "schema-minimum", "", "expected at least 1.5, found 1.25")]
    [InlineData("{exclusiveMaximum: 3}", "3.0", "schema-exclusive-maximum", "", "expected less than 3, found 3.0")]
    [InlineData("{multipleOf: 0.01}", "0.075", "schema-multiple-of", "", "expected a multiple of 0.01, found 0.075")]
    [InlineData("{format: int32}", "2147483648", "schema-format", "", "expected the format int32, found 2147483648")]
    [InlineData("{maxLength: 1}", "😀😀", "schema-max-length", "", "expected at most 1 character, found 2 in \"😀😀\"")]
    [InlineData("{pattern: '^a'}", "b", "schema-pattern", "", "expected a match for \"^a\", found \"b\"")]
    [InlineData("{format: date}", "'2023-02-29'", "schema-format", "", "expected the format date, found \"2023-02-29\"")]
    [InlineData("{items: {items: {type: string}}}", "[[a, 1]]", "schema-type", "/0/1", "[0][1]: expected string, found integer 1")]
    [InlineData("{prefixItems: [true], items: false}", "[1, 2]", "schema-items", "/1", "[1]: expected no item at this position, found integer 2")]
    [InlineData("{uniqueItems: true}", "[1, 2, 1.0]", "schema-unique-items", "/2", "[2]: expected unique items, found 1.0 again")]
    [InlineData("{contains: {const: 1}, minContains: 2}", "[1]", "schema-contains", "", "expected at least 2 items matching {\"const\":1}, found 1")]
    [InlineData("{properties: {a: {required: [b]}}}", "{a: {}}", "schema-required", "/a", "a: expected the required property \"b\", found none")]
    [InlineData("{additionalProperties: false}", "{a/b: 1}", "schema-additional-properties", "/a~1b", "a/b: expected only declared properties, found \"a/b\"")]
    [InlineData("{propertyNames: {maxLength: 1}}", "{ab: 1}", "schema-property-names", "/ab", "ab: the name is refused: expected at most 1 character, found 2 in \"ab\"")]
    [InlineData("{dependentRequired: {a: [b]}}", "{a: 1}", "schema-dependent-required", "", "expected the property \"b\" beside \"a\", found none")]
    [InlineData("{not: {type: string}}", "a", "schema-not", "", "expected a value that does not match {\"type\":\"string\"}, found string \"a\"")]
    [InlineData("{oneOf: [{minimum: 0}, {maximum: 9}]}", "5", "schema-one-of", "", "expected exactly one branch to match, found both branch 1 and branch 2")]
    [InlineData("{properties: {password: {minLength: 9}}}", "{password: hunter2}", "schema-min-length", "/password", "password: expected at least 9 characters, found 7 in ***")]
    [InlineData("{enum: [1]}", "{user: {token: abc}}", "schema-enum", "", "expected 1, found ***")]
    public void An_error_says_what_was_expected_and_found(string schema, string value, string rule, string pointer, string message)
    {
        var finding = Assert.Single(Flow.Schema(schema).Validate(Flow.Value(value)));

        Assert.Equal((rule, pointer, message), (finding.Rule, finding.Pointer, finding.Message));
        Assert.Contains(rule, SchemaWords.Rules);
    }

    [Theory]
    [InlineData(Pets, "{kind: cat, lives: 10}", "lives: expected at most 9, found 10 (closest: oneOf branch Cat)")]
    [InlineData(Pets, "{kind: cow}", "kind: expected one of \"cat\" or \"dog\", found \"cow\"")]
    [InlineData(Pets, "{bark: woof}", "expected the required property \"kind\", found none (closest: oneOf branch Dog)")]
    [InlineData(Pets, "[]", "expected object, found array")]
    [InlineData("{anyOf: [{type: 'null'}, {type: string, maxLength: 1}]}", "ab", "expected at most 1 character, found 2 in \"ab\"")]
    [InlineData("{oneOf: [{const: a}, {const: b}]}", "c", "expected one of \"a\" or \"b\", found \"c\"")]
    public void A_union_is_explained_by_its_closest_branch_alone(string schema, string value, string message) =>
        Assert.Equal(message, Assert.Single(Flow.Schema(schema).Validate(Flow.Value(value))).Message);

    [Fact]
    public void Strict_goes_by_the_tagged_branch_even_when_that_has_other_errors() =>
        Assert.Equal(["/lives", "/bark"], Flow.Schema(Pets).Validate(Flow.Value("{kind: cat, lives: 10, bark: woof}"), strict: true).Select(finding => finding.Pointer));

    [Fact]
    public void A_file_is_left_after_a_few_checks_that_run_away()
    {
        var lines = string.Concat(Enumerable.Repeat($"\"{new string('a', 50)}!\"\n", 500));

        var report = Flow.Schema("{pattern: '^(a+)+\\1$'}").ValidateFiles([Input.FromText(lines, "slow.jsonl"), Input.FromText("\"b\"", "next.json")]);

        Assert.Equal(("4", 4, 1), (report.Summary["documents"].ToString(), report.Failures.Count, report.Count(Severity.Error)));
        Assert.StartsWith("slow.jsonl: the rest was not checked", report.Failures[^1].Message);
    }

    [Fact]
    public void Errors_come_in_the_order_of_the_file_with_their_lines()
    {
        var payload = Document.Parse("{\n  \"b\": 1,\n  \"a\": [\n    true]\n}", "payload.json").Root;

        var findings = Flow.Schema("{properties: {a: {items: {type: string}}, b: {type: string}}}").Validate(payload);

        Assert.Equal(["payload.json:2:8", "payload.json:4:5"], findings.Select(finding => finding.Location.ToString()));
    }

    [Theory]
    [InlineData("{properties: {a: true}}", "{a: 1, b: 2}", "/b")]
    [InlineData("{allOf: [{properties: {a: true}}, {properties: {b: {items: {properties: {c: true}}}}}]}", "{a: 1, b: [{c: 1, d: 2}]}", "/b/0/d")]
    [InlineData(Pets, "{kind: cat, lives: 1, bark: woof}", "/bark")]
    [InlineData("{properties: {a: true}, if: {required: [a]}, then: {properties: {b: true}}, else: {properties: {c: true}}}", "{a: 1, b: 1, c: 1}", "/c")]
    [InlineData("{properties: {a: true}, additionalProperties: false}", "{b: 2}", "/b")]
    [InlineData("{properties: {a: true}, patternProperties: {'^x-': true}}", "{x-b: 2}", null)]
    [InlineData("{properties: {a: true}, additionalProperties: {type: integer}}", "{b: 2}", null)]
    [InlineData("{type: object}", "{b: 2}", null)]
    public void Strict_reports_each_undeclared_property_once(string schema, string value, string? pointer) =>
        Assert.Equal(pointer, Flow.Schema(schema).Validate(Flow.Value(value), strict: true).SingleOrDefault()?.Pointer);
}
