using System.Text.Json.Nodes;

namespace Plumbline.Cli.Tests;

/// <summary>Reads what <c>plumb pact verify -f json</c> printed.</summary>
internal static class PactReports
{
    public static Dictionary<string, string> Outcomes(PlumbResult result) =>
        Of(result)["cases"].AsArray().ToDictionary(item => (string)item["name"], item => (string)item["outcome"]);

    public static string[] Findings(PlumbResult result) => [.. Of(result)["findings"].AsArray().Select(finding => $"{finding["severity"]} {finding["rule"]}")];

    public static JsonNode Of(PlumbResult result)
    {
        Assert.True(result.Stdout != "", result.Stderr);
        return JsonNode.Parse(result.Stdout);
    }
}
