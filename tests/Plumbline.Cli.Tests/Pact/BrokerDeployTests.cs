using System.Text.Json.Nodes;

namespace Plumbline.Cli.Tests;

public sealed class BrokerDeployTests : IDisposable
{
    private const string Web = "web app/+";

    private readonly StandInBroker _broker = new("/broker");

    // Pottery 1 serves web 1+a but not web 2, and has never seen web 3.
    public BrokerDeployTests()
    {
        _broker.Add(SamplePacts.Of(Web, "pottery"), "1+a");
        _broker.Add(SamplePacts.Of(Web, "pottery"), "2", "feat/x");
        _broker.Add(SamplePacts.Of(Web, "pottery"), "3", "feat/y");
        _broker.Verify(Web, "1+a", "1", success: true);
        _broker.Verify(Web, "2", "1", success: false);
    }

    public void Dispose() => _broker.Dispose();

    [Theory]
    [InlineData(0, "-a", Web, "-e", "1+a")]
    [InlineData(1, "--pacticipant", Web, "--version", "2")]
    [InlineData(1, "--pacticipant", Web, "--latest")]
    [InlineData(1, "--pacticipant", Web, "--version", "99")]
    [InlineData(1, "--pacticipant", Web, "--branch", "feat/x", "--latest")]
    [InlineData(0, "--pacticipant", Web, "--main-branch", "--latest")]
    [InlineData(1, "--pacticipant", Web, "--latest", "prod")]
    [InlineData(0, "--pacticipant", Web, "--version", "1+a", "--pacticipant", "pottery", "--latest")]
    [InlineData(1, "--pacticipant", Web, "--version", "1+a", "--to-environment", "production")]
    [InlineData(1, "--pacticipant", Web, "--version", "1+a", "--to", "prod")]
    [InlineData(0, "--pacticipant", Web, "--version", "2", "--ignore", "pottery")]
    [InlineData(0, "--pacticipant", Web, "--version", "2", "--dry-run")]
    public async Task The_question_and_the_verdict_are_those_of_the_makers_client(int exitCode, params string[] flags)
    {
        var theirs = await NodePeer.RunCommandAsync("pact-broker", ["can-i-deploy", .. flags, "-b", _broker.Url]);
        var expected = _broker.Server.Take()[^1];
        var ours = Run(["can-i-deploy", .. flags]);
        var actual = Assert.Single(_broker.Server.Take());

        Assert.Equal((exitCode, exitCode), (theirs.ExitCode, ours.ExitCode));
        Assert.Equal(expected.Path, actual.Path);
        Assert.Equal(expected.Query.Order(), actual.Query.Order());
    }

    [Theory]
    [InlineData("record-deployment")]
    [InlineData("record-deployment", "--application-instance", "blue")]
    [InlineData("record-release")]
    public async Task Recording_sends_what_the_makers_client_sends(string command, params string[] more)
    {
        string[] flags = [command, "--pacticipant", "pottery", "--version", "1", "--environment", "production", .. more];

        var theirs = await NodePeer.RunCommandAsync("pact-broker", [.. flags, "-b", _broker.Url]);
        var expected = _broker.Server.Take().Single(request => request.Method == "POST");
        var ours = Run(flags);
        var actual = _broker.Server.Take()[^1];

        Assert.True(theirs.ExitCode == 0, theirs.Stdout + theirs.Stderr);
        Assert.Equal((0, expected.Line), (ours.ExitCode, actual.Line));
        Assert.True(JsonNode.DeepEquals(expected.Json, actual.Json), $"{expected.Body}\n{actual.Body}");
    }

    [Fact]
    public void A_branch_means_its_latest_version()
    {
        var result = Run("can-i-deploy", "-a", Web, "--branch", "main");

        Assert.Equal(0, result.ExitCode);
        Assert.Contains(("q[][latest]", "true"), Assert.Single(_broker.Server.Requests).Query);
    }

    [Fact]
    public void What_an_environment_holds_decides_what_may_join_it()
    {
        Assert.Equal(0, Run("record-deployment", "-a", Web, "-e", "2", "--environment", "test").ExitCode);
        Assert.Equal(0, Run("record-deployment", "-a", Web, "-e", "1+a", "--environment", "production").ExitCode);

        var yes = Run("can-i-deploy", "-a", "pottery", "-e", "1", "--to-environment", "production");
        var no = Run("can-i-deploy", "-a", "pottery", "-e", "1", "--to-environment", "test", "-f", "json");
        var otherIgnored = Run("can-i-deploy", "-a", "pottery", "-e", "1", "--to-environment", "test", "--ignore", Web, "--version", "3");

        var report = JsonNode.Parse(no.Stdout);
        Assert.Equal((0, 1, 1), (yes.ExitCode, no.ExitCode, otherIgnored.ExitCode));
        Assert.Contains("Yes, it can be deployed.", yes.Stdout);
        Assert.False((bool)report["summary"]["deployable"]);
        Assert.Equal(("deploy-unsafe", $"pottery 1 failed to verify the pact of {Web} 2"), ((string)report["findings"][0]["rule"], (string)report["findings"][0]["message"]));
    }

    [Theory]
    [InlineData("5", 0, 3)]
    [InlineData("1", 1, 2)]
    public void A_missing_result_is_waited_for(string retries, int exitCode, int requests)
    {
        _broker.Intercept = _ =>
        {
            if (_broker.Server.Requests.Count == 3)
            {
                _broker.Verify(Web, "3", "1", success: true);
            }

            return null;
        };

        var result = Run("can-i-deploy", "-a", Web, "-e", "3", "--retry-while-unknown", retries, "--retry-interval", "1ms");

        Assert.Equal((exitCode, requests), (result.ExitCode, _broker.Server.Requests.Count));
        Assert.Equal(exitCode == 1, result.Stdout.Contains("error[deploy-unknown]"));
    }

    [Theory]
    [InlineData("400: Pacticipant nobody not found", "can-i-deploy", "-a", "nobody", "--latest")]
    [InlineData("say which version of pottery is meant", "can-i-deploy", "-a", "pottery")]
    [InlineData("the version is empty", "can-i-deploy", "-a", "pottery", "--version", "")]
    [InlineData("the environment is empty", "can-i-deploy", "-a", "pottery", "-e", "1", "--to-environment", "")]
    [InlineData("must follow the --pacticipant", "can-i-deploy", "-e", "1", "-a", "pottery")]
    [InlineData("--latest does not go with", "can-i-deploy", "-a", "pottery", "-e", "1", "--latest")]
    [InlineData("choose the format with --format", "can-i-deploy", "-a", "pottery", "-e", "1", "--output", "json")]
    [InlineData("no environment \"prod\"; it has test, production", "record-deployment", "-a", "pottery", "-e", "1", "--environment", "prod")]
    [InlineData("no version \"9\" of \"pottery\"", "record-deployment", "-a", "pottery", "-e", "9", "--environment", "test")]
    public void A_question_that_makes_no_sense_is_never_a_yes(string message, params string[] args)
    {
        var result = Run(args);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(message, result.Stderr);
    }

    private PlumbResult Run(params string[] args) => Plumb.Run(["pact", .. args, "-b", _broker.Url]);
}
