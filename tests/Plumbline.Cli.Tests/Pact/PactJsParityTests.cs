using System.Text.Json.Nodes;

namespace Plumbline.Cli.Tests;

/// <summary>Pacts that pact-js writes, verified by the command and by the reference verifier.</summary>
public sealed class PactJsParityTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Both_verifiers_send_the_same_requests_and_give_the_same_verdicts()
    {
        var written = await NodePeer.RunScriptAsync("@pact-foundation/pact", Repository.PathOf("tests/Plumbline.Cli.Tests/Pact/write-pacts.js"), [_folder.Root], _folder.Root);
        Assert.True(written.ExitCode == 0, written.Stdout + written.Stderr);
        var answers = JsonNode.Parse(File.ReadAllText(Path.Combine(_folder.Root, "answers.json"))).AsObject();
        string[] all = [.. answers.Select(answer => answer.Key).Order()];
        Assert.True(all.Length > 75, $"only {all.Length} interactions were written");

        foreach (var (kind, failing) in new[] { ("right", []), ("wrong", all) })
        {
            using var provider = new ScriptedServer(request => Answer(request, answers, kind));
            string[] states = ["--state-change-url", $"{provider.Url}/states", "--state-change-teardown"];

            // Without the provider's name, it finds no pact in a folder, and passes.
            var theirs = await NodePeer.RunCommandAsync("pact-verifier", ["-d", "pacts", "-n", "pottery", "-h", "127.0.0.1", "-p", provider.Port, "-j", $"{kind}.json", .. states], _folder.Root);
            var expected = provider.Take().Select(Essence).Order().ToList();
            var ours = Plumb.Run(["pact", "verify", "pacts", "--url", provider.Url, "-f", "json", .. states], _folder.Root);
            var actual = provider.Take().Select(Essence).Order().ToList();

            var errors = JsonNode.Parse(File.ReadAllText(Path.Combine(_folder.Root, $"{kind}.json")))["errors"].AsArray().Select(error => (string)error["interaction"]).ToList();
            var cases = PactReports.Outcomes(ours).ToDictionary(entry => entry.Key.Split(',')[0], entry => entry.Value);
            Assert.Equal(failing, all.Where(name => errors.Exists(error => error.EndsWith($" - {name}", StringComparison.Ordinal))));
            Assert.Equal(failing, cases.Where(entry => entry.Value != "passed").Select(entry => entry.Key).Order());
            Assert.Equal(all, cases.Keys.Order());
            Assert.Equal(theirs.ExitCode, ours.ExitCode);
            Assert.Equal(expected, actual);
        }
    }

    private static Reply Answer(Seen request, JsonObject answers, string kind)
    {
        if (request.Path == "/states")
        {
            return new Reply(200, """{"id": 4711, "owner": "ann & co"}""");
        }

        var answer = JsonNode.Parse(answers[request.Path == "/" ? (string)request.Json["description"] : request.Segments[0]][kind].ToJsonString());
        return new Reply((int?)answer["status"] ?? 200, (string)answer["body"] ?? "", (string)answer["type"] ?? "application/json")
        {
            Headers = answer["headers"]?.AsObject().ToDictionary(header => header.Key, header => (string)header.Value) ?? [],
        };
    }

    /// <summary>A request, without what is a client's own choice: the order of keys, the spelling of escapes, and headers that no pact names.</summary>
    private static string Essence(Seen request) => string.Join(' ',
    [
        request.Method,
        request.Path,
        .. request.Query.OrderBy(pair => pair.Name, StringComparer.Ordinal).Select(pair => pair.ToString()),
        .. new[] { "Content-Type", "X-Shop", "X-Pot" }.Select(name => request.Headers.GetValueOrDefault(name)),
        request.Body == "" ? "" : Sorted(request.Json).ToJsonString(),
    ]);

    private static JsonNode Sorted(JsonNode node) => node switch
    {
        JsonObject members => new JsonObject(members.OrderBy(member => member.Key, StringComparer.Ordinal).Select(member => KeyValuePair.Create(member.Key, Sorted(member.Value)))),
        JsonArray items => new JsonArray([.. items.Select(Sorted)]),
        _ => node?.DeepClone(),
    };
}
