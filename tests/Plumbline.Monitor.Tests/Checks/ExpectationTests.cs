using static Plumbline.Monitor.Tests.CheckBench;

namespace Plumbline.Monitor.Tests;

public sealed class ExpectationTests
{
    private const string Contract = """
        openapi: 3.0.3
        info: {title: Shop, version: "1"}
        paths:
          /{name}:
            get:
              operationId: getItem
              parameters: [{name: name, in: path, required: true, schema: {type: string}}]
              responses:
                "200":
                  description: ok
                  content: {application/json: {schema: {$ref: "#/components/schemas/Item"}}}
        components:
          schemas:
            Item: {type: object, required: [id], properties: {id: {type: integer}, note: {type: string, nullable: true}}}
        """;

    [Fact]
    public async Task The_plain_form_passes_and_then_gives_each_fault_with_its_proof()
    {
        await using var bench = await StartAsync();
        var check = bench.Load($$"""
            name: Catalogue
            base_url: {{bench.Url}}
            endpoints:
              - path: /item
                method: GET
                expected_status: 200
                required_fields: [id, title]
                field_types: {id: int, title: str}
                max_response_time: 200.0
            """).Checks.Single();
        Assert.Equal(("Catalogue: GET /item", $"{bench.Url}/item", "every 15m"), (check.Info.Id, check.Info.Target, check.Info.Schedule.Text));

        var healthy = await bench.RunAsync(check, """{"id":1,"title":"Lamp"}""");
        Assert.Equal((RunOutcome.Passed, 200, ""), (healthy.Outcome, healthy.Status, Summary(healthy)));
        Assert.NotNull(healthy.Latency);

        var mistyped = await bench.RunAsync(check, """{"id":"1","title":"Lamp"}""");
        Assert.Equal((RunOutcome.Warned, "warning wrong-type /id", null), (mistyped.Outcome, Summary(mistyped), mistyped.Learned));

        var lacking = await bench.RunAsync(check, """{"id":1}""");
        Assert.Equal((RunOutcome.Failed, "error missing-field /title", null), (lacking.Outcome, Summary(lacking), lacking.Learned));
        Assert.Equal(7, lacking.Findings[0].Location.Line);

        var down = await bench.RunAsync(check, """{"error":"private words"}""", 503);
        var finding = Assert.Single(down.Findings);
        Assert.Equal(("wrong-status", new Mismatch("200", "503"), 6), (finding.Rule, finding.Mismatch, finding.Location.Line));
        Assert.Equal(($"curl {bench.Url}/item", new CaseName("Catalogue", "GET /item")), (finding.Reproduction.Curl, finding.Case));
        Assert.Equal((null, null, null, null), (finding.Reproduction.Response, down.Response, down.Learned, down.Change));
    }

    [Fact]
    public async Task Each_expectation_judges_a_body()
    {
        (string Entry, string Body, string Found)[] cases =
        [
            ("required_fields: [a.b, 'c[1].d', /e/0]", """{"a":{"b":null},"c":[0,{"d":1}],"e":[1]}""", ""),
            ("required_fields: [a.b, a.c]", "{}", "error missing-field /a"),
            ("required_fields: [a.b]", """{"a":null}""", "error missing-field /a/b"),
            ("required_fields: ['items[].id', 'items[*].n']", """{"items":[{"id":1,"n":1},{"n":1},{"n":1}]}""", "error missing-field /items/1/id"),
            ("required_fields: ['items[].id']", """{"items":[]}""", ""),
            ("required_fields: ['items[].id']", """{"items":"none"}""", "error missing-field /items/0"),
            ("required_fields: ['items[0].id', items.0.id]", """{"items":[]}""", "error missing-field /items/0"),
            ("required_fields: [id, '[].id', '[0].id', '$[*].id', /*/id]", """[{"id":1},{"id":2}]""", ""),
            ("required_fields: id", """[{"id":1},{}]""", "error missing-field /1/id"),
            ("""required_fields: ['@odata.count', meta.a.b, 'meta["x.y"]']""", """{"@odata.count":1,"meta":{"a.b":1,"x.y":2}}""", ""),
            ("field_types: {a: float, b: number, c: integer, d: [str, null], e: 'str | None', f: 'str?', g: 'Optional[int]', h: dict, i: array, absent: int}",
                """{"a":1,"b":1.5,"c":2.0,"d":null,"e":"x","f":null,"g":null,"h":{},"i":[]}""", ""),
            ("field_types: {a: int, b: int, c: str, d: bool, 'e[]': int}", """{"a":true,"b":1.5,"c":null,"d":0,"e":[1,"2","3"]}""",
                "warning wrong-type /a; warning wrong-type /b; warning wrong-type /c; warning wrong-type /d; warning wrong-type /e/1"),
            ("field_types: {$: list}", "{}", "warning wrong-type"),
            ("field_types: {a: int}, severities: {wrong-type: error}", """{"a":"1"}""", "error wrong-type /a"),
            ("required_fields: [a], severities: {missing-field: off}", "{}", ""),
            ("required_fields: [a, b]", """{"a":""", "error unreadable-body"),
            ("required_fields: [a]", "", "error unreadable-body"),
            ("name: cut off", """{"a":""", "error unreadable-body"),
            ("name: plain", "OK", ""),
            ("expected_body: OK", "OK\n", ""),
            ("expected_body: OK", "DOWN", "error body-differs"),
            ("expected_body: {n: 1, l: [1, 2]}, diff: {tolerance: 0.5, ignore_order: true, exclude: /t}", """{"n":1.2,"l":[2,1],"t":5}""", ""),
            ("expected_body_file: expected.json", """{"n":2}""", "error body-differs /n"),
            ("schema: {required: [id], properties: {n: {$ref: '#/$defs/n'}}, $defs: {n: {minimum: 1}}}", """{"id":1,"n":0}""", "error schema-minimum /n"),
            ("schema: 'api.yaml#/components/schemas/Item'", """{"id":1,"note":null}""", ""),
            ("schema: 'api.yaml#/components/schemas/Item', required_fields: [id]", "{}", "error missing-field /id"),
            ("contract: api.yaml", """{"id":"x"}""", "error schema-type /id"),
            ("contract: api.yaml, operation: getItem, field_types: {id: int}", """{"id":"x"}""", "error schema-type /id"),
            ("contract: api.yaml", "{", "error syntax"),
            ("contract: api.yaml, required_fields: [id]", "{", "error unreadable-body"),
            ("rules: rules.yaml", """{"price":-1}""", "error positive"),
            ("rules: rules.yaml", """{"price":1}""", ""),
            ("rules: rules.yaml, required_fields: [price]", "{}", "error missing-field /price"),
        ];
        await using var bench = await StartAsync();
        bench.Folder.Write("api.yaml", Contract);
        bench.Folder.Write("expected.json", """{"n":1}""");
        bench.Folder.Write("rules.yaml", "rules:\n  - {name: positive, condition: 'price > 0'}");
        var found = new List<string>();
        foreach (var (entry, body, _) in cases)
        {
            bench.Baselines.Clear();
            found.Add($"{entry}: {Summary(await bench.RunAsync(bench.One($"path: /item, {entry}"), body))}");
        }

        Assert.Equal(cases.Select(row => $"{row.Entry}: {row.Found}"), found);
    }

    [Theory]
    [InlineData("name: default", 204, "")]
    [InlineData("name: default", 404, "error wrong-status")]
    [InlineData("expected_status: [200, 404]", 404, "")]
    [InlineData("expected_status: 4XX", 418, "")]
    [InlineData("expected_status: 201", 200, "error wrong-status")]
    [InlineData("expected_status: [200, 204], required_fields: [id]", 204, "")]
    [InlineData("expected_status: [200, 404], required_fields: [id]", 404, "")]
    [InlineData("expected_status: 404, required_fields: [id]", 404, "error unreadable-body")]
    [InlineData("required_fields: [id]", 204, "error unreadable-body")]
    public async Task The_status_is_one_of_those_expected(string entry, int status, string found)
    {
        await using var bench = await StartAsync();
        Assert.Equal(found, Summary(await bench.RunAsync(bench.One($"path: /item, {entry}"), "", status)));
    }

    [Fact]
    public async Task Other_syntaxes_have_fields_too_but_a_page_has_none()
    {
        await using var bench = await StartAsync();
        var check = bench.One("path: /item, drift: false, required_fields: [item.id], field_types: {item.id: int}");
        Assert.Equal("", Summary(await bench.RunAsync(check, "<item><id>7</id></item>", type: "application/xml")));
        Assert.Equal("warning wrong-type /item/id", Summary(await bench.RunAsync(check, "<item><id>x</id></item>", type: "text/xml")));
        Assert.Equal("", Summary(await bench.RunAsync(check, "item: {id: 7}", type: "application/yaml")));
        Assert.Equal("", Summary(await bench.RunAsync(check, "\uFEFF{\"item\":{\"id\":7}}", type: "text/html")));
        Assert.Equal("", Summary(await bench.RunAsync(check, "{\"item\":{\"id\":7}}\n{\"item\":{\"id\":8}}\n", type: "application/x-ndjson")));
        Assert.Equal("the body is an HTML page", (await bench.RunAsync(check, "<!DOCTYPE html><p>Log in", type: "text/html")).Findings.Single().Message);
    }

    [Fact]
    public async Task An_endpoint_grades_over_its_file_and_that_over_the_settings()
    {
        await using var bench = await StartAsync();
        var settings = Settings.Load(bench.Folder.Write("plumb.yaml", "severities: {missing-field: info, wrong-type: info, schema-minimum: info}"));
        bench.Options = bench.Options with { Settings = settings, FailOn = Severity.Warning };
        var check = bench.One(
            "path: /item, required_fields: [a], field_types: {b: str}, schema: {properties: {c: {minimum: 1}}}, severities: {wrong-type: warning}",
            "severities: {missing-field: warning, wrong-type: error}");
        var run = await bench.RunAsync(check, """{"b":1,"c":0}""");
        Assert.Equal((RunOutcome.Failed, "warning missing-field /a; warning wrong-type /b; info schema-minimum /c", null), (run.Outcome, Summary(run), run.Learned));
    }
}
