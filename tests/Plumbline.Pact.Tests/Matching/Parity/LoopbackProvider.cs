using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Plumbline.Pact.Tests;

/// <summary>A provider on a port that the system chooses, for the reference verifier to call.</summary>
internal sealed class LoopbackProvider(WebApplication application) : IAsyncDisposable
{
    public string Url => application.Urls.Single();

    public static async Task<LoopbackProvider> StartAsync(RequestDelegate answer)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var application = builder.Build();
        application.Run(answer);
        await application.StartAsync();
        return new LoopbackProvider(application);
    }

    /// <summary>Runs pact-verifier on a folder of pacts, and gives its JSON report.</summary>
    public async Task<Value> VerifyAsync(string pacts, params string[] options)
    {
        using var output = new TempFolder();
        var report = Path.Combine(output.Root, "report.json");
        var result = await NodePeer.RunCommandAsync("pact-verifier", ["-d", pacts, "-h", "127.0.0.1", "-p", Url.Split(':')[^1], "-l", "none", "--json", report, .. options]);
        Assert.True(File.Exists(report), result.Stderr + result.Stdout);
        return Value.Parse(File.ReadAllText(report));
    }

    public ValueTask DisposeAsync() => application.DisposeAsync();
}
