using Plumbline.Schema;

namespace Plumbline.Testing.Tests.Flows;

public sealed class LoadingTests : FlowBench
{
    [Theory]
    [InlineData("operationId: lisst", "the source api has no operation \"lisst\" (did you mean \"list\"?)")]
    [InlineData("operationId: $sourceDescriptions.apy.list", "there is no source \"apy\"")]
    [InlineData("operationPath: '{$sourceDescriptions.api.url}#/paths/~1kilns/put'", "must end in a method of /kilns: get, post")]
    [InlineData("operationPath: /kilns", "expected {$sourceDescriptions.NAME.url}#")]
    [InlineData("workflowId: gone", "there is no workflow \"gone\"")]
    [InlineData("description: x", "a step needs one of")]
    [InlineData("operationId: list, workflowId: w", "not both")]
    [InlineData("operationId: read", "no value for {id}")]
    [InlineData("operationId: list, parameters: [{name: a, value: 1}]", "needs \"in\"")]
    [InlineData("operationId: list, parameters: [{name: a, in: body, value: 1}]", "one of path, query, header, cookie")]
    [InlineData("operationId: list, parameters: [{reference: $components.parameters.gone}]", "components.parameters has no \"gone\"")]
    [InlineData("operationId: list, onFailure: [{reference: $components.parameters.a}]", "expected $components.failureActions.NAME")]
    [InlineData("operationId: list, onSuccess: [{name: a, type: goto, stepId: gone}]", "has no step \"gone\"")]
    [InlineData("operationId: list, onSuccess: [{name: a, type: retry}]", "one of end, goto")]
    [InlineData("operationId: list, onFailure: [{name: a, type: retry, retryAfter: -1}]", "a number of seconds")]
    [InlineData("operationId: list, outputs: {a: $steps.t.outputs.a}", "has no step \"t\"")]
    [InlineData("operationId: list, outputs: {a: $steps.s.outputs.b}", "the step s has no output \"b\"")]
    [InlineData("operationId: list, outputs: {a: $workflows.w.outputs.b}", "the workflow w has no output \"b\"")]
    [InlineData("operationId: list, outputs: {a: $response.bdy}", "expected $response.header.NAME or $response.body")]
    [InlineData("operationId: list, outputs: {a: $response.body#id}", "#/pointer")]
    [InlineData("operationId: list, outputs: {a: $input.a}", "did you mean \"$inputs\"")]
    [InlineData("operationId: list, outputs: {a: '$inputs.a b'}", "write it in braces")]
    [InlineData("operationId: list, outputs: {a: 'x {$inputs.a'}", "never closed")]
    [InlineData("operationId: list, outputs: {a: {$inputs.a}}", "as a mapping")]
    [InlineData("operationId: list, successCriteria: [{condition: $statusCode = 200}]", "write == to compare")]
    [InlineData("operationId: list, successCriteria: [{condition: $method == GET}]", "single quotes")]
    [InlineData("operationId: list, successCriteria: [{condition: ($statusCode == 1}]", "expected )")]
    [InlineData("operationId: list, successCriteria: [{condition: ! $response.body}]", "leading ! as a tag")]
    [InlineData("operationId: list, successCriteria: [{condition: a, type: regex}]", "needs \"context\"")]
    [InlineData("operationId: list, successCriteria: [{condition: (, type: regex, context: $url}]", "the pattern is not valid")]
    [InlineData("operationId: list, successCriteria: [{condition: $.., type: jsonpath, context: $url}]", "JSONPath")]
    [InlineData("operationId: list, successCriteria: [{condition: a/, type: xpath, context: $url}]", "not valid XPath")]
    [InlineData("operationId: list, successCriteria: [{condition: 'a[foo(1)]', type: xpath, context: $url}]", "no XPath function foo()")]
    [InlineData("operationId: list, successCritera: []", "did you mean \"successCriteria\"")]
    [InlineData("operationId: list, x-plumb-shema: {}", "did you mean \"x-plumb-schema\"")]
    [InlineData("operationId: list, x-plumb-tags: [a]", "a step takes x-plumb-request")]
    [InlineData("operationId: list, x-plumb-time-limit: 500", "a time with its unit")]
    [InlineData("operationId: list, x-plumb-schema: {type: strin}", "strin")]
    [InlineData("operationId: list, x-plumb-body: 1, x-plumb-diff: {ignore-oder: true}", "did you mean \"ignore-order\"")]
    [InlineData("operationId: list, x-plumb-body: 1, x-plumb-diff: {exclude-regex: (}", "(")]
    [InlineData("operationId: list, x-plumb-body-file: gone.json", "no such file")]
    [InlineData("operationId: list, x-plumb-rules: [{name: a}]", "needs a condition")]
    [InlineData("x-plumb-request: GET health", "a path or an http(s) URL")]
    public void A_flaw_is_refused_with_its_place(string keys, string cause)
    {
        var error = Assert.ThrowsAny<PlumblineException>(() => Load($"- workflowId: w\n  steps:\n  - {{stepId: s, {keys}}}"));

        Assert.Contains(cause, error.Cause);
        Assert.Equal(("flow.yaml", 6), (Path.GetFileName(error.Location.File), error.Location.Line));
    }

    [Theory]
    [InlineData("- {workflowId: a, dependsOn: [b], steps: [@]}\n- {workflowId: b, dependsOn: [a], steps: [@]}", "circle: a -> b -> a")]
    [InlineData("- {workflowId: a, steps: [@]}\n- {workflowId: a, steps: [@]}", "two workflows are named \"a\"")]
    [InlineData("- {workflowId: a, steps: [@, @]}", "two steps named \"s\"")]
    [InlineData("- {workflowId: a, steps: []}", "has no steps")]
    [InlineData("- {workflowId: a, inputs: {$ref: '#/components/inputs/gone'}, steps: [@]}", "cannot resolve")]
    [InlineData("- {workflowId: a, x-plumb-unique: {a: guid}, steps: [@]}", "one of uuid")]
    [InlineData("- {workflowId: a, outputs: {a: $components.parameters.p}, steps: [@]}\ncomponents: {parameters: {p: {value: $components.parameters.p}}}", "leads back to itself")]
    public void So_is_a_flaw_among_workflows(string workflows, string cause) =>
        Assert.Contains(cause, Assert.ThrowsAny<PlumblineException>(() => Load(workflows.Replace("@", "{stepId: s, operationId: list}"))).Cause);

    [Fact]
    public async Task What_is_only_untidy_runs_with_warnings()
    {
        Answer = _ => Json(200, """{"id":4}""");
        var report = await RunAsync("""
            - workflowId: w
              owner: me
              x-team: kilns
              inputs: {properties: {a: {type: string, required: true}}}
              steps:
              - {stepId: 1, operationPath: '{$sourceDescriptions.api.url}#/paths/~1login', outputs: {id: $response.body#/id}}
              - {stepId: 2, operationId: read, parameters: [{name: ID, in: path, value: $steps.1.id}]}
            """);

        Assert.Equal(["POST /login", "GET /kilns/4"], Sent);
        Assert.Equal((0, 5), (report.Count(Severity.Error), report.Count(Severity.Warning)));
    }

    [Fact]
    public void A_remote_source_is_read_from_a_copy_or_refused_by_name()
    {
        var flow = Input.FromText("arazzo: 1.0.0\nsourceDescriptions: [{name: far, url: 'http://127.0.0.1:1/v1/api.yaml'}]\nworkflows: [{workflowId: w, steps: [{stepId: s, operationId: list}]}]", "f.yaml");
        var mapped = new SchemaOptions { RefMap = new Dictionary<string, string> { ["http://127.0.0.1:1/v1/"] = Folder.Root } };
        var named = new Dictionary<string, Input> { ["far"] = Input.From(Path.Combine(Folder.Root, "api.yaml")) };

        Assert.Matches("source far: .* is remote", Assert.Throws<PlumblineException>(() => FlowRunner.Load(flow)).Cause);
        Assert.Equal(["w"], FlowRunner.Load(flow, new() { Reading = mapped }).Workflows);
        Assert.Equal(["w"], FlowRunner.Load(flow, new() { Sources = named }).Workflows);
    }

    [Fact]
    public async Task A_folder_s_flows_share_a_login_and_a_damaged_one_spoils_no_other()
    {
        const string User = "arazzo: 1.0.1\nsourceDescriptions: [{name: auth, url: ../z.json, type: arazzo}]\nworkflows:\n"
            + "- {workflowId: use, dependsOn: [$sourceDescriptions.auth.in], steps: [{stepId: s, x-plumb-request: '/{$sourceDescriptions.auth.in.outputs.code}'}]}";
        Folder.Write("a/one.yaml", User);
        Folder.Write("b/two.arazzo.yml", User);
        Folder.Write("c/bad.yaml", "arazzo: 1.0.1\nworkflows: [");
        Folder.Write("notes.yaml", "about: [arazzo");
        Folder.Write("z.json", """{"arazzo": "1.0.0", "workflows": [{"workflowId": "in", "steps": [{"stepId": "s", "x-plumb-request": "/in", "outputs": {"c": "$statusCode"}}], "outputs": {"code": "$steps.s.outputs.c"}}]}""");
        var report = await FlowRunner.Open([Folder.Root]).RunAsync(Options);

        Assert.Equal(["GET /in", "GET /200", "GET /200"], Sent);
        Assert.Equal(["in Passed", "use Passed", "use Passed"], Outcomes(report));
        Assert.Contains("bad.yaml", Assert.Single(report.Failures).Message);
    }
}
