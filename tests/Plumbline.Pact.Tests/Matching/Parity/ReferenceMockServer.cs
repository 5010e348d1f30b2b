using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;

namespace Plumbline.Pact.Tests;

/// <summary>pact-mock-server, which starts one mock for each pact that it is given.</summary>
internal sealed class ReferenceMockServer : IAsyncDisposable
{
    private const string ShutdownKey = "parity";

    private readonly HttpClient _client = new(new SocketsHttpHandler { UseProxy = false, UseCookies = false, AllowAutoRedirect = false });
    private readonly TempFolder _folder = new();
    private readonly string _url;
    private readonly Task<PeerResult> _run;

    private ReferenceMockServer(int port) => (_url, _run) = ($"http://127.0.0.1:{port}", NodePeer.RunCommandAsync(
        "pact-mock-server", ["start", "-h", "127.0.0.1", "-p", $"{port}", "--server-key", ShutdownKey, "-l", "none", "--no-file-log"], _folder.Root));

    public static async Task<ReferenceMockServer> StartAsync()
    {
        var server = new ReferenceMockServer(SparePort.Find());
        while (true)
        {
            try
            {
                (await server._client.GetAsync(server._url)).Dispose();
                return server;
            }
            catch (HttpRequestException) when (!server._run.IsCompleted)
            {
                await Task.Delay(50, TestContext.Current.CancellationToken);
            }
        }
    }

    /// <summary>Whether a mock of the pact gives each request its interaction's response, which must be a 200.</summary>
    public async Task<List<(bool Matches, string Answer)>> JudgeAsync(JsonObject pact, IEnumerable<PactRequest> requests)
    {
        using var created = await _client.PostAsync(_url, new StringContent(pact.ToJsonString(), Encoding.UTF8, "application/json"));
        Assert.True(created.IsSuccessStatusCode, $"{created.StatusCode} {await created.Content.ReadAsStringAsync()} for {pact.ToJsonString()}");
        var mock = (await created.Content.ReadFromJsonAsync<JsonObject>())["mockServer"];
        var verdicts = new List<(bool, string)>();
        foreach (var request in requests)
        {
            using var response = await _client.SendAsync(MessageOf(request, $"http://127.0.0.1:{mock["port"]}"));
            verdicts.Add((response.StatusCode == HttpStatusCode.OK, await response.Content.ReadAsStringAsync()));
        }

        return verdicts;
    }

    public async ValueTask DisposeAsync()
    {
        (await _client.SendAsync(new HttpRequestMessage(HttpMethod.Post, $"{_url}/shutdown") { Headers = { { "Authorization", $"Bearer {ShutdownKey}" } } })).Dispose();
        await _run;
        _client.Dispose();
        _folder.Dispose();
    }

    private static HttpRequestMessage MessageOf(PactRequest request, string url)
    {
        var message = new HttpRequestMessage(new HttpMethod(request.Method), $"{url}{request.Path}{(request.Query.Count > 0 ? "?" : "")}{request.Query.ToQueryString()}")
        {
            Content = new ByteArrayContent(request.Body?.Bytes ?? []),
            Headers = { ConnectionClose = true },
        };
        foreach (var header in request.Headers)
        {
            Assert.True(message.Headers.TryAddWithoutValidation(header.Name, header.Values) || message.Content.Headers.TryAddWithoutValidation(header.Name, header.Values));
        }

        return message;
    }
}
