using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using static Plumbline.Pact.PactSpecification;

namespace Plumbline.Pact.Tests.Consuming;

/// <summary>Holds what we write against the reference verifier.</summary>
public sealed class WrittenPactPeerTests : ConsumerFixture
{
    private static readonly PactSpecification[] Versions = [V2, V3, V4];

    [Fact]
    public async Task The_reference_verifier_passes_every_interaction_of_a_right_provider()
    {
        var written = await WriteAllAsync();

        var (result, failed, asked) = await VerifyAsync(isRight: true);

        Assert.True(result.ExitCode == 0, $"{string.Join('\n', failed)}\n{result.Stdout[Math.Max(0, result.Stdout.IndexOf("Failures:", StringComparison.Ordinal))..]}{result.Stderr}");
        Assert.Equal(written.Count, asked);
    }

    [Fact]
    public async Task The_reference_verifier_fails_every_interaction_of_a_wrong_provider()
    {
        var written = await WriteAllAsync();

        var (result, failed, asked) = await VerifyAsync(isRight: false);

        Assert.NotEqual(0, result.ExitCode);
        Assert.Equal(written.Count, asked);
        Assert.Equal("", string.Join('\n', written.Where(description => !failed.Any(line => line.EndsWith(description, StringComparison.Ordinal)))));
    }

    [Fact]
    public async Task Every_interaction_reads_back_whole_and_gets_the_same_verdicts_from_us()
    {
        await WriteAllAsync();

        var files = Directory.GetFiles(Folder.Root);
        Assert.Equal(5, files.Length);
        Assert.All(files, path => Assert.Equal(File.ReadAllText(path), Encoding.UTF8.GetString(PactWriter.Write(Read(path)))));
        Assert.All(files.SelectMany(path => Read(path).Interactions).OfType<HttpInteraction>().Where(http => http.Request.Method == "GET"), http =>
        {
            Assert.Empty(PactMatching.Compare(http.Response, ResponseOf(Answer(http.Request, isRight: true))));
            Assert.True(PactMatching.Compare(http.Response, ResponseOf(Answer(http.Request, isRight: false))).Count > 0, http.Description);
        });
    }

    private static PactResponse ResponseOf(PactReply reply) =>
        new(reply.Status) { Headers = NamedValues.OfHeaders(reply.Headers), Body = PactBody.OfBytes(reply.Body, reply.Headers[0].Text) };

    private static PactReply Answer(PactRequest request, bool isRight)
    {
        var parts = request.Path.Split('/', 4);
        var index = parts.Length > 2 ? int.Parse(parts[2], CultureInfo.InvariantCulture) : 0;
        if (parts[1] == "response")
        {
            var sent = isRight ? ResponseCases.All[index].Right : ResponseCases.All[index].Wrong;
            return new PactReply(sent.Status, [("Content-Type", sent.Type), ("X-Value", sent.Header ?? "-")], sent.Body);
        }

        if (parts[1] == "request")
        {
            var arrived = $"{(parts.Length > 3 ? "/" + parts[3] : "")}|{request.Query.ToQueryString()}|{request.Headers.Header("X-Value")}|{request.Body.Text}";
            var isExpected = Regex.IsMatch(arrived, $"^{RequestCases.All[index].Arrives}$");
            return new PactReply(isRight && isExpected ? 200 : 400, [], []);
        }

        var asked = Value.Parse(request.Body.Text)["description"].GetString();
        var (type, content) = asked.Contains("text") ? ("text/plain", isRight ? "7 due" : "due") : ("application/json", isRight || asked.Contains("metadata") ? """{"id":7}""" : """{"id":"7"}""");
        var metadata = $$"""{"contentType":"{{type}}","topic":"{{(isRight || !asked.Contains("metadata") ? "loans.due" : "books")}}"}""";
        return new PactReply(200, [("Content-Type", type), ("Pact-Message-Metadata", Convert.ToBase64String(Encoding.UTF8.GetBytes(metadata)))], Encoding.UTF8.GetBytes(content));
    }

    private async Task<(PeerResult Result, string[] Failed, int Asked)> VerifyAsync(bool isRight)
    {
        var asked = 0;
        await using var provider = await SocketEndpoint.StartAsync("127.0.0.1", 0, incoming =>
        {
            var isState = incoming.Request.Path == "/state";
            Interlocked.Add(ref asked, isState ? 0 : 1);
            return isState ? new PactReply(200, [("Content-Type", "application/json")], """{"id":42}"""u8.ToArray()) : Answer(incoming.Request, isRight);
        }, default);
        var report = Path.Combine(Folder.Root, "report.out");
        var result = await NodePeer.RunCommandAsync("pact-verifier",
            ["-d", Folder.Root, "-h", "127.0.0.1", "-p", $"{provider.Address.Port}", "-s", $"{provider.Address}state", "-n", "library", "--json", report, "--no-colour"]);
        return (result, [.. Value.Parse(File.ReadAllText(report))["errors"].Items.Select(error => error["interaction"].GetString())], asked);
    }

    private async Task<List<string>> WriteAllAsync()
    {
        var written = new List<string>();
        foreach (var version in Versions)
        {
            string Named(string name)
            {
                written.Add($"{version} {name}.");
                return written[^1];
            }

            var (pact, described) = (NewPact(version, $"kiosk {version}"), new List<RequestBuilder>());
            foreach (var (index, each) in ResponseCases.All.Index().Where(entry => entry.Item.Since <= version))
            {
                described.Add(pact.UponReceiving(Named(each.Name)).WithRequest(HttpMethod.Get, $"/response/{index}"));
                each.Describe(described[^1].WillRespond());
            }

            foreach (var (index, each) in RequestCases.All.Index().Where(entry => entry.Item.Since <= version))
            {
                described.Add(pact.UponReceiving(Named(each.Name)).Given("a book").WithRequest(HttpMethod.Post, $"/request/{index}"));
                each.Describe(described[^1], $"/request/{index}");
                described[^1].WillRespond();
            }

            await SendExamplesAsync(pact, described);
            if (version > V2)
            {
                var messages = NewPact(version, $"mailer {version}");
                messages.ExpectsToReceive(Named("JSON message")).Given("a loan", new { id = 1 }).Given("a member").WithJsonContent(new { id = Match.Integer() }).Verify(_ => { });
                messages.ExpectsToReceive(Named("text message")).WithContent(Match.Regex(@"^\d+ due$"), "text/plain").Verify(_ => { });
                messages.ExpectsToReceive(Named("metadata")).WithMetadata("topic", Match.Regex(@"^loans\.\w+$")).WithJsonContent(new { id = 7 }).Verify(_ => { });
            }
        }

        return written;
    }
}
