namespace Plumbline.Consumers.Tests;

public sealed class SampleTests
{
    private static readonly string Samples = Repository.PathOf("samples/consumers");

    public static TheoryData<string> Clients => [.. Directory.GetDirectories(Samples).Select(Path.GetFileName).Where(name => name != "tests")];

    [Theory]
    [MemberData(nameof(Clients))]
    public void A_sample_gives_each_planted_mistake_on_its_line_and_nothing_else(string client)
    {
        var folder = Path.Combine(Samples, client);
        var files = SourceFinder.Find([folder], default).Single().Sources;
        var expected = files.SelectMany(file => Marked.In(file.Name, file.Text)).ToList();

        var report = ConsumerChecker.Check(Input.From(Path.Combine(Samples, "v2.yaml")), [folder], cancellationToken: TestContext.Current.CancellationToken);

        Assert.NotEmpty(expected);
        Marked.Agree(expected, report.Findings.Where(finding => finding.Severity > Severity.Info));
        Assert.DoesNotContain(report.Findings, finding => finding.Rule == "skipped-file");
    }

    [Theory]
    [MemberData(nameof(Clients))]
    public void A_sample_has_no_error_against_the_version_that_it_was_written_for(string client)
    {
        var report = ConsumerChecker.Check(Input.From(Path.Combine(Samples, "v1.yaml")), [Path.Combine(Samples, client)], cancellationToken: TestContext.Current.CancellationToken);

        Assert.DoesNotContain(report.Findings, finding => finding.Severity == Severity.Error || finding.Rule == "no-consumers");
    }
}
