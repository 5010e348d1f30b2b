using System.Collections.Concurrent;
using System.Text;
using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Testing.Tests;

public sealed class HooksManualTests
{
    [Fact]
    public async Task The_csharp_example_uses_every_kind_of_hook()
    {
        const string contractText = """
            openapi: 3.1.0
            info: {title: Till, version: '1'}
            paths:
              /payments:
                post:
                  parameters: [{name: card, in: query, required: true, schema: {type: string, format: card-number}}]
                  requestBody: {required: true, content: {text/x-shout: {schema: {enum: [pay]}}}}
                  responses: {default: {description: any}}
            """;
        var cancellationToken = TestContext.Current.CancellationToken;
        using var api = new Recorder();
        using var client = new HttpClient(api) { BaseAddress = new Uri("http://localhost") };

        var cardNumber = new CustomFormat("card-number", text => text.Length == 16 && text.All(char.IsAsciiDigit)) { Examples = ["4539578763621486"] };
        var contract = Contract.Parse(contractText, new SchemaOptions { Formats = [cardNumber] });
        var options = new TestOptions
        {
            Connection = new() { AuthProviders = [new(null, (need, _) => new(new Credential { Headers = { ["X-Key"] = "test-key" } }))] },
            Hooks = new()
            {
                Checks = [new("has_request_id", (testCase, response) => response.Header("X-Request-Id") is null ? "there is no request id" : null)],
                Serializers = [new(["text/x-shout"], testCase => Encoding.UTF8.GetBytes(testCase.Body.ToString().ToUpperInvariant()))],
                BeforeRequest = [(testCase, request) => request.Headers["X-Tenant"] = "tests"],
            },
        };
        var report = await new ApiTester(contract, options).RunAsync(client, cancellationToken: cancellationToken);

        Assert.Contains(report.Findings, finding => finding.Rule == "has_request_id");
        Assert.Contains("?card=4539578763621486 test-key tests \"PAY\"", api.Seen);
    }

    [Fact]
    public void The_manual_shows_that_example()
    {
        var example = File.ReadAllText(Repository.PathOf("docs/hooks.md")).Split("```csharp\n")[1].Split("\n```")[0];

        Assert.Contains(example.Replace("\n", "\n        "), File.ReadAllText(Repository.PathOf("tests/Plumbline.Testing.Tests/HooksManualTests.cs")));
    }

    private sealed class Recorder : HttpMessageHandler
    {
        public ConcurrentQueue<string> Seen { get; } = new();

        protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
        {
            var body = request.Content is null ? "" : await request.Content.ReadAsStringAsync(cancellationToken);
            var headers = request.Headers.Where(header => header.Key is "X-Key" or "X-Tenant").OrderBy(header => header.Key).SelectMany(header => header.Value);
            Seen.Enqueue($"{request.RequestUri.Query} {string.Join(' ', headers)} {body}");
            return new HttpResponseMessage();
        }
    }
}
