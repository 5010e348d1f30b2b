using static Plumbline.Contracts.Tests.RulesetWorkspace;

namespace Plumbline.Contracts.Tests;

public sealed class UserRuleTests : IDisposable
{
    private readonly RulesetWorkspace _work = new();

    public void Dispose() => _work.Dispose();

    [Theory]
    [InlineData("""given: "$.paths[*][*].responses[?(@property >= '400')].content", then: {field: application/problem+json, function: truthy}""", "17")]
    [InlineData("""given: "$.paths[*][*][responses,requestBody]..schema", then: {field: description, function: truthy}""", "21")]
    [InlineData("""given: "$.paths[*][*][responses,requestBody]..schema", resolved: false, then: {field: $ref, function: undefined}""", "14")]
    [InlineData("""given: "$..properties[*]~", then: {function: casing, functionOptions: {type: camel}}""", "24 26 parts/buyer.yaml:3")]
    [InlineData("""given: "$..properties[*]~", resolved: false, then: {function: casing, functionOptions: {type: camel}}""", "24 26")]
    [InlineData("""given: $..properties.*, then: {field: description, function: defined}""", "21 24 parts/buyer.yaml:1 parts/buyer.yaml:3")]
    [InlineData("""given: $.paths, then: {field: "@key", function: pattern, functionOptions: {notMatch: "/orders/i"}}""", "4")]
    [InlineData("""given: $.paths.*.*, then: {field: "$.responses.*.description", function: pattern, functionOptions: {match: "^[A-Z]"}}""", "11")]
    [InlineData("""given: $.paths.*.*, then: {field: "parameters[0].schema.format", function: truthy}""", "8")]
    [InlineData("""given: $.paths.*.*, then: {field: "responses['404'].content", function: falsy}""", "17")]
    [InlineData("""given: [$.info, "#OperationObject"], then: [{field: title, function: truthy}, {field: version, function: falsy}]""", "2 5")]
    [InlineData("""given: $.info.title, then: {field: absent, function: truthy}""", "")]
    [InlineData("""given: $.info, then: {field: absent, function: pattern, functionOptions: {match: x}}""", "")]
    [InlineData("""given: $..type, then: {function: enumeration, functionOptions: {values: [object, string]}}""", "24")]
    [InlineData("""given: [$..enum, $..description, $.info], then: {function: length, functionOptions: {min: 3, max: 3}}""", "2 11 16")]
    [InlineData("""given: $.components.schemas.*, then: {function: xor, functionOptions: {properties: [type, enum]}}""", "27")]
    [InlineData("""given: $.components.schemas.*, then: {function: or, functionOptions: {properties: [enum, const]}}""", "21")]
    [InlineData("""given: $.components.schemas.*, then: {function: typedEnum}""", "29")]
    [InlineData("""given: $.components.schemas, then: {function: unreferencedReusableObject, functionOptions: {reusableObjectsLocation: "#/components/schemas"}}""", "27")]
    [InlineData("""given: [$..properties, $..responses], then: {function: alphabetical}""", "24")]
    [InlineData("""given: $..responses.*, then: {function: schema, functionOptions: {schema: {properties: {description: {}}, additionalProperties: false}}}""", "10 15")]
    [InlineData("""given: $.components.schemas.Order, then: {function: schema, functionOptions: {schema: {properties: {properties: {additionalProperties: {required: [title]}}}}}}""", "24")]
    [InlineData("""given: $.components.schemas.Order, then: {function: schema, functionOptions: {allErrors: true, schema: {properties: {properties: {additionalProperties: {required: [title]}}}}}}""", "24 25 parts/buyer.yaml:1")]
    [InlineData("""given: $, then: {field: info, function: schema, functionOptions: {schema: {dependentRequired: {title: [summary]}}}}""", "")]
    [InlineData("""given: $, then: {field: info, function: schema, functionOptions: {dialect: draft2020-12, schema: {dependentRequired: {title: [summary]}}}}""", "2")]
    [InlineData("""given: $, then: {field: tags, function: schema, functionOptions: {schema: {}}}""", "1")]
    [InlineData("""given: $, formats: [oas2, oas3.1, oas3_0], then: {function: falsy}""", "1")]
    public void A_rule_reports_each_place_once_where_it_is_written(string rule, string lines)
    {
        var findings = _work.LintRule("description: d, " + rule);

        Assert.Equal(lines, Lines(findings));
        Assert.All(findings, finding => Assert.Equal(("r", Severity.Warning), (finding.Rule, finding.Severity)));
    }

    [Theory]
    [InlineData("type: flat", "abc a1", "aB a-b 1a")]
    [InlineData("type: camel", "a aB aBcD a1B2", "Ab aBC a_b")]
    [InlineData("type: camel, disallowDigits: true", "aBc", "a1")]
    [InlineData("type: pascal", "A AbC AB", "ABC aB")]
    [InlineData("type: kebab", "a-b a-1", "a--b a- -a A")]
    [InlineData("type: cobol", "A-B", "A_B a")]
    [InlineData("type: snake", "a_b", "a__b a-b")]
    [InlineData("type: macro", "A_B1", "A_b")]
    [InlineData("type: pascal, separator: {char: '-'}", "X-Rate-Limit", "-X X-rate")]
    [InlineData("type: kebab, separator: {char: /, allowLeading: true}", "/ /a-b/c a", "/a/ /a/B")]
    public void Casing_tells_the_names_apart(string options, string good, string bad)
    {
        _work.Write("names.yaml", $"{Shop}\nx-names: ['{string.Join("', '", $"{good} {bad}".Split(' '))}']");

        var findings = _work.LintRule($"given: '$.x-names.*', message: '{{{{value}}}}', then: {{function: casing, functionOptions: {{{options}}}}}", "names.yaml");

        Assert.Equal(bad, string.Join(' ', findings.Select(finding => finding.Message)));
    }

    [Theory]
    [InlineData("[_a, a-b, a1, ab, Ab, äc, B]", "", "")]
    [InlineData("[B, a]", "", "\"B\" must come after \"a\"")]
    [InlineData("[2, 10, 9.5]", "", "10 must come after 9.5")]
    [InlineData("[{name: b}, {name: a}]", "name", "\"b\" must come after \"a\"")]
    [InlineData("[{name: b}, {}]", "name", "\"x-list\" cannot be put in order: each item must have a \"name\" that is a string or a number")]
    public void Alphabetical_order_is_a_dictionarys(string list, string key, string message)
    {
        _work.Write("list.yaml", $"{Shop}\nx-list: {list}");

        Assert.Equal(message, _work.LintRule($"given: $.x-list, then: {{function: alphabetical, functionOptions: {{keyedBy: {key}}}}}", "list.yaml").SingleOrDefault()?.Message ?? "");
    }

    [Theory]
    [InlineData("$..operationId", "message: '{{property}}={{value}} at {{path}}: {{ description }}, {{error}}{{other}}', description: D", "operationId=get_order at #/paths/~1Orders~1{id}/get/operationId: D, \"get_order\" must match ^x")]
    [InlineData("$.paths.*~", "message: '{{{value}}} #{{print(\"value\")}} #{{property.toUpperCase()}}'", "{/Orders/{id}} \"/Orders/{id}\" /ORDERS/{ID}")]
    [InlineData("$.info.title", "description: \"Two\\n  lines\\n\"", "Two lines")]
    [InlineData("$.info.title", "severity: warn", "\"Shop\" must match ^x")]
    public void A_message_is_filled_in(string given, string keys, string expected) =>
        Assert.Equal(expected, Assert.Single(_work.LintRule($"given: '{given}', {keys}, then: {{function: pattern, functionOptions: {{match: ^x}}}}")).Message);

    [Fact]
    public void A_finding_names_what_is_missing_and_where_to_read_more()
    {
        var finding = Assert.Single(_work.Lint("documentationUrl: https://example.com/style\nrules:\n  r: {given: $..responses, message: 'Add {{property}}', then: {field: 500.content, function: truthy}}"));

        Assert.Equal(("Add responses[500].content", "GET /Orders/{id}"), (finding.Message, finding.Operation));
        Assert.Equal("\"responses[500].content\" is missing. See https://example.com/style#r", finding.Hint);
    }

    [Fact]
    public void References_that_lead_nowhere_or_round_stay_as_written()
    {
        _work.Write("odd.yaml", Shop + "\nx-a: {$ref: '#/x-b'}\nx-b: {$ref: '#/x-a'}\nx-c: {$ref: '#/nowhere'}");

        Assert.Contains("odd.yaml:32", Lines(_work.LintRule("given: $..$ref, then: {function: undefined}", "odd.yaml")));
    }

    [Fact]
    public void Shared_schemas_are_not_multiplied()
    {
        static string Link(int to) => $"{{$ref: '#/components/schemas/S{to}'}}";
        var schemas = Enumerable.Range(0, 60).Select(level => $"    S{level}: {{properties: {{a: {Link(level + 1)}, b: {Link(level + 1)}}}}}\n");
        _work.Write("deep.yaml", $"{Shop}\n{string.Concat(schemas)}    S60: {{title: end}}");

        Assert.Equal("deep.yaml:90", Lines(_work.LintRule("given: '$..S0..properties..title', then: {function: falsy}", "deep.yaml")));
        Assert.Equal("deep.yaml:90", Lines(_work.LintRule(
            "given: '$..S0..[?(@.properties.a.title || @.properties.b.properties)]', then: {function: schema, functionOptions: {schema: {properties: {properties: {properties: {a: {required: [properties]}}}}}}}", "deep.yaml")));
    }
}
