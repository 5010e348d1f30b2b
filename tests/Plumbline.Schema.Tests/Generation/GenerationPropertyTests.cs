namespace Plumbline.Schema.Tests;

public sealed class GenerationPropertyTests
{
    [Fact]
    public void Generated_values_get_the_same_verdict_from_another_validator()
    {
        var checkedValues = 0;
        for (var seed = 0; seed < 400 * RandomSchemas.Soak; seed++)
        {
            var text = new RandomSchemas(seed).Schema().ToJsonString();
            checkedValues += HoldAgainstPeer(JsonSchema.Parse(text), text, seed, 6);
        }

        Assert.InRange(checkedValues, 4000, int.MaxValue);
    }

    [Theory]
    [InlineData("babelrc")]
    [InlineData("jasmine")]
    [InlineData("jsconfig")]
    [InlineData("lazygit")]
    [InlineData("stale")]
    [InlineData("unreal-engine-uproject")]
    [InlineData("cql2")]
    public void So_do_those_for_real_schemas(string name)
    {
        // The peer refuses four of these for registering their own identifier twice, and none needs it.
        var text = File.ReadAllText(SharedData.PathOf($"corpora/schemas/{name}/schema.json")).Replace("\"$id\": \"https://json.schemastore", "\"$comment\": \"");

        Assert.InRange(HoldAgainstPeer(JsonSchema.Parse(text), text, seed: 7, count: 20), 45, 60);
    }

    [Fact]
    public void A_schema_is_called_unsatisfiable_only_when_no_value_passes()
    {
        var unsatisfiable = 0;
        for (var seed = 0; seed < 1500 * RandomSchemas.Soak; seed++)
        {
            var random = new RandomSchemas(seed);
            var schema = JsonSchema.Compile(random.Schema());
            if (Record.Exception(() => schema.Generate(GenerationMode.Valid, seed).First()) is { } refusal)
            {
                unsatisfiable++;
                Assert.True(refusal.Message.Contains("unsatisfiable"), $"seed {seed}: {refusal.Message}\n{schema.Root.Source}");
                Assert.DoesNotContain(Enumerable.Range(0, 300).Select(_ => (Value)random.Value()), schema.IsValid);
            }
        }

        Assert.InRange(unsatisfiable, 50, int.MaxValue);
    }

    private static int HoldAgainstPeer(JsonSchema schema, string text, int seed, int count)
    {
        var peer = new SecondOpinion(text);
        var checkedValues = 0;
        foreach (var mode in Enum.GetValues<GenerationMode>())
        {
            var values = new List<GeneratedValue>();
            Assert.True(Record.Exception(() => values.AddRange(schema.Generate(mode, seed).Take(count))) is null or PlumblineException, $"seed {seed}, {mode}: {text}");
            Assert.All(values, generated => Assert.True(peer.Accepts(generated.Value) == (mode != GenerationMode.Invalid), $"seed {seed}, {mode}: {generated.Value}\n{text}"));
            checkedValues += values.Count;
        }

        return checkedValues;
    }
}
