namespace Plumbline.Schema.Tests;

public sealed class OfficialSuiteTests
{
    public static TheoryData<string, SchemaDialect, int> Drafts => new()
    {
        { "draft4", SchemaDialect.Draft4, 618 },
        { "draft6", SchemaDialect.Draft6, 839 },
        { "draft7", SchemaDialect.Draft7, 927 },
        { "draft2019-09", SchemaDialect.Draft201909, 1259 },
        { "draft2020-12", SchemaDialect.Draft202012, 1299 },
    };

    [Theory]
    [MemberData(nameof(Drafts))]
    public void Every_required_case_passes(string folder, SchemaDialect dialect, int cases)
    {
        var results = Run(Directory.GetFiles(SharedData.PathOf($"suites/json-schema/tests/{folder}")), dialect, assertFormats: false);

        Assert.Empty(results.Where(result => !result.Passed).Select(result => result.Name).ToList());
        Assert.Equal(cases, results.Count);
    }

    [Fact]
    public void Every_optional_case_passes_but_those_for_content_keywords()
    {
        var results = Drafts.SelectMany(draft => Run(
            Directory.GetFiles(SharedData.PathOf($"suites/json-schema/tests/{draft.Data.Item1}/optional"), "*.json", SearchOption.AllDirectories)
                .Where(file => Path.GetFileName(file) != "content.json"),
            draft.Data.Item2,
            assertFormats: true)).ToList();

        TestContext.Current.TestOutputHelper.WriteLine($"{results.Count(result => result.Passed)} of {results.Count}");
        Assert.Equal("", string.Join('\n', results.Where(result => !result.Passed).Select(result => result.Name)));
        Assert.NotEmpty(results);
    }

    [Fact]
    public void Every_real_document_in_the_corpus_is_accepted()
    {
        var folders = Directory.GetDirectories(SharedData.PathOf("corpora/schemas"));

        Assert.Equal(7, folders.Length);
        Assert.All(folders, folder =>
        {
            var instances = Path.Combine(folder, "instances.jsonl");
            var report = JsonSchema.Load(Input.From(Path.Combine(folder, "schema.json"))).ValidateFiles([Input.From(instances)]);
            Assert.False(report.Fails(), report.ToString());
            Assert.Empty(report.Failures);
            Assert.Equal($"{File.ReadLines(instances).Count(line => line.Length > 0)}", report.Summary["documents"].ToString());
        });
    }

    // Each case goes through both modes, so that they cannot drift apart.
    private static List<(string Name, bool Passed)> Run(IEnumerable<string> files, SchemaDialect dialect, bool assertFormats)
    {
        var options = new SchemaOptions
        {
            Dialect = dialect,
            AssertFormats = assertFormats,
            RefMap = new Dictionary<string, string> { ["http://localhost:1234/"] = SharedData.PathOf("suites/json-schema/remotes") },
        };
        var results = new List<(string, bool)>();
        foreach (var file in files)
        {
            foreach (var group in Input.From(file).Read().Root.Items)
            {
                var schema = JsonSchema.Compile(group["schema"], options);
                foreach (var test in group["tests"].Items)
                {
                    var valid = test["valid"].GetBoolean();
                    var collector = new Evaluator(test["data"]);
                    collector.Run<Collecting>(schema.Root, test["data"]);
                    var passed = schema.IsValid(test["data"]) == valid && (collector.Violations.Count == 0) == valid && (schema.Validate(test["data"]).Count == 0) == valid;
                    results.Add(($"{dialect} {Path.GetFileName(file)}: {group["description"]}: {test["description"]}", passed));
                }
            }
        }

        return results;
    }
}
