using System.Text.Json;
using LendingLibrary;

namespace Plumbline.Testing.Tests.Sample;

public sealed class PlantedFaultTests(PlantedFaultTests.Runs runs) : IClassFixture<PlantedFaultTests.Runs>
{
    public static TheoryData<Fault> Faults => [.. Enum.GetValues<Fault>()];

    [Theory]
    [MemberData(nameof(Faults))]
    public void A_fault_is_found_at_its_minimum_on_19_seeds_in_20(Fault fault)
    {
        var known = KnownFaults.All.Single(known => known.Fault == fault);

        var misses = runs.Reports
            .Select(run => (Seed: run.Key, Findings: run.Value.Findings.Where(known.Concerns).ToArray()))
            .Where(run => !run.Findings.Any(finding => finding.Severity == Severity.Error && known.IsMinimum(SampleApi.RequestsOf(finding))))
            .Select(run => $"Seed {run.Seed}: {(run.Findings is [] ? "nothing" : string.Join("\n  ", run.Findings.Select(SampleApi.Describe)))}")
            .ToArray();

        Assert.True(misses.Length <= runs.Reports.Count / 20, $"Not at its minimum on {misses.Length} of {runs.Reports.Count} seeds.\n{string.Join('\n', misses)}");
    }

    [Fact]
    public void Every_error_is_one_of_the_faults()
    {
        var unexplained = runs.Reports.Values.SelectMany(report => report.Findings)
            .Where(finding => finding.Severity == Severity.Error && !KnownFaults.All.Any(known => known.Concerns(finding)))
            .DistinctBy(finding => (finding.Rule, finding.Operation)).Select(SampleApi.Describe).ToArray();

        Assert.True(unexplained is [], string.Join('\n', unexplained));
    }

    [Theory]
    [MemberData(nameof(Faults))]
    public void The_readme_gives_the_length_of_each_minimum(Fault fault)
    {
        var name = JsonNamingPolicy.KebabCaseLower.ConvertName(fault.ToString());

        var row = Assert.Single(File.ReadLines(SampleApi.PathOf("README.md")), line => line.StartsWith($"| `{name}` |", StringComparison.Ordinal));

        Assert.EndsWith($"| {KnownFaults.All.Single(known => known.Fault == fault).Requests} |", row, StringComparison.Ordinal);
    }

    /// <summary>One run for each seed, with every fault on.</summary>
    public sealed class Runs : IAsyncLifetime
    {
        public Dictionary<int, Report> Reports { get; } = [];

        public async ValueTask InitializeAsync()
        {
            foreach (var seed in SampleApi.Seeds)
            {
                Reports[seed] = await SampleApi.RunAsync("all", seed);
            }
        }

        public ValueTask DisposeAsync() => ValueTask.CompletedTask;
    }
}
