using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Plumbline.Cli.Tests;

public sealed class TestCommandTests : IDisposable
{
    private readonly TestWorkspace _api = new();

    [Fact]
    public void A_crash_is_exit_1_and_is_saved_and_recorded()
    {
        var result = _api.Test("--seed", "5", "--har", "run.har", "-w", "auto", "--rate-limit", "1000/s", "--request-timeout", "1m", "--max-time", "5m");

        Assert.Equal((1, ""), (result.ExitCode, result.Stderr));
        Assert.Equal(["not_a_server_error"], TestWorkspace.RulesIn(result));
        Assert.Equal(5, (int)JsonNode.Parse(result.Stdout)["summary"]["seed"]);
        Assert.NotEmpty(Directory.GetFiles(_api.PathOf(".plumb/failures"), "*", SearchOption.AllDirectories));
        Assert.Equal(_api.Targets.Length, JsonNode.Parse(File.ReadAllText(_api.PathOf("run.har")))["log"]["entries"].AsArray().Count);
    }

    [Theory]
    [InlineData("--no-save", false)]
    [InlineData("--failures=kept", true)]
    public void Failures_go_where_the_flags_say(string flag, bool isKept)
    {
        Assert.Equal(1, _api.Test(flag).ExitCode);
        Assert.Equal((false, isKept), (Path.Exists(_api.PathOf(".plumb")), Path.Exists(_api.PathOf("kept"))));
    }

    [Theory]
    [InlineData("--exclude-checks not_a_server_error,ignored_auth", "")]
    [InlineData("-c status_code_conformance -c use_after_free", "")]
    [InlineData("--checks all", "not_a_server_error")]
    [InlineData("--error-schema error.json", "error_shape not_a_server_error")]
    public void Checks_are_chosen_by_name(string flags, string rules)
    {
        _api.Folder.Write("error.json", """{"required":["code"]}""");

        Assert.Equal(rules, string.Join(' ', TestWorkspace.RulesIn(_api.Test(flags.Split(' ')))));
    }

    [Theory]
    [InlineData("--include-path /pots --include-path-regex kil", "/kilns /pots")]
    [InlineData("--include-tag shop --include-operation-id-regex Pots$", "/pots")]
    [InlineData("--include-method get --exclude-tag clay", "/kilns")]
    [InlineData("--exclude-name-regex ^GET", "/glazes")]
    [InlineData("--exclude-deprecated --exclude-operation-id listKilns", "/pots")]
    public void Filters_choose_operations(string flags, string paths)
    {
        _api.Test(flags.Split(' '));

        Assert.Equal(paths, string.Join(' ', _api.Targets.Select(target => target.Split('?')[0]).Distinct().Order()));
    }

    [Fact]
    public void A_response_over_max_response_time_is_an_error()
    {
        using var slow = new TestWorkspace(_ =>
        {
            Thread.Sleep(50);
            return DocumentServer.Response("200 OK");
        });

        Assert.Equal(["max_response_time"], TestWorkspace.RulesIn(slow.Test("--max-response-time", "10ms", "--include-path", "/kilns")));
    }

    [Fact]
    public void The_examples_phase_sends_the_example()
    {
        var result = _api.Run("api.yaml", "--base-url", _api.Url, "--phases", "1", "--include-name", "GET /pots");

        Assert.Equal(0, result.ExitCode);
        Assert.Contains("/pots?cone=77", _api.Targets);
    }

    [Fact]
    public void A_dry_run_needs_no_url()
    {
        var result = _api.Run("api.yaml", "--dry-run");

        Assert.Equal((0, ""), (result.ExitCode, result.Stderr));
    }

    [Fact]
    public void Headers_and_credentials_go_to_the_api_and_to_its_contract()
    {
        _api.Run($"{_api.Url}/api.yaml", "-H", "X-Team: a: b", "--auth", "ann:s:t", "--phases", "fuzzing", "-m", "positive", "-n", "1", "--include-path", "/pots");

        Assert.Equal("/api.yaml", _api.Targets[0]);
        Assert.StartsWith("/pots", _api.Targets[^1]);
        Assert.All(_api.Server.Requests, head => Assert.True(head.Contains("X-Team: a: b\n") && head.Contains("Authorization: Basic YW5uOnM6dA==\n"), head));
    }

    [Fact]
    public void A_contract_on_another_origin_gets_no_headers()
    {
        using var documents = new TestWorkspace();

        _api.Run($"{documents.Url}/api.yaml", "-u", _api.Url, "-H", "X-Team: a", "--phases", "examples");

        Assert.DoesNotContain("X-Team", Assert.Single(documents.Server.Requests));
        Assert.Contains("X-Team", _api.Server.Requests.First());
    }

    [Theory]
    [InlineData("--phases warmup", "--phases takes examples")]
    [InlineData("--mode both", "--mode takes one of")]
    [InlineData("--checks not_a_server_eror", "not_a_server_eror")]
    [InlineData("--checks ,", "--checks needs at least one name")]
    [InlineData("-w 0", "--workers takes a whole number from 1")]
    [InlineData("--max-time 5x", "--max-time takes a time")]
    [InlineData("--request-timeout 0", "--request-timeout takes a time")]
    [InlineData("--rate-limit 100", "--rate-limit takes a rate")]
    [InlineData("--seed one", "--seed takes a whole number")]
    [InlineData("-H Authorization", "--header takes NAME: VALUE")]
    [InlineData("--auth ann", "--auth takes USER:PASSWORD")]
    [InlineData("--tls-verify none.pem", "none.pem")]
    [InlineData("--request-cert-key key.pem", "needs --request-cert")]
    [InlineData("--include-path-regex (", "--include-path-regex: ")]
    [InlineData("--include-tag none", "no operation")]
    [InlineData("--hooks none.js", "none.js")]
    public void A_mistake_is_exit_2_before_any_request(string flags, string message)
    {
        var result = _api.Run(["api.yaml", "--url", _api.Url, .. flags.Split(' ')]);

        Assert.Contains(message, result.Stderr);
        Assert.Equal(2, result.ExitCode);
        Assert.Empty(_api.Targets);
    }

    [Theory]
    [InlineData("api.yaml")]
    [InlineData("api.yaml --url pottery")]
    public void A_run_needs_an_http_url(string args)
    {
        var result = _api.Run([.. args.Split(' '), "--har", "run.har"]);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("--url", result.Stderr);
        Assert.Equal(["api.yaml"], Directory.GetFiles(_api.Folder.Root).Select(Path.GetFileName));
    }

    [Fact]
    public async Task After_ctrl_c_the_findings_so_far_are_written()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It sends a POSIX signal.");
        var cancellation = TestContext.Current.CancellationToken;
        var (stalled, hasCrashed) = (new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously), false);
        using var api = new TestWorkspace(target => (hasCrashed |= target == "/kilns") && target == "/glazes" && stalled.TrySetResult()
            ? null
            : DocumentServer.Response(target == "/kilns" ? "500 Oops" : "200 OK"));
        using var process =
            Plumb.Start(["test", "api.yaml", "-u", api.Url, "-m", "positive", "--request-timeout", "5m", "-o", "out.txt", "--har", "run.har"], api.Folder.Root);

        Assert.Same(stalled.Task, await Task.WhenAny(stalled.Task, process.WaitForExitAsync(cancellation)));
        using var signal = Process.Start("sh", ["-c", $"kill -INT {process.Id}"]);
        await process.WaitForExitAsync(cancellation);

        Assert.Equal(130, process.ExitCode);
        Assert.Contains("not_a_server_error", File.ReadAllText(api.PathOf("out.txt")));
        Assert.NotEmpty(JsonNode.Parse(File.ReadAllText(api.PathOf("run.har")))["log"]["entries"].AsArray());
    }

    [Fact]
    public void A_terminal_shows_progress_and_is_left_clear()
    {
        var error = new StringWriter();
        var host = new Host(new StringWriter(), error) { ErrorIsTerminal = true, WorkingDirectory = _api.Folder.Root };

        PlumbCommand.Run(["test", _api.PathOf("api.yaml"), "-u", _api.Url, "--phases", "examples", "--no-save"], host);

        Assert.Matches("^(\r\e\\[K[a-z ]+ \\d+/\\d+  requests: \\d+  findings: \\d+\r)+\r\e\\[K$", error.ToString());
    }

    public void Dispose() => _api.Dispose();
}
