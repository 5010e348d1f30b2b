using System.Diagnostics;
using System.IO.Compression;
using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;

namespace Plumbline.Cli.Tests;

public sealed class ProxyCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly HttpClient _client = new();
    private readonly DocumentServer _api = new(target =>
        DocumentServer.Response("200 OK\r\nContent-Type: application/json", target == "/kilns" ? """{"heat":"high"}""" : """{"heat":900}"""));

    private Process _process;

    public ProxyCommandTests() => _folder.Write("api.yaml", """
        openapi: 3.1.0
        info: {title: Kilns, version: '1'}
        paths:
          /kilns:
            get: &get
              responses:
                '200': {description: a, content: {application/json: {schema: {properties: {heat: {type: integer}}}}}}
                '404': {description: a}
          /ovens: {get: *get}
        """);

    private string Url => $"http://{_api.Host}";

    [Fact]
    public async Task Violations_are_printed_live_and_reported_at_the_end()
    {
        var address = await StartAsync(process => process.StandardOutput, "api.yaml", Url, "--har", "out.har");

        Assert.Equal("""{"heat":"high"}""", await _client.GetStringAsync($"{address}/kilns"));
        Assert.StartsWith("error[schema-type]  GET /kilns  200 response body", await _process.StandardError.ReadLineAsync());
        var result = await StopAsync();

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("Operations never seen: GET /ovens.", result.Stdout);
        Assert.Contains("Statuses never seen: GET /kilns 404.", result.Stdout);
        Assert.Contains("error[schema-type]", Plumb.Run(["validate", "api.yaml", "out.har"], _folder.Root).Stdout);
    }

    [Fact]
    public async Task A_json_report_has_stdout_to_itself()
    {
        _folder.Write("rules.yaml", "rules: [{name: cool, condition: heat < 500, message: too hot}]");
        var address = await StartAsync(process => process.StandardError,
            "api.yaml", Url, "-f", "json", "--errors", "--quiet", "--rules", "rules.yaml", "--fail-on", "never");

        using var response = await _client.GetAsync($"{address}/ovens");
        var result = await StopAsync();

        var report = JsonNode.Parse(result.Stdout);
        Assert.Equal((HttpStatusCode.InternalServerError, 0, ""), (response.StatusCode, result.ExitCode, result.Stderr));
        Assert.Equal(("cool", "GET /kilns"), ((string)report["findings"][0]["rule"], (string)report["summary"]["unseenOperations"][0]));
    }

    [Fact]
    public async Task An_upstream_that_is_down_gives_502()
    {
        // Bound but not listening, so the port refuses and nobody else can take it.
        using var closed = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        closed.Bind(new IPEndPoint(IPAddress.Loopback, 0));

        await AssertAnswersAndLivesOnAsync(HttpStatusCode.BadGateway, $"http://{closed.LocalEndPoint}");
    }

    [Fact]
    public async Task An_upstream_that_is_cut_off_gives_502()
    {
        using var cut = new DocumentServer(_ => DocumentServer.Response("200 OK\r\nContent-Type: application/json\r\nContent-Length: 100", "{"));

        await AssertAnswersAndLivesOnAsync(HttpStatusCode.BadGateway, $"http://{cut.Host}", "--errors");
    }

    [Fact]
    public async Task An_upstream_that_is_silent_gives_504()
    {
        using var silent = new DocumentServer(_ => null);

        await AssertAnswersAndLivesOnAsync(HttpStatusCode.GatewayTimeout, $"http://{silent.Host}", "--timeout", "300ms");
    }

    [Fact]
    public async Task Alertmanagers_replies_are_the_same_bytes_through_the_proxy()
    {
        var contract = SharedData.PathOf("corpora/specs/alertmanager-0.25.0.yaml");
        using var alertmanager = new Alertmanager();
        var direct = (await alertmanager.ListenAsync(TestContext.Current.CancellationToken)).GetLeftPart(UriPartial.Authority);
        var proxied = await StartAsync(process => process.StandardOutput, contract, direct, "--quiet");
        using var posted = await _client.PostAsync($"{proxied}/api/v2/alerts", new StringContent("""[{"labels":{"alertname":"Kiln"}}]""", null, "application/json"));
        string[] targets =
            ["/api/v2/status", "/api/v2/receivers", "/api/v2/alerts", "/api/v2/silences?filter=%7B", "/api/v2/silence/x", "/api/v2/none", "/", "/script.js"];

        Assert.Contains("Kiln", await _client.GetStringAsync($"{direct}/api/v2/alerts"));
        foreach (var target in targets)
        {
            Assert.Equal(await FetchAsync(direct + target), await FetchAsync(proxied + target));
        }

        // Only the metrics are compressed, and they change with each call, so the two can be alike in form alone.
        _client.DefaultRequestHeaders.AcceptEncoding.Add(new("gzip"));
        Assert.Equal(await FetchAsync($"{direct}/script.js"), await FetchAsync($"{proxied}/script.js"));
        using var metrics = new StreamReader(new GZipStream(await _client.GetStreamAsync($"{proxied}/metrics"), CompressionMode.Decompress));
        Assert.Contains("alertmanager_build_info", await metrics.ReadToEndAsync());
    }

    [Theory]
    [InlineData("UPSTREAM must be an http(s) URL", "api.yaml", "localhost:80")]
    [InlineData("--port takes a whole number", "api.yaml", "{url}", "--port", "70000")]
    [InlineData("the port is in use", "api.yaml", "http://127.0.0.1:1", "--port", "{port}")]
    [InlineData("none.yaml", "none.yaml", "{url}")]
    public void A_proxy_that_cannot_start_exits_2(string message, params string[] args)
    {
        var result = Plumb.Run(["proxy", .. args.Select(arg => arg.Replace("{url}", Url).Replace("{port}", _api.Host.Split(':')[1]))], _folder.Root);

        Assert.Contains(message, result.Stderr);
        Assert.Equal(("", 2), (result.Stdout, result.ExitCode));
    }

    public void Dispose()
    {
        _process?.Kill();
        _process?.Dispose();
        _client.Dispose();
        _api.Dispose();
        _folder.Dispose();
    }

    private async Task AssertAnswersAndLivesOnAsync(HttpStatusCode status, params string[] args)
    {
        var address = await StartAsync(process => process.StandardOutput, ["api.yaml", .. args, "--quiet"]);

        Assert.Equal(status, (await _client.GetAsync($"{address}/kilns")).StatusCode);
        Assert.Equal(status, (await _client.GetAsync($"{address}/ovens")).StatusCode);
    }

    private async Task<string> FetchAsync(string url)
    {
        using var response = await _client.GetAsync(url);
        var headers = response.Headers.NonValidated.Concat(response.Content.Headers.NonValidated)
            .Where(header => header.Key != "Date").Select(header => $"{header.Key}: {header.Value}").Order();
        return $"{response.StatusCode}\n{string.Join('\n', headers)}\n{Convert.ToBase64String(await response.Content.ReadAsByteArrayAsync())}";
    }

    private async Task<string> StartAsync(Func<Process, StreamReader> announcer, params string[] args)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It sends a POSIX signal.");
        _process = Plumb.Start(["proxy", .. args, "--port", "0"], _folder.Root);
        var line = await announcer(_process).ReadLineAsync();
        Assert.StartsWith("Listening on http://127.0.0.1:", line);
        return line.Split(' ')[^1];
    }

    private async Task<PlumbResult> StopAsync()
    {
        using var signal = Process.Start("sh", ["-c", $"kill -TERM {_process.Id}"]);
        var (stdout, stderr) = (await _process.StandardOutput.ReadToEndAsync(), await _process.StandardError.ReadToEndAsync());
        await _process.WaitForExitAsync();
        return new PlumbResult(stdout, stderr, _process.ExitCode);
    }
}
