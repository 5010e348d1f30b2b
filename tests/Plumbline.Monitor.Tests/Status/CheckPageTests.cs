using static Plumbline.Monitor.Tests.StatusSite;

namespace Plumbline.Monitor.Tests;

public sealed class CheckPageTests
{
    private const string Command = "<code class=\"command\">(.*?)</code>";
    private static readonly ObservedChange Change = new("key", [Broken], "id: integer\ntitle: string", "id: integer\nname: string", "candidate");

    [Fact]
    public async Task The_charts_and_their_table_show_failed_and_missed_runs()
    {
        await using var site = await StartAsync();
        await site.RegisterAsync(Check());
        await site.PlayAsync(Check(), "PF..PW");

        var page = await site.PageAsync(CheckPage.Link(Check().Id));

        Assert.Equal(["75%", "4", "2", "20 ms", "60 ms", "60 ms"], Find(page, "<dd>(.*?)</dd>"));
        Assert.Equal(["passed", "failed", "missed", "missed", "passed", "passed"], Find(page, "<rect class=\"(\\w+)\" x=[^>]*y=\"0\" height=\"80\""));
        Assert.Equal(["125 100", "25 0"], Find(page, "<line class=\"median\" x1=\"[\\d.]+%\" y1=(.*?)/>").Select(line => string.Join(' ', Find(line, "\"([\\d.]+)\""))));
        Assert.Equal(
            ["1 Jan 00:05|100%|1|0|0|60 ms|60 ms", "1 Jan 00:04|100%|1|0|0|50 ms|50 ms", "1 Jan 00:03|–|0|0|1|–|–", "1 Jan 00:02|–|0|0|1|–|–", "1 Jan 00:01|0%|1|1|0|20 ms|20 ms", "1 Jan 00:00|100%|1|0|0|10 ms|10 ms"],
            Find(Find(page, "(?s)<details id=\"figures\">.*?<tbody>(.*?)</tbody>").Single(), "<tr>(.*?)</tr>").Select(row => string.Join('|', Find(row, ">([^<]+)<"))));
    }

    [Theory]
    [InlineData(null, "24 hours", "2")]
    [InlineData("1h", "1 hour", null)]
    [InlineData("30d", "30 days", "2")]
    public async Task The_period_can_be_chosen(string? period, string name, string? runs)
    {
        await using var site = await StartAsync();
        await site.RegisterAsync(Check());
        await site.PlayAsync(Check(), "PP");
        site.Now += TimeSpan.FromHours(2);

        var page = await site.PageAsync(CheckPage.Link(Check().Id, period));

        Assert.Equal([name], Find(page, "aria-current=\"true\">(.*?)<"));
        Assert.Equal(runs, Find(page, "Runs</dt><dd>(.*?)<").SingleOrDefault());
    }

    [Fact]
    public async Task An_open_change_has_its_diff_and_the_command_that_accepts_it()
    {
        await using var site = await StartAsync(database: "team's $HOME.db");
        await site.RegisterAsync(Check());
        await site.PlayAsync(Check(), "F", seen => seen with { Change = Change });

        var open = await site.PageAsync(CheckPage.Link(Check().Id));
        await new MonitorHistory(site.Database).AcceptAsync(1);
        var accepted = await site.PageAsync(CheckPage.Link(Check().Id));

        Assert.All([open, accepted], page => Assert.Contains("<span> id: integer</span><del>-title: string</del><ins>+name: string</ins>", page));
        Assert.Equal([$"plumb monitor accept 1 --database '{Path.GetDirectoryName(site.Database.Name)}/team'\\''s $HOME.db'"], Find(open, Command));
        Assert.Empty(Find(accepted, Command));
    }

    [Fact]
    public async Task On_postgres_the_page_shows_nothing_of_the_url()
    {
        await using var site = await StartAsync(database: Postgres.Shared.CreateDatabase());
        await site.RegisterAsync(Check());
        await site.PlayAsync(Check(), "F", seen => seen with { Change = Change });

        var page = await site.PageAsync(CheckPage.Link(Check().Id));

        Assert.Equal(["plumb monitor accept 1 --database \"$PLUMB_DATABASE\""], Find(page, Command));
        Assert.DoesNotContain("postgres:", page);
        Assert.Contains("plumbline_alerts_waiting 0\n", await site.Client.GetStringAsync("metrics"));
    }

    [Theory]
    [InlineData(99_999, 1, "99.99%")]
    [InlineData(2, 1, "66.66%")]
    [InlineData(5, 0, "100%")]
    public void Only_a_clean_record_reads_100_percent(long passed, long failed, string text) => Assert.Equal(text, Figures.PassRate(new() { Passed = passed, Failed = failed }));
}
