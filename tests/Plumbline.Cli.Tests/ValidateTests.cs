namespace Plumbline.Cli.Tests;

public sealed class ValidateTests : IDisposable
{
    private const string Contract = """
        openapi: 3.0.3
        paths:
          /pots/{id}:
            put:
              requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Pot'}}}}
              responses: {200: {content: {application/json: {schema: {type: array}}}}}
        components:
          schemas:
            Pot: {properties: {cone: {type: integer}}}
        """;

    private readonly TempFolder _folder = new();

    public ValidateTests()
    {
        _folder.Write("api.yaml", Contract);
        _folder.Write("pot.schema.json", """{"properties": {"cone": {"type": "integer"}, "day": {"format": "date"}}}""");
        _folder.Write("hot.json", "{\n  \"cone\": \"hot\"\n}");
        _folder.Write("odd.json", """{"day": "soon", "glaze": 1}""");
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_payload_s_error_shows_its_line()
    {
        var result = Validate("pot.schema.json|hot.json");

        Assert.Contains("cone: expected integer, found string \"hot\"", result.Stdout);
        Assert.Contains("--> hot.json:2:11", result.Stdout);
        Assert.Equal(("", 1), (result.Stderr, result.ExitCode));
    }

    [Theory]
    [InlineData("pot.schema.json|odd.json", "schema-format")]
    [InlineData("pot.schema.json|--no-formats|odd.json", "")]
    [InlineData("pot.schema.json|odd.json|--no-formats|--strict", "schema-undeclared")]
    [InlineData("pot.schema.json#/properties/cone|hot.json", "schema-type")]
    [InlineData("api.yaml#/components/schemas/Pot|odd.json|hot.json", "schema-type")]
    [InlineData("api.yaml|hot.json|--operation|PUT /pots/7|--request", "schema-type")]
    [InlineData("api.yaml|odd.json|--operation|PUT /pots/{id}|--request", "")]
    [InlineData("api.yaml|odd.json|--operation|PUT /pots/{id}|--status|200", "schema-type")]
    public void Each_form_and_flag_gives_its_findings(string args, string rules)
    {
        var result = Validate(args + "|-f|json");

        Assert.Equal((rules, "", rules.Length == 0 ? 0 : 1), (RulesOf(result), result.Stderr, result.ExitCode));
    }

    [Theory]
    [InlineData("api.yaml#/components/schemas/Pot", "<pot><cone>6</cone></pot>", "")]
    [InlineData("api.yaml#/components/schemas/Pot", "<pot><cone>hot</cone></pot>", "schema-type")]
    [InlineData("pot.schema.json", "<pot><cone>6</cone><day>soon</day></pot>", "schema-format")]
    [InlineData("plain.json", "<pot cone='6'/>", "")]
    [InlineData("plain.json", "<pot cone='7'/>", "schema-const")]
    public void XML_is_read_as_its_schema_describes_it(string schema, string xml, string rules)
    {
        _folder.Write("plain.json", """{"required": ["pot"], "properties": {"pot": {"properties": {"@cone": {"const": "6"}}}}}""");

        Assert.Equal(rules, RulesOf(Validate($"{schema}|-|-f|json", xml)));
    }

    [Fact]
    public void A_recording_is_checked_against_a_contract_from_stdin()
    {
        _folder.Write("calls.har", """{"log": {"entries": [{"request": {"method": "PUT", "url": "http://localhost/pots/1"}, "response": {"status": 500}}]}}""");

        var result = Validate("-|calls.har|-f|json", Contract);

        Assert.Equal(("unknown-status", "1", 1), (RulesOf(result), Value.Parse(result.Stdout)["summary"]["documents"].ToString(), result.ExitCode));
    }

    [Fact]
    public void The_dialect_applies_to_a_schema_without_one()
    {
        _folder.Write("tuple.json", """{"items": [{"type": "string"}]}""");

        Assert.Equal((1, 2), (Validate("tuple.json|-|--dialect|7", "[1]").ExitCode, Validate("tuple.json|-", "[1]").ExitCode));
    }

    [Fact]
    public void References_are_mapped_by_flags_and_by_the_settings_which_also_regrade()
    {
        _folder.Write("both.json", """{"allOf": [{"$ref": "https://a.invalid/pot.schema.json"}, {"$ref": "https://b.invalid/named.json"}]}""");
        _folder.Write("vendor/named.json", """{"required": ["name"]}""");
        var byFlags = Validate("--ref-map|https://a.invalid/=.|--ref-map|https://b.invalid/=vendor|both.json|hot.json|-f|json");
        _folder.Write("plumb.yaml", "ref-map: {'https://b.invalid/': vendor}\nseverities: {schema-required: 'off', unknown-path: warning}");

        var bySettings = Validate("both.json|hot.json|--ref-map|https://a.invalid/=.|-f|json");

        Assert.Equal(("schema-required schema-type", "schema-type"), (RulesOf(byFlags), RulesOf(bySettings)));
    }

    [Theory]
    [InlineData("pot.schema.json", "name at least one file")]
    [InlineData("-|-", "stdin can be read only once")]
    [InlineData("pot.schema.json|hot.json|--status|200", "need --operation")]
    [InlineData("pot.schema.json|hot.json|--ref-map|nowhere", "--ref-map takes URI=DIR")]
    [InlineData("pot.schema.json|hot.json|--operation|GET /", "has no operations")]
    [InlineData("pot.schema.json|missing.json", "missing.json: no such file")]
    [InlineData("api.yaml|hot.json|--operation|PUT /pot/{id}", "did you mean \"PUT /pots/{id}\"?")]
    [InlineData("api.yaml|hot.json|--operation|PUT /pots/1|--request|--status|200", "not both")]
    public void A_job_that_cannot_be_done_exits_2_and_says_why(string args, string message)
    {
        var result = Validate(args);

        Assert.Contains(message, result.Stderr);
        Assert.Equal(2, result.ExitCode);
    }

    [Fact]
    public void A_body_without_an_operation_is_refused_with_no_report()
    {
        var result = Validate("api.yaml|hot.json");

        Assert.Contains("hot.json: this is not a HAR file; to check a body against a contract, name its operation", result.Stderr);
        Assert.Equal(("", 2), (result.Stdout, result.ExitCode));
    }

    private static string RulesOf(PlumbResult result) => string.Join(' ', Value.Parse(result.Stdout)["findings"].Items.Select(finding => finding["rule"].GetString()));

    private PlumbResult Validate(string args, string stdin = null) => Plumb.Run(["validate", .. args.Split('|')], _folder.Root, stdin);
}
