namespace Plumbline.Cli.Tests;

public sealed class DriftWatchTests : IDisposable
{
    private readonly MonitorWorkspace _space = new();

    [Fact]
    public async Task A_change_of_shape_and_its_end_give_an_alert_each()
    {
        _space.Bodies["/a"] = """{"id":1,"title":"Plumb bob","trace":"x"}""";
        using var watch = _space.Start(
            "drift", "watch", "--url", $"{_space.Url}/a", "--interval", "100ms", "-k", "items", "--ignore", "/trace", "--alert-webhook", _space.Webhook.Url.ToString());
        await watch.WaitForAsync("passed  drift watch: items");

        _space.Bodies["/a"] = """{"id":"one","title":"Plumb bob"}""";
        var opened = await _space.Webhook.WaitForAsync(1);
        _space.Bodies.Clear();
        var all = await _space.Webhook.WaitForAsync(2);

        Assert.Equal(["/id"], opened[0].Json["incidents"][0]["findings"].AsArray().Select(finding => (string)finding["pointer"]));
        Assert.Equal((0, "opened", "recovered"), (await watch.StopAsync(), all[0].State, all[1].State));
    }

    [Fact]
    public void The_request_is_sent_as_it_was_typed()
    {
        const string Body = """{"query":"${name} $${x}"}""";

        _space.Run("drift", "watch", "-u", _space.Webhook.Url.ToString(), "-m", "post", "-b", Body, "-H", "X-One: ${1}", "X-Two: a: b", "--once");

        var post = Assert.Single(_space.Webhook.Attempts);
        Assert.Equal((Body, "application/json", "${1}", "a: b"), (post.Body, post.Headers["Content-Type"], post.Headers["X-One"], post.Headers["X-Two"]));
    }

    [Fact]
    public void It_starts_from_the_keys_baseline_in_the_store()
    {
        _space.Run("drift", "snapshot", "-k", "items", "-s", "kept", "-d", """{"id":"one","title":"Plumb bob"}""");

        var result = _space.Run("drift", "watch", "-u", $"{_space.Url}/a", "-k", "items", "-s", "kept", "--once");

        Assert.Contains("/id", result.Stdout);
        Assert.Equal(1, result.ExitCode);
    }

    [Theory]
    [InlineData("give --url")]
    [InlineData("--interval takes a time with its unit", "-u", "{url}", "-i", "5000")]
    [InlineData("error: expected an HTTP method", "-u", "{url}", "-m", "G T")]
    public void A_wrong_flag_exits_2(string message, params string[] args)
    {
        var result = _space.Run(["drift", "watch", .. args.Select(arg => arg.Replace("{url}", _space.Url))]);

        Assert.Contains(message, result.Stderr);
        Assert.Equal(2, result.ExitCode);
    }

    public void Dispose() => _space.Dispose();
}
