using System.Net;
using Plumbline.Monitor;

namespace Plumbline.Cli.Tests;

public sealed class LiveMonitorTests : IDisposable
{
    private readonly MonitorWorkspace _space = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_restart_repeats_no_alert_keeps_the_times_and_records_the_gap()
    {
        _space.Folder.Write("shop.yaml", _space.Checks("Shop", "200ms", "/a"));
        _space.Bodies["/a"] = MonitorWorkspace.Broken;
        string[] args = ["monitor", "shop.yaml", "--alert-webhook", _space.Webhook.Url.ToString()];
        using var first = _space.Start(args);
        await _space.Webhook.WaitForAsync(1);
        await first.WaitUntilAsync(() => _space.RequestsTo("/a") >= 3 && first.Count("Monitoring 1 check") == 1, "three runs");
        Assert.Equal((0, 1), (await first.StopAsync("INT"), first.Count("failed  Shop: GET /a  [missing-field]")));
        await Task.Delay(500, Cancellation);

        using var second = _space.Start([.. args, "--port", "0", "--token", "open-sesame-open-sesame"]);
        using var client = new HttpClient();
        using var page = await client.GetAsync((await second.WaitForAsync("Listening on http://127.0.0.1:")).Split(' ')[^1], Cancellation);
        await second.WaitForAsync("failed  Shop: GET /a");
        _space.Bodies.Clear();
        await second.WaitForAsync("passed  Shop: GET /a");
        await _space.Webhook.WaitForAsync(2);

        Assert.Equal((0, HttpStatusCode.Unauthorized), (await second.StopAsync(), page.StatusCode));
        Assert.Equal(["opened", "recovered"], _space.Webhook.Accepted.Select(post => post.State));
        await using var history = await OpenAsync();
        var runs = await history.ListRunsAsync(new HistoryFilter { Limit = 10_000 }, Cancellation);
        Assert.Contains(runs, run => run.Outcome == RunOutcome.Missed);
        Assert.All(runs, run => Assert.Equal(0, (run.ScheduledAt - runs[0].ScheduledAt).TotalMilliseconds % 200));
    }

    [Fact]
    public async Task Files_are_reloaded_and_a_broken_one_leaves_its_checks_running()
    {
        var stock = _space.Folder.Write("checks/stock.yaml", _space.Checks("Stock", "100ms", "/stock"));
        _space.Folder.Write("checks/daily.yaml", _space.Checks("Daily", "1d", "/daily"));
        using var monitor = _space.Start("monitor", "checks");
        await monitor.WaitForAsync("passed  ", times: 2);

        Replace(stock, "endpoints: [{path: /stock, mthod: GET}]");
        await monitor.WaitForAsync("stock.yaml:1:");
        var requests = _space.RequestsTo("/stock");
        _space.Folder.Write("v1/item.json", "{}");
        _space.Folder.Write("v2/item.json", """{"required":["price"]}""");
        Directory.CreateSymbolicLink(PathOf("now"), "v1");
        Replace(PathOf("checks/new.yaml"), _space.Checks("New", "100ms") + "  - {path: /new, schema: ../now/item.json}");
        await monitor.WaitForAsync("passed  New: GET /new");
        await monitor.WaitUntilAsync(() => _space.RequestsTo("/stock") > requests + 1, "the broken file's check");

        File.Delete(stock);
        Directory.Delete(PathOf("now"));
        Directory.CreateSymbolicLink(PathOf("now"), "v2");
        await monitor.WaitForAsync("failed  New: GET /new  [schema-required]");

        Assert.Equal((0, 1, 1), (await monitor.StopAsync(), monitor.Count("stock.yaml:1:"), _space.RequestsTo("/daily")));
        await using var history = await OpenAsync();
        Assert.Equal(["Stock: GET /stock"], (await history.ListChecksAsync(Cancellation)).Where(check => check.State == CheckState.Retired).Select(check => check.Id));

        void Replace(string path, string text) => File.Move(_space.Folder.Write("draft", text), path, overwrite: true);
    }

    [Fact]
    public async Task A_silent_api_holds_up_neither_another_nor_the_end()
    {
        using var silent = new DocumentServer(_ => null);
        var waiting = string.Concat(Enumerable.Range(0, 40).Select(number => $"  - path: /{number}\n"));
        _space.Folder.Write("checks/a.yaml", $"base_url: http://{silent.Host}\ninterval: 100ms\ntimeout: 1h\nmax_per_host: 1\nendpoints:\n{waiting}");
        _space.Folder.Write("checks/b.yaml", _space.Checks("Shop", "100ms", "/a"));
        using var monitor = _space.Start("monitor", "checks", "--quiet");

        await monitor.WaitForAsync("Monitoring 41 checks");
        await monitor.WaitUntilAsync(() => _space.RequestsTo("/a") >= 5 && !silent.Requests.IsEmpty, "five runs");

        Assert.Equal((0, "Monitoring 41 checks"), (await monitor.StopAsync(), monitor.Log.Trim()));
    }

    public void Dispose() => _space.Dispose();

    private string PathOf(string name) => Path.Combine(_space.Folder.Root, name);

    private Task<MonitorHistory> OpenAsync() => MonitorHistory.OpenAsync(PathOf("plumb-monitor.db"), null, Cancellation);
}
