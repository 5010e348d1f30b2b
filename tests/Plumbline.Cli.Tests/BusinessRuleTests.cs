namespace Plumbline.Cli.Tests;

public sealed class BusinessRuleTests : IDisposable
{
    private const string Contract = """
        openapi: 3.1.0
        info: {title: Pottery, version: '1'}
        paths:
          /pots/{id}:
            put:
              parameters: [{name: id, in: path, required: true, schema: {type: string}}]
              requestBody:
                content:
                  application/json: {schema: {}}
                  application/x-www-form-urlencoded: {schema: {properties: {low: {type: integer}, high: {type: integer}}}}
              responses: {2XX: {description: ok, content: {application/json: {schema: {}}}}, 400: {description: no, content: {application/json: {schema: {}}}}}
        """;

    private readonly TempFolder _folder = new();

    public BusinessRuleTests()
    {
        _folder.Write("api.yaml", Contract);
        _folder.Write("schema.json", """{"properties": {"low": {"type": "integer"}}}""");
        _folder.Write("rules.yaml", "rules:\n  in-order: {condition: low <= high, message: low is over high, fields: [low, high]}");
        _folder.Write("good.json", """{"low": 1, "high": 2}""");
        _folder.Write("good.yaml", "high: 2.0\nlow: 1");
        _folder.Write("bad.json", """{"low": 2.5, "high": 2}""");
        _folder.Write("broken.json", """{"low": """);
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("good.json", 0, "passed skipped passed skipped", "")]
    [InlineData("good.json --rules rules.yaml --original good.yaml", 0, "passed passed passed passed", "")]
    [InlineData("broken.json --rules rules.yaml --original good.yaml", 1, "failed skipped skipped skipped", "syntax:error:")]
    [InlineData("bad.json --rules rules.yaml --original good.yaml", 1, "passed failed failed failed", "sameness:error:/low schema:error:/low rules:error:/low")]
    [InlineData("--advisory rules --advisory schema bad.json --rules rules.yaml", 0, "passed skipped failed failed", "schema:warning:/low rules:warning:/low")]
    [InlineData("bad.json --rules rules.yaml --advisory schema", 1, "passed skipped failed failed", "schema:warning:/low rules:error:/low")]
    [InlineData("absent.json --original good.json", 2, "skipped skipped skipped skipped", "")]
    public void Each_stage_has_an_outcome_and_names_its_findings(string args, int exitCode, string outcomes, string findings)
    {
        var result = Validate($"schema.json {args} -f json");

        Assert.Equal(outcomes, string.Join(' ', Value.Parse(result.Stdout)["summary"]["stages"].Members.Select(stage => stage.Value.GetString())));
        Assert.Equal((findings, exitCode), (Findings(result, "stage", "severity", "pointer"), result.ExitCode));
    }

    [Fact]
    public void People_are_told_of_stages_only_when_they_ask_for_one()
    {
        Assert.DoesNotContain("Stages", Validate("schema.json good.json").Stdout);
        Assert.Contains("Stages: syntax passed, sameness skipped, schema failed (advisory), rules skipped.", Validate("schema.json bad.json --advisory schema").Stdout);
    }

    [Fact]
    public void Lines_from_stdin_go_through_every_stage()
    {
        _folder.Write("lines.jsonl", "{\"low\":1,\"high\":2}\n{}\n{\"low\":3,\"high\":2,\"gone\":1}\n{}\n");

        var result = Validate("schema.json - --rules rules.yaml --original lines.jsonl -f json", "{\"high\":2,\"low\":1}\n{oops\n{\"low\":3,\"high\":2}\n");

        Assert.Equal("differs-from-original:/gone differs-from-original: syntax: in-order:/low", Findings(result, "rule", "pointer"));
        Assert.Equal("3", Value.Parse(result.Stdout)["findings"][3]["location"]["line"].ToString());
    }

    [Theory]
    [InlineData("--request", "asks")]
    [InlineData("", "answers")]
    [InlineData("--status 400", "refuses")]
    public void A_body_gets_the_rules_of_its_operation_and_side(string flags, string rule)
    {
        _folder.Write("sides.yaml", """
            - {name: asks, check: 'false', operation: 'PUT /pots/{key}', side: request}
            - {name: answers, check: 'false', side: response}
            - {name: refuses, check: 'false', status: 400}
            - {name: lost, check: 'false', operation: 'PUT /pot/{id}'}
            """);

        var result = Plumb.Run(
            ["validate", "api.yaml", "good.json", "--operation", "PUT /pots/7", .. $"--rules sides.yaml -f json {flags}".Trim().Split(' ')], _folder.Root);

        Assert.Equal($"rule-operation-unknown {rule}", Findings(result, "rule"));
    }

    [Fact]
    public void Recorded_bodies_are_decoded_as_the_contract_types_them()
    {
        _folder.Write("calls.har", """
            {"log": {"entries": [{
              "request": {"method": "PUT", "url": "http://localhost/pots/1", "postData": {"mimeType": "application/x-www-form-urlencoded", "text": "low=10&high=9"}},
              "response": {"status": 201, "content": {"mimeType": "application/json", "text": "{\"low\":2,\"high\":1}"}}}]}}
            """);

        var result = Validate("api.yaml calls.har --rules rules.yaml -f json");

        Assert.Equal("in-order:request body in-order:201 response body", Findings(result, "rule", "part"));
        Assert.All(Value.Parse(result.Stdout)["findings"].Items, finding => Assert.Equal("calls.har", finding["location"]["file"].GetString()));
    }

    [Theory]
    [InlineData("in-order", 2)]
    [InlineData("rules/in-order", 0)]
    public void The_settings_regrade_a_rule_by_name(string key, int exitCodeWithoutRules)
    {
        _folder.Write("plumb.yaml", $"severities: {{{key}: info, schema-type: 'off'}}");

        Assert.Equal("in-order:info", Findings(Validate("schema.json bad.json --rules rules.yaml -f json"), "rule", "severity"));
        Assert.Equal(exitCodeWithoutRules, Validate("schema.json bad.json").ExitCode);
    }

    [Theory]
    [InlineData("good.json --rules typo.yaml", "typo.yaml:2:16")]
    [InlineData("good.json --original broken.json", "broken.json:1:")]
    [InlineData("good.json --advisory rule", "--advisory takes one of syntax, sameness, schema, rules")]
    [InlineData("- --rules -", "only once")]
    [InlineData("- --original -", "only once")]
    public void Bad_input_is_exit_2(string args, string error)
    {
        _folder.Write("typo.yaml", "- name: r\n  check: low < < 1");

        var result = Validate($"schema.json {args}");

        Assert.Contains(error, result.Stderr);
        Assert.Equal(("", 2), (result.Stdout, result.ExitCode));
    }

    [Fact]
    public void The_manuals_rules_do_what_they_say()
    {
        _folder.Write("manual.yaml", File.ReadAllText(Repository.PathOf("docs/rules.md")).Split("```")[1]["yaml".Length..]);
        _folder.Write("order.json", """{"total": 59.97, "ordered": "2024-05-02", "items": [{"price": 19.99, "quantity": 3, "shipped": "2024-05-01"}]}""");

        Assert.Equal("ships-after-order:/items/0/shipped", Findings(Validate("schema.json order.json --rules manual.yaml -f json"), "rule", "pointer"));
    }

    [Fact]
    public void A_test_run_shrinks_the_request_whose_response_breaks_a_rule()
    {
        using var api = new TestWorkspace(target =>
            DocumentServer.Response("200 OK\r\nContent-Type: application/json", $$"""{"cone":{{target.Split("cone=").ElementAtOrDefault(1) ?? "0"}}}"""));
        api.Folder.Write("rules.yaml", "- {name: cool, check: cone < 500, fields: [cone], operation: listPots}");
        string[] run = ["api.yaml", "--url", api.Url, "--phases", "coverage", "--mode", "positive", "--rules", "rules.yaml", "--no-save", "-f", "json"];

        var result = api.Run([.. run, "--checks", "use_after_free"]);

        Assert.Equal(("cool:GET /pots:/cone", 1), (Findings(result, "rule", "operation", "pointer"), result.ExitCode));
        Assert.Contains("cone=500'", Value.Parse(result.Stdout)["findings"][0]["curl"].GetString());
        Assert.DoesNotContain("cool", TestWorkspace.RulesIn(api.Run([.. run, "--exclude-checks", "cool"])));
    }

    private static string Findings(PlumbResult result, params string[] keys) =>
        string.Join(' ', Value.Parse(result.Stdout)["findings"].Items.Select(finding => string.Join(':', keys.Select(key => finding[key].AsString()))));

    private PlumbResult Validate(string args, string stdin = null) => Plumb.Run(["validate", .. args.Split(' ')], _folder.Root, stdin);
}
