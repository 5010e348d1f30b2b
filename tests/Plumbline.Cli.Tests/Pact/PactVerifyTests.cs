using System.Diagnostics;
using System.Xml.Linq;
using static Plumbline.Cli.Tests.SamplePacts;

namespace Plumbline.Cli.Tests;

public sealed class PactVerifyTests : IDisposable
{
    private const string Given = """ "providerStates": [{"name": "a pot exists", "params": {"colour": "red & blue", "size": 2}}, {"name": "the shop is open"}], """;

    private readonly TempFolder _folder = new();
    private readonly ScriptedServer _provider;
    private Func<Seen, Reply> _answer = _ => null;

    public PactVerifyTests() => _provider = new(request => _answer(request) ?? new Reply(200, request.Path.EndsWith("/2", StringComparison.Ordinal) ? """{"id": 2}""" : """{"id": 1}"""));

    public void Dispose()
    {
        _provider.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void A_failure_shows_the_request_the_response_both_values_and_the_pacts_line()
    {
        var result = Verify(Of("web", "pottery", Get("/pots/1"), Get("/pots/2")));

        Assert.Equal(1, result.ExitCode);
        Assert.All(
            ["passed   get /pots/1", "failed   get /pots/2", "error[pact-body]", "--> web.json:6:", "expected: 1", "actual:   2", $"curl {_provider.Url}/pots/2", "< 200", """< {"id": 2}"""],
            text => Assert.Contains(text, result.Stdout.Replace("'", "")));
    }

    [Fact]
    public void Every_format_has_the_failure_and_junit_has_a_case_for_each_interaction()
    {
        var pact = Of("web", "pottery", Get("/pots/1"), Get("/pots/2"), Get("/pots/2"));

        var cases = XDocument.Parse(Verify(pact, "-f", "junit").Stdout).Descendants("testcase");

        Assert.Equal([("get /pots/1", false), ("get /pots/2", true), ("get /pots/2 (2)", true)], cases.Select(test => ((string)test.Attribute("name"), test.Element("failure") is not null)));
        Assert.All(["json", "markdown", "html", "sarif", "github"], format => Assert.Contains("pact-body", Verify(pact, "-f", format).Stdout));
    }

    [Fact]
    public void Requests_go_out_as_the_pact_wrote_them_under_the_base_path()
    {
        _answer = request => request.Path == "/api/old" ? new Reply(302) { Headers = { ["Location"] = "/api/new", ["Set-Cookie"] = "visit=1" } } : null;
        static string Http(string request, int status = 200) => $$"""{"type": "Synchronous/HTTP", "description": "d", "request": {{request}}, "response": {"status": {{status}} } }""";
        _folder.Write("v2.json", Of("old", "pottery", Http("""{"method": "get", "path": "/q", "query": "flag&b=2&a=x%2Cy+z&b=1&empty="}""")).Replace("3.0.0", "2.0.0"));

        var result = Verify(
            V4(
                Http("""{"method": "GET", "path": "/old"}""", 302),
                Http("""{"method": "GET", "path": "/a b/ü/%2F/100%/#1/../x//", "query": {"k": ["2", "1"], "flag": [null], "empty": [""], "a&b": ["c=d"]}}"""),
                Http("""{"method": "GET", "path": "/search", "headers": {"Content-Type": ["application/vnd.pot+json;v=2"]}, "body": {"content": {"n": 1.10}}}"""),
                Http("""{"method": "POST", "path": "/note", "body": {"content": "aGk=", "contentType": "application/x-note", "encoded": "base64"}}""")),
            "v2.json", "--url", _provider.Url + "/api/");

        var seen = _provider.Take();
        Assert.True(result.ExitCode == 0, result.Stdout + result.Stderr);
        Assert.Equal(
            ["GET /api/old", "GET /api/a%20b/%C3%BC/%2F/100%25/%231/../x//?k=2&k=1&flag&empty=&a%26b=c%3Dd", "GET /api/search", "POST /api/note", "GET /api/q?flag&b=2&a=x%2Cy+z&b=1&empty="],
            seen.Select(request => request.Line));
        Assert.Equal([("application/vnd.pot+json;v=2", """{"n":1.10}"""), (null, "hi")], seen[2..4].Select(request => (request.Headers.GetValueOrDefault("Content-Type"), request.Body)));
        Assert.DoesNotContain(seen, request => request.Headers.ContainsKey("Cookie"));
    }

    [Fact]
    public void An_expected_429_is_the_answer_and_is_not_waited_out()
    {
        _answer = _ => _provider.Requests.Count == 1 ? new Reply(429, """{"id": 1}""") : null;

        var result = Verify(Of("web", "pottery", Get("/pots/1").Replace("200", "429")));

        Assert.Equal((0, 1), (result.ExitCode, _provider.Requests.Count));
    }

    [Theory]
    [InlineData("Bearer fresh-from-flag", "-H", "Authorization: Bearer fresh-from-flag")]
    [InlineData("Basic YW5uOmZyZXNoLXB3", "--auth", "ann:fresh-pw")]
    [InlineData("Bearer fresh-from-yaml", "--config", "auth.yaml")]
    public void Given_credentials_replace_the_pacts_own_except_where_it_expects_a_401(string sent, params string[] flags)
    {
        _folder.Write("auth.yaml", "auth:\n  bearer: fresh-from-yaml\n");
        _answer = request => request.Headers.GetValueOrDefault("Authorization") == sent ? null : new Reply(401, """{"id": 1}""");
        static string Stale(string interaction) => interaction.Replace("\"method\"", "\"headers\": {\"authorization\": \"Bearer stale\"}, \"method\"");

        var result = Verify(Of("web", "pottery", Stale(Get("/pots/2")), Stale(Get("/expired")).Replace("200", "401"), Get("/anonymous").Replace("200", "401")), [.. flags, "-f", "json"]);

        Assert.Equal([sent, "Bearer stale", null], _provider.Take().Select(request => request.Headers.GetValueOrDefault("Authorization")));
        Assert.Equal(["error pact-body"], PactReports.Findings(result));
        Assert.DoesNotContain(sent.Split(' ')[1], result.Stdout);
    }

    [Fact]
    public void Secrets_in_the_pact_and_in_the_response_are_masked()
    {
        _answer = _ => new Reply(200, """{"accessToken": "issued-s3cret", "user": {"password": "echoed-s3cret", "note": "head-s3cret is stale"}}""") { Headers = { ["Set-Cookie"] = "sid=cookie-s3cret; Path=/" } };
        var pact = Of("web", "pottery", """
            {"description": "log in",
             "request": {"method": "POST", "path": "/login", "query": {"api_key": ["query-s3cret"]}, "headers": {"X-Api-Key": "head-s3cret"}, "body": {"password": "body-s3cret"}},
             "response": {"status": 200, "headers": {"Set-Cookie": "sid=1"}, "body": {"accessToken": "example-s3cret", "user": 5}}}
            """);

        Assert.All(["console", "json", "junit"], format =>
        {
            var result = Verify(pact, "-f", format);
            Assert.Equal(1, result.ExitCode);
            Assert.Contains("/accessToken", result.Stdout);
            Assert.DoesNotContain("s3cret", result.Stdout);
        });
    }

    [Fact]
    public async Task States_in_the_query_are_those_of_the_reference_verifier()
    {
        string[] flags = ["--state-change-url", $"{_provider.Url}/states?key=1", "--state-change-as-query", "--state-change-teardown"];
        static string Essence(Seen request) => $"{request.Method} {request.Path} {string.Concat(request.Query.Order())}{request.Body}";

        var ours = Verify(Of("web", "pottery", Get("/pots/1", Given), Get("/kilns")), flags);
        var actual = _provider.Take().Select(Essence);
        var theirs = await NodePeer.RunCommandAsync("pact-verifier", ["-f", "web.json", "-h", "127.0.0.1", "-p", _provider.Port, .. flags], _folder.Root);

        Assert.Equal((0, 0), (ours.ExitCode, theirs.ExitCode));
        Assert.Equal(_provider.Take().Select(Essence), actual);
    }

    [Fact]
    public void A_failed_set_up_fails_its_interaction_alone_and_is_torn_down()
    {
        _answer = request => request.Body.Contains("the shop is open") && request.Body.Contains("setup") ? new Reply(500, "no such state") : null;

        var result = Verify(Of("web", "pottery", Get("/pots/1", Given), Get("/kilns")), "-s", "/states", "--state-change-teardown", "-f", "json");

        Assert.Equal(["error pact-state-failed"], PactReports.Findings(result));
        Assert.Equal(["failed", "passed"], PactReports.Outcomes(result).Values);
        Assert.Equal(["setup", "setup", "teardown", "teardown", "setup", "/kilns", "teardown"], _provider.Take().Select(request => request.Body == "" ? request.Path : (string)request.Json["action"]));
    }

    [Fact]
    public void A_state_that_nothing_sets_up_is_a_warning()
    {
        var result = Verify(Of("web", "pottery", Get("/pots/1", Given)), "-f", "json");

        Assert.Equal(0, result.ExitCode);
        Assert.Equal(["warning pact-state-unhandled", "warning pact-state-unhandled"], PactReports.Findings(result));
    }

    [Fact]
    public void The_providers_credentials_go_to_a_state_url_only_on_its_origin()
    {
        using var other = new ScriptedServer(_ => new Reply(200));
        string[] flags = ["--url", _provider.Url + "/api", "-H", "X-Api-Key: k"];

        Verify(Of("web", "pottery"), [.. flags, "-s", $"{other.Url}/states"]);
        Verify(Of("web", "pottery"), [.. flags, "-s", $"{_provider.Url}/states"]);

        Assert.False(Assert.Single(other.Requests).Headers.ContainsKey("X-Api-Key"));
        Assert.Equal("k", _provider.Requests.Single(request => request.Line == "POST /states").Headers["X-Api-Key"]);
    }

    [Fact]
    public async Task Ctrl_C_tears_down_reports_what_is_known_and_publishes_nothing()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It sends a POSIX signal.");
        using var broker = new StandInBroker();
        using var released = new ManualResetEventSlim();
        var stalled = new TaskCompletionSource();
        broker.Add(Of("web", "pottery", Get("/pots/1"), Get("/slow", Given), Get("/never")), "1");
        _answer = request => request.Path == "/slow" && stalled.TrySetResult() && released.Wait(Timeout.Infinite) ? new Reply(500) : null;
        using var process = Plumb.Start(
            ["pact", "verify", "-b", broker.Url, "-n", "pottery", "--publish", "--provider-version", "7", "--url", _provider.Url, "--request-timeout", "5m", "-s", "/states", "--state-change-teardown", "-f", "json"],
            _folder.Root);
        var stdout = process.StandardOutput.ReadToEndAsync();

        Assert.Same(stalled.Task, await Task.WhenAny(stalled.Task, process.WaitForExitAsync()));
        using var signal = Process.Start("sh", ["-c", $"kill -INT {process.Id}"]);
        await process.WaitForExitAsync();
        released.Set();

        var result = new PlumbResult(await stdout, "", process.ExitCode);
        Assert.Equal(130, result.ExitCode);
        Assert.Equal(["passed", "skipped", "skipped"], PactReports.Outcomes(result).Values);
        Assert.Equal(["warning pact-unpublished", "error pact-incomplete"], PactReports.Findings(result));
        Assert.Equal(["teardown", "teardown"], _provider.Take()[^2..].Select(request => (string)request.Json["action"]));
        Assert.DoesNotContain(broker.Server.Requests, request => request.Path.EndsWith("results", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("/pots/1 /kilns", "-c", "web")]
    [InlineData("/clay", "--provider-name", "mine")]
    [InlineData("/till /pots/1", "--filter-description", "t[si]")]
    [InlineData("/pots/1", "--filter-state", "shop.*open")]
    [InlineData("/till /kilns", "--filter-no-state", "-n", "pottery")]
    public void Filters_choose_what_is_verified(string paths, params string[] flags)
    {
        _folder.Write("all/a.json", Of("till", "pottery", Get("/till")));
        _folder.Write("all/b.json", Of("web", "pottery", Get("/pots/1", Given), Get("/kilns")));
        _folder.Write("all/c.json", Of("pottery", "mine", Get("/clay")));
        _folder.Write("all/notes.txt", "not a pact");

        var result = Run(["all", "--url", _provider.Url, .. flags]);

        Assert.Equal((0, paths), (result.ExitCode, string.Join(' ', _provider.Take().Select(request => request.Path))));
    }

    [Fact]
    public void A_pending_interaction_may_fail_and_one_that_needs_a_plugin_may_not_pass()
    {
        const string Http = "\"type\": \"Synchronous/HTTP\",";
        static string Wrapped(string interaction) => interaction.Replace("{\"id\": 1}", "{\"content\": {\"id\": 1}}");

        var pending = Verify(V4(Wrapped(Get("/pots/1", Http)), Wrapped(Get("/pots/2", Http + "\"pending\": true,"))), "-f", "json");
        var plugin = Verify(V4("""{"type": "Synchronous/Messages", "description": "rpc", "transport": "grpc", "request": {}, "response": []}"""), "-f", "json");

        Assert.Equal((0, 1), (pending.ExitCode, plugin.ExitCode));
        Assert.Equal(["warning pact-body"], PactReports.Findings(pending));
        Assert.Equal(["error pact-unverifiable"], PactReports.Findings(plugin));
    }

    [Theory]
    [InlineData(200, "eyJ0b3BpYyI6ImtpbG4ifQ==")]
    [InlineData(200, null, "error pact-metadata")]
    [InlineData(200, "not base64", "error pact-no-response")]
    [InlineData(404, "eyJ0b3BpYyI6ImtpbG4ifQ==", "error pact-no-response")]
    public void A_message_is_asked_for_at_its_own_url(int status, string? metadata, params string[] findings)
    {
        _answer = _ => new Reply(status, """{"id": 1}""") { Headers = { ["Pact-Message-Metadata"] = metadata } };
        _folder.Write("web.json", Of("web", "pottery", """{"description": "a pot is fired", "contents": {"id": 1}, "metadata": {"topic": "kiln"}}""").Replace("interactions", "messages"));

        var result = Run("web.json", "--message-url", $"{_provider.Url}/messages", "-f", "json");

        Assert.Equal(findings, PactReports.Findings(result));
        Assert.Equal([("POST /messages", """{"description":"a pot is fired"}""")], _provider.Take().Select(request => (request.Line, request.Body)));
    }

    [Fact]
    public void A_broken_response_fails_its_interaction_and_an_empty_pact_among_others_is_a_warning()
    {
        using var broken = new DocumentServer(target => target == "/kilns" ? "not HTTP\r\n\r\n"u8.ToArray() : DocumentServer.Response("200 OK", """{"id": 1}"""));
        _folder.Write("empty.json", Of("till", "pottery", ""));

        var result = Verify(Of("web", "pottery", Get("/kilns"), Get("/pots/1")), "empty.json", "--url", $"http://{broken.Host}", "-f", "json");

        Assert.Equal(["error pact-no-response", "warning pact-empty"], PactReports.Findings(result));
        Assert.Equal(["failed", "passed"], PactReports.Outcomes(result).Values);
    }

    [Fact]
    public void A_pact_is_fetched_from_a_url()
    {
        using var files = new ScriptedServer(_ => new Reply(200, Of("web", "pottery")));

        Assert.Equal(["passed"], PactReports.Outcomes(Run($"{files.Url}/latest", "--url", _provider.Url, "-f", "json")).Values);
    }

    [Theory]
    [InlineData("there is no pact to verify")]
    [InlineData("missing.json: no such file", "missing.json")]
    [InlineData("none: this folder has no pact", "none")]
    [InlineData("empty.json: the pact has no interaction", "empty.json")]
    [InlineData("broken.json:1:", "web.json", "broken.json")]
    [InlineData("no pact has the provider \"potery\"; they have \"pottery\"", "web.json", "-n", "potery")]
    [InlineData("no pact has the consumer \"wbe\"", "web.json", "-c", "web", "-c", "wbe")]
    [InlineData("the filters leave no interaction", "web.json", "--filter-description", "kiln")]
    [InlineData("is not a regular expression", "web.json", "--filter-state", "(")]
    [InlineData("need --state-change-url", "web.json", "--state-change-teardown")]
    [InlineData("give the broker's address", "web.json", "--publish")]
    public void Nothing_to_verify_is_never_a_pass(string message, params string[] args)
    {
        _folder.Write("web.json", Of("web", "pottery"));
        _folder.Write("empty.json", Of("web", "pottery", ""));
        _folder.Write("broken.json", "{\"consumer\": ");
        _folder.Write("none/notes.txt", "");

        var result = Run([.. args, "--url", _provider.Url]);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(message, result.Stderr);
        Assert.Empty(_provider.Requests);
    }

    [Fact]
    public void A_missing_url_is_exit_2_and_finding_no_pact_can_be_allowed()
    {
        _folder.Write("web.json", Of("web", "pottery"));
        _folder.Write("none/notes.txt", "");

        var (noUrl, allowed) = (Run("web.json"), Run("none", "--ignore-no-pacts-error"));

        Assert.Equal((2, 0), (noUrl.ExitCode, allowed.ExitCode));
        Assert.Contains("--url", noUrl.Stderr);
        Assert.Contains("There was nothing to verify.", allowed.Stdout);
    }

    private PlumbResult Verify(string pact, params string[] args)
    {
        _folder.Write("web.json", pact);
        return Run(["web.json", .. args, .. args.Contains("--url") ? [] : new[] { "--url", _provider.Url }]);
    }

    private PlumbResult Run(params string[] args) => Plumb.Run(["pact", "verify", .. args], _folder.Root);
}
