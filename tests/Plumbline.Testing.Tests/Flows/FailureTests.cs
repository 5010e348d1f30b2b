using Plumbline.Testing.Tests.Http;

namespace Plumbline.Testing.Tests.Flows;

public sealed class FailureTests : FlowBench
{
    private const string Mixed = """
        arazzo: 1.0.1
        sourceDescriptions: [{name: api, url: api.yaml}]
        workflows:
        - {workflowId: bad, steps: [{stepId: s, operationId: gone}]}
        - {workflowId: caller, steps: [{stepId: s, operationId: login}, {stepId: t, workflowId: bad}]}
        - {workflowId: follower, dependsOn: [bad], steps: [{stepId: s, operationId: login}]}
        - {workflowId: good, steps: [{stepId: s, operationId: list}]}
        """;

    [Fact]
    public async Task A_flaw_stops_only_the_workflows_that_involve_it()
    {
        var flows = FlowRunner.Open([Folder.Write("mixed.yaml", Mixed)]);
        var report = await flows.RunAsync(Options);

        Assert.Equal(["good Passed", "bad Skipped", "caller Skipped", "follower Skipped"], Outcomes(report));
        Assert.Contains("gone", Assert.Single(report.Failures).Cause);
        Assert.Contains("gone", Assert.Single(flows.DryRun().Failures).Cause);
        Assert.Equal(["GET /kilns"], Sent);
    }

    [Fact]
    public async Task A_flaw_in_what_is_not_chosen_is_a_warning()
    {
        var path = Folder.Write("mixed.yaml", Mixed);
        var report = await FlowRunner.Open([path]).RunAsync(Options with { Workflows = ["good"] });

        Assert.Empty(report.Failures);
        Assert.Equal(Severity.Warning, Assert.Single(report.Findings).Severity);
        await Assert.ThrowsAsync<PlumblineException>(() => FlowRunner.Open([path]).RunAsync(Options with { Workflows = ["caller"] }));
        Assert.Throws<PlumblineException>(() => FlowRunner.Load(Input.From(path)));
    }

    [Fact]
    public async Task A_query_on_an_empty_body_says_that_there_is_none()
    {
        Answer = _ => WireServer.Reply(204);
        var report = await RunStepAsync("x-plumb-request: /a\nsuccessCriteria: [{type: jsonpath, context: $response.body, condition: $.id}]");

        Assert.Contains("$response.body has no value", Shown(report));
    }

    [Fact]
    public async Task Several_values_are_not_compared_as_one()
    {
        Answer = _ => Json(200, "[1, 5]");
        var report = await RunStepAsync("x-plumb-request: /a\nsuccessCriteria: [{type: jsonpath, context: $response.body, condition: '$[*] != 5'}]");

        Assert.Contains("selects 2 values", Assert.Single(report.Findings).Message);
    }

    [Fact]
    public async Task A_workflow_that_runs_out_of_time_shows_the_request_in_flight()
    {
        var clock = new HourClock();
        Answer = _ =>
        {
            clock.EndTheHour();
            return "";
        };
        var report = await RunAsync("""
            - workflowId: w
              x-plumb-time-limit: 1h
              steps: [{stepId: s, x-plumb-request: /slow, parameters: [{name: Authorization, in: header, value: Bearer hush-hush}]}]
            """, Options with { Connection = Server.Options with { TimeProvider = clock } });

        Assert.Contains($"curl {Server.Url}slow", Shown(report));
        Assert.DoesNotContain("hush", Shown(report));
    }

    private static string Shown(Report report)
    {
        using var text = new StringWriter();
        report.Write(text, default);
        return text.ToString();
    }

    private sealed class HourClock : TimeProvider
    {
        public Action EndTheHour { get; private set; }

        public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period)
        {
            EndTheHour = dueTime == TimeSpan.FromHours(1) ? () => callback(state) : EndTheHour;
            return base.CreateTimer(callback, state, dueTime, period);
        }
    }
}
