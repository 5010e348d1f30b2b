using static Plumbline.Monitor.Tests.CheckBench;

namespace Plumbline.Monitor.Tests;

public sealed class WatchTests
{
    private const string Contract = """
        openapi: 3.0.3
        info: {title: Shop, version: 1.0.0}
        paths:
          /item:
            get:
              operationId: getItem
              responses:
                "200":
                  description: ok
                  content: {application/json: {schema: {$ref: "parts/an%20item.yaml#/Item"}}}
        """;

    private const string Item = """
        Item: {type: object, required: [id], properties: {id: {$ref: "#/Id"}, value: {$ref: "../money.yaml"}}}
        Id: {type: integer}
        """;

    [Fact]
    public async Task A_file_is_held_to_its_expectations_and_its_shape()
    {
        await using var bench = await StartAsync();
        var check = bench.One("file: out/export.json, required_fields: [rows]");
        Assert.Equal("error no-response", Summary(await bench.RunAsync(check)));
        foreach (var (text, found) in new[]
        {
            ("""{"rows":[{"id":1}]}""", ""),
            ("""{"rows":[{"id":"1"}]}""", "error type-changed /rows/0/id"),
            ("{}", "error missing-field /rows"),
            ("""{"rows":[""", "error unreadable-body"),
        })
        {
            bench.Folder.Write("out/export.json", text);
            Assert.Equal(found, Summary(await bench.RunAsync(check)));
        }
    }

    [Theory]
    [InlineData("watch_contract: '${API}/api.yaml'")]
    [InlineData("path: /api.yaml, watch_contract: true")]
    [InlineData("watch_contract: api.yaml")]
    public async Task A_published_contract_fails_on_a_break_in_any_of_its_files(string entry)
    {
        await using var bench = await StartAsync();
        var check = bench.One(entry);
        Task<Observation> PublishAsync(string name, string text)
        {
            bench.Serve($"/{name}", text, type: "text/plain");
            bench.Folder.Write(name, text);
            return bench.RunAsync(check);
        }

        await PublishAsync("parts/an item.yaml", Item);
        var partial = await PublishAsync("api.yaml", Contract);
        Assert.Equal(("error unreadable-body", null), (Summary(partial), partial.Learned));
        var first = await PublishAsync("money.yaml", "type: number");
        Assert.Equal(("", true), (Summary(first), first.Learned is not null));
        Assert.Null((await bench.RunAsync(check)).Learned);

        var grown = await PublishAsync("api.yaml", Contract + "\n  /new: {get: {responses: {'204': {description: ok}}}}");
        Assert.Equal(["operation added"], grown.Findings.Select(finding => finding.Message));
        Assert.Equal((RunOutcome.Passed, true, null), (grown.Outcome, grown.Learned is not null, grown.Change.Candidate));

        var broken = await PublishAsync("money.yaml", "type: string");
        Assert.Equal((RunOutcome.Failed, "GET /item", null), (broken.Outcome, broken.Findings.Single().Operation, broken.Learned));
        Assert.Equal(broken.Change.Key, (await bench.RunAsync(check)).Change.Key);
        Assert.Equal((false, true), (broken.Change.Before.Contains("\"string\"", StringComparison.Ordinal), broken.Change.After.Contains("\"string\"", StringComparison.Ordinal)));
        bench.Keep(check, broken.Change.Candidate);
        Assert.Equal("", Summary(await bench.RunAsync(check)));
        Assert.Equal("error unreadable-body", Summary(await PublishAsync("api.yaml", """{"error":"maintenance"}""")));
    }

    [Fact]
    public async Task A_published_schema_breaks_when_it_promises_less()
    {
        static string Schema(string rest) => $$"""{"$schema":"https://json-schema.org/draft/2020-12/schema","type":"object"{{rest}}}""";
        await using var bench = await StartAsync();
        var check = bench.One("path: /item, watch_contract: true");
        await bench.RunAsync(check, Schema(""));
        Assert.Equal(RunOutcome.Passed, (await bench.RunAsync(check, Schema(""","required":["id"]"""))).Outcome);
        Assert.Equal(RunOutcome.Failed, (await bench.RunAsync(check, Schema(""))).Outcome);
    }

    [Fact]
    public async Task A_flow_is_one_check()
    {
        await using var bench = await StartAsync();
        bench.Folder.Write("api.yaml", Contract.Replace("""{$ref: "parts/an%20item.yaml#/Item"}""", "{type: object}"));
        bench.Folder.Write("buy.arazzo.yaml", """
            arazzo: 1.0.1
            info: {title: Buy, version: "1"}
            sourceDescriptions: [{name: shop, url: api.yaml, type: openapi}]
            workflows:
              - workflowId: look
                inputs: {type: object, required: [want], properties: {want: {type: integer}}}
                steps:
                  - stepId: get
                    operationId: getItem
                    successCriteria: [{condition: $statusCode == 200}, {condition: "$response.body#/id == $inputs.want"}]
            """);
        const string Entry = "flow: buy.arazzo.yaml, workflow: look, inputs: {want: 7}, headers: {X-Team: t}";
        var check = bench.One(Entry);
        Assert.Equal((RunOutcome.Passed, "t"), ((await bench.RunAsync(check, """{"id":7}""")).Outcome, bench.Requests.Single().Headers["X-Team"]));

        var finding = (await bench.RunAsync(check, """{"id":8}""")).Findings.Single();
        Assert.Equal(("criterion-failed", new CaseName("shop", "buy.arazzo.yaml look"), null), (finding.Rule, finding.Case, finding.Reproduction.Response));

        bench.Serve("/item", context => Task.Delay(Timeout.Infinite, context.RequestAborted));
        Assert.Equal("error no-response", Summary(await bench.RunAsync(bench.One($"{Entry}, flow_timeout: 50ms"))));
        Assert.Contains("shop.yaml:4", Assert.Throws<PlumblineException>(() => bench.One("flow: buy.arazzo.yaml, workflow: lok")).Message);
        Assert.Contains("want", Assert.Throws<PlumblineException>(() => bench.One("flow: buy.arazzo.yaml")).Message);

        await using var gone = await StartAsync();
        var down = bench.One($"{Entry}, base_url: 'https{gone.Url["http".Length..]}'");
        Assert.Equal("error no-response", Summary(await bench.RunAsync(down)));
    }
}
