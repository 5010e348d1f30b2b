using System.Text.Json.Nodes;

namespace Plumbline.Cli.Tests;

/// <summary>A folder with a small contract, and a server on which /kilns crashes.</summary>
internal sealed class TestWorkspace : IDisposable
{
    public const string Contract = """
        openapi: 3.1.0
        info: {title: Pottery, version: '1'}
        paths:
          /pots:
            get:
              operationId: listPots
              tags: [shop, clay]
              parameters: [{name: cone, in: query, required: true, schema: {type: integer, minimum: 1, maximum: 1000000}, example: 77}]
              responses: {default: {description: any}}
          /kilns:
            get: {operationId: listKilns, tags: [shop], responses: {default: {description: any}}}
          /glazes:
            delete: {deprecated: true, responses: {default: {description: any}}}
        """;

    public TestWorkspace(Func<string, byte[]> answer = null)
    {
        Folder.Write("api.yaml", Contract);
        Server = new DocumentServer(answer ?? (target => target switch
        {
            "/api.yaml" => DocumentServer.Response("200 OK", Contract),
            "/kilns" => DocumentServer.Response("500 Oops\r\nContent-Type: application/json", "{}"),
            "/glazes" => DocumentServer.Response("404 Gone\r\nContent-Type: application/json", "{}"),
            _ => DocumentServer.Response("200 OK"),
        }));
    }

    public TempFolder Folder { get; } = new();

    public DocumentServer Server { get; }

    public string Url => $"http://{Server.Host}";

    /// <summary>The target of each request so far.</summary>
    public string[] Targets => [.. Server.Requests.Select(head => head.Split(' ')[1])];

    public static string[] RulesIn(PlumbResult result) =>
        [.. JsonNode.Parse(result.Stdout)["findings"].AsArray().Where(finding => (string)finding["severity"] == "error")
            .Select(finding => (string)finding["rule"]).Distinct().Order()];

    public PlumbResult Run(params string[] args) => Plumb.Run(["test", .. args], Folder.Root);

    /// <summary>A short run of valid requests, reported as JSON.</summary>
    public PlumbResult Test(params string[] args) => Run(["api.yaml", "--url", Url, "--phases", "random", "--mode", "positive", "-n", "3", "-f", "json", .. args]);

    public string PathOf(string name) => Path.Combine(Folder.Root, name);

    public void Dispose()
    {
        Server.Dispose();
        Folder.Dispose();
    }
}
