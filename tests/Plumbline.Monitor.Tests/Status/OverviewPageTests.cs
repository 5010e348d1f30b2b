using static Plumbline.Monitor.Tests.StatusSite;

namespace Plumbline.Monitor.Tests;

public sealed class OverviewPageTests
{
    private const string Heading = "<h1>(.*?)</h1>";
    private const string Names = "<a id=\"link-[^>]*>(.*?)</a>";
    private const string States = "class=\"check\">.*?</svg>(\\w+)";

    [Theory]
    [InlineData("PP", "All checks are passing", "Up")]
    [InlineData("PW", "1 of 1 check has warnings", "Warning")]
    [InlineData("PF", "1 of 1 check is failing", "Failing")]
    [InlineData("FF", "1 of 1 check is failing", "Down")]
    [InlineData("", "1 of 1 check has not run yet", "Pending")]
    public async Task The_state_is_told_in_words(string outcomes, string heading, string state)
    {
        await using var site = await StartAsync();
        var check = Check() with { Alerting = new() { FailuresToOpen = 2 } };
        await site.RegisterAsync(check);
        await site.PlayAsync(check, outcomes);

        var page = await site.PageAsync("");

        Assert.Equal([heading], Find(page, Heading));
        Assert.Equal([state], Find(page, States));
        Assert.Equal(state == "Down", page.Contains("Open incidents"));
    }

    [Fact]
    public async Task A_check_whose_run_has_no_result_is_overdue_and_not_up()
    {
        await using var site = await StartAsync();
        await site.RegisterAsync(Check());
        await site.PlayAsync(Check(), "P");

        site.Now += TimeSpan.FromMinutes(3);
        Assert.Equal(["Up"], Find(await site.PageAsync(""), States));

        site.Now += TimeSpan.FromMinutes(8);
        var page = await site.PageAsync("");
        Assert.Equal(["1 of 1 check is overdue"], Find(page, Heading));
        Assert.Contains("No result for the run due 10 min ago", page);
        Assert.Contains("Is a monitor running this check?", await site.PageAsync(CheckPage.Link(Check().Id)));
    }

    [Fact]
    public async Task Thousands_of_checks_come_in_small_pages_with_the_failing_first()
    {
        await using var site = await StartAsync();
        var checks = Enumerable.Range(0, 5000).Select(number => Check($"GET /items/{number:0000}", $"Service {number / 1000}")).ToArray();
        await site.Store.RegisterAsync(checks, MonitorStore.DefaultRetention, isScheduled: false, default);
        await site.Store.RecordAsync(checks[4321], Start, isScheduled: false, new(RunOutcome.Failed, Start, [Broken]), null, "node", default);

        var (first, last) = (await site.PageAsync(""), await site.PageAsync("?page=999"));

        Assert.Equal(["1 of 5,000 checks is failing"], Find(first, Heading));
        Assert.Equal([checks[4321].Name, .. checks[..49].Select(check => check.Name)], Find(first, Names));
        Assert.Equal(["./?page=2"], Find(first, "id=\"next\" href=\"(.*?)\""));
        Assert.InRange(first.Length, 1, 60_000);
        Assert.Contains("Page 100 of 100", last);
        Assert.Equal(checks[^50..].Select(check => check.Name), Find(last, Names));
        Assert.Equal([checks[4321].Name], Find(await site.PageAsync("?state=down"), Names));
        Assert.Equal([checks[4321].Name], Find(await site.PageAsync("?q=SERVICE+/4321"), Names));
        Assert.Equal(["./?q=%2F12&state=pending&page=2"], Find(await site.PageAsync("?q=/12&state=pending"), "id=\"next\" href=\"(.*?)\""));
    }

    [Fact]
    public async Task A_removed_check_is_listed_only_on_request()
    {
        await using var site = await StartAsync();
        await site.RegisterAsync(Check());
        await site.PlayAsync(Check(), "F");
        await site.Store.RetireAsync([Check().Id], default);

        Assert.Equal(["There are no checks"], Find(await site.PageAsync(""), Heading));
        Assert.Equal(["Retired"], Find(await site.PageAsync("?state=retired"), States));
    }

    [Fact]
    public async Task Text_from_anywhere_stays_text()
    {
        const string Text = "\"><x-y a='&amp;#?%20+";
        await using var site = await StartAsync();
        var check = new CheckInfo(Text, Text, Text, new IntervalSchedule(TimeSpan.FromMinutes(1)));
        var finding = new Finding(Text, Severity.Error, Text) { Pointer = Text, Part = Text, Operation = Text, Hint = Text, Mismatch = new(Text, Text) };
        await site.RegisterAsync(check);
        await site.PlayAsync(check, "F", seen => seen with { Findings = [finding], Change = new("key", [finding], "before", Text, "candidate") });

        var overview = await site.PageAsync("");
        var detail = await site.PageAsync(Find(overview, "id=\"link-\\w+\" href=\"(.*?)\"").Single());
        var filtered = await site.PageAsync($"?q={Uri.EscapeDataString(Text)}");
        using var missing = await site.Client.GetAsync(CheckPage.Link(Text));

        Assert.All([overview, detail, filtered, await missing.Content.ReadAsStringAsync()], page => Assert.DoesNotContain("<x-y", page));
        Assert.Equal([Text], Find(detail, Heading));
        Assert.Equal([$"+{Text}"], Find(detail, "<ins>(.*?)</ins>"));
        Assert.Equal([Text], Find(filtered, "type=\"search\" value=\"(.*?)\""));
        Assert.Equal(404, (int)missing.StatusCode);
    }
}
