using System.Text.Json;

namespace Plumbline.Monitor.Tests;

public sealed class BrowserTests
{
    private const string Token = "open sesame";
    private const string Planted = "</pre><img src=x onerror=planted=1><script>alert(1)</script><x-planted>";

    [Fact]
    public async Task Chromium_uses_the_page_of_a_monitor_whose_api_replies_with_markup()
    {
        var chromium = Environment.GetEnvironmentVariable("PLUMBLINE_CHROMIUM");
        Assert.SkipWhen(string.IsNullOrEmpty(chromium), "Set PLUMBLINE_CHROMIUM to the path of Chromium.");
        var (item, orders) = ("""{"id": 1, "title": "Lamp"}""", "200 OK");
        using var api = new DocumentServer(target => DocumentServer.Response($"{(target == "/orders" ? orders : "200 OK")}\r\nContent-Type: application/json", target == "/items/1" ? item : "[]"));
        using var folder = new TempFolder();
        var checks = folder.Write("checks.yaml", $$"""
            name: Catalogue <x-planted>
            base_url: http://{{api.Host}}
            interval: 1s
            endpoints:
              - path: /basket/{{new string('w', 120)}}
              - path: /items/1
                required_fields: [id, title]
                field_types: {id: int}
              - path: /orders
            """);
        await using var monitor = ApiMonitor.Load(checks, new() { Database = Path.Combine(folder.Root, "monitor.db"), Port = 0, Token = Token });
        await monitor.RunOnceAsync();
        item = JsonSerializer.Serialize(new Dictionary<string, string> { ["id"] = Planted, [Planted] = new('w', 300) });
        await monitor.RunOnceAsync();
        await monitor.StartAsync();

        // The script asks for this when it is ready to see the page change.
        using var control = new DocumentServer(_ =>
        {
            orders = "500 Internal Server Error";
            return DocumentServer.Response("204 No Content");
        });

        var run = await NodePeer.RunScriptAsync(
            "playwright-core", Repository.PathOf("tests/Plumbline.Monitor.Tests/Status/browser.cjs"), [chromium, monitor.Address.ToString(), Token, $"http://{control.Host}/"]);

        Assert.True(run.ExitCode == 0, run.Stderr);
        var seen = JsonElement.Parse(run.Stdout);
        AssertMarkupStaysText(seen);
        AssertReadable(seen);
        AssertFresh(seen);
    }

    private static void AssertMarkupStaysText(JsonElement seen)
    {
        Assert.Empty(List(seen, "errors"));
        Assert.Empty(List(seen, "dialogs"));
        Assert.All(List(seen, "requests"), url => Assert.StartsWith(Text(seen, "root").TrimEnd('/'), url));
        foreach (var view in seen.GetProperty("views").EnumerateObject())
        {
            Assert.Contains("Catalogue <x-planted>", Text(view.Value, "text"));
            Assert.Equal((view.Name, 0), (view.Name, view.Value.GetProperty("planted").GetInt32()));
        }

        Assert.Contains(Planted, Text(seen, "diff"));
        Assert.Contains("-title: string", Text(seen, "diff"));
    }

    private static void AssertReadable(JsonElement seen)
    {
        var views = seen.GetProperty("views").EnumerateObject().ToList();
        Assert.Equal(["overview phone", "overview desktop", "check phone", "check desktop"], views.Select(view => view.Name));
        Assert.All(views, view =>
        {
            Assert.Equal(0, view.Value.GetProperty("sideways").GetInt32());
            Assert.Equal(view.Name.EndsWith("phone", StringComparison.Ordinal), view.Value.GetProperty("isDark").GetBoolean());
            Assert.InRange(view.Value.GetProperty("contrast").GetDouble(), 4.5, 21);
        });
        Assert.Equal("solid", Text(seen, "outline"));
        Assert.Contains("img \"Pass rate over 1 hour: ", Text(seen, "outlineForReaders"));
        Assert.Contains("columnheader \"95th percentile\"", Text(seen, "outlineForReaders"));
    }

    private static void AssertFresh(JsonElement seen)
    {
        var refreshed = seen.GetProperty("afterRefresh");
        Assert.Equal(("2 of 3 checks are failing · Plumbline", "GET /orders", "orders"), (Text(refreshed, "title"), Text(refreshed, "focus"), Text(refreshed, "typed")));
        Assert.Equal(["GET /orders"], List(seen, "filtered"));
        Assert.Equal([$"{Text(seen, "root")}health"], List(seen, "whilePaused"));
    }

    private static string Text(JsonElement json, string name) => json.GetProperty(name).GetString();

    private static string[] List(JsonElement json, string name) => [.. json.GetProperty(name).EnumerateArray().Select(item => item.GetString())];
}
