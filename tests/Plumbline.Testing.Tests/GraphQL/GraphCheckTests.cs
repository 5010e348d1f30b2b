using System.Net;
using System.Text;
using Plumbline.Contracts;

namespace Plumbline.Testing.Tests;

public sealed class GraphCheckTests
{
    private const string Json = "application/json";
    private const string GraphJson = "application/graphql-response+json";

    private static readonly Contract Schema = Contract.Load(Input.FromText("type Query { a: Int }", "a.graphql"));

    [Theory]
    [InlineData("User 1 not found", null, "")]
    [InlineData("User 1 not found", "INTERNAL_SERVER_ERROR", "")]
    [InlineData("limit is out of range", "INTERNAL_SERVER_ERROR", "")]
    [InlineData("Sold", "SOLD", "")]
    [InlineData("Sold", null, "")]
    [InlineData("Sold", "INTERNAL_SERVER_ERROR", "not_a_server_error Warning")]
    [InlineData("Unexpected error.", null, "not_a_server_error Error")]
    [InlineData("Unexpected Execution Error", null, "not_a_server_error Error")]
    [InlineData("user.save is not a function", "INTERNAL_SERVER_ERROR", "not_a_server_error Error")]
    [InlineData("'NoneType' object is not subscriptable", null, "not_a_server_error Error")]
    [InlineData("Object reference not set to an instance of an object.", "NULL_REFERENCE", "not_a_server_error Error")]
    [InlineData("Int cannot represent non-integer value: 1.5", null, "response_schema_conformance Error")]
    public async Task An_error_is_a_finding_only_if_it_was_not_meant(string message, string? code, string expected) => Assert.Equal(expected, await RunAsync(200, Json,
        $$$"""{"data": {"a": null}, "errors": [{"message": "{{{message}}}", "path": ["a"], "extensions": {"code": {{{(code is null ? "null" : $"\"{code}\"")}}} }}]}"""));

    [Theory]
    [InlineData(200, Json, """{"data": {"a": 1}}""", "")]
    [InlineData(200, "text/plain", """{"data": {"a": 1}}""", "content_type_conformance Error")]
    [InlineData(200, Json, """{"data": {}}""", "response_schema_conformance Error")]
    [InlineData(200, Json, "", "response_schema_conformance Error")]
    [InlineData(400, Json, """{"data": {"a": 1}}""", "status_code_conformance Warning")]
    [InlineData(200, Json, """{"errors": [{"message": "You must log in"}]}""", "")]
    [InlineData(200, GraphJson, """{"errors": [{"message": "You must log in"}]}""", "status_code_conformance Warning")]
    [InlineData(400, GraphJson, """{"errors": [{"message": "Query is too complex"}]}""", "")]
    [InlineData(400, GraphJson, """{"errors": [{"message": "Cannot query field \"a\" on type \"Query\"."}]}""", "positive_data_acceptance Error")]
    [InlineData(400, GraphJson, """{"errors": [{"message": "Field \"a\" argument \"b\" of type \"Int!\" is required."}]}""", "positive_data_acceptance Warning")]
    [InlineData(403, "text/html", "<p>No</p>", "")]
    [InlineData(503, "text/html", "<p>No</p>", "not_a_server_error Error")]
    public async Task A_reply_is_judged_by_its_status_type_and_body(int status, string type, string body, string expected) => Assert.Equal(expected, await RunAsync(status, type, body));

    [Fact]
    public void A_field_that_takes_no_value_is_untestable_and_a_dry_run_says_so()
    {
        var report = new ApiTester(Contract.Load(Input.FromText("type Query { a: Int b(i: I!): Int } input I { i: I! }", "a.gql"))).DryRun();

        Assert.Equal(("untestable_operation", "QUERY b"), (Assert.Single(report.Findings).Rule, report.Findings[0].Operation));
        Assert.Equal("""[{"operation":"QUERY a","body":"{\"query\":\"{ a }\"}"}]""", report.Summary["ready"].ToString());
    }

    [Fact]
    public void A_hook_that_cannot_run_is_refused() => Assert.Contains("cannot be tested with", Assert.Throws<PlumblineException>(
        () => new ApiTester(Schema, new TestOptions { Hooks = new() { Checks = [new("mine", (_, _) => null)] } }).DryRun()).Message);

    private static async Task<string> RunAsync(int status, string type, string body)
    {
        using var client = new HttpClient(new Always(status, type, body)) { BaseAddress = new Uri("http://127.0.0.1/graphql") };
        var report = await new ApiTester(Schema, new TestOptions { Phases = Phases.Examples }).RunAsync(client);
        return string.Join(", ", report.Findings.Select(finding => $"{finding.Rule} {finding.Severity}"));
    }

    private sealed class Always(int status, string type, string body) : HttpMessageHandler
    {
        protected override Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken) =>
            Task.FromResult(new HttpResponseMessage((HttpStatusCode)status) { Content = new StringContent(body, Encoding.UTF8, type) });
    }
}
