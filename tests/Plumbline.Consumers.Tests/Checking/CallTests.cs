namespace Plumbline.Consumers.Tests;

public sealed class CallTests
{
    [Theory]
    [InlineData("x-successor: getCustomer", "GET /customers/{key}")]
    [InlineData("x-replaced-by: {path: '/customers/{id}', method: put}", "PUT /customers/{key}")]
    [InlineData("x-superseded-by: {$ref: '#/paths/~1customers~1{key}/get'}", "GET /customers/{key}")]
    [InlineData("responses: {'200': {headers: {Link: {example: '<https://a.example/api/customers/{id}>; rel=\"successor-version\"'}}}}", "GET /customers/{key}")]
    [InlineData("description: 'Gets a user. Use GET /customers/:id instead.'", "GET /customers/{key}")]
    [InlineData("summary: 'Deprecated in favour of getCustomer.'", "GET /customers/{key}")]
    [InlineData("description: 'Use `search` instead.'", "GET /search")]
    [InlineData("description: 'Deprecated, since a search is quicker.'", "")]
    [InlineData("description: 'Gives more than GET /search does.'", "")]
    [InlineData("description: 'Use GET /search or getCustomer instead.'", "")]
    public void A_deprecated_call_names_its_sunset_and_its_one_successor(string field, string expected)
    {
        var contract = Marked.Contract($$$"""
            servers: [{url: /api}]
            paths:
              /search: {get: {operationId: search}}
              /customers/{key}: {get: {operationId: getCustomer}, put: {}}
              /users/{id}:
                get:
                  deprecated: true
                  x-sunset: '2030-01-31'
                  {{{field}}}
            """);

        var problem = Marked.Holds(contract, "requests.get(BASE + '/users/1')  # expect: deprecated-call").Problems.Single(problem => problem.Rule == "deprecated-call");

        Assert.Equal(expected, problem.Successor?.Name ?? "");
        Assert.Contains("sunset on 2030-01-31", problem.Message);
    }

    [Fact]
    public void A_failure_may_be_handled_by_a_caller() => Marked.Holds(Marked.Contract("paths: {/a: {get: {}}}"), """
        def send():
            return requests.get(BASE + "/a")
        def careful():
            send().raise_for_status()
        def careless():
            print(requests.get(BASE + "/a").text)  # expect: unhandled-error
        """);

    [Fact]
    public void An_operation_is_unused_unless_a_call_may_reach_it()
    {
        var check = Marked.Holds(Marked.Contract("paths: {/a: {get: {}, put: {}}, /jobs/stop: {post: {}}}"), """
            def f(action):
                requests.get(BASE + "/a")
                requests.post(f"{BASE}/jobs/{action}")  # expect: skipped-call
            """);

        var report = ConsumerReport.Of(check, null).Build();

        Assert.Equal("PUT /a", Assert.Single(report.Findings, finding => finding.Rule == "unused-operation").Operation);
        Assert.Equal("matched=1 broken=0 skipped=1 skippedFiles=0", string.Join(' ', report.Summary.Select(entry => $"{entry.Key}={entry.Value}")));
    }
}
