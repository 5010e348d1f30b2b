using System.Collections.Concurrent;
using System.Text.Json;
using LendingLibrary;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Logging;
using Plumbline.Contracts;

namespace Plumbline.Export.Tests;

/// <summary>A server on loopback that allows any origin, and holds each request that arrives against a contract.</summary>
internal sealed class WatchedApi(WebApplication app, string file) : IAsyncDisposable
{
    private readonly ConcurrentQueue<WatchedRequest> _requests = [];
    private readonly Contract _contract = Contract.Load(Input.From(file));

    public string Url => app.Urls.Single();

    public IReadOnlyList<WatchedRequest> Requests => [.. _requests];

    public IEnumerable<string> Operations => _contract.Operations.Select(operation => operation.Name);

    public IEnumerable<string> Faults => _requests.SelectMany(request => request.Faults);

    public static Task<WatchedApi> LibraryAsync() => StartAsync(LibraryApi.Build(["--port=0", "--Logging:LogLevel:Default=None"]), SampleJobs.Library, answer: null);

    /// <summary>Answers every request with markup.</summary>
    public static Task<WatchedApi> AwkwardAsync()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        return StartAsync(builder.Build(), SampleJobs.Awkward, answer: "<x-planted><img src=x onerror=alert(1)>");
    }

    public string Export(ExportTarget target) =>
        ContractExporter.Export(Input.From(file), target, new() { Url = new Uri(Url) }, TestContext.Current.CancellationToken).Text;

    /// <summary>A token of the lending library, for a form such as <c>grant_type=client_credentials</c>.</summary>
    public async Task<string> TokenAsync(string form)
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using var content = new StringContent(form, null, "application/x-www-form-urlencoded");
        using var response = await client.PostAsync($"{Url}/oauth/token", content);
        _requests.Clear();
        return JsonElement.Parse(await response.Content.ReadAsStringAsync()).GetProperty("access_token").GetString();
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private static async Task<WatchedApi> StartAsync(WebApplication app, string file, string answer)
    {
        var api = new WatchedApi(app, file);
        app.Use(async (context, next) =>
        {
            var headers = context.Response.Headers;
            (headers.AccessControlAllowOrigin, headers.AccessControlAllowMethods, headers.AccessControlAllowHeaders) = ("*", "*", "*, Authorization");
            if (context.Request.Method != "OPTIONS")
            {
                await api.NoteAsync(context);
                await (answer is null ? next(context) : context.Response.WriteAsync(answer));
            }
        });
        await app.StartAsync();
        return api;
    }

    private async Task NoteAsync(HttpContext context)
    {
        var (request, body) = (context.Request, new MemoryStream());
        await request.Body.CopyToAsync(body);
        request.Body = new MemoryStream(body.ToArray());
        var target = context.Features.Get<IHttpRequestFeature>().RawTarget;
        var headers = request.Headers.ToDictionary(header => header.Key, header => header.Value.ToString(), StringComparer.OrdinalIgnoreCase);
        var (operation, findings) = SampleJobs.Judge(_contract, request.Method, target, headers.Select(header => (header.Key, header.Value)), body.ToArray());
        _requests.Enqueue(new WatchedRequest(operation, target, headers,
            [.. findings.Select(finding => $"{headers.GetValueOrDefault("User-Agent")} {request.Method} {target}: {finding.Part} {finding.Message}")]));
    }
}

internal sealed record WatchedRequest(string Operation, string Target, Dictionary<string, string> Headers, string[] Faults);
