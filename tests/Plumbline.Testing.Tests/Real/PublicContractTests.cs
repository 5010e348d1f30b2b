using Plumbline.Contracts;

namespace Plumbline.Testing.Tests.Real;

public sealed class PublicContractTests(ITestOutputHelper output)
{
    [Fact]
    public void Valid_requests_are_made_for_99_percent_of_operations_and_the_rest_say_why_not()
    {
        var files = Directory.GetFiles(SharedData.PathOf("corpora/specs"), "*.*", SearchOption.AllDirectories).Where(file => Path.GetExtension(file) != ".md").Order()
            .ToList();
        var (operations, ready) = (0, 0);
        foreach (var file in files)
        {
            var tester = new ApiTester(Contract.Load(Input.From(file), cancellationToken: TestContext.Current.CancellationToken));
            var report = tester.DryRun(TestContext.Current.CancellationToken);

            var made = report.Summary["ready"].Items.Select(entry => entry["operation"].GetString()).ToList();
            var rest = report.Findings.Where(finding => finding.Rule == "untestable_operation").ToList();
            Assert.Equal(tester.Operations.Except(made).Order(), rest.Select(finding => finding.Operation).Order());
            Assert.All(rest, finding => Assert.Matches(@"^no valid request can be made: \w.+\w", finding.Message));
            rest.ForEach(finding => output.WriteLine($"{Path.GetFileName(file)}: {finding.Operation}: {finding.Message}"));
            (operations, ready) = (operations + tester.Operations.Count, ready + made.Count);
        }

        output.WriteLine($"{ready} of {operations} operations in {files.Count} contracts");
        Assert.InRange(files.Count, 100, int.MaxValue);
        Assert.InRange(ready, operations * 0.99, operations);
    }
}
