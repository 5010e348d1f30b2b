using Plumbline.Testing.Tests.Http;
using static Plumbline.Testing.Tests.Http.WireServer;
using static Plumbline.Testing.Tests.Reported.Runs;

namespace Plumbline.Testing.Tests.Reported;

public sealed class FindingTests
{
    private const string Kind = "{ name: kind, in: query, schema: { type: string, enum: [a, b, c, d] } }";

    private static readonly TestOptions Valid = Usual with { Mode = TestMode.Positive };

    [Fact]
    public async Task One_failure_does_not_hide_the_others_and_each_cause_is_listed_once()
    {
        using var server = Serving("GET",
            arrival => Reply(arrival.Query["kind"] == "c" || arrival.Query["size"] == "9" ? 500 : arrival.Query["kind"] == "d" ? 418 : 200));

        var report = await server.TestAsync(Api($$"""
            /a: { get: { parameters: [{{Kind}}, { name: size, in: query, schema: { type: integer, minimum: 1, maximum: 9 } }], responses: { 200: { description: d } } } }
            """), Valid);

        Assert.Equal(["not_a_server_error ?kind=c", "not_a_server_error ?size=9", "status_code_conformance ?kind=d"],
            report.Findings.Select(finding => $"{finding.Rule} {new Uri(finding.Reproduction.Requests[^1].Url).Query}").Order());
    }

    [Fact]
    public async Task A_dropped_connection_is_a_finding_and_the_run_goes_on()
    {
        using var server = new WireServer(arrival => arrival.Query["kind"] == "b" ? null : Reply(arrival.Query["kind"] == "d" ? 500 : 200));

        var report = await server.TestAsync(Getting(Kind), Valid);

        Assert.Equal([("?kind=b", 0), ("?kind=d", 500)],
            report.Of("not_a_server_error").Select(finding => finding.Reproduction.Requests[^1]).Select(last => (new Uri(last.Url).Query, last.Status)).Order());
    }

    [Fact]
    public async Task One_cause_in_several_operations_is_one_group()
    {
        using var server = Serving("GET", arrival => Reply(arrival.Query["kind"] == "c" ? 500 : 200));

        var report = await server.TestAsync(Api($"/a: {{ get: {{ parameters: [{Kind}] }} }}, /b: {{ get: {{ parameters: [{Kind}] }} }}"), Valid);

        Assert.Equal(["GET /a", "GET /b"], report.Of("not_a_server_error").Select(finding => finding.Operation));
        Assert.Single(Cause.In(report), cause => cause.First.Rule == "not_a_server_error");
    }

    [Theory]
    [InlineData("application/json", """{"id":1}""", null)]
    [InlineData("application/json", """{"id":"1"}""", "response_schema_conformance")]
    [InlineData("application/json", "[]", "response_schema_conformance")]
    [InlineData("application/json", "<p>", "response_schema_conformance")]
    [InlineData("text/html", """{"id":1}""", "content_type_conformance")]
    public async Task A_response_of_the_wrong_type_does_not_pass(string type, string body, string? rule)
    {
        using var server = Serving("GET", _ => Reply(200, body, $"Content-Type: {type}"));

        var report = await server.TestAsync(
            Api("/a: { get: { responses: { 200: { description: d, content: { application/json: { schema: { type: object, "
                + "properties: { id: { type: integer } } } } } } } } }"));

        Assert.Equal(rule is null ? [] : [rule], report.Findings.Select(finding => finding.Rule));
    }

    [Fact]
    public async Task Only_a_response_over_the_limit_fails_max_response_time()
    {
        var clock = new StepClock();
        using var server = Serving("GET", arrival =>
        {
            clock.Advance(TimeSpan.FromMilliseconds(arrival.Query["kind"] == "c" ? 501 : 500));
            return Reply(200);
        });
        var options = Valid with { Connection = clock.Drive(new()) };

        Assert.Empty((await server.TestAsync(Getting(Kind), options)).Alarms);
        Assert.Equal(["max_response_time: took 501 ms, over the limit of 500 ms"],
            (await server.TestAsync(Getting(Kind), options with { MaxResponseTime = TimeSpan.FromMilliseconds(500) })).Alarms);
    }

    [Theory]
    [InlineData("application/problem+json", """{"title":"No","status":409}""", null, null)]
    [InlineData("application/problem+json", """{"status":400}""", null, "gives the status 400")]
    [InlineData("application/problem+json", """{"title":1}""", null, "string")]
    [InlineData("application/json", """{"code":1}""", null, "expected application/problem+json")]
    [InlineData("application/json", """{"code":1}""", """{"required":["code"]}""", null)]
    [InlineData("application/json", "{}", """{"required":["code"]}""", "code")]
    public async Task Errors_must_have_one_shape_when_that_is_asked_for(string type, string body, string? schema, string? fault)
    {
        using var server = Serving("GET", _ => Reply(409, body, $"Content-Type: {type}"));

        var report = await server.TestAsync(Getting(""),
            schema is null ? Valid with { Checks = ["error_shape"] } : Valid with { ErrorSchema = Schema.JsonSchema.Parse(schema) });

        Assert.Equal(fault is null ? [] : [true], report.Of("error_shape").Select(finding => finding.Message.Contains(fault ?? "")));
        Assert.Empty((await server.TestAsync(Getting(""), Valid)).Alarms);
    }

    [Theory]
    [InlineData("/a", 401, "it needs credentials")]
    [InlineData("/a", 404, "base path")]
    [InlineData("/a/{id}", 404, "no id of an existing resource")]
    [InlineData("/a", 422, "It said: closed on Sundays")]
    [InlineData("/a", 429, "--rate-limit")]
    [InlineData("/a", 503, "fails on valid requests")]
    public async Task An_operation_that_never_succeeds_is_listed_with_the_likely_reason(string path, int status, string reason)
    {
        using var server = Serving("GET", arrival => arrival.Path == "/fine" ? Reply(200) : Reply(status, "closed on\nSundays"));
        var parameters = path.Contains('{') ? "{ name: id, in: path, required: true, schema: { type: integer } }" : "";

        var report = await server.TestAsync(Api($"/fine: {{ get: {{}} }}, '{path}': {{ get: {{ parameters: [{parameters}] }} }}"),
            Usual with { Connection = new StepClock().Drive(new()) });

        var entry = Assert.Single(report.Summary["neverSucceeded"].Items);
        Assert.Equal($"GET {path}", entry["operation"].GetString());
        Assert.Contains(reason, entry["reason"].GetString());
    }
}
