using Plumbline.Contracts;
using Plumbline.Mock;

namespace Plumbline.Cli.Tests;

public sealed class CtrCommandTests : IDisposable
{
    private static readonly string Stock = File.ReadAllText(Repository.PathOf("samples/stock/stock.ctr.yaml"));

    private readonly TempFolder _folder = new();

    public CtrCommandTests() => _folder.Write("stock.yaml", Stock);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void It_serves_the_commands_that_read_files()
    {
        _folder.Write("stricter.yaml", Stock.Replace("{type: integer}", "{type: integer, minimum: 0}"));
        _folder.Write("body.json", """{"count": "many"}""");
        Assert.Matches("(?s)stricter.yaml:17:.*hint: Set version to 2.0.0", Run(1, "breaking", "stock.yaml", "stricter.yaml"));
        Assert.Contains("schema-type", Run(1, "validate", "stock.yaml", "body.json", "--operation", "PUT /levels/{sku}", "--request"));
        Assert.StartsWith("""{"count":""", Run(0, "generate", "stock.yaml#/components/schemas/Level", "--count", "1", "--seed", "1"));
        Run(0, "lint", "stock.yaml", "--fail-on", "info");
    }

    [Fact]
    public async Task It_serves_the_commands_that_call_an_API()
    {
        await using var mock = new MockServer(Contract.Parse(Stock));
        var url = $"{await mock.StartAsync(cancellationToken: TestContext.Current.CancellationToken)}api";
        _folder.Write("flow.yaml", """
            arazzo: 1.0.1
            info: {title: Restock, version: 1.0.0}
            sourceDescriptions: [{name: stock, url: stock.yaml, type: openapi}]
            workflows:
              - workflowId: restock
                steps:
                  - stepId: set
                    operationId: set_level
                    parameters: [{name: sku, in: path, value: a1}]
                    requestBody: {payload: {count: 3}}
                    successCriteria: [{condition: $statusCode == 204}]
            """);
        _folder.Write("checks.yaml", $$"""
            name: Stock
            base_url: {{url}}
            endpoints:
              - path: /levels/a1
                method: PUT
                contract: stock.yaml
                headers: {Authorization: Bearer t0ken-t0ken}
                body: {count: 3}
            """);
        Run(0, "run", "flow.yaml", "--url", url, "-H", "Authorization: Bearer t0ken-t0ken");
        Run(0, "monitor", "checks.yaml", "--once");
        Assert.Equal(["/api/levels/a1", "/api/levels/a1"], mock.Requests.Select(request => request.Path));
        Run(0, "test", "stock.yaml", "--url", url, "-H", "Authorization: Bearer t0ken-t0ken", "--seed", "1", "--max-examples", "5", "--fail-on", "never");
        Assert.Contains(mock.Requests.Skip(2), request => request is { Operation: "PUT /levels/{sku}", Status: 204 });
    }

    private string Run(int exitCode, params string[] args)
    {
        var result = Plumb.Run(args, _folder.Root);
        Assert.True(result.ExitCode == exitCode, result.Stdout + result.Stderr);
        return result.Stdout;
    }
}
