namespace Plumbline.Cli.Tests;

public sealed class MonitorHistoryTests : IDisposable
{
    private const string Renamed = """{"id":1,"na\u001bme":"Plumb bob"}""";

    private readonly MonitorWorkspace _space = new();
    private readonly Dictionary<string, string> _variables = [];

    public MonitorHistoryTests() =>
        _space.Folder.Write("checks.yaml", $"name: Catalogue\nbase_url: {_space.Url}\ninterval: 1s\nkeep_responses: 5\nendpoints:\n  - path: /items/1\n  - path: /orders\n");

    public void Dispose() => _space.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_break_is_listed_replayed_and_accepted(bool onPostgres)
    {
        _variables["PLUMB_DATABASE"] = onPostgres ? Postgres.Shared.CreateDatabase() : "";
        Run(0, "checks.yaml", "--once");
        _space.Bodies["/items/1"] = Renamed;
        Run(1, "checks.yaml", "--once");

        Assert.Matches(@"^TIME \(UTC\) .*\n[-\d]+ [:\d]+  Catalogue: GET /items/1  failed +200 +[\d.,]+ ms  \S.*\n\z", Run(0, "history", "--failed").Stdout);
        var trend = Json("trends", "items", "--since", "2h")["trends"][0];
        Assert.Equal("2 0.5 1 1 2", $"{trend["runs"]} {trend["passRate"]} {trend["changes"]} {trend["incidents"]} {trend["series"].Count}");

        var changes = Run(0, "changes").Stdout;
        Assert.Matches(@"(?s)^change 1 \(open\)  Catalogue: GET /items/1\n.*\n    -.*title.*plumb monitor accept 1\n\z", changes);
        Assert.DoesNotContain('\e', changes);

        _space.Folder.Write("next.json", """{"required":["title"]}""");
        var replay = Value.Parse(Run(1, "replay", "items", "--schema", "next.json", "-f", "json").Stdout);
        Assert.Equal("2 1", $"{replay["summary"]["documents"]} {replay["summary"]["error"]}");

        Assert.Contains("shows no change now", Run(2, "accept", "orders").Stderr);
        Assert.Equal("accepted", Json("accept", onPostgres ? "1" : "items")["changes"][0]["state"].GetString());
        Run(0, "checks.yaml", "--once");
        Assert.Equal("recovered", Assert.Single(Json("incidents")["incidents"].Items)["state"].GetString());
        Assert.Equal(!onPostgres, File.Exists(Path.Combine(_space.Folder.Root, "plumb-monitor.db")));
    }

    [Fact]
    public async Task A_running_monitor_uses_an_accepted_change_at_its_next_run()
    {
        Run(0, "checks.yaml", "--once", "--database", "sqlite:own.db");
        _space.Bodies["/items/1"] = Renamed;
        using var monitor = _space.Start("monitor", "checks.yaml", "--database", "own.db");
        await monitor.WaitUntilAsync(() => IncidentState() == "open", "an incident");

        Assert.StartsWith("change 1 (accepted)", Run(0, "--database", "own.db", "accept", "--all").Stdout);
        Run(0, "checks.yaml", "--once", "--database", "own.db");
        var asked = _space.RequestsTo("/items/1");
        await monitor.WaitUntilAsync(() => _space.RequestsTo("/items/1") > asked + 1, "two more runs");
        Assert.Equal("recovered", IncidentState());

        string IncidentState() => Json("incidents", "--database", "own.db")["incidents"].Items.Select(incident => incident["state"].GetString()).FirstOrDefault();
    }

    [Theory]
    [InlineData("plumb-monitor.db: no such file", "history")]
    [InlineData("checks.yaml: it is not a SQLite database", "trends", "--database", "checks.yaml")]
    [InlineData("the PostgreSQL URL cannot be read", "changes", "--database", "postgres://me:hunter2/@127.0.0.1/db")]
    [InlineData("--since takes a time", "incidents", "--since", "yesterday")]
    [InlineData("give one of", "accept")]
    [InlineData("name the schema", "replay", "items")]
    public void A_mistake_is_explained_and_creates_nothing(string cause, params string[] args)
    {
        var errors = Run(2, args).Stderr;
        Assert.Contains(cause, errors);
        Assert.DoesNotContain("hunter2", errors);
        Assert.Single(Directory.GetFiles(_space.Folder.Root));
    }

    private Value Json(params string[] args) => Value.Parse(Run(0, [.. args, "-f", "json"]).Stdout);

    private PlumbResult Run(int exitCode, params string[] args)
    {
        var result = Plumb.Run(["monitor", .. args], _space.Folder.Root, env: _variables);
        Assert.True(result.ExitCode == exitCode, $"{string.Join(' ', args)}: {result}");
        return result;
    }
}
