using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json;

namespace Plumbline.Cli.Tests;

public sealed class PactStubCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly HttpClient _client = new();
    private Process _process;

    public PactStubCommandTests()
    {
        _folder.Write("pacts/books.json", Pact("""
            { "description": "a book", "providerStates": [{"name": "it is lent"}], "request": {"method": "GET", "path": "/books/1"}, "response": {"status": 409} },
            { "description": "a book", "providerStates": [{"name": "it is in"}],
              "request": {"method": "GET", "path": "/books/1", "matchingRules": {"path": {"matchers": [{"match": "regex", "regex": "/books/\\d+"}]}}},
              "response": {"status": 200, "body": {"self": "http://library.example/books/1", "code": "x", "on": "x"}, "generators": {"body": {
                "$.self": {"type": "MockServerURL", "example": "http://library.example/books/1", "regex": ".*(/books/\\d+)$"},
                "$.code": {"type": "Regex", "regex": "[A-Z]{3}"}, "$.on": {"type": "Date", "format": "yyyy-MM-dd"}}}} }
            """));
        _folder.Write("empty.json", Pact(""));
        _folder.Write("broken.json", "{\n  \"interactions\": [");
    }

    [Fact]
    public async Task It_serves_folders_and_urls_logs_and_ends_on_ctrl_c()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It sends a POSIX signal.");
        using var documents = new DocumentServer(_ => DocumentServer.Response("200 OK", Pact("""{ "description": "hours", "request": {"method": "GET", "path": "/hours", "headers": {"X-Branch": "north"}}, "response": {"status": 204} }""")));
        var address = await StartAsync("pacts", $"http://{documents.Host}/latest");

        var book = await _client.GetFromJsonAsync<JsonElement>($"{address}/books/1");
        Assert.Equal($"{address}/books/1", book.GetProperty("self").GetString());
        Assert.Matches(@"^[A-Z]{3} \d{4}-\d\d-\d\d$", $"{book.GetProperty("code")} {book.GetProperty("on")}");

        // As in pact-stub-server, a request need not have the pact's headers.
        Assert.Equal(HttpStatusCode.NoContent, (await _client.GetAsync($"{address}/hours")).StatusCode);
        Assert.Contains("(GET /hours)", await (await _client.GetAsync($"{address}/hour")).Content.ReadAsStringAsync());
        using var signal = Process.Start("sh", ["-c", $"kill -INT {_process.Id}"]);
        var log = await _process.StandardError.ReadToEndAsync();
        await _process.WaitForExitAsync();

        Assert.Equal(0, _process.ExitCode);
        Assert.Equal("""
            200 GET /books/1  a book
            204 GET /hours  hours
            404 GET /hour  no match; nearest is "hours" (GET /hours): path: expected "/hours", got "/hour"

            """, log);
    }

    [Fact]
    public async Task A_flag_chooses_the_state_and_a_header_overrides_it()
    {
        var address = await StartAsync("pacts/books.json", "--provider-state", "lent", "--provider-state-header-name", "X-Case", "--quiet");

        Assert.Equal(HttpStatusCode.Conflict, (await _client.GetAsync($"{address}/books/1")).StatusCode);
        _client.DefaultRequestHeaders.Add("X-Case", "it is in");
        Assert.Equal(HttpStatusCode.OK, (await _client.GetAsync($"{address}/books/22")).StatusCode);
    }

    [Theory]
    [InlineData("missing.json", "missing.json")]
    [InlineData("broken.json", "broken.json:2:")]
    [InlineData("empty.json", "empty.json: there is no HTTP interaction to serve")]
    [InlineData("pacts -s lost", "the states are \"it is lent\", \"it is in\"")]
    public void What_cannot_be_served_is_refused(string arguments, string cause)
    {
        var result = Plumb.Run(["pact", "stub", .. arguments.Split(' '), "--port", "0"], _folder.Root);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(cause, result.Stderr);
    }

    public void Dispose()
    {
        _process?.Kill();
        _process?.Dispose();
        _client.Dispose();
        _folder.Dispose();
    }

    private static string Pact(string interactions) => $$"""{ "consumer": {"name": "kiosk"}, "provider": {"name": "library"}, "interactions": [{{interactions}}] }""";

    private async Task<string> StartAsync(params string[] args)
    {
        _process = Plumb.Start(["pact", "stub", .. args, "--port", "0"], _folder.Root);
        return (await _process.StandardOutput.ReadLineAsync()).Split(' ')[^1];
    }
}
