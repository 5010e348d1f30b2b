using System.Net;
using static Plumbline.Monitor.Tests.StatusSite;

namespace Plumbline.Monitor.Tests;

public sealed class StatusApiTests
{
    [Fact]
    public async Task It_lists_checks_runs_trends_incidents_and_changes()
    {
        await using var site = await StartAsync();
        await site.RegisterAsync(Check(), Check("GET /orders", "Shop"));
        await site.PlayAsync(Check(), "PFPF", seen => seen.Outcome == RunOutcome.Failed ? seen with { Change = new("key", [Broken], "a", "b", "candidate") } : seen);
        await site.PlayAsync(Check("GET /orders", "Shop"), "W");

        Assert.Equal("down warning", await ListAsync("checks", "", "state"));
        Assert.Equal("Shop: GET /orders", await ListAsync("checks", "check=shop", "id"));
        Assert.Equal("failed passed failed passed", await ListAsync("runs", "check=Catalogue%3A+GET+/items/1", "outcome"));
        Assert.Equal("40 30", await ListAsync("runs", "check=items&since=1m", "latencyMs"));
        Assert.Equal("40 30 20", await ListAsync("runs", "check=items&since=2030-01-01T00:00:30Z", "latencyMs"));
        Assert.Equal("40", await ListAsync("runs", "limit=1&since=999999999d", "latencyMs"));
        Assert.Equal("40 20", await ListAsync("runs", "problems=true", "latencyMs"));
        Assert.Equal("open recovered", await ListAsync("incidents", "", "state"));
        Assert.Equal("@@ -1 +1 @@\n-a\n+b", await ListAsync("changes", "problems=true", "diff"));
        Assert.Equal("0.5", await ListAsync("trends", "check=items", "passRate"));
        Assert.Equal(4, (await site.JsonAsync("api/trends?check=items&parts=4"))["trends"].Items.Single()["series"].Count);

        async Task<string> ListAsync(string name, string query, string field) =>
            string.Join(' ', (await site.JsonAsync($"api/{name}?{query}"))[name].Items.Select(item => item[field].AsText()));
    }

    [Theory]
    [InlineData("runs?limit=0", 400, "limit must be a whole number from 1 to 1,000, not \"0\"")]
    [InlineData("runs?limit=99999999999", 400, "limit must be")]
    [InlineData("runs?since=yesterday", 400, "since must be a time in the past")]
    [InlineData("trends?check=/1&since=2031-01-01", 400, "since must be a time in the past")]
    [InlineData("trends?check=/1&parts=-1", 400, "parts must be")]
    [InlineData("trends", 400, "check is missing")]
    [InlineData("changes?problems=yes", 400, "problems must be one of true, false")]
    [InlineData("runs?check=nothing", 404, "no check matches \"nothing\"")]
    [InlineData("runs?check=%00", 404, "no check matches")]
    [InlineData("runs?check=items", 404, "\"items\" matches 2 checks")]
    [InlineData("everything", 404, "there is no such page")]
    public async Task A_bad_request_is_told_what_is_wrong(string link, int status, string message)
    {
        await using var site = await StartAsync();
        await site.RegisterAsync(Check(), Check("GET /items/2"));

        using var response = await site.Client.GetAsync($"api/{link}");

        Assert.Equal(status, (int)response.StatusCode);
        Assert.StartsWith(message, Value.Parse(await response.Content.ReadAsStringAsync())["error"].AsText());
    }

    [Fact]
    public async Task While_the_database_cannot_be_reached_health_is_503_and_the_node_still_gives_its_metrics()
    {
        var url = Postgres.Shared.CreateDatabase();
        var (name, admin) = (new Uri(url).Segments[^1], Postgres.Shared.UrlOf("postgres"));
        await using var site = await StartAsync(database: url);
        site.Metrics.Record(RunOutcome.Passed, TimeSpan.Zero);
        Assert.Equal("ok\n", await site.Client.GetStringAsync("health"));

        Postgres.Query(admin, $"ALTER DATABASE {name} ALLOW_CONNECTIONS false");
        Postgres.Query(admin, $"SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity WHERE datname = '{name}'");
        foreach (var link in (string[])["health", "", "api/checks"])
        {
            using var response = await site.Client.GetAsync(link);
            Assert.Equal(HttpStatusCode.ServiceUnavailable, response.StatusCode);
            Assert.DoesNotContain(name, await response.Content.ReadAsStringAsync());
        }

        var metrics = await site.Client.GetStringAsync("metrics");
        Assert.Contains("plumbline_database_up 0\n", metrics);
        Assert.Contains("plumbline_runs_total{outcome=\"passed\"} 1\n", metrics);
        Assert.Contains(site.Log, line => line.Contains(name));

        Postgres.Query(admin, $"ALTER DATABASE {name} ALLOW_CONNECTIONS true");
        Assert.Equal("ok\n", await site.Client.GetStringAsync("health"));
    }
}
