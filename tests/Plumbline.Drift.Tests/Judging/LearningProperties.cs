using System.Text.Json.Nodes;
using Plumbline.Schema;
using static Plumbline.Drift.Tests.Learn;

namespace Plumbline.Drift.Tests;

public class LearningProperties
{
    private static readonly int Runs = 150 * (int.TryParse(Environment.GetEnvironmentVariable("PLUMBLINE_SOAK"), out var factor) ? factor : 1);
    private static readonly string[] Names = ["id", "type", "kind", "state", "data", "errors", "token", "rows", "line1", "user_101", "42", "2024-01-01", "", "a/b", "ok", "__typename", "en", "de"];
    private static readonly string[] Texts = ["", "a", "b", "card", "true", "12", "2024-01-01", "x@y.example", "https://x.example/", "one two three four"];

    [Fact]
    public void Order_and_grouping_of_samples_leave_no_trace() => ForEachSet((samples, random) =>
    {
        var shuffled = samples.OrderBy(_ => random.Next()).ToList();
        var cut = random.Next(samples.Count);
        var merged = From(shuffled[..cut]);
        merged.Merge(From(shuffled[cut..]));
        Assert.Equal(From(samples).Text(), merged.Text());
    });

    [Fact]
    public void Learning_one_sample_at_a_time_through_the_file_gives_the_same_verdicts() => ForEachSet((samples, random) =>
    {
        var stepwise = new Profile();
        foreach (var sample in samples.Take(25))
        {
            stepwise.Merge(From(sample));
            stepwise = stepwise.Stored();
        }

        var other = Generate(random, 0, 0)?.ToJsonString() ?? "null";
        Assert.Equal(From(samples.Take(25)).Check(other).Brief(), stepwise.Check(other).Brief());
    });

    [Fact]
    public void A_baseline_survives_its_file() => ForEachSet((samples, _) => Assert.Equal(From(samples).Text(), From(samples).Stored().Text()));

    [Fact]
    public void A_learned_sample_never_drifts() => ForEachSet((samples, _) =>
    {
        var (baseline, log) = (From(samples).Stored(), new DriftLog(new ReportOptions(), []));
        samples.ForEach(sample => log.Check(null, baseline, Sample(sample)));
        log.Compare(null, baseline, From(samples));
        Assert.Equal("", log.Build().Brief());
    });

    [Fact]
    public void The_inferred_schema_accepts_every_sample() => ForEachSet((samples, _) =>
    {
        var schema = JsonSchema.Parse(SchemaLearner.ToSchema(From(samples)).ToString());
        Assert.All(samples, sample => Assert.True(schema.IsValid(Value.Parse(sample)), sample));
    });

    [Fact]
    public void A_large_object_that_repeats_is_defined_once()
    {
        var user = $"{{{string.Join(',', Times(8, i => $"'{(char)('a' + i)}':1"))}}}";
        var sample = $"{{'author':{user},'readers':[{user}]}}";
        var schema = SchemaLearner.ToSchema(From(sample));
        Assert.Equal("#/$defs/author", schema["properties"]["readers"]["items"]["$ref"].GetString());
        Assert.Equal(8, schema["$defs"]["author"]["required"].Count);
        Assert.True(JsonSchema.Parse(schema.ToString()).IsValid(Sample(sample).Value));
    }

    [Fact]
    public void A_baseline_does_not_grow_with_keys_tags_or_values()
    {
        static string Word(int number) => string.Concat($"{number}".Select(digit => (char)(digit + 'a' - '0')));
        static int Size(int count) => From(Times(count, i =>
            $"{{'byId':{{'{i}':{{'n':1}}}},'bySku':{{'k{i % 9973}':1}},'byName':{{'{Word(i)}':[1]}},'text':'{Word(i)}','inner':{{'type':'{Word(i)}'}}}}")).Text().Split('\n').Length;
        Assert.Equal(Size(500), Size(5000));
        Assert.InRange(Size(500), 10, 50);
    }

    [Fact]
    public void A_baseline_shows_no_values_but_enumerations_and_tags()
    {
        var text = From(Times(30, i => $"{{'type':'card','state':'s{i % 2}','fixed':'constant','api_key':'k{i % 2}','credentials':{{'type':'hidden','realm':'r{i % 2}'}},'owner':'o{i % 2}','n':{7770 + i}}}")).Text();
        Assert.All(["\"card\"", "\"s0\"", "\"s1\""], value => Assert.Contains(value, text, StringComparison.Ordinal));
        Assert.All(["constant", "k0", "hidden", "r0", "o0", "7770"], value => Assert.DoesNotContain(value, text, StringComparison.Ordinal));
        Assert.Single(text.Split('\n'), line => line.Contains("digests", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("{'seen':2,'null':1}", "add up")]
    [InlineData("{'seen':1,'nul':1}", "no member named \"nul\"")]
    [InlineData("{'seen':-1}", "a count")]
    [InlineData("{'seen':1,'list':1}", "\"items\"")]
    [InlineData("{'seen':1,'object':1,'fields':{'a':{'seen':2,'null':2}}}", "1 to 1 objects")]
    [InlineData("[]", "an object of counts")]
    public void Damaged_counts_are_refused(string json, string cause) =>
        Assert.Contains(cause, Assert.Throws<PlumblineException>(() => ProfileReader.Read(Sample(json).Value)).Message, StringComparison.Ordinal);

    private static void ForEachSet(Action<List<string>, Random> check)
    {
        for (var seed = 0; seed < Runs; seed++)
        {
            var random = new Random(seed);
            var (habit, variety) = (random.Next(), random.Next(4));
            List<string> samples = [.. Times(random.Next(1, seed % 10 == 0 ? 300 : 30), _ => Generate(new Choice(random, new Random(habit), variety), 0, seed % 10 == 0 ? 500 : 0)?.ToJsonString() ?? "null")];
            try
            {
                check(samples, random);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Seed {seed}", failure);
            }
        }
    }

    private static JsonNode Generate(Random random, int depth, int rareNames)
    {
        string Name() => rareNames > 0 && random.Next(2) == 0 ? $"{(random.Next(2) == 0 ? "n" + random.Next(60) : $"{(char)('a' + random.Next(26))}{(char)('a' + random.Next(26))}")}" : Names[random.Next(Names.Length)];
        return (depth == 0 && random.Next(9) > 0 ? 7 : random.Next(depth < 3 ? 9 : 6)) switch
        {
            0 => null,
            1 => random.Next(2) == 0,
            2 => random.Next(3) == 0 ? 1.5 : random.Next(rareNames + 3),
            3 or 4 or 5 => Texts[random.Next(Texts.Length)],
            6 => new JsonArray([.. Enumerable.Range(0, random.Next(3)).Select(_ => Generate(random, depth + 1, rareNames))]),
            _ => new JsonObject(Enumerable.Range(0, random.Next(7)).Select(_ => Name()).Distinct().ToList().Select(name => KeyValuePair.Create(name, Generate(random, depth + 1, rareNames)))),
        };
    }

    /// <summary>Mostly repeats one habit, so that the samples of a set resemble each other as real ones do.</summary>
    private sealed class Choice(Random fresh, Random habit, int variety) : Random
    {
        public override int Next(int maxValue) => habit.Next(maxValue) is var usual && fresh.Next(12) < variety * variety ? fresh.Next(maxValue) : usual;
    }
}
