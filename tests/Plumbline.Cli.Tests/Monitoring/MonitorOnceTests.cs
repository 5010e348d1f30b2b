using System.Text.Json.Nodes;

namespace Plumbline.Cli.Tests;

public sealed class MonitorOnceTests : IDisposable
{
    private readonly MonitorWorkspace _space = new();

    public MonitorOnceTests() => _space.Folder.Write("shop.yaml", _space.Checks("Shop", "100ms", "/a", "/b"));

    [Fact]
    public void An_alert_that_is_not_delivered_waits_for_the_next_run_and_is_sent_once()
    {
        string[] once = ["monitor", "shop.yaml", "--once", "--alert-webhook", _space.Webhook.Url.ToString()];
        (_space.Bodies["/b"], _space.Webhook.IsDown) = (MonitorWorkspace.Broken, true);

        var broken = _space.Run([.. once, "-f", "junit"]);
        _space.Webhook.IsDown = false;
        var still = _space.Run(once);
        _space.Bodies.Clear();
        var mended = _space.Run(once);

        Assert.Equal((1, 1, 0), (broken.ExitCode, still.ExitCode, mended.ExitCode));
        Assert.Equal(2, broken.Stdout.Split("<testcase ").Length - 1);
        Assert.Contains("are not delivered", broken.Stderr);
        Assert.DoesNotContain("s3cr3t", broken.Stderr);
        Assert.Contains("1 of 2 checks passed.", still.Stdout);
        Assert.Equal([("opened", "Shop: GET /b"), ("recovered", "Shop: GET /b")], _space.Webhook.Accepted.Select(post => (post.State, post.Checks.Single())));
        Assert.Equal(
            ["failed", "failed", "passed", "passed", "passed", "passed"],
            JsonNode.Parse(_space.Run("monitor", "history", "-f", "json").Stdout)["runs"].AsArray().Select(run => (string)run["outcome"]).Order());
    }

    [Fact]
    public void An_endpoints_severity_wins_over_plumb_yaml()
    {
        _space.Folder.Write("plumb.yaml", "severities: {missing-field: info}");
        _space.Folder.Write("shop.yaml", _space.Checks("Shop", "1h", "/a") + "  - {path: /b, required_fields: [title], severities: {missing-field: warning}}");
        _space.Bodies["/a"] = _space.Bodies["/b"] = MonitorWorkspace.Broken;

        var result = _space.Run("monitor", "shop.yaml", "--once", "-f", "json", "--fail-on", "warning");

        Assert.Equal(["info", "warning"], JsonNode.Parse(result.Stdout)["findings"].AsArray().Select(finding => (string)finding["severity"]).Order());
        Assert.Equal(1, result.ExitCode);
    }

    [Theory]
    [InlineData("give the PATH")]
    [InlineData("bad.yaml:1:", ".")]
    [InlineData("not both", "shop.yaml", "--once", "--port", "0")]
    [InlineData("--output is for the report of --once", "shop.yaml", "-o", "report.txt")]
    [InlineData("--host is for the status page", "shop.yaml", "--host", "127.0.0.1")]
    [InlineData("--alert-webhook takes an http", "shop.yaml", "--alert-webhook", "hooks")]
    [InlineData("the port is in use", "shop.yaml", "--port", "{port}")]
    public void A_monitor_that_cannot_start_exits_2_and_sends_nothing(string message, params string[] args)
    {
        _space.Folder.Write("bad.yaml", "endpoints: [{pth: /a}]");

        var result = _space.Run(["monitor", .. args.Select(arg => arg.Replace("{port}", _space.Api.Host.Split(':')[1]))]);

        Assert.Contains(message, result.Stderr);
        Assert.Equal(("", 2, 0), (result.Stdout, result.ExitCode, _space.Api.Requests.Count));
    }

    public void Dispose() => _space.Dispose();
}
