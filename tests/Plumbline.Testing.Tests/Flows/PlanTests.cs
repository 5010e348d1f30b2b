namespace Plumbline.Testing.Tests.Flows;

public sealed class PlanTests : FlowBench
{
    private const string Tagged = """
        - {workflowId: a1, x-plumb-tags: [smoke], steps: [{stepId: s, x-plumb-request: /a1, successCriteria: [{condition: $statusCode == 200}]}]}
        - {workflowId: a2, x-plumb-tags: [smoke, slow], dependsOn: [a1], steps: [{stepId: s, x-plumb-request: /a2}]}
        - {workflowId: b, steps: [{stepId: s, x-plumb-request: /b}]}
        """;

    private const string Typed = """
        - workflowId: w
          inputs: {required: [n], properties: {n: {type: integer, minimum: 1}, zip: {type: string}, apiKey: {type: string}, on: {type: boolean, default: false}}}
          steps: [{stepId: s, x-plumb-request: POST /, requestBody: {payload: $inputs}}]
        """;

    private const string LoggedIn = """
        - workflowId: use
          dependsOn: [in]
          inputs: {properties: {n: {type: integer}}}
          steps: [{stepId: s, x-plumb-request: '/use/{$inputs.n}', parameters: [{name: X-Who, in: header, value: $workflows.in.outputs.who}]}]
        - workflowId: in
          inputs: {required: [user], properties: {user: {type: string}}}
          steps: [{stepId: s, x-plumb-request: '/in?u={$inputs.user}', outputs: {who: $request.query.u}}]
          x-plumb-cleanup: [{stepId: out, x-plumb-request: /out}]
          outputs: {who: $steps.s.outputs.who}
        """;

    [Fact]
    public async Task Rows_on_many_workers_share_one_login_and_keep_their_order()
    {
        Answer = arrival => Json(200, "{}", arrival.Target.StartsWith("/in", StringComparison.Ordinal) ? "Set-Cookie: sid=1" : "Set-Cookie: mine=1; Path=/");
        var rows = Enumerable.Range(1, 40).ToList();
        var report = await RunAsync(LoggedIn, Options with { Workers = 8, Inputs = Texts("user=ann"), Data = Input.FromText($"N\n{string.Join('\n', rows)}", "rows.csv") });

        AssertClean(report);
        Assert.Equal(["in Passed", .. rows.Select(row => $"use (row {row}) Passed")], Outcomes(report));
        Assert.Equal(("GET /in?u=ann", "GET /out", 42), (Sent[0], Sent[^1], Sent.Distinct().Count()));
        Assert.All(Server.Arrivals.Skip(1).SkipLast(1), sent => Assert.Equal(("sid=1", "ann"), (sent["Cookie"], sent["X-Who"])));
    }

    [Fact]
    public async Task Rows_may_name_the_user_and_a_bad_row_spoils_no_other()
    {
        var report = await RunAsync(LoggedIn, Options with { Data = Input.FromText("user,n\nann,1\nbob,x\nbob,3\nann,4", "rows.csv") });

        Assert.Equal(["GET /in?u=ann", "GET /use/1", "GET /in?u=bob", "GET /use/3", "GET /use/4", "GET /out", "GET /out"], Sent);
        Assert.Equal(3, Assert.Single(report.Failures).Location.Line);
    }

    [Fact]
    public async Task Reading_a_workflow_s_outputs_makes_it_run_first()
    {
        AssertClean(await RunAsync(LoggedIn.Replace("dependsOn: [in]", ""), Options with { Workflows = ["use"], Inputs = Texts("user=ann", "n=1") }));

        Assert.Equal(["GET /in?u=ann", "GET /use/1", "GET /out"], Sent);
    }

    [Fact]
    public async Task Inputs_take_their_declared_types_from_text_variables_and_defaults()
    {
        AssertClean(await RunAsync(Typed, Options with { Inputs = Texts("n=7", "zip=007"), Variables = Texts("API_KEY=k", "N=9", "OTHER=1") }));

        Assert.Equal(Value.Parse("""{"n":7,"zip":"007","apiKey":"k","on":false}"""), Value.Parse(Assert.Single(Server.Arrivals).Text));
    }

    [Theory]
    [InlineData("zip=1", "\"n\"")]
    [InlineData("n=x", "n: \"x\" cannot be read as")]
    [InlineData("n=0", "at least 1")]
    [InlineData("zap=1", "\"zap\" (did you mean \"zip\"?)")]
    public async Task A_bad_input_is_refused_before_anything_is_sent(string input, string cause)
    {
        Assert.Contains(cause, (await Assert.ThrowsAsync<PlumblineException>(() => RunAsync(Typed, Options with { Inputs = Texts(input) }))).Cause);
        Assert.Empty(Sent);
    }

    [Fact]
    public async Task Names_and_tags_choose_and_one_that_matches_nothing_is_an_error()
    {
        Assert.Equal(["a1 Passed", "a2 Passed"], Outcomes(await RunAsync(Tagged, Options with { Workflows = ["*2"] })));
        Assert.Equal(["a1 Passed"], Outcomes(await RunAsync(Tagged, Options with { Tags = ["smoke"], ExcludedTags = ["slow"] })));
        Assert.Equal(["b Passed"], Outcomes(await RunAsync(Tagged, Options with { ExcludedWorkflows = ["a*"] })));
        foreach (var options in new[] { Options with { Tags = ["smoke", "smoky"] }, Options with { Workflows = ["c"] }, Options with { Tags = ["slow"], Workflows = ["b"] } })
        {
            await Assert.ThrowsAsync<PlumblineException>(() => RunAsync(Tagged, options));
        }
    }

    [Fact]
    public async Task A_failure_skips_what_depends_on_it_and_on_request_all_else()
    {
        Answer = _ => Json(404, "{}");
        var flows = Load(Tagged);

        Assert.Equal(["a1 Failed", "a2 Skipped", "b Passed"], Outcomes(await flows.RunAsync(Options)));
        Assert.Equal(["a1 Failed", "a2 Skipped", "b Skipped"], Outcomes(await flows.RunAsync(Options with { FailFast = true })));
    }

    private static Dictionary<string, string> Texts(params string[] pairs) => pairs.Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);
}
