using LendingLibrary;

namespace Plumbline.Testing.Tests.Sample;

public sealed class SampleFlowTests
{
    private static readonly Lazy<FlowRunner> Flows = new(() => FlowRunner.Open([SampleApi.PathOf("flows")]));

    private static readonly (string Fault, string Workflow)[] Sequences =
    [
        ("deleted-member-readable", "membership"), ("orphan-review", "remove-book"), ("classification-unsaved", "classify"),
        ("phone-update-lost", "membership"), ("false-update-lost", "withdraw-copy"), ("second-delete", "reading-list"),
        ("top-rating", "remove-book"), ("empty-cover", "edge-cases"), ("null-subtitle", "correct-book"),
        ("review-length-unchecked", "edge-cases"), ("condition-unchecked", "withdraw-copy"), ("pin-optional", "membership"),
        ("unknown-loan-field", "borrow"), ("year-as-text", "correct-book"), ("duplicate-email-status", "membership"),
        ("no-location", "catalogue-book withdraw-copy"), ("amount-as-text", "pay-fine"), ("false-omitted", "reading-list"),
        ("null-due-date", "borrow"), ("pin-leak", "membership"),
    ];

    public static TheoryData<string, string> Faults => [.. Sequences];

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public async Task The_correct_api_passes_every_flow(int workers)
    {
        var report = await RunAsync("", workers);

        Assert.Empty(report.Findings.Select(SampleApi.Describe));
        Assert.Equal(Flows.Value.Workflows.Order(), report.Cases.Where(result => result.Outcome == CaseOutcome.Passed).Select(result => result.Name).Order());
    }

    [Theory]
    [MemberData(nameof(Faults))]
    public async Task A_fault_that_needs_a_sequence_fails_its_flows_and_no_other(string fault, string workflows)
    {
        var report = await RunAsync(fault, workers: 1);

        Assert.Equal(workflows.Split(' '), report.Cases.Where(result => result.Outcome == CaseOutcome.Failed).Select(result => result.Name).Order());
    }

    [Fact]
    public void Those_are_all_the_faults_that_need_a_sequence()
    {
        var listed = File.ReadLines(SampleApi.PathOf("README.md")).Select(line => line.Split('|', StringSplitOptions.TrimEntries))
            .Where(cells => cells is [_, _, .., var requests, ""] && int.TryParse(requests, out var count) && count > 1).Select(cells => cells[1].Trim('`'));

        Assert.Equal(listed.Order(), Sequences.Select(sequence => sequence.Fault).Order());
    }

    private static async Task<Report> RunAsync(string faults, int workers)
    {
        await using var app = LibraryApi.Build(["--port=0", $"--faults={faults}", "--Logging:LogLevel:Default=None"]);
        await app.StartAsync();
        var connection = new ConnectionOptions { BaseUrl = new Uri(app.Urls.Single()), Auth = AuthOptions.From(Settings.Load(SampleApi.PathOf("plumb.yaml"))) };
        return await Flows.Value.RunAsync(new FlowOptions { Connection = connection, Workers = workers });
    }
}
