using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Plumbline.Cli.Tests;

public sealed class ConsumerChangesTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public ConsumerChangesTests()
    {
        _folder.Write("v1.yaml", File.ReadAllText(Repository.PathOf("samples/consumers/v1.yaml")));
        _folder.Write("v2.yaml", File.ReadAllText(Repository.PathOf("samples/consumers/v2.yaml")));
        _folder.Write("pacts/web.json", """
            { "consumer": { "name": "<web>|x" }, "provider": { "name": "shop" }, "interactions": [
              { "description": "a product", "request": { "method": "GET", "path": "/api/products/7", "headers": { "Authorization": "hush" } }, "response": { "status": 200, "body": { "sku": "A" } } },
              { "description": "a user", "request": { "method": "GET", "path": "/api/users/1" }, "response": { "status": 200, "body": { "id": 1 } } } ] }
            """);
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Breaks_since_a_git_ref_list_their_consumers_or_none()
    {
        _folder.Write("plumb.yaml", "contracts: [v1.yaml]\nref: HEAD\n");
        Git("init", "-q");
        Git("add", "v1.yaml");
        Git("-c", "user.name=Test", "-c", "user.email=test@example.com", "commit", "-qm", "First");
        File.Copy(Path.Join(_folder.Root, "v2.yaml"), Path.Join(_folder.Root, "v1.yaml"), overwrite: true);

        var result = Plumb.Run(["breaking", "--consumers", "pacts", "--consumers", "pacts/web.json", "-f", "json", "--min-severity", "warning"], _folder.Root);

        var findings = JsonNode.Parse(result.Stdout)["findings"].AsArray();
        var hit = Assert.Single(findings, finding => finding["consumers"].AsArray().Count > 0);
        Assert.Equal((1, "GET /products/{productId}", "/sku"), (result.ExitCode, (string)hit["operation"], (string)hit["pointer"]));
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse("""[{"consumer":"<web>|x","file":"pacts/web.json","line":2,"column":171,"effect":"breaks","reason":"reads sku"}]"""), hit["consumers"]), hit.ToJsonString());
    }

    [Fact]
    public void The_matrix_tells_its_inputs_apart_and_fails_only_for_the_newest_version()
    {
        var both = Plumb.Run(["matrix", "pacts/web.json", "v2.yaml", "v1.yaml"], _folder.Root);
        var old = Plumb.Run(["matrix", "--contract", "v1.yaml", "--consumer", "pacts", "-f", "junit"], _folder.Root);

        Assert.Equal((1, 0), (both.ExitCode, old.ExitCode));
        Assert.Contains("  Consumer  1.0.0  2.0.0\n  --------  -----  ------------\n  <web>|x   fully  no (1 error)\n", both.Stdout);
        Assert.Matches(@"GET /users/\{userId\} +2\.0\.0 +2030-06-30 .* GET /customers/\{customerId\} +<web>\|x", both.Stdout);
        Assert.DoesNotContain("hush", both.Stdout);
        Assert.Contains("<web>|x   fully", XDocument.Parse(old.Stdout).Descendants("system-out").Last().Value);
    }

    [Theory]
    [InlineData("matrix v1.yaml v2.yaml", "at least one consumer")]
    [InlineData("breaking v1.yaml v2.yaml --consumers v1.yaml", "v1.yaml: this is a contract, not a consumer")]
    public void Wrong_inputs_are_named(string command, string cause)
    {
        var result = Plumb.Run(command.Split(' '), _folder.Root);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(cause, result.Stderr);
    }

    private void Git(params string[] arguments)
    {
        using var git = Process.Start(new ProcessStartInfo("git", arguments) { WorkingDirectory = _folder.Root });
        git.WaitForExit();
    }
}
