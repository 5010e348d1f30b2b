using System.Collections.Concurrent;
using System.Net;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Plumbline.Cli.Tests;

/// <summary>Kestrel on loopback: keeps each request, with its body, and answers as a test says.</summary>
internal sealed class ScriptedServer : IDisposable
{
    private readonly WebApplication _app;

    public ScriptedServer(Func<Seen, Reply> answer)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        _app = builder.Build();
        _app.Run(async context =>
        {
            var (request, response) = (context.Request, context.Response);
            using var reader = new StreamReader(request.Body);
            var headers = request.Headers.ToDictionary(header => header.Key, header => header.Value.ToString(), StringComparer.OrdinalIgnoreCase);
            var seen = new Seen(request.Method, context.Features.Get<IHttpRequestFeature>().RawTarget, headers, await reader.ReadToEndAsync());
            Requests.Enqueue(seen);
            var reply = await Task.Factory.StartNew(() => answer(seen), default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            (response.StatusCode, response.ContentType) = (reply.Status, reply.Body == "" ? null : reply.ContentType);
            foreach (var (name, value) in reply.Headers)
            {
                response.Headers[name] = value;
            }

            await (reply.Body == "" ? Task.CompletedTask : response.WriteAsync(reply.Body));
        });
        _app.StartAsync().GetAwaiter().GetResult();
        Url = _app.Urls.Single();
    }

    public string Url { get; }

    public string Port => Url.Split(':')[^1];

    public ConcurrentQueue<Seen> Requests { get; } = new();

    /// <summary>The requests since this was last called.</summary>
    public Seen[] Take()
    {
        var seen = Requests.ToArray();
        Requests.Clear();
        return seen;
    }

    public void Dispose() => _app.DisposeAsync().AsTask().GetAwaiter().GetResult();
}

internal sealed record Seen(string Method, string Target, Dictionary<string, string> Headers, string Body)
{
    public string Line => $"{Method} {Target}";

    public string Path => Target.Split('?')[0];

    public string[] Segments => [.. Path.Split('/', StringSplitOptions.RemoveEmptyEntries).Select(Uri.UnescapeDataString)];

    public (string Name, string Value)[] Query =>
    [
        .. (Target.Split('?', 2).ElementAtOrDefault(1) ?? "").Split('&', StringSplitOptions.RemoveEmptyEntries)
            .Select(pair => pair.Split('=', 2)).Select(pair => (WebUtility.UrlDecode(pair[0]), WebUtility.UrlDecode(pair.ElementAtOrDefault(1) ?? ""))),
    ];

    public JsonNode Json => JsonNode.Parse(Body);
}

internal sealed record Reply(int Status, string Body = "", string ContentType = "application/json")
{
    public Dictionary<string, string> Headers { get; init; } = [];
}
