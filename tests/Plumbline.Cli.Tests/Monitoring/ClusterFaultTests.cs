using System.Globalization;
using Plumbline.Monitor;

namespace Plumbline.Cli.Tests;

public sealed class ClusterFaultTests : IDisposable
{
    private const int Interval = 1000;

    private static readonly string[] Paths = [.. Enumerable.Range(0, 8).Select(number => $"/items/{number}")];

    private readonly Postgres _postgres = new();
    private readonly MonitorWorkspace _space = new();
    private readonly List<MonitorProcess> _nodes = [];
    private string _database;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Three_nodes_survive_a_kill_a_restart_of_the_database_and_a_webhook_that_is_down()
    {
        _database = _postgres.CreateDatabase();
        _space.Folder.Write("shop.yaml", _space.Checks("Shop", $"{Interval}ms", Paths));
        _nodes.AddRange(Enumerable.Range(0, 3).Select(_ => _space.Start("monitor", "shop.yaml", "--database", _database, "--alert-webhook", _space.Webhook.Url.ToString())));
        await Task.WhenAll(_nodes.Select(node => node.WaitForAsync("Monitoring 8 checks")));
        await WaitForEveryCheckAsync();

        // The node that opens the incident is the one that dies, with its alert undelivered.
        (_space.Webhook.IsDown, _space.Bodies[Paths[0]]) = (true, MonitorWorkspace.Broken);
        await _nodes[0].WaitUntilAsync(() => _nodes.Exists(node => node.Count("failed  ") > 0), "the first failure");
        var victim = _nodes.Find(node => node.Count("failed  ") > 0);
        var survivors = _nodes.FindAll(node => node != victim);
        Assert.Equal(137, await victim.StopAsync("KILL"));

        var stopped = Now();
        _postgres.Stop();
        _space.Bodies[Paths[1]] = MonitorWorkspace.Broken;
        await Task.Delay(4 * Interval, Cancellation);
        _postgres.Start();
        await WaitForEveryCheckAsync();
        _space.Bodies.Clear();
        await WaitForEveryCheckAsync();
        Assert.Empty(_space.Webhook.Accepted);
        _space.Webhook.IsDown = false;
        await _space.Webhook.WaitUntilAsync(() => Told().Count(alert => alert.State == "recovered") >= 2);

        // The last one alone has to run every check.
        Assert.Equal(0, await survivors[0].StopAsync());
        await WaitForEveryCheckAsync();
        Assert.Equal(0, await survivors[1].StopAsync());

        Assert.All(Paths, path => Assert.Equal(
            Array.IndexOf(Paths, path) < 2 ? ["opened", "recovered"] : Array.Empty<string>(), Told().Where(alert => alert.Check == $"Shop: GET {path}").Select(alert => alert.State)));
        Assert.All(Rows("SELECT num, anchor, name FROM plumb_checks"), check => AssertEachTimeHasOneRow(check, stopped));
        Assert.Equal("0", Postgres.Query(_database, "SELECT COUNT(*) FROM qrtz_triggers WHERE trigger_state = 'ERROR'"));
    }

    public void Dispose()
    {
        _nodes.ForEach(node => TestContext.Current.TestOutputHelper.WriteLine(node.Log));
        _nodes.ForEach(node => node.Dispose());
        _space.Dispose();
        _postgres.Dispose();
    }

    private static long Now() => DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();

    private static long Number(string text) => long.Parse(text, CultureInfo.InvariantCulture);

    private void AssertEachTimeHasOneRow(string[] check, long outage)
    {
        var runs = Rows($"SELECT scheduled_at, outcome FROM plumb_runs WHERE check_num = {check[0]} ORDER BY scheduled_at")
            .ConvertAll(row => (At: Number(row[0]), IsMissed: (RunOutcome)Number(row[1]) == RunOutcome.Missed));

        Assert.Equal(runs.Select((_, index) => Number(check[1]) + (index * Interval)), runs.Select(run => run.At));
        Assert.Contains(runs, run => run.IsMissed && run.At > outage);

        // A request may go unrecorded when its node dies or stops, which each of the three does once.
        var recorded = runs.Count(run => !run.IsMissed);
        Assert.InRange(_space.RequestsTo(check[2].Split(' ')[1]), recorded, recorded + 3);
    }

    /// <summary>Until each has recorded a run that was due after now.</summary>
    private async Task WaitForEveryCheckAsync()
    {
        var (since, deadline) = (Now(), DateTime.UtcNow.AddSeconds(90));
        while (Rows($"SELECT id FROM plumb_checks WHERE last_run IS NULL OR last_run <= {since}") is [[var late], ..])
        {
            Assert.True(DateTime.UtcNow < deadline, $"{late} has stopped.");
            await Task.Delay(Interval / 2, Cancellation);
        }
    }

    /// <summary>What a receiver has heard, once it has dropped repeats by their key.</summary>
    private List<(string Check, string State)> Told() => [.. _space.Webhook.Accepted.DistinctBy(post => post.Key).SelectMany(post => post.Checks.Select(check => (check, post.State)))];

    private List<string[]> Rows(string sql) => [.. Postgres.Query(_database, sql).Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split('|'))];
}
