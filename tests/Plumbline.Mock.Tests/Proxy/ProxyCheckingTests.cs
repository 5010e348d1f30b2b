using System.Net;
using Plumbline.Rules;

namespace Plumbline.Mock.Tests;

public sealed class ProxyCheckingTests
{
    private const string Good = """{"id":1}""";
    private const string Bad = """{"id":"x"}""";
    private static readonly ProxyOptions Refusing = new() { RefuseViolations = true };

    [Fact]
    public async Task Violations_pass_and_are_logged_each_time_but_reported_once()
    {
        using var log = new StringWriter();
        await using var bench = await ProxyBench.StartAsync(ProxyBench.Json(Bad), new() { Log = log });

        string[] replies = await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => bench.Client.GetStringAsync("pets?limit=x")));

        var report = bench.Proxy.Report;
        Assert.All(replies, reply => Assert.Equal(Bad, reply));
        Assert.Equal(40, log.ToString().Split('\n').Count(line => line.StartsWith("error[schema-type]  GET /pets  ", StringComparison.Ordinal)));
        Assert.Equal(2, report.Findings.Count);
        Assert.All(report.Findings, finding => Assert.EndsWith("(20 times)", finding.Message));
        Assert.All(report.Findings, finding => Assert.Contains($"\"{finding.Fingerprint}\":20", report.Summary["occurrences"].ToString()));
        Assert.Equal("""["POST /pets","GET /feed","POST /files"]""", report.Summary["unseenOperations"].ToString());
        Assert.StartsWith("""{"GET /pets":["404"],"POST /pets":["200"]""", report.Summary["unseenStatuses"].ToString());
        Assert.Contains("Statuses never seen: GET /pets 404.", report.Remarks);
    }

    [Fact]
    public void One_fault_in_endless_spellings_does_not_crowd_out_another()
    {
        var ledger = new Ledger(ProxyBench.Pets, new(), null);

        foreach (var number in Enumerable.Range(0, 20_000))
        {
            ledger.Add(new Finding("unknown-path", Severity.Warning, $"no path /{number}"));
        }

        ledger.Add(new Finding("schema-type", Severity.Error, "late"));

        Assert.Equal((51, "late"), (ledger.ToReport().Findings.Count, ledger.ToReport().Findings[^1].Message));
        Assert.StartsWith("19,950 more violations", ledger.ToReport().Remarks[0]);
    }

    [Theory]
    [InlineData("POST", "pets", false, 400, "schema-type")]
    [InlineData("POST", "pets", true, 400, "schema-type")]
    [InlineData("POST", "nothing", false, 404, "unknown-path")]
    [InlineData("PUT", "pets", false, 405, "unknown-method")]
    public async Task A_bad_request_is_refused_and_not_forwarded(string method, string path, bool isChunked, int status, string rule)
    {
        var forwarded = 0;
        await using var bench = await ProxyBench.StartAsync(context => ProxyBench.Json($"{++forwarded}")(context), Refusing);

        using var response = await bench.Client.SendAsync(new(new(method), path) { Content = ProxyBench.Body(Bad), Headers = { TransferEncodingChunked = isChunked } });

        Assert.Equal((status, 0), ((int)response.StatusCode, forwarded));
        Assert.Equal(status == 405 ? ["GET", "POST"] : [], response.Content.Headers.Allow);
        Assert.Contains($"\"rule\":\"{rule}\"", await response.Content.ReadAsStringAsync());
    }

    [Theory]
    [InlineData(Bad, false, 500, "schema-type")]
    [InlineData(Bad, true, 500, "schema-type")]
    [InlineData("{", true, 500, "syntax")]
    [InlineData(Good, false, 200, Good)]
    [InlineData(Good, true, 200, Good)]
    public async Task Only_a_bad_response_is_replaced(string reply, bool isChunked, int status, string text)
    {
        await using var bench = await ProxyBench.StartAsync(context =>
        {
            (context.Response.Headers.ETag, context.Response.Headers.AccessControlAllowOrigin) = ("\"1\"", "*");
            return ProxyBench.Json(reply, isChunked)(context);
        }, Refusing);

        using var response = await bench.Client.PostAsync("pets", ProxyBench.Body(Good));

        Assert.Equal((status, status == 200, true),
            ((int)response.StatusCode, response.Headers.Contains("ETag"), response.Headers.Contains("Access-Control-Allow-Origin")));
        Assert.Contains(text, await response.Content.ReadAsStringAsync());
    }

    [Theory]
    [InlineData("HEAD", "pets", "")]
    [InlineData("OPTIONS", "pets", "")]
    [InlineData("GET", "pets", "staging")]
    [InlineData("GET", "", "pets")]
    public async Task Head_preflights_and_an_upstreams_own_path_are_no_violations(string method, string path, string basePath)
    {
        await using var bench = await ProxyBench.StartAsync(ProxyBench.Json(Good), Refusing, basePath);

        using var response = await bench.Client.SendAsync(new(new(method), path) { Headers = { { "Access-Control-Request-Method", "POST" } } });

        Assert.Equal((HttpStatusCode.OK, Good.Length), (response.StatusCode, response.Content.Headers.ContentLength));
        Assert.Empty(bench.Found);
    }

    [Fact]
    public async Task A_rule_for_an_operation_that_the_contract_lacks_is_a_warning_from_the_start()
    {
        var text = "[{name: a, condition: id, operation: GET /pet}, {name: b, condition: id, operation: GET /pets}]";
        var options = new ProxyOptions { Rules = RuleSet.Load(Input.FromText(text, "rules.yaml")) };
        await using var bench = await ProxyBench.StartAsync(ProxyBench.Json(Good), options);

        var finding = Assert.Single(bench.Proxy.Report.Findings);
        Assert.Equal(("rule-operation-unknown", Severity.Warning), (finding.Rule, finding.Severity));
        Assert.StartsWith("a: the contract has no operation \"GET /pet\"", finding.Message);
    }

    [Fact]
    public async Task Business_rules_hold_in_both_directions()
    {
        var rules = RuleSet.Load(Input.FromText("rules: [{name: small-id, condition: id < 5, message: the id is too large}]", "rules.yaml"));
        await using var bench = await ProxyBench.StartAsync(ProxyBench.Json("""{"id":9}"""), Refusing with { Rules = rules });

        using var refused = await bench.Client.PostAsync("pets", ProxyBench.Body("""{"id":7}"""));
        using var replaced = await bench.Client.PostAsync("pets", ProxyBench.Body(Good));

        Assert.Equal((400, 500), ((int)refused.StatusCode, (int)replaced.StatusCode));
        Assert.Equal(["small-id request body", "small-id 200 response body"], bench.Found);
    }
}
