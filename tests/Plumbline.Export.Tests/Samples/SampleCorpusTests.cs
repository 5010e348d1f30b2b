using System.Text.RegularExpressions;

namespace Plumbline.Export.Tests;

public sealed partial class SampleCorpusTests
{
    [Fact]
    public void Every_contract_gives_valid_requests_a_whole_collection_and_a_whole_page()
    {
        var (lacking, count) = (new List<string>(), 0);
        foreach (var file in SampleJobs.Corpus())
        {
            var job = SampleJobs.Of(Input.From(file));
            Assert.All(FaultsOfRequests(job), fault => Assert.Fail($"{file}: {fault}"));
            AssertCollection(job, file);
            AssertPage(job, file);
            count += job.Contract.Operations.Count;
            lacking.AddRange(job.Warnings.Where(warning => warning.Message.Contains("no valid example", StringComparison.Ordinal))
                .Select(warning => $"{Path.GetFileName(file)} {warning.Message}"));
        }

        // Nothing satisfies the bodies of these.
        Assert.All(lacking, warning => Assert.Matches("^schema-types.yaml (PUT|PATCH) /anything/quirks/polymorphism", warning));
        Assert.InRange(count, 4000, 5000);
    }

    private static IEnumerable<string> FaultsOfRequests(ExportJob job) => job.Contract.Operations
        .Select(job.Samples.RequestOf).Where(request => request.IsValid).SelectMany(request =>
        {
            var wire = request.ToWire();
            var headers = wire.Headers.Select(header => (header.Key, header.Value)).Concat(request.Credentials.Select(credential => (credential.Name, credential.Prefix + "x")));
            return SampleJobs.Judge(job.Contract, wire.Method, request.Operation.Servers[0].BasePath + wire.Target, headers, wire.Body?.ToArray() ?? []).Findings
                .Where(finding => finding.Severity == Severity.Error).Select(finding => $"{request.Operation}: {finding.Part} {finding.Message}");
        });

    private static void AssertCollection(ExportJob job, string file)
    {
        var items = Value.Parse(PostmanCollection.Write(job))["item"].Items.SelectMany(item => item["item"].Exists ? [.. item["item"].Items] : new[] { item }).ToList();
        Assert.Equal((file, job.Contract.Operations.Count), (file, items.Select(item => item["id"]).Distinct().Count()));
        Assert.All(items, item => Assert.StartsWith("{{baseUrl", item["request"]["url"]["raw"].GetString()));
    }

    private static void AssertPage(ExportJob job, string file)
    {
        var html = ReferencePage.Write(job);
        var places = Place.Matches(html).ToLookup(match => match.Groups[1].Success, match => match.Groups[2].Value);
        Assert.Equal((file, job.Contract.Operations.Count), (file, places[false].Count(id => id.StartsWith("operation-", StringComparison.Ordinal))));
        Assert.Equal((file, places[false].Count()), (file, places[false].Distinct().Count()));
        Assert.Empty(places[true].Except(places[false]));
    }

    [GeneratedRegex("""<(?:(a (?:class="ref" )?href="#)|(?:section|article class="[a-z ]+") id=")([^"]*)""")]
    private static partial Regex Place { get; }
}
