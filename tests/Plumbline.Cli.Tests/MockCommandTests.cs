using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;

namespace Plumbline.Cli.Tests;

public sealed class MockCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly HttpClient _client = new();
    private Process _process;

    public MockCommandTests() => _folder.Write("api.yaml", """
        openapi: 3.1.0
        info: {title: Potters, version: '1'}
        paths:
          /potters:
            get:
              responses:
                '200':
                  description: a
                  content:
                    application/json:
                      example: {email: 1}
                      schema:
                        required: [email, name, city, company, title]
                        properties: {email: {type: string}, name: {type: string}, city: {type: string}, company: {type: string}, title: {type: string}}
          /kilns: {get: {responses: {'204': {description: a}}}}
        """);

    [Fact]
    public async Task It_warns_serves_logs_and_ends_on_a_signal()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It sends a POSIX signal.");
        var address = await StartAsync("api.yaml", "--dynamic", "--seed", "1", "--delay", "0-2ms", "--fail", "GET /kilns=503");

        Assert.Matches(@"^\S+@example\.", (string)JsonNode.Parse(await _client.GetStringAsync($"{address}/potters?key=hush"))["email"]);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await _client.GetAsync($"{address}/kilns")).StatusCode);
        using var signal = Process.Start("sh", ["-c", $"kill -TERM {_process.Id}"]);
        var log = await _process.StandardError.ReadToEndAsync();
        await _process.WaitForExitAsync();

        Assert.Equal(0, _process.ExitCode);
        Assert.Contains("warning[invalid-example]  GET /potters", log);
        Assert.EndsWith("200 GET /potters\n503 GET /kilns\n", log);
    }

    // Some of the words come from a library that can fail in the native binary alone.
    [Fact]
    public async Task Every_kind_of_lifelike_text_is_served()
    {
        string[] names =
        [
            "email", "url", "uuid", "createdAt", "date", "ip", "host", "firstName", "lastName", "username", "filename", "company", "product",
            "author", "category", "phone", "street", "city", "countryCode", "country", "zip", "currency", "locale", "color", "version",
            "slug", "title", "description", "token", "other",
        ];
        var schema = $"{{required: [{string.Join(", ", names)}], properties: {{{string.Join(", ", names.Select(name => $"{name}: {{type: string}}"))}}}}}";
        _folder.Write("words.yaml", $"openapi: 3.1.0\npaths:\n  /a:\n    get:\n      responses:\n        '200': {{content: {{application/json: {{schema: {schema}}}}}}}");
        var address = await StartAsync("words.yaml", "--dynamic", "--seed", "1", "--quiet");

        // Each query seeds another reply, and so other branches of the library.
        for (var query = 0; query < 50; query++)
        {
            var reply = JsonNode.Parse(await _client.GetStringAsync($"{address}/a?{query}"));
            Assert.All(names, name => Assert.Matches(@"^[^{}]+$", (string)reply[name]));
        }
    }

    [Fact]
    public async Task Every_phase_of_plumb_test_passes_against_the_stateful_sample()
    {
        var contract = Repository.PathOf("samples/LendingLibrary/openapi.yaml");
        _folder.Write("plumb.yaml", "auth: {service: dummy-token, staff: dummy-token}");
        var address = await StartAsync(contract, "--stateful", "--quiet");

        var result = Plumb.Run(["test", contract, "--url", address, "--exclude-checks", "ignored_auth", "--seed", "1", "-f", "json"], _folder.Root);

        Assert.True(result.ExitCode == 0, result.Stdout + result.Stderr);
        Assert.Empty(JsonNode.Parse(result.Stdout)["summary"]["neverSucceeded"].AsArray());
    }

    [Fact]
    public async Task Errors_are_injected_with_the_status_that_is_asked_for()
    {
        var address = await StartAsync("api.yaml", "--error-rate", "100%", "--error-status", "429", "--quiet");

        Assert.Equal(HttpStatusCode.TooManyRequests, (await _client.GetAsync($"{address}/kilns")).StatusCode);
    }

    [Fact]
    public async Task A_changed_contract_is_served_and_a_broken_one_is_not()
    {
        var address = await StartAsync("api.yaml", "--quiet");

        await SaveAsync("openapi: 3.1.0\npaths: {/kilns: {get: {responses: {'202': {description: a}}}}}", awaited: "Reloaded the contract");
        Assert.Equal(HttpStatusCode.Accepted, (await _client.GetAsync($"{address}/kilns")).StatusCode);

        await SaveAsync("paths: [", awaited: "the old one stays in service");
        Assert.Equal(HttpStatusCode.Accepted, (await _client.GetAsync($"{address}/kilns")).StatusCode);
    }

    [Theory]
    [InlineData("--delay", "2s-1s", "from short to long")]
    [InlineData("--delay", "soon", "takes a time")]
    [InlineData("--error-rate", "2", "a rate is from 0 to 1")]
    [InlineData("--fail", "GET /kiln", "did you mean \"GET /kilns\"")]
    public void A_bad_flag_is_refused(string flag, string text, string cause)
    {
        var result = Plumb.Run(["mock", "api.yaml", "--port", "0", flag, text], _folder.Root);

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

    private async Task<string> StartAsync(params string[] args)
    {
        _process = Plumb.Start(["mock", .. args, "--port", "0"], _folder.Root);
        return (await _process.StandardOutput.ReadLineAsync()).Split(' ')[^1];
    }

    // The file is replaced in one step, so that the mock never reads half of it.
    private async Task SaveAsync(string contract, string awaited)
    {
        _folder.Write("draft", contract);
        File.Move(Path.Combine(_folder.Root, "draft"), Path.Combine(_folder.Root, "api.yaml"), overwrite: true);
        string line;
        do
        {
            line = await _process.StandardError.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(1));
            Assert.NotNull(line);
        }
        while (!line.Contains(awaited));
    }
}
