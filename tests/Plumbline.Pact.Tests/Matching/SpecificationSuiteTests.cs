namespace Plumbline.Pact.Tests;

public sealed class SpecificationSuiteTests
{
    [Fact]
    public void Every_case_of_the_public_suite_gets_its_verdict()
    {
        var root = SharedData.PathOf("suites/pact");
        var cases = Directory.GetFiles(root, "*.json", SearchOption.AllDirectories).Select(file => Path.GetRelativePath(root, file)).Order().ToList();

        var wrong = cases.Select(name => Fault(root, name)).OfType<string>().ToList();

        Assert.True(wrong.Count == 0, string.Join('\n', wrong));
        Assert.Equal(630, cases.Count);
    }

    private static string Fault(string root, string name)
    {
        var test = Document.Parse(File.ReadAllBytes(Path.Combine(root, name)), name).Root;
        var folders = name.Split(Path.DirectorySeparatorChar);
        var (reader, expected, actual) = (new PartReader(Enum.Parse<PactSpecification>(folders[0], ignoreCase: true)), test["expected"], test["actual"]);
        var mismatches = folders[1] switch
        {
            "request" => PactMatching.Compare(reader.ReadRequest(expected), reader.ReadRequest(actual)),
            "response" => PactMatching.Compare(reader.ReadResponse(expected), reader.ReadResponse(actual)),
            _ => PactMatching.Compare(reader.ReadMessage(expected), reader.ReadMessage(actual)),
        };
        return test["match"].GetBoolean() == (mismatches.Count == 0) ? null : $"{name}: {(mismatches.Count == 0 ? "matched" : mismatches[0].Message)}";
    }
}
