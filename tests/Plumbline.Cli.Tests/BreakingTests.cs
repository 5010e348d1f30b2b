using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Plumbline.Cli.Tests;

public sealed class BreakingTests
{
    private static readonly string Old = File.ReadAllText(Repository.PathOf("samples/bookshop/v1.yaml"));
    private static readonly string New = File.ReadAllText(Repository.PathOf("samples/bookshop/v2.yaml"));

    [Fact]
    public void Each_real_release_gives_the_finding_that_its_changelog_announces()
    {
        var releases = Directory.GetDirectories(SharedData.PathOf("corpora/releases"));

        Assert.Equal(6, releases.Length);
        Assert.All(releases, release =>
        {
            var expected = JsonNode.Parse(File.ReadAllText(Path.Combine(release, "expect.json")));
            var result = Plumb.Run(["breaking", "old.yaml", "new.yaml", "-f", "json"], release);
            Assert.Equal((string)expected["severity"] == "error" ? 1 : 0, result.ExitCode);
            Assert.Contains(Findings(result), finding => (string)finding["operation"] == (string)expected["operation"]
                && (string)finding["severity"] == (string)expected["severity"] && ((string)finding["message"]).Contains((string)expected["names"] ?? "removed"));
        });
    }

    [Fact]
    public void A_break_has_its_place_its_witness_and_its_hint()
    {
        var result = Plumb.Run(["breaking", "samples/bookshop/v1.yaml", "-", "-f", "json", "--min-severity", "error"], stdin: New);

        var finding = Assert.Single(Findings(result));
        Assert.Equal((1, "major"), (result.ExitCode, (string)JsonNode.Parse(result.Stdout)["summary"]["suggestedBump"]));
        Assert.Equal(("request-narrowed", "POST /orders", "/quantity", 47), ((string)finding["rule"], (string)finding["operation"], (string)finding["pointer"], (int)finding["location"]["line"]));
        Assert.Equal("""{"value":{"isbn":"9780000000000","quantity":11},"acceptedBy":"old"}""", finding["witness"].ToJsonString());
        Assert.StartsWith("Clients must", (string)finding["hint"]);
    }

    [Fact]
    public void An_accepted_fingerprint_survives_reformatting()
    {
        using var folder = new TempFolder();
        folder.Write("old.yaml", Old);
        folder.Write("new.yaml", New);
        var fingerprint = (string)Findings(Plumb.Run(["breaking", "old.yaml", "new.yaml", "-f", "json", "--min-severity", "error"], folder.Root))[0]["fingerprint"];
        folder.Write("moved.json", Document.Parse(New, "new.yaml").Root.ToString());
        folder.Write("plumb.yaml", $"accepted: [{{fingerprint: '{fingerprint}', reason: No order was ever that large}}]");

        Assert.Equal(0, Plumb.Run(["breaking", "old.yaml", "moved.json"], folder.Root).ExitCode);
    }

    [Theory]
    [InlineData("request", 1)]
    [InlineData("response", 0)]
    public void Two_bare_schemas_are_compared_in_a_direction(string direction, int exitCode)
    {
        using var folder = new TempFolder();

        Assert.Equal(exitCode, Plumb.Run(["breaking", folder.Write("a.json", "{\"maximum\": 9}"), folder.Write("b.yaml", "maximum: 5"), "--direction", direction]).ExitCode);
    }

    [Fact]
    public void A_raised_major_version_passes_when_allowed() =>
        Assert.Equal(0, Plumb.Run(["breaking", "samples/bookshop/v1.yaml", "-", "--allow-major", "--fail-on", "warning"], stdin: New.Replace("1.5.0", "2.0.0")).ExitCode);

    [Fact]
    public void With_no_arguments_each_listed_contract_is_compared_with_its_git_ref()
    {
        using var folder = new TempFolder();
        folder.Write("specs/shop.yaml", Old);
        folder.Write("plumb.yaml", "ref: released\ncontracts: [specs/shop.yaml, specs/fresh.yaml]");
        foreach (var command in (string[])["init -q", "add .", "-c user.name=Test -c user.email=test@example.com -c commit.gpgsign=false commit -qm First", "branch released"])
        {
            using var git = Process.Start(new ProcessStartInfo("git", command) { WorkingDirectory = folder.Root });
            git.WaitForExit();
        }

        folder.Write("specs/shop.yaml", New);
        folder.Write("specs/fresh.yaml", New);
        var result = Plumb.Run(["breaking", "-f", "json"], Path.Combine(folder.Root, "specs"));

        Assert.Equal(1, result.ExitCode);
        Assert.Superset(new HashSet<string> { "request-narrowed shop.yaml", "contract-added fresh.yaml" }, Findings(result).Select(finding => $"{finding["rule"]} {finding["location"]["file"]}").ToHashSet());
        Assert.Equal(2, Plumb.Run(["breaking", "--ref", "unknown"], folder.Root).ExitCode);
    }

    [Theory]
    [InlineData("", "give OLD and NEW")]
    [InlineData("samples/bookshop/v1.yaml", "give both OLD and NEW")]
    [InlineData("samples/bookshop/v1.yaml global.json", "global.json: this is not an OpenAPI or Swagger document")]
    [InlineData("samples/bookshop/v1.yaml samples/bookshop/v2.yaml --direction response", "a direction is for two bare schemas")]
    [InlineData("samples/bookshop/v1.yaml absent.yaml", "absent.yaml: no such file")]
    public void A_comparison_that_cannot_be_done_exits_2_with_its_cause(string arguments, string cause)
    {
        var result = Plumb.Run(["breaking", .. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

        Assert.Equal((2, ""), (result.ExitCode, result.Stdout));
        Assert.Contains(cause, result.Stderr);
    }

    private static JsonArray Findings(PlumbResult result) => JsonNode.Parse(result.Stdout)["findings"].AsArray();
}
