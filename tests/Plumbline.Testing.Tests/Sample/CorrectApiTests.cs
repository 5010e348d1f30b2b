namespace Plumbline.Testing.Tests.Sample;

public sealed class CorrectApiTests(ITestOutputHelper output)
{
    public static TheoryData<int> Seeds => [.. SampleApi.Seeds];

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task With_the_switches_off_there_is_no_error(int seed)
    {
        var report = await SampleApi.RunAsync("", seed);

        var findings = string.Join('\n', report.Findings.Select(SampleApi.Describe));
        output.WriteLine($"{report.Summary["requests"]} requests\n{findings}");
        Assert.Empty(report.Failures);
        Assert.False(report.Fails(), findings);
    }
}
