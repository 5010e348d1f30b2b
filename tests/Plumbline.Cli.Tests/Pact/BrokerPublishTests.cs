using System.Text;
using System.Text.Json.Nodes;

namespace Plumbline.Cli.Tests;

public sealed class BrokerPublishTests : IDisposable
{
    private const string Consumer = "web app/α+1";
    private const string Version = "1.0.0+build/7 x";

    private readonly TempFolder _folder = new();

    public BrokerPublishTests() => _folder.Write("pacts/web.json", SamplePacts.Of(Consumer, "pottery"));

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Publishing_sends_what_the_makers_client_sends()
    {
        using var broker = new StandInBroker("/tools/broker") { Authorization = "Bearer sesame-opens" };
        using var twin = new StandInBroker("/tools/broker") { Authorization = "Bearer sesame-opens" };
        string[] flags = ["pacts", "-k", "sesame-opens", "-a", Version, "--branch", "feat/x", "--tag", "a,b", "--build-url", "http://ci.invalid/7"];

        var theirs = await NodePeer.RunCommandAsync("pact-broker", ["publish", .. flags, "-b", twin.Url], _folder.Root);
        var expected = twin.Server.Take()[^1];
        var ours = Run(["publish", .. flags, "-b", broker.Url]);
        var actual = broker.Server.Take()[^1];

        Assert.True(theirs.ExitCode == 0, theirs.Stdout + theirs.Stderr);
        Assert.Equal(($"Pact successfully published for {Consumer} version {Version} and provider pottery.\n", 0), (ours.Stdout, ours.ExitCode));
        Assert.Equal(("POST /tools/broker/contracts/publish", expected.Line), (actual.Line, actual.Line));
        Assert.True(JsonNode.DeepEquals(Opened(expected), Opened(actual)), $"{Opened(expected)}\n{Opened(actual)}");
    }

    [Fact]
    public void An_older_broker_gets_the_branch_the_tags_and_then_the_pact()
    {
        using var broker = new StandInBroker { IsOld = true };

        var result = Run("publish", "pacts/*.json", "-b", broker.Url, "-a", Version, "--branch", "main", "-t", "a/b");

        const string Name = "web%20app%2F%CE%B1%2B1", Number = "1.0.0%2Bbuild%2F7%20x";
        Assert.Equal(0, result.ExitCode);
        Assert.Equal(
            ["GET /", $"PUT /pacticipants/{Name}/versions/{Number}", $"PUT /pacticipants/{Name}/versions/{Number}/tags/a%2Fb", $"PUT /pacts/provider/pottery/consumer/{Name}/version/{Number}"],
            broker.Server.Take().Select(request => request.Line));
    }

    [Fact]
    public void Files_of_one_pair_are_merged_and_each_consumer_has_its_own_request()
    {
        using var broker = new StandInBroker();
        _folder.Write("pacts/more.json", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(SamplePacts.Of(Consumer, "pottery", SamplePacts.Get("/pots/1"), SamplePacts.Get("/kilns")))]);
        _folder.Write("pacts/till.json", SamplePacts.Of("till", "pottery"));

        var result = Run("publish", "pacts", "pacts/till.json", "-b", broker.Url, "-a", "1", "--merge");

        var sent = broker.Server.Take()[1..].Select(Opened).Select(body => body["contracts"].AsArray().Single()).ToList();
        Assert.Equal(0, result.ExitCode);
        Assert.Equal([(Consumer, 2, "merge"), ("till", 1, "merge")],
            sent.Select(contract => ((string)contract["consumerName"], contract["content"]["interactions"].AsArray().Count, (string)contract["onConflict"])));
    }

    [Theory]
    [InlineData("""{"consumer": {"name": "a"}, "interactions": []}""", "bad.json:1:1: the pact does not name its provider")]
    [InlineData("""{"name": "a package"}""", "bad.json:1:1: this is not a pact")]
    [InlineData("""{"consumer": """, "bad.json:1:")]
    [InlineData("""{"consumer": {"name": "web app/α+1"}, "provider": {"name": "pottery"}, "interactions": []}""", "of another specification version")]
    public void One_bad_file_stops_all_publishing(string content, string message)
    {
        using var broker = new StandInBroker();
        _folder.Write("pacts/bad.json", content);

        var result = Run("publish", "pacts", "-b", broker.Url, "-a", "1");

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(message, result.Stderr);
        Assert.Empty(broker.Server.Requests);
    }

    [Fact]
    public void Two_files_that_disagree_on_an_interaction_are_not_merged()
    {
        using var broker = new StandInBroker();
        _folder.Write("pacts/other.json", SamplePacts.Of(Consumer, "pottery").Replace("200", "404"));

        var result = Run("publish", "pacts", "-b", broker.Url, "-a", "1");

        Assert.Equal(2, result.ExitCode);
        Assert.Matches("web.json:5:5: this interaction has the description and states of the one at .*other.json:5:5", result.Stderr);
    }

    [Fact]
    public void The_broker_its_credentials_and_the_version_come_from_the_environment()
    {
        using var broker = new StandInBroker { Authorization = $"Basic {Convert.ToBase64String("ann:pass:word"u8)}" };
        var env = new Dictionary<string, string>
        {
            ["PACT_BROKER_BASE_URL"] = broker.Url + "/",
            ["PACT_BROKER_TOKEN"] = "",
            ["PACT_BROKER_USERNAME"] = "ann",
            ["PACT_BROKER_PASSWORD"] = "pass:word",
            ["GITHUB_SHA"] = "abc123",
            ["GITHUB_HEAD_REF"] = "feat/x",
        };

        var result = Plumb.Run(["pact", "publish", "pacts", "-r"], _folder.Root, env: env);

        var body = broker.Server.Take()[^1].Json;
        Assert.Equal((0, "abc123", "feat/x"), (result.ExitCode, (string)body["pacticipantVersionNumber"], (string)body["branch"]));
    }

    [Fact]
    public void Changing_a_published_version_is_refused_in_the_brokers_words()
    {
        using var broker = new StandInBroker();
        broker.Add(SamplePacts.Of(Consumer, "pottery", SamplePacts.Get("/other")), "1");

        var result = Run("publish", "pacts", "-b", broker.Url, "-a", "1");

        Assert.Equal(2, result.ExitCode);
        Assert.Contains($"POST {broker.Url}/contracts/publish: the answer is 409: Cannot change the content of the pact for {Consumer} version 1", result.Stderr);
    }

    [Theory]
    [InlineData(401, "", "401: the credentials were refused")]
    [InlineData(403, """{"message": "no entry for sesame-opens"}""", "for reading only (no entry for ***)")]
    [InlineData(404, "Not Found", "there is no Pact Broker at this address")]
    [InlineData(400, """{"errors": {"branch": ["is blank", "is odd"]}}""", "400: branch is blank; branch is odd")]
    [InlineData(400, """{"title": "Validation errors", "errors": [{"pointer": "/tags", "detail": "must be a list"}]}""", "400: /tags must be a list")]
    [InlineData(500, """{"error": {"message": "the database is gone", "reference": "x1"}}""", "500: the database is gone")]
    [InlineData(502, "<html><head><title>502 Bad\n Gateway</title></head><body>nginx</body></html>", "perhaps from a proxy or a login screen (502 Bad Gateway)")]
    [InlineData(200, "<!DOCTYPE html><title>Sign in</title>", "a web page came in place of JSON")]
    [InlineData(200, """{"status": "up"}""", "is not the index of a Pact Broker")]
    public void A_refusal_becomes_one_clear_line(int status, string body, string message)
    {
        using var server = new ScriptedServer(_ => new Reply(status, body));

        var result = Run("publish", "pacts", "-b", server.Url, "-k", "sesame-opens", "-a", "1", "--retries", "0");

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(message, Assert.Single(result.Stderr.TrimEnd().Split('\n')));
    }

    [Fact]
    public void A_broker_that_is_briefly_unavailable_is_asked_again()
    {
        using var broker = new StandInBroker();
        broker.Intercept = _ => broker.Server.Requests.Count == 2 ? new Reply(503) : null;

        var result = Run("publish", "pacts", "-b", broker.Url, "-a", "1");

        Assert.Equal(0, result.ExitCode);
        Assert.Equal(["GET /", "POST /contracts/publish", "POST /contracts/publish"], broker.Server.Take().Select(request => request.Line));
    }

    [Fact]
    public void Links_to_another_origin_are_followed_on_the_brokers_own()
    {
        using var other = new ScriptedServer(_ => new Reply(200, "{}"));
        using var broker = new StandInBroker("/outer") { LinkBase = other.Url + "/inner", Authorization = "Bearer sesame-opens" };

        var result = Run("publish", "pacts", "-b", broker.Url, "-k", "sesame-opens", "-a", "1");

        Assert.Equal((0, "POST /outer/contracts/publish"), (result.ExitCode, broker.Server.Take()[^1].Line));
        Assert.Empty(other.Requests);
    }

    [Fact]
    public void A_redirect_is_followed_only_on_the_brokers_origin()
    {
        using var other = new ScriptedServer(_ => new Reply(200, "{}"));
        using var broker = new StandInBroker();
        broker.Intercept = request => request.Path switch
        {
            "/moved/" => new Reply(301) { Headers = { ["Location"] = "/" } },
            "/away/" => new Reply(307) { Headers = { ["Location"] = other.Url } },
            _ => null,
        };

        var moved = Run("publish", "pacts", "-b", broker.Url + "/moved", "-k", "sesame-opens", "-a", "1");
        var away = Run("publish", "pacts", "-b", broker.Url.Replace("//", "//ann:sesame-opens@") + "/away", "-a", "1");

        Assert.Equal(("", 0, 2), (moved.Stderr, moved.ExitCode, away.ExitCode));
        Assert.Contains($"redirects to another origin, {other.Url}", away.Stderr);
        Assert.DoesNotContain("sesame", away.Stderr);
        Assert.Empty(other.Requests);
    }

    /// <summary>The request's body, with each contract's content decoded, and without the stamp that the makers' client adds.</summary>
    private static JsonNode Opened(Seen request)
    {
        var body = request.Json;
        foreach (var contract in body["contracts"].AsArray())
        {
            contract["content"] = JsonNode.Parse(Convert.FromBase64String((string)contract["content"]));
            contract["content"]["metadata"].AsObject().Remove("pactRust");
        }

        return body;
    }

    private PlumbResult Run(params string[] args) => Plumb.Run(["pact", .. args], _folder.Root);
}
