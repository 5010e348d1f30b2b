using System.Text.Json.Nodes;
using static Plumbline.Cli.Tests.SamplePacts;

namespace Plumbline.Cli.Tests;

public sealed class BrokerVerifyTests : IDisposable
{
    private const string Pottery = "the pottery/+";

    private readonly StandInBroker _broker = NewBroker();
    private readonly ScriptedServer _provider = new(request => new Reply(request.Path == "/pots/1" ? 200 : 404, """{"id": 1}"""));

    public void Dispose()
    {
        _broker.Dispose();
        _provider.Dispose();
    }

    [Theory]
    [InlineData(0, """{"mainBranch":true}""")]
    [InlineData(1, """{"branch":"feat/x","fallbackBranch":"main","consumer":"web"}""", "--consumer-version-selectors", """{"deployedOrReleased":true,"environment":"test"}""")]
    [InlineData(0, """{"branch":"feat/x"}""", "--enable-pending")]
    public async Task Selectors_verdicts_and_results_are_those_of_the_reference_verifier(int exitCode, string selector, params string[] more)
    {
        using var twin = NewBroker();
        string[] flags =
        [
            "-n", Pottery, "--consumer-version-selectors", selector, .. more,
            "--publish", "--provider-version", "7+a/b", "--provider-branch", "fix/y", "--provider-tags", "a,b c", "--build-url", "http://ci.invalid/7",
        ];

        var theirs = await NodePeer.RunCommandAsync("pact-verifier", ["-b", twin.Url, "--token", "sesame-opens", "-h", "127.0.0.1", "-p", _provider.Port, .. flags]);
        var ours = Verify(flags);

        var (expected, actual) = (Changes(twin), Changes(_broker));
        Assert.True(theirs.ExitCode == exitCode, theirs.Stdout + theirs.Stderr);
        Assert.True(ours.ExitCode == exitCode, ours.Stdout + ours.Stderr);
        Assert.Equal(5, actual.Count);
        Assert.Equal(expected.Select(request => request.Line), actual.Select(request => request.Line));
        Assert.True(JsonNode.DeepEquals(expected[0].Json, actual[0].Json), $"{expected[0].Body}\n{actual[0].Body}");
        Assert.Equal(Result(expected[^1]), Result(actual[^1]));
    }

    [Fact]
    public void Every_key_of_a_selector_reaches_the_broker()
    {
        const string Selector = """
            {"consumer": "web", "branch": "b", "fallbackBranch": "c", "environment": "e", "tag": "t", "fallbackTag": "u", "mainBranch": true, "matchingBranch": true,
             "fallbackToMainBranch": true, "deployed": true, "released": true, "deployedOrReleased": true, "latest": true}
            """;

        Verify("-n", Pottery, "--consumer-version-selectors", $"[{Selector}]", "--consumer-version-tags", "prod");

        Assert.True(JsonNode.DeepEquals(JsonNode.Parse($$"""[{{Selector}}, {"tag": "prod", "latest": true}]"""), Changes(_broker)[0].Json["consumerVersionSelectors"]));
    }

    [Fact]
    public void A_work_in_progress_pact_fails_without_failing_the_run_and_the_notices_are_shown()
    {
        var result = Verify("-n", Pottery, "--consumer-version-selectors", """{"mainBranch":true}""", "--include-wip-pacts-since", "2026-01-31");

        Assert.Equal(0, result.ExitCode);
        Assert.Equal("2026-01-31T00:00:00+00:00", (string)Assert.Single(Changes(_broker)).Json["includeWipPactsSince"]);
        Assert.All(["warning[pact-status]", "Chosen for web 2.", "It failed, and that was not published.", "1 failed while pending."], text => Assert.Contains(text, result.Stdout));
    }

    [Theory]
    [InlineData("--filter-description", "pots")]
    [InlineData("--filter-no-state")]
    [InlineData("--filter-consumer", "web")]
    public void A_filtered_run_publishes_nothing(params string[] filter)
    {
        var result = Verify(["-n", Pottery, "--publish", "--provider-version", "7", "--provider-branch", "main", "-f", "json", .. filter]);

        Assert.Contains("warning pact-unpublished", PactReports.Findings(result));
        Assert.EndsWith("/for-verification", Assert.Single(Changes(_broker)).Path);
    }

    [Fact]
    public void A_webhooks_pact_url_is_verified_alone_and_its_result_answers_can_i_deploy()
    {
        string[] question = ["pact", "can-i-deploy", "-b", _broker.Url, "-k", "sesame-opens", "-a", "web", "-e", "1"];
        var before = Plumb.Run(question);

        var result = Verify($"{_broker.Url}/pacts/provider/{Uri.EscapeDataString(Pottery)}/consumer/web/pact-version/sha0-0", "--publish", "--provider-version", "7");

        Assert.Equal((1, 0, 0), (before.ExitCode, result.ExitCode, Plumb.Run(question).ExitCode));
        Assert.Contains("1 of 1 interaction passed, in 1 pact. Published 1 result.", result.Stdout);
    }

    [Fact]
    public void The_brokers_credentials_go_neither_to_the_provider_nor_to_another_pacts_url()
    {
        using var files = new ScriptedServer(_ => new Reply(200, Of("web", Pottery)));

        var result = Verify($"{files.Url}/web.json", "--publish", "--provider-version", "7", "-f", "json");

        Assert.Equal(["warning pact-unpublished"], PactReports.Findings(result));
        Assert.All([Assert.Single(files.Requests), Assert.Single(_provider.Requests)], request => Assert.DoesNotContain("Authorization", request.Headers.Keys));
    }

    [Fact]
    public void One_consumers_malformed_pact_does_not_keep_the_others_from_being_verified()
    {
        _broker.Add(Of("till", Pottery, """{"description": "no request"}"""), "1");

        var result = Verify("-n", Pottery, "--consumer-version-selectors", """{"mainBranch":true}""", "--publish", "--provider-version", "7", "-f", "json");

        Assert.Equal(["error pact-unverifiable"], PactReports.Findings(result));
        Assert.Equal([true, false], Changes(_broker)[1..].Select(request => (bool)request.Json["success"]));
    }

    [Fact]
    public void A_result_that_cannot_be_published_is_exit_2_and_the_report_is_kept()
    {
        _broker.Intercept = request => request.Path.EndsWith("results", StringComparison.Ordinal) ? new Reply(403) : null;

        var result = Verify("-n", Pottery, "--publish", "--provider-version", "7", "-f", "json");

        Assert.Equal(2, result.ExitCode);
        Assert.Equal(["error pact-status"], PactReports.Findings(result));
        Assert.Contains("was not published", result.Stderr);
    }

    [Theory]
    [InlineData(2, "the broker has no pact for the provider \"nobody\"", "-n", "nobody")]
    [InlineData(0, "", "-n", "nobody", "--ignore-no-pacts-error")]
    [InlineData(2, "needs the provider's name")]
    [InlineData(2, "give the version with --provider-version", "-n", Pottery, "--publish")]
    [InlineData(2, "a selector has no key \"mainbranch\"", "-n", Pottery, "--consumer-version-selectors", """{"mainbranch":true}""")]
    [InlineData(2, "takes a date such as", "-n", Pottery, "--include-wip-pacts-since", "01/02/2026")]
    public void What_is_missing_is_named(int exitCode, string message, params string[] flags)
    {
        var result = Verify(flags);

        Assert.Equal(exitCode, result.ExitCode);
        Assert.Contains(message, result.Stderr);
    }

    private static StandInBroker NewBroker()
    {
        var broker = new StandInBroker("/broker") { Authorization = "Bearer sesame-opens" };
        broker.Add(Of("web", Pottery), "1");
        broker.Add(Of("web", Pottery, Get("/pots/1"), Get("/pots/new")), "2", "feat/x");
        return broker;
    }

    private static List<Seen> Changes(StandInBroker broker) => [.. broker.Server.Requests.Where(request => request.Method != "GET")];

    private static string Result(Seen request) => string.Join(' ',
    [
        .. new[] { "success", "providerApplicationVersion", "buildUrl" }.Select(name => request.Json[name].ToString()),
        .. request.Json["testResults"].AsArray().Select(test => $"{test["interactionId"]}={test["success"]}").Order(),
    ]);

    private PlumbResult Verify(params string[] args) => Plumb.Run(["pact", "verify", "-b", _broker.Url, "-k", "sesame-opens", "--url", _provider.Url, .. args]);
}
