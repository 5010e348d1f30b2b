using System.Text;
using Plumbline.Contracts;

namespace Plumbline.Monitor.Tests;

public abstract partial class StoreSuite
{
    [Fact]
    public async Task A_long_outage_is_missed_in_every_part_that_it_covers()
    {
        var check = await Registered(Check());
        await Record(check, Pass(0));
        await Record(check, Pass(600));

        Assert.Equal([199, 200, 200], (await History.GetTrendAsync(check.Id, Start, Minute(600), parts: 3)).Series.Select(part => (int)part.Missed));
        Assert.Equal(11, (await History.GetTrendAsync(check.Id, Minute(10), Minute(20))).Total.Missed);
    }

    [Fact]
    public async Task A_trend_counts_each_part_of_its_time()
    {
        var check = await Learned();
        await Record(check, Drifted(1) with { Latency = TimeSpan.FromMilliseconds(100) });
        await Record(check, Fail(2) with { Latency = null });
        await Play(check, "WP", 5);

        var trend = await History.GetTrendAsync(check.Id, Start, Minute(9), parts: 3);
        Assert.Equal(
            [(Start, 1, 0, 2, 0, 1, 1), (Minute(3), 0, 1, 0, 2, 0, 0), (Minute(6), 1, 0, 0, 0, 0, 0)],
            trend.Series.Select(part => (part.Start, (int)part.Passed, (int)part.Warned, (int)part.Failed, (int)part.Missed, part.Changes, part.Incidents)));
        Assert.Equal((0.6, 12.5, 100), (trend.Total.PassRate, trend.Total.P50?.TotalMilliseconds, trend.Total.P95?.TotalMilliseconds));
        Assert.Equal(1, (await History.GetTrendAsync(check.Id, Minute(6), Minute(6))).Total.Runs);
        Assert.Null((await History.GetTrendAsync("unknown", Start, Minute(9))).Total.PassRate);
    }

    [Fact]
    public async Task Percentiles_over_a_month_of_runs_are_exact()
    {
        var check = await Registered();
        await AddRuns(Month);
        var total = (await History.GetTrendAsync(check.Id, Start, Minute(Month), parts: 30)).Total;
        Assert.Equal((Month, 50, 95, 99, 100), (total.Runs, total.P50?.TotalMilliseconds, total.P95?.TotalMilliseconds, total.P99?.TotalMilliseconds, total.Slowest?.TotalMilliseconds));
    }

    [Fact]
    public async Task Lists_are_newest_first_across_checks_and_can_be_narrowed()
    {
        var (a, b, c) = (await Registered(Check("a")), await Registered(Check("b")), await Registered(Check("c")));
        foreach (var (check, seen) in new[] { (a, Fail(0)), (c, Pass(1)), (b, Fail(2)), (a, Pass(3)), (b, Fail(4)), (a, Pass(5)) })
        {
            await Record(check, seen, isScheduled: false);
        }

        Assert.Equal("a5 b4 a3", await Listed(new() { Limit = 3 }));
        Assert.Equal("b4 b2 a0", await Listed(new() { OnlyProblems = true }));
        Assert.Equal("a5 a3", await Listed(new() { CheckId = a.Id, Since = Minute(3) }));
        Assert.Equal([b.Id, a.Id], (await History.ListIncidentsAsync()).Select(incident => incident.CheckId));
        Assert.Equal(b.Id, Assert.Single(await History.ListIncidentsAsync(new() { OnlyProblems = true })).CheckId);
        Assert.Equal(b.Id, Assert.Single(await History.ListIncidentsAsync(new() { Since = Minute(4) })).CheckId);

        async Task<string> Listed(HistoryFilter filter) => string.Join(' ', (await History.ListRunsAsync(filter)).Select(run => $"{run.CheckId[^1]}{run.ScheduledAt.Minute}"));
    }

    [Fact]
    public async Task A_check_carries_its_last_thirty_outcomes()
    {
        await Play(await Registered(), "FFW" + new string('P', 28) + "F");
        var check = Assert.Single(await History.ListChecksAsync());
        Assert.Equal([RunOutcome.Warned, .. Enumerable.Repeat(RunOutcome.Passed, 28), RunOutcome.Failed], check.Recent);
        Assert.Equal((1, Minute(31)), (check.Failures, check.IncidentSince));
    }

    [Fact]
    public async Task A_check_is_found_by_any_part_that_is_its_own()
    {
        await Register(Check("GET /items"), Check("GET /items/1"), Check("GET /items/12"), Check("POST /orders"), Check("GET /orders"));
        await Store.RetireAsync(["Catalogue: GET /orders"], default);
        foreach (var (text, name) in new[]
        {
            ("Catalogue: GET /items", "GET /items"), ("get /ITEMS/1", "GET /items/1"), ("/items", "GET /items"), ("12", "GET /items/12"), ("orders", "POST /orders"), ("GET /orders", "GET /orders"),
        })
        {
            Assert.Equal(name, (await History.FindCheckAsync(text)).Name);
        }

        Assert.Equal("\"items/\" matches 2 checks: \"Catalogue: GET /items/1\", \"Catalogue: GET /items/12\"; give more of the id", await Refusal("items/"));
        Assert.Equal("no check matches \"/itmes/12\"; the nearest is \"Catalogue: GET /items/12\"", await Refusal("/itmes/12"));
        await Register(Check("GET /v2/stock.json"));
        Assert.EndsWith("GET /v2/stock.json\"", await Refusal("stcok"));

        async Task<string> Refusal(string text) => (await Assert.ThrowsAsync<PlumblineException>(() => History.FindCheckAsync(text))).Message;
    }

    [Fact]
    public async Task The_last_responses_are_kept_and_a_schema_is_tried_on_the_successes()
    {
        var check = await Registered(Check() with { KeptResponses = 6 });
        KeptResponse[] responses =
        [
            Json("""{"id":"dropped"}"""), Json("""{"id":1}"""), Json("""{"id":"2"}"""), Json("{}", 500), Json("", 204),
            new(200, "application/json; charset=iso-8859-1", Encoding.Latin1.GetBytes("""{"id":3,"name":"é"}""")), new(200, null, new byte[RunRecorder.LargestKeptBody + 1]),
        ];
        foreach (var (minute, response) in responses.Index())
        {
            await Record(check, Pass(minute) with { Response = response });
        }

        var schema = Definition.Load(Input.FromText("""{"required":["id"],"properties":{"id":{"type":"integer"},"name":{"const":"é"}}}""", "new.json"));
        var report = await History.ReplayAsync(check.Id, schema);
        var finding = Assert.Single(report.Findings);
        Assert.Equal(("/id", "response-2030-01-01T00:02:00.000Z.json"), (finding.Pointer, finding.Location.File));
        Assert.Equal(("3", "3"), (report.Summary["documents"].ToString(), report.Summary["skipped"].ToString()));
        Assert.Single((await History.ReplayAsync(check.Id, schema, new() { Status = 500 })).Findings);

        var contract = Definition.Load(Input.FromText(
            """{"openapi":"3.1.0","info":{"title":"t","version":"1"},"paths":{"/items/{id}":{"get":{"parameters":[{"name":"id","in":"path","required":true,"schema":{}}],"responses":{"200":{"description":"","content":{"application/json":{"schema":{"required":["name"]}}}}}}}}}""",
            "api.json"));
        Assert.Equal(["GET /items/{id}", "GET /items/{id}"], (await History.ReplayAsync(check.Id, contract)).Findings.Select(each => each.Operation));

        await Register(check with { KeptResponses = 0 });
        Assert.Contains("has kept no responses", (await Assert.ThrowsAsync<PlumblineException>(() => History.ReplayAsync(check.Id, schema))).Message);

        static KeptResponse Json(string body, int status = 200) => new(status, "application/json", Encoding.UTF8.GetBytes(body));
    }
}
