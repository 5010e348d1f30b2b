using Plumbline.Testing.Tests.Http;

namespace Plumbline.Testing.Tests.Flows;

public sealed class ControlTests : FlowBench
{
    private const string Ok = "successCriteria: [{condition: $statusCode == 200}]";

    [Fact]
    public async Task A_goto_loops_over_pages_and_an_end_stops_the_workflow()
    {
        Answer = arrival => Json(200, arrival.Target switch { "/kilns" => """{"next":"b"}""", "/kilns?after=b" => """{"next":"c"}""", _ => "{}" });
        AssertClean(await RunAsync("""
            - workflowId: w
              successActions: [{name: more, type: end}]
              steps:
              - stepId: page
                operationId: list
                parameters: [{name: after, in: query, value: $steps.page.outputs.next}]
                outputs: {next: $response.body#/next}
                onSuccess: [{name: more, type: goto, stepId: page, criteria: [{condition: $response.body#/next != null}]}]
              - {stepId: last, x-plumb-request: /last}
              - {stepId: never, x-plumb-request: /never}
            """));

        Assert.Equal(["GET /kilns", "GET /kilns?after=b", "GET /kilns?after=c", "GET /last"], Sent);
    }

    [Fact]
    public async Task A_called_workflow_takes_inputs_and_gives_outputs_and_its_last_response()
    {
        Answer = arrival => Json(201, arrival.Text is "" ? "{}" : arrival.Text, "X-N: 8");
        var report = await RunAsync("""
            - workflowId: outer
              steps:
              - {stepId: n, operationId: list, outputs: {n: $response.header.X-N}}
              - stepId: make
                workflowId: inner
                parameters: [{name: id, value: $steps.n.outputs.n}]
                successCriteria: [{condition: $statusCode == 201 && $outputs.kiln.name == 'plain'}]
                outputs: {id: $outputs.kiln#/id}
              - {stepId: use, x-plumb-request: '/{$steps.make.outputs.id}/{$workflows.inner.inputs.name}'}
            - workflowId: inner
              inputs: {$ref: '#/components/inputs/kiln'}
              steps: [{stepId: s, operationId: create, requestBody: {payload: $inputs}, outputs: {all: $response.body}}]
              outputs: {kiln: $steps.s.outputs.all}
            components: {inputs: {kiln: {required: [id], properties: {id: {type: integer}, name: {default: plain}}}}}
            """);

        AssertClean(report);
        Assert.Equal(["GET /kilns", "POST /kilns", "GET /8/plain"], Sent);
        Assert.Equal(["outer Passed", "inner Skipped"], Outcomes(report));
    }

    [Fact]
    public async Task Retries_wait_as_told_and_are_used_up_before_the_next_action()
    {
        var clock = new StepClock();
        Answer = arrival => arrival.Target != "/a" ? Json(200, "{}") : Server.Arrivals.Count == 1 ? Json(429, "{}", "Retry-After: 7") : Json(503, "{}");
        var report = await RunAsync($$$"""
            - workflowId: w
              failureActions: [{name: bail, type: goto, workflowId: other}]
              steps:
              - stepId: a
                x-plumb-request: /a
                {{{Ok}}}
                onFailure: [{reference: $components.failureActions.again}]
              - {stepId: never, x-plumb-request: /never}
            - {workflowId: other, steps: [{stepId: b, x-plumb-request: /b}]}
            components:
              failureActions:
                again: {name: again, type: retry, retryAfter: 0.5, retryLimit: 2, criteria: [{condition: $statusCode == 429 || $statusCode == 503}]}
            """, Options with { Connection = Server.Options with { TimeProvider = new WaitsOnly(clock), RequestTimeout = StepClock.RequestTimeout }, Workflows = ["w"] });

        Assert.Equal(["GET /a", "GET /a", "GET /a", "GET /b"], Sent);
        Assert.Equal(TimeSpan.FromSeconds(7.5), clock.Elapsed);
        Assert.Equal("this was the last of 3 attempts", Assert.Single(report.Findings).Hint);
        Assert.Equal(["w Failed"], Outcomes(report));
    }

    [Theory]
    [InlineData("stepId: fix")]
    [InlineData("workflowId: fixer")]
    public async Task A_retry_first_runs_what_it_names(string reference)
    {
        Answer = _ => Json(Server.Arrivals.Count == 1 ? 401 : 200, "{}");
        AssertClean(await RunAsync($$$"""
            - workflowId: w
              steps:
              - {stepId: a, x-plumb-request: /a, {{{Ok}}}, onFailure: [{name: r, type: retry, {{{reference}}}}], onSuccess: [{name: e, type: end}]}
              - {stepId: fix, x-plumb-request: /fix}
            - {workflowId: fixer, steps: [{stepId: fix, x-plumb-request: /fix}]}
            """, Options with { Workflows = ["w"] }));

        Assert.Equal(["GET /a", "GET /fix", "GET /a"], Sent);
    }

    [Theory]
    [InlineData(409, "{}", Severity.Error)]
    [InlineData(500, "{}", Severity.Error)]
    [InlineData(503, "{}", Severity.Warning)]
    public async Task A_retried_response_is_still_held_against_the_contract(int status, string body, Severity severity)
    {
        Answer = _ => Server.Arrivals.Count < 3 ? Json(status, body) : Json(201, """{"id":1}""");
        var report = await RunStepAsync("operationId: create\nsuccessCriteria: [{condition: $statusCode == 201}]\nonFailure: [{name: r, type: retry, retryLimit: 5}]");

        Assert.Equal((severity, status), Assert.Single(report.Findings.Select(finding => (finding.Severity, finding.Reproduction.Response.Status))));
        Assert.Equal(3, Sent.Length);
    }

    [Theory]
    [InlineData("x-plumb-request: /a, onSuccess: [{name: g, type: goto, stepId: s}]", "after 70 steps", 70)]
    [InlineData("x-plumb-request: /a, onSuccess: [{name: g, type: goto, workflowId: w}]", "after 70 steps", 70)]
    [InlineData("workflowId: w", "more than 50 deep", 0)]
    public async Task What_never_ends_is_bounded(string keys, string cause, int requests)
    {
        var finding = Assert.Single((await RunAsync($"- {{workflowId: w, steps: [{{stepId: s, {keys}}}]}}", Options with { MaxSteps = 70 })).Findings);

        Assert.Equal(("step-limit", requests), (finding.Rule, Sent.Length));
        Assert.Contains(cause, finding.Message);
    }

    [Fact]
    public async Task An_output_that_the_response_lacks_fails_its_step()
    {
        var report = await RunStepAsync("operationId: list\noutputs: {id: $response.body#/id, tag: $response.header.ETag}");

        Assert.Equal("step s: the output id cannot be set: $response.body#/id has no value", Assert.Single(report.Findings).Message);
    }

    [Fact]
    public async Task A_server_that_is_not_there_is_an_error_and_one_that_hangs_up_is_a_finding()
    {
        Answer = _ => null;
        Assert.Equal("no-response", Assert.Single((await RunStepAsync("operationId: list")).Findings).Rule);

        Server.Dispose();
        Assert.Contains("cannot reach", (await Assert.ThrowsAnyAsync<PlumblineException>(() => RunStepAsync("operationId: list"))).Message);
    }

    private sealed class WaitsOnly(StepClock clock) : TimeProvider
    {
        public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period) =>
            (dueTime == Timeout.InfiniteTimeSpan ? System : clock).CreateTimer(callback, state, dueTime, period);
    }
}
