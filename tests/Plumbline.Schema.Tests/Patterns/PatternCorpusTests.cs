namespace Plumbline.Schema.Tests;

public class PatternCorpusTests
{
    [Theory]
    [InlineData("ecmascript-regex.json")]
    [InlineData("non-bmp-regex.json")]
    public void The_optional_suite_on_patterns_passes(string file)
    {
        var groups = Value.Parse(File.ReadAllText(SharedData.PathOf($"suites/json-schema/tests/draft2020-12/optional/{file}")));
        var cases = (from @group in groups.Items
                     where @group["schema"]["pattern"].Exists
                     from test in @group["tests"].Items
                     select (Source: @group["schema"]["pattern"].GetString(), Text: test["data"].GetString(), IsValid: test["valid"].GetBoolean())).ToList();

        Assert.NotEmpty(cases);
        Assert.All(cases, test => Assert.Equal(test.IsValid, TestPatterns.Parse(test.Source).Matches(test.Text)));
    }

    [Fact]
    public void Every_pattern_of_the_corpora_parses_and_gets_a_string()
    {
        var sources = Directory.EnumerateFiles(SharedData.PathOf("corpora"), "*", SearchOption.AllDirectories)
            .Where(path => Path.GetExtension(path) is ".json" or ".yaml")
            .SelectMany(path => PatternsIn(Document.Parse(File.ReadAllBytes(path), path).Root))
            .Distinct()
            .ToList();
        var solver = new StringSolver();

        Assert.NotEmpty(sources);
        Assert.Empty(sources.Where(source => !Pattern.TryParse(source, out var pattern, out _) || !solver.Solve(new() { Patterns = [pattern] }, null).IsFound).ToList());
    }

    private static IEnumerable<string> PatternsIn(Value value) => value.Kind switch
    {
        ValueKind.Array => value.Items.SelectMany(PatternsIn),
        ValueKind.Object => value.Members.SelectMany(member => member switch
        {
            ("pattern", { Kind: ValueKind.String } source) => [source.GetString()],
            ("patternProperties", { Kind: ValueKind.Object } properties) => properties.Members.Select(property => property.Name).Concat(PatternsIn(properties)),
            _ => PatternsIn(member.Value),
        }),
        _ => [],
    };
}
