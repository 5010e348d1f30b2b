using System.Text;
using Plumbline.Contracts;

namespace Plumbline.Mock.Tests;

/// <summary>Small contracts, and requests to their mocks in one line. JSON is written with single quotes.</summary>
internal static class Mocks
{
    public static Contract Api(string paths, string rest = "") =>
        Contract.Parse($"openapi: 3.0.3\ninfo: {{ title: T, version: '1' }}\npaths: {{ {paths.ReplaceLineEndings(" ")} }}\n{rest}");

    public static string Json(string entry) => $"content: {{ application/json: {{ {entry} }} }}";

    public static Contract Answering(string schema, string rest = "") => Api($"/a: {{ get: {{ responses: {{ 200: {{ {Json($"schema: {schema}")} }} }} }} }}", rest);

    public static async Task<Answer> AskAsync(this MockServer mock, string line, string body = null, params string[] headers)
    {
        using var client = mock.CreateClient();
        using var request = new HttpRequestMessage(new HttpMethod(line.Split(' ')[0]), line.Split(' ')[1]);
        request.Content = body is null ? null : new StringContent(body.Replace('\'', '"'), Encoding.UTF8, "application/json");
        Array.ForEach(headers, header => request.Headers.TryAddWithoutValidation(header.Split(": ")[0], header.Split(": ")[1]));
        using var response = await client.SendAsync(request, TestContext.Current.CancellationToken);
        var lines = response.Headers.NonValidated.Concat(response.Content.Headers.NonValidated);
        return new Answer((int)response.StatusCode, await response.Content.ReadAsStringAsync(TestContext.Current.CancellationToken),
            lines.ToDictionary(header => header.Key, header => header.Value.ToString(), StringComparer.OrdinalIgnoreCase));
    }
}

internal sealed record Answer(int Status, string Text, Dictionary<string, string> Headers)
{
    public Value Body => Value.Parse(Text);

    public override string ToString() => $"{Status} {Text.Replace('"', '\'')}".TrimEnd();
}
