using LendingLibrary;

namespace Plumbline.Cli.Tests;

/// <summary>Flows that use only the standard, on real APIs. Each runner gets a new server.</summary>
public sealed class RespectParityTests
{
    private static readonly string Journeys = Repository.PathOf("samples/LendingLibrary/flows/journeys.arazzo.yaml");

    [Theory]
    [InlineData("", "")]
    [InlineData(
        "deleted-member-readable,orphan-review,classification-unsaved,false-update-lost,second-delete",
        "classify membership reading-list remove-book withdraw-copy")]
    [InlineData("phone-update-lost,null-due-date,amount-as-text,false-omitted,null-subtitle", "borrow correct-book membership pay-fine reading-list")]
    public async Task The_sample_api_gets_the_same_verdicts(string faults, string failing)
    {
        var theirs = await OnSampleAsync(faults, url => Verdicts.RespectsAsync(Journeys, url, "library", "oauth"));
        var ours = await OnSampleAsync(faults, url => Task.FromResult(Verdicts.Ours(Journeys, url)));

        Assert.Equal(theirs, ours);
        Assert.Equal(failing, string.Join(' ', ours.Where(verdict => !verdict.Value).Select(verdict => verdict.Key)));
    }

    [Fact]
    public async Task Alertmanager_gets_the_same_verdicts()
    {
        using var folder = new TempFolder();
        folder.Write("alertmanager.yaml", File.ReadAllBytes(SharedData.PathOf("corpora/specs/alertmanager-0.25.0.yaml")));
        var flow = folder.Write("flow.arazzo.yaml", File.ReadAllBytes(Repository.PathOf("tests/Plumbline.Cli.Tests/FlowUse/alertmanager.arazzo.yaml")));
        using var first = new Alertmanager();
        using var second = new Alertmanager();

        var ours = Verdicts.Ours(flow, (await first.ListenAsync(TestContext.Current.CancellationToken)).AbsoluteUri);
        var theirs = await Verdicts.RespectsAsync(flow, (await second.ListenAsync(TestContext.Current.CancellationToken)).AbsoluteUri, "api");

        Assert.Equal(theirs, ours);
        Assert.Equal(7, ours.Count);
        Assert.All(ours, verdict => Assert.Equal(!verdict.Key.StartsWith("fails", StringComparison.Ordinal), verdict.Value));
    }

    private static async Task<SortedDictionary<string, bool>> OnSampleAsync(string faults, Func<string, Task<SortedDictionary<string, bool>>> run)
    {
        await using var app = LibraryApi.Build(["--port=0", $"--faults={faults}", "--Logging:LogLevel:Default=None"]);
        await app.StartAsync();
        return await run(app.Urls.Single());
    }
}
