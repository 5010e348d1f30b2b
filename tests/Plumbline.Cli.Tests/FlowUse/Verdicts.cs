using System.Text.Json.Nodes;

namespace Plumbline.Cli.Tests;

/// <summary>Whether each workflow of a file passes, by <c>plumb run</c> and by <c>redocly respect</c>.</summary>
internal static class Verdicts
{
    public static SortedDictionary<string, bool> Ours(string flow, string url)
    {
        var result = Plumb.Run(["run", flow, "--url", url, "-f", "json"]);
        Assert.True(result.ExitCode < 2, result.Stderr);
        return In(result);
    }

    public static SortedDictionary<string, bool> In(PlumbResult result) =>
        new(JsonNode.Parse(result.Stdout)["cases"].AsArray().ToDictionary(run => (string)run["name"], run => (string)run["outcome"] == "passed"));

    public static async Task<SortedDictionary<string, bool>> RespectsAsync(string flow, string url, params string[] sources)
    {
        using var folder = new TempFolder();
        var log = Path.Combine(folder.Root, "respect.json");
        var result = await NodePeer.RunCommandAsync("redocly", ["respect", flow, "-J", log, .. sources.SelectMany(source => new[] { "-S", $"{source}={url}" })], folder.Root);
        Assert.True(File.Exists(log), result.Stdout + result.Stderr);
        var runs = JsonNode.Parse(File.ReadAllText(log))["files"].AsObject().Single().Value["executedWorkflows"].AsArray();
        return new(runs.ToDictionary(run => (string)run["workflowId"], run => (string)run["status"] == "success"));
    }
}
