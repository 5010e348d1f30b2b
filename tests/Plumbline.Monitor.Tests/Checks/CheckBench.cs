using System.Collections.Concurrent;
using System.Security.Cryptography.X509Certificates;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Plumbline.Monitor.Tests;

/// <summary>An API on a real socket, a folder for check files, and the baselines that a store would keep.</summary>
internal sealed class CheckBench : IAsyncDisposable
{
    private readonly WebApplication _server;
    private readonly ConcurrentDictionary<string, RequestDelegate> _routes = new();
    private long _revision;

    private CheckBench(X509Certificate2 certificate)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseKestrelHttpsConfiguration()
            .ConfigureKestrel(kestrel => kestrel.Listen(System.Net.IPAddress.Loopback, 0, listener => _ = certificate is null ? listener : listener.UseHttps(certificate)));
        _server = builder.Build();
        _server.Run(AnswerAsync);
        Options = new CatalogOptions { Environment = name => name == "API" ? Url : Environment.GetValueOrDefault(name) };
    }

    public string Url => _server.Urls.Single();

    public TempFolder Folder { get; } = new();

    public Dictionary<string, string> Environment { get; } = [];

    public CatalogOptions Options { get; set; }

    public ConcurrentQueue<(string Line, Dictionary<string, string> Headers, string Body)> Requests { get; } = new();

    public ConcurrentDictionary<string, StoredBaseline> Baselines { get; } = new();

    public static async Task<CheckBench> StartAsync(X509Certificate2 certificate = null)
    {
        var bench = new CheckBench(certificate);
        await bench._server.StartAsync(TestContext.Current.CancellationToken);
        return bench;
    }

    /// <summary>Such as "error missing-field /id".</summary>
    public static string Summary(Observation run) =>
        string.Join("; ", run.Findings.Select(finding => $"{finding.Severity.ToString().ToLowerInvariant()} {finding.Rule} {finding.Pointer}".TrimEnd()));

    public void Serve(string path, RequestDelegate answer) => _routes[path] = answer;

    public void Serve(string path, string body, int status = 200, string type = "application/json") => Serve(path, context =>
    {
        (context.Response.StatusCode, context.Response.ContentType) = (status, type);
        return body.Length == 0 ? Task.CompletedTask : context.Response.WriteAsync(body);
    });

    public CheckCatalog Load(string yaml) => CheckCatalog.Load(Folder.Write("shop.yaml", yaml), Options);

    /// <summary>The check of one entry, written in YAML's flow style without its braces.</summary>
    public Check One(string entry, string top = "") => Load($"base_url: ${{API}}\n{top}\nendpoints:\n  - {{{entry}}}\n").Checks.Single();

    public async Task<Observation> RunAsync(Check check)
    {
        var run = await check.RunAsync(Baselines.GetValueOrDefault(check.Info.Id), TestContext.Current.CancellationToken);
        Keep(check, run.Learned);
        return run;
    }

    /// <summary>Serves a body at /item, and runs the check.</summary>
    public Task<Observation> RunAsync(Check check, string body, int status = 200, string type = "application/json")
    {
        Serve("/item", body, status, type);
        return RunAsync(check);
    }

    public void Keep(Check check, string baseline)
    {
        if (baseline is not null)
        {
            Baselines[check.Info.Id] = new StoredBaseline(Interlocked.Increment(ref _revision), baseline);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _server.DisposeAsync();
        Folder.Dispose();
    }

    private async Task AnswerAsync(HttpContext context)
    {
        var request = context.Request;
        using var reader = new StreamReader(request.Body);
        var headers = request.Headers.ToDictionary(header => header.Key, header => header.Value.ToString(), StringComparer.OrdinalIgnoreCase);
        Requests.Enqueue(($"{request.Method} {request.Path}{request.QueryString}", headers, await reader.ReadToEndAsync()));
        context.Response.StatusCode = _routes.TryGetValue(request.Path.Value, out var answer) ? 200 : 404;
        await (answer?.Invoke(context) ?? Task.CompletedTask);
    }
}
