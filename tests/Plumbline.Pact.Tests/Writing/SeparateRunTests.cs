using System.Diagnostics;
using Plumbline.Pact.Tests.Consuming;

namespace Plumbline.Pact.Tests.Writing;

/// <summary>Runs the sample consumer's tests as processes of their own.</summary>
public sealed class SeparateRunTests : ConsumerFixture
{
    private const string Name = "kiosk-lending-library.json";

    // A copy from before any test ran, since the sample may be rewriting its file right now.
    private static readonly string Committed = Path.Combine(AppContext.BaseDirectory, Name);

    private string Written => Path.Combine(Folder.Root, Name);

    // pact-foundation/pact-js 938
    [Fact]
    public async Task An_interaction_that_is_gone_from_the_tests_is_gone_from_the_pact()
    {
        await RunAsync(runId: null);
        Assert.Equal(File.ReadAllText(Committed), File.ReadAllText(Written));

        await RunAsync(runId: null, "-method", "*FindsABook");

        Assert.Equal(["a request for a book"], DescriptionsIn(Written));
    }

    [Fact]
    public async Task Parallel_processes_of_one_run_lose_nothing()
    {
        await Task.WhenAll(((string[])["*Finds*", "*Lists*", "*Donates*"]).Select(method => RunAsync("build 1", "-method", method)));

        Assert.Equal(File.ReadAllText(Committed), File.ReadAllText(Written));
    }

    [Fact]
    public async Task Two_projects_share_a_pact()
    {
        await WriteGetAsync(NewPact(provider: "lending-library"), "from another project");

        await RunAsync(runId: null, "-method", "*FindsABook");

        Assert.Equal(["a request for a book", "from another project"], DescriptionsIn(Written));
    }

    private async Task RunAsync(string runId, params string[] arguments)
    {
        var own = new DirectoryInfo(AppContext.BaseDirectory);
        var start = new ProcessStartInfo("dotnet", [Path.Combine(own.Parent.Parent.FullName, "Kiosk.Tests", own.Name, "Kiosk.Tests.dll"), .. arguments])
        {
            RedirectStandardOutput = true,
            Environment = { ["KIOSK_PACT_FOLDER"] = Folder.Root, [TestRun.IdVariable] = runId },
        };
        using var process = Process.Start(start);
        var output = await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, output);
    }
}
