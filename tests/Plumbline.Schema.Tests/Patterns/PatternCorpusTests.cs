using System.Text.Json;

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
        var sources = Directory.EnumerateFiles(SharedData.PathOf("corpora"), "*.json", SearchOption.AllDirectories).SelectMany(PatternsIn).Distinct().ToList();
        var solver = new StringSolver();

        Assert.InRange(sources.Count, 50, int.MaxValue);
        Assert.Empty(sources.Where(source => !Pattern.TryParse(source, out var pattern, out _) || !solver.Solve(new() { Patterns = [pattern] }, null).IsFound).ToList());
    }

    private static List<string> PatternsIn(string path)
    {
        var sources = new List<string>();
        var reader = new Utf8JsonReader(File.ReadAllBytes(path), new JsonReaderOptions { MaxDepth = 1000 });
        while (reader.Read())
        {
            if (reader.TokenType != JsonTokenType.PropertyName)
            {
                continue;
            }

            var ahead = reader;
            if (reader.ValueTextEquals("pattern") && ahead.Read() && ahead.TokenType == JsonTokenType.String)
            {
                sources.Add(ahead.GetString());
            }
            else if (reader.ValueTextEquals("patternProperties") && JsonElement.ParseValue(ref ahead) is { ValueKind: JsonValueKind.Object } properties)
            {
                sources.AddRange(properties.EnumerateObject().Select(property => property.Name));
            }
        }

        return sources;
    }
}
