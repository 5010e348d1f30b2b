using Plumbline.Testing.Tests.Http;
using static Plumbline.Testing.Tests.Http.WireServer;
using static Plumbline.Testing.Tests.Reported.Runs;

namespace Plumbline.Testing.Tests.Reported;

public sealed class RunControlTests
{
    private static readonly string Sized = Getting("{ name: size, in: query, required: true, schema: { type: integer, minimum: 1, maximum: 5000 } }");
    private static readonly TestOptions Valid = Usual with { Mode = TestMode.Positive };

    [Fact]
    public async Task Coverage_is_the_same_for_every_seed_and_a_seed_repeats_a_run()
    {
        static async Task<List<string>> SentAsync(Phases phases, long seed)
        {
            using var server = Serving("POST", arrival => Reply(arrival.Text.Contains("null") ? 500 : 200));
            await server.TestAsync(
                Posting("{ type: object, properties: { id: { type: string, format: uuid }, at: { type: string, format: date-time }, "
                    + "code: { type: string, pattern: '^[a-z]+$' } } }"),
                Usual with { Phases = phases, Seed = seed });
            return [.. server.Arrivals.Select(arrival => $"{arrival.Line} {arrival.Text}")];
        }

        var (coverage, whole) = (await SentAsync(Phases.Coverage, 1), await SentAsync(Phases.All, 1));

        Assert.InRange(coverage.Count, 20, whole.Count - 20);
        Assert.Equal(coverage, await SentAsync(Phases.Coverage, 2));
        Assert.Equal(whole, await SentAsync(Phases.All, 1));
        Assert.NotEqual(whole, await SentAsync(Phases.All, 2));
    }

    [Theory]
    [InlineData(TestMode.Positive, true, false)]
    [InlineData(TestMode.Negative, false, true)]
    [InlineData(TestMode.All, true, true)]
    public async Task The_mode_chooses_valid_requests_or_invalid_ones(TestMode mode, bool sendsValid, bool sendsInvalid)
    {
        static bool IsValid(Arrival arrival) => arrival.Method == "GET" && int.TryParse(arrival.Query["size"], out var size) && size is >= 1 and <= 5000;
        using var server = Serving("GET", arrival => Reply(IsValid(arrival) ? 200 : 400));

        var report = await server.TestAsync(Sized, Usual with { Mode = mode });

        Assert.Empty(report.Alarms);
        Assert.Equal((sendsValid, sendsInvalid), (server.Arrivals.Any(IsValid), !server.Arrivals.All(IsValid)));
    }

    [Theory]
    [InlineData(7, true)]
    [InlineData(60, true)]
    [InlineData(86_400, false)]
    public async Task A_429_is_waited_out_within_a_bound(int retryAfter, bool isWaitedOut)
    {
        var (clock, calls) = (new StepClock(), 0);
        using var server = Serving("GET", _ => ++calls == 3 ? Reply(429, "", $"Retry-After: {retryAfter}") : Reply(200));

        var report = await server.TestAsync(
            Api("/a: { get: { parameters: [{ name: n, in: query, schema: { type: integer } }], responses: { 200: { description: d } } } }"),
            Valid with { Connection = clock.Drive(new()) });

        Assert.Empty(report.Alarms);
        Assert.Equal(TimeSpan.FromSeconds(isWaitedOut ? retryAfter : 0), clock.Elapsed);
        Assert.Equal(isWaitedOut, server.Arrivals.ElementAt(2).Target == server.Arrivals.ElementAt(3).Target);
    }

    [Fact]
    public async Task When_time_is_up_the_run_stops_and_reports_what_it_found()
    {
        var (clock, calls) = (new StepClock(), 0);
        using var server = Serving("GET", arrival =>
        {
            if (++calls == 100)
            {
                clock.Expire();
            }

            return Reply(arrival.Query["size"] == "5000" ? 500 : 200);
        });

        var report = await server.TestAsync(Sized, Valid with { MaxExamples = 1000, MaxTime = StepClock.RequestTimeout, Report = new() { TimeProvider = clock } });

        Assert.Equal(100, server.Arrivals.Count);
        Assert.Equal(["not_a_server_error: answered 500 when query parameter size is 5000"], report.Alarms);
    }

    [Fact]
    public async Task An_API_that_dies_mid_run_is_a_finding_with_the_request_that_ended_it()
    {
        WireServer server = null;
        using var owned = server = new WireServer(arrival =>
        {
            if (arrival.Query["size"] != "5000")
            {
                return Reply(200, "", "Connection: close");
            }

            server.Dispose();
            return null;
        });

        var report = await server.TestAsync(Sized, Valid);

        Assert.EndsWith("/a?size=5000", Assert.Single(report.Of("not_a_server_error")).Reproduction.Requests[^1].Url);
        Assert.True(report.Fails());
    }

    [Theory]
    [InlineData(302)]
    [InlineData(307)]
    public async Task Neither_a_redirect_nor_a_servers_entry_draws_traffic_elsewhere(int status)
    {
        using var other = new WireServer();
        using var server = new WireServer(_ => Reply(status, "", $"Location: {other.Url}a/1"));

        await server.TestAsync(Api("/a: { post: {} }, '/a/{id}': { get: { parameters: [{ name: id, in: path, required: true, schema: { type: integer } }] } }",
            $"servers: [url: '{other.Url}']"));

        Assert.NotEmpty(server.Arrivals);
        Assert.Empty(other.Arrivals);
    }

    [Theory]
    [InlineData("operationId: look, parameters: { code: '$response.body#/deep/ref' }", "in-body")]
    [InlineData("operationRef: '#/paths/~1vault~1{code}/get', parameters: { path.code: $response.header.X-Ref }", "in-header")]
    [InlineData("operationId: look, parameters: { code: constant }", "constant")]
    public async Task An_explicit_link_is_followed_where_no_name_hints_at_it(string link, string code)
    {
        using var server = new WireServer(
            arrival => arrival.Path == "/start" ? Reply(201, """{"deep":{"ref":"in-body"}}""", "Content-Type: application/json", "X-Ref: in-header")
            : Reply(arrival.Path == $"/vault/{code}" ? 500 : 404));

        var report = await server.TestAsync(Api($$"""
            /start: { post: { responses: { 201: { description: d, content: { application/json: {} }, links: { next: { {{link}} } } } } } },
            '/vault/{code}': { get: { operationId: look, parameters: [{ name: code, in: path, required: true, schema: { type: string } }] } }
            """), Valid);

        Assert.Contains(report.Of("not_a_server_error"), finding => finding.Reproduction.Requests[^1].Url.EndsWith($"/vault/{code}", StringComparison.Ordinal));
    }
}
