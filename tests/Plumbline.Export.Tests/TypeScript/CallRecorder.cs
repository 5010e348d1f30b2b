using System.Collections.Concurrent;
using System.Globalization;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http.Features;

namespace Plumbline.Export.Tests.TypeScript;

/// <summary>What became of a call: the request as it arrived, or else the client's error.</summary>
internal sealed record RecordedCall(string Target, Dictionary<string, string> Headers, byte[] Body, string Refusal = null)
{
    public string Query => Target.Split('?', 2).ElementAtOrDefault(1) ?? "";
}

/// <summary>Has a compiled client make calls to a real server. Each path starts with its call's position.</summary>
internal static class CallRecorder
{
    public static async Task<RecordedCall[]> RecordAsync(CompiledClients clients, string module, IEnumerable<(string Path, string Options)> calls)
    {
        var arrived = new ConcurrentDictionary<int, RecordedCall>();
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        await using var server = builder.Build();
        server.Run(async context =>
        {
            using var body = new MemoryStream();
            await context.Request.Body.CopyToAsync(body);
            var target = context.Features.Get<IHttpRequestFeature>().RawTarget;
            arrived[int.Parse(target.Split('/', '?')[1], CultureInfo.InvariantCulture)] =
                new(target, context.Request.Headers.ToDictionary(header => header.Key.ToLowerInvariant(), header => header.Value.ToString()), body.ToArray());
            context.Response.StatusCode = 204;
        });
        await server.StartAsync();

        var listed = string.Join(',', calls.Select(call => $"{{\"path\":{JsonSerializer.Serialize(call.Path)},\"options\":{call.Options}}}"));
        var file = clients.Write($"{module}-calls.json", $"{{\"module\":\"{module}\",\"calls\":[{listed}]}}");
        var outcomes = JsonSerializer.Deserialize<string[]>(await clients.RunAsync("calls", server.Urls.Single(), file));
        return [.. outcomes.Select((outcome, i) => arrived.GetValueOrDefault(i) ?? new(null, null, null, outcome))];
    }
}
