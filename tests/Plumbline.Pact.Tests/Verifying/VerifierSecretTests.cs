using System.Text.Json;
using Plumbline.Testing;

namespace Plumbline.Pact.Tests;

public sealed class VerifierSecretTests
{
    private const string Secret = "s3cr3t-0123456789";

    [Theory]
    [InlineData("application/json", """{"token":["x"]}""", """{"token":["SECRET"]}""")]
    [InlineData("application/json", """{"id":1}""", """{"id":2,"credentials":{"value":"SECRET"}}""")]
    [InlineData("application/json", """{"id":1}""", """{"id":2,"token":["SECRET"]}""")]
    [InlineData("application/xml", "<a><password>x</password></a>", "<a><password>SECRET</password></a>")]
    [InlineData("text/plain", "one", "two")]
    public async Task A_secret_in_the_providers_answer_is_in_no_finding(string type, string example, string answer)
    {
        using var folder = new TempFolder();
        var body = answer.Replace("SECRET", Secret);
        var location = body == answer ? $"/back?access_token={Secret}" : "/back";
        using var provider = new DocumentServer(_ => DocumentServer.Response($"200 OK\r\nContent-Type: {type}\r\nLocation: {location}", body));
        var pact = folder.Write("web.json", $$"""
            {"consumer": {"name": "web"}, "provider": {"name": "pottery"}, "interactions": [
              {"description": "d", "request": {}, "response": {"headers": {"Content-Type": "{{type}}"}, "body": {{JsonSerializer.Serialize(example)}} } }]}
            """);

        var report = await new PactVerifier(new() { Pacts = [pact], Connection = new ConnectionOptions { BaseUrl = new Uri($"http://{provider.Host}") } }).VerifyAsync();

        var finding = Assert.Single(report.Findings);
        var response = finding.Reproduction.Response;
        Assert.Equal("pact-body", finding.Rule);
        Assert.DoesNotContain(Secret, $"{finding.Message} {finding.Mismatch.Actual} {response.Body} {string.Join(' ', response.Headers)}");
    }
}
