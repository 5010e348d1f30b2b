namespace Plumbline.Export.Tests;

public sealed class PageBrowserTests
{
    [Fact]
    public async Task Chromium_searches_the_page_and_tries_requests_while_markup_stays_text()
    {
        var chromium = Environment.GetEnvironmentVariable("PLUMBLINE_CHROMIUM");
        Assert.SkipWhen(string.IsNullOrEmpty(chromium), "Set PLUMBLINE_CHROMIUM to the path of Chromium.");
        await using var library = await WatchedApi.LibraryAsync();
        await using var awkward = await WatchedApi.AwkwardAsync();
        using var folder = new TempFolder();
        var token = await library.TokenAsync("grant_type=client_credentials&client_id=catalogue-sync&client_secret=sample-client-secret");

        var run = await NodePeer.RunScriptAsync("playwright-core", Repository.PathOf("tests/Plumbline.Export.Tests/Html/use-pages.cjs"),
            [chromium, folder.Write("library.html", library.Export(ExportTarget.Html)), folder.Write("awkward.html", awkward.Export(ExportTarget.Html)), token]);

        Assert.True(run.ExitCode == 0, run.Stderr);
        var seen = Value.Parse(run.Stdout);
        AssertReadable(seen);
        AssertTried(seen);
        AssertMarkupStaysText(seen);
        Assert.Equal(["/books", "/books", "/books?limit=1"], library.Requests.Select(request => request.Target));
        Assert.All(awkward.Faults, Assert.Fail);
        Assert.Equal(awkward.Operations.SkipLast(1), awkward.Requests.Select(request => request.Operation));
        Assert.Equal(["Bearer t", "Basic YW5uOnA=", null], awkward.Requests.Take(3).Select(request => request.Headers.GetValueOrDefault("Authorization")));

        // One for each click, and the last of the library's went to a server without CORS.
        Assert.Equal(library.Requests.Count + awkward.Requests.Count + 1, seen["requests"].Count);
        Assert.All(seen["requests"].Items, url => Assert.StartsWith("http://127.0.0.1:", url.GetString()));
    }

    private static void AssertReadable(Value seen)
    {
        Assert.Equal("#operation-uploadCover", seen["operations"][0].GetString());
        Assert.Equal(("#schema-StoredBook", "No results"), (seen["schema"].GetString(), seen["nothing"].GetString()));
        Assert.Contains("requests.post(", seen["sample"].GetString());
        Assert.Equal("""{"sideways":0,"menu":false,"ground":"rgb(18, 21, 28)"}""", seen["phone"].ToString());
        Assert.Equal("""["curl","C#","TypeScript","Python","200"]""", seen["withoutScript"].ToString());
        Assert.Equal(string.Join(' ', Enumerable.Repeat("<x-planted> children", 3)), string.Join(' ', seen["fields"].Items.Select(name => name.GetString())));
    }

    private static void AssertTried(Value seen)
    {
        Assert.Equal(("0", "0"), (seen["sentBeforeClick"].ToString(), seen["stored"].ToString()));
        Assert.Contains("401 Unauthorized", seen["refused"].GetString());
        Assert.Contains("201 Created", seen["created"].GetString());
        Assert.Contains("content-type: application/json", seen["created"].GetString());
        Assert.Contains("\"title\": \"Middlemarch\"", seen["listed"].GetString());
        Assert.Contains("CORS headers do not allow", seen["blocked"].GetString());
        Assert.Contains("starts with http://", seen["badServer"].GetString());
        Assert.Contains("%7D%7D=***", seen["masked"].GetString());
    }

    private static void AssertMarkupStaysText(Value seen)
    {
        Assert.Equal(("[]", "0"), (seen["errors"].ToString(), seen["planted"].ToString()));
        Assert.Equal("""["https:","https:","mailto:"]""", seen["links"].ToString());
        Assert.StartsWith("</title><x-planted>", seen["title"].GetString());
        Assert.EndsWith("<x-planted><img src=x onerror=alert(1)>", seen["markup"].GetString());
    }
}
