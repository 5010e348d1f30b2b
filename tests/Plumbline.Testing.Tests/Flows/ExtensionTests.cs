using Plumbline.Rules;
using Plumbline.Testing.Tests.Http;

namespace Plumbline.Testing.Tests.Flows;

public sealed class ExtensionTests : FlowBench
{
    private const string Tidy = """
        - workflowId: w
          steps:
          - {stepId: make, workflowId: maker}
          - {stepId: other, operationId: create, successCriteria: [{condition: $statusCode == 201}], outputs: {id: $response.body#/id}}
          - {stepId: never, x-plumb-request: /never}
          x-plumb-cleanup:
          - {stepId: first, x-plumb-request: /first, successCriteria: [{condition: $statusCode == 201}]}
          - {stepId: second, operationId: remove, parameters: [{name: id, in: path, value: $steps.other.outputs.id}]}
          - {stepId: third, x-plumb-request: '/third/{$steps.make.outputs.id}'}
        - workflowId: maker
          steps: [{stepId: s, operationId: create, outputs: {id: $response.body#/id}}]
          outputs: {id: $steps.s.outputs.id}
          x-plumb-cleanup: [{stepId: undo, operationId: remove, parameters: [{name: id, in: path, value: $steps.s.outputs.id}]}]
        """;

    [Theory]
    [InlineData("x-plumb-body: {id: 1, name: null, tags: [a, b, a], total: 5}", null)]
    [InlineData("x-plumb-body: {id: $statusCode, name: null, tags: [a, b, a], total: 5}", "body-differs /id 200 1")]
    [InlineData("x-plumb-body: {id: 1, name: null, tags: [a, b, a]}", "body-differs /total no value 5")]
    [InlineData("x-plumb-body: {id: '{{type:integer}}', tags: [B, a, a], total: 5.1}\n"
        + "x-plumb-diff: {placeholders: true, ignore-order: true, ignoreCase: true, tolerance: 0.2, exclude: /name}", null)]
    [InlineData("x-plumb-body-file: want.json\nx-plumb-diff: {ignore-extra-fields: true}", "body-differs /total 6 5")]
    [InlineData("x-plumb-schema: {$ref: 'api.yaml#/components/schemas/Kiln'}", null)]
    [InlineData("x-plumb-schema: api.yaml#/components/schemas/Kiln", null)]
    [InlineData("x-plumb-schema: {properties: {total: {maximum: 4}}}", "maximum /total  ")]
    [InlineData("x-plumb-rules: [{name: small, condition: total < 6}]", null)]
    [InlineData("x-plumb-rules: rules.yaml", "small   ")]
    [InlineData("x-plumb-distinct: $.*", null)]
    [InlineData("x-plumb-distinct: ['$.tags[*]']", "value-repeated /tags/2 each value of $.tags[*] once \"a\" 2 times")]
    [InlineData("x-plumb-time-limit: 1h", null)]
    public async Task A_step_s_own_checks_judge_the_body(string keys, string? found)
    {
        Folder.Write("want.json", """{"total": 6}""");
        Folder.Write("rules.yaml", "rules: [{name: small, condition: total < 5}]");
        Answer = _ => Json(200, """{"id":1,"name":null,"tags":["a","b","a"],"total":5}""");
        var report = await RunStepAsync($"x-plumb-request: /a\n{keys}");

        Assert.Equal(found is null ? [] : [found], report.Findings.Select(finding => $"{finding.Rule.Replace("schema-", "")} {finding.Pointer} {finding.Mismatch?.Expected} {finding.Mismatch?.Actual}"));
        Assert.Equal([found is null ? "w Passed" : "w Failed"], Outcomes(report));
    }

    [Fact]
    public async Task The_contract_and_the_run_s_rules_judge_each_response_unasked()
    {
        Answer = _ => Json(201, """{"id":"1"}""");
        var rules = RuleSet.Load(Input.FromText("[{name: named, condition: name != null, operation: create}]", "rules.yaml"));
        var report = await RunStepAsync("operationId: create", Options with { Rules = rules });

        Assert.Equal([("POST /kilns", "/id"), ("POST /kilns", "")], report.Findings.Select(finding => (finding.Operation, finding.Pointer ?? "")));
        Assert.Equal(["w Failed"], Outcomes(report));
        AssertClean(await RunStepAsync("operationId: create\nx-plumb-contract: false"));
    }

    [Fact]
    public async Task An_invalid_request_that_is_refused_as_expected_is_no_alarm()
    {
        Answer = _ => WireServer.Reply(400);

        AssertClean(await RunStepAsync("operationId: create\nrequestBody: {payload: {id: x}}\nsuccessCriteria: [{condition: $statusCode == 400}]"));
    }

    [Fact]
    public async Task A_server_error_that_nothing_judges_is_a_warning()
    {
        Answer = _ => WireServer.Reply(500);

        Assert.Equal(Severity.Warning, Assert.Single((await RunStepAsync("x-plumb-request: /a")).Findings).Severity);
    }

    [Fact]
    public async Task A_time_limit_fails_a_slow_step_and_cuts_a_workflow_short()
    {
        Assert.Equal("time-limit", Assert.Single((await RunStepAsync("operationId: list\nx-plumb-time-limit: 0ms")).Findings).Rule);

        Answer = arrival => arrival.Target == "/silent" ? "" : Json(200, "{}");
        var report = await RunAsync("- {workflowId: w, x-plumb-time-limit: 50ms, steps: [{stepId: s, x-plumb-request: /silent}], x-plumb-cleanup: [{stepId: c, x-plumb-request: /c}]}");

        Assert.Equal("time-limit", Assert.Single(report.Findings).Rule);
        Assert.Contains("GET /c", Sent);
    }

    [Fact]
    public async Task Unique_values_stay_within_a_run_and_differ_between_runs()
    {
        var flows = Load("""
            - workflowId: w
              x-plumb-unique: {id: uuid, n: integer, mail: email, name: 'kiln-{text}', at: timestamp}
              steps: [{stepId: a, x-plumb-request: POST /, requestBody: {payload: $inputs}}, {stepId: b, x-plumb-request: POST /, requestBody: {payload: $inputs}}]
            """);
        AssertClean(await flows.RunAsync(Options));
        AssertClean(await flows.RunAsync(Options));
        var bodies = Server.Arrivals.Select(arrival => Value.Parse(arrival.Text)).ToList();

        Assert.Equal(bodies[0], bodies[1]);
        Assert.All(bodies[0].Members, member => Assert.NotEqual(member.Value, bodies[2][member.Name]));
        Assert.Matches("""^{"id":"[0-9a-f-]{36}","n":\d+,"mail":"\w+@example.com","name":"kiln-[a-z]{12}","at":"20.*Z"}$""", bodies[0].ToString());
    }

    [Fact]
    public async Task Clean_up_follows_a_failure_and_removes_only_what_was_made()
    {
        Answer = _ => Server.Arrivals.Count == 1 ? Json(201, """{"id":1}""") : Json(409, """{"id":99}""");
        var report = await RunAsync(Tidy, Options with { Workflows = ["w"], FailFast = true });

        Assert.Equal(["POST /kilns", "POST /kilns", "DELETE /kilns/1", "GET /first", "GET /third/1"], Sent);
        Assert.Equal(["step other", "step first"], report.Findings.Select(finding => finding.Message.Split(':')[0]));
    }

    [Fact]
    public async Task Clean_up_follows_cancellation_and_knows_of_the_request_that_was_in_flight()
    {
        using var stop = new CancellationTokenSource();
        Answer = _ =>
        {
            if (Server.Arrivals.Count == 2)
            {
                stop.Cancel();
                return Json(201, """{"id":2}""");
            }

            return Json(201, """{"id":1}""");
        };
        var report = await Load(Tidy).RunAsync(Options, cancellationToken: stop.Token);

        Assert.Equal(["POST /kilns", "POST /kilns", "DELETE /kilns/1", "GET /first", "DELETE /kilns/2", "GET /third/1"], Sent);
        Assert.Equal(["w Skipped", "maker Skipped"], Outcomes(report));
        Assert.False(report.Summary["complete"].GetBoolean());
    }
}
