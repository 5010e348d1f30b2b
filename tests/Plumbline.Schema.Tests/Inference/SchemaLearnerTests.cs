using CsCheck;

namespace Plumbline.Schema.Tests;

public sealed class SchemaLearnerTests
{
    private static readonly Gen<string> Names = Gen.OneOf("type", "kind", "id", "data", "errors", "a", "token", "17", "4711", "2024-01-02", "2024-01-03");

    private static readonly Gen<string> Scalars = Gen.OneOf(
        "null", "true", "1", "1.0", "2.5", "\"\"", "\"cat\"", "\"dog\"", "\"7\"",
        "\"2024-01-02\"", "\"2024-01-02T03:04:05Z\"", "\"a@example.com\"", "\"https://example.com/\"");

    [Theory]
    [InlineData("babelrc")]
    [InlineData("cql2")]
    [InlineData("jasmine")]
    [InlineData("jsconfig")]
    [InlineData("lazygit")]
    [InlineData("stale")]
    [InlineData("unreal-engine-uproject")]
    public void Another_validator_accepts_every_real_sample(string corpus)
    {
        var file = SharedData.PathOf($"corpora/schemas/{corpus}/instances.jsonl");
        var (learner, lines) = (new SchemaLearner(), File.ReadAllLines(file));

        learner.Add(Input.From(file), cancellationToken: TestContext.Current.CancellationToken);

        var peer = new SecondOpinion(learner.ToSchema().ToString());
        Assert.Equal(lines.Length, learner.Samples);
        Assert.All(lines, line => Assert.True(peer.Accepts(Value.Parse(line))));
        Assert.False(peer.Accepts(Value.Parse("7")));
    }

    [Fact]
    public void Random_samples_are_accepted_and_their_order_does_not_matter()
    {
        var (sets, random) = (Documents(depth: 3).Array[1, 40], new PCG(1, 1));
        string[] mixed = ["""{"data":{},"errors":null}""", """{"errors":1}"""];
        foreach (var samples in Enumerable.Range(0, 300).Select(_ => sets.Generate(random, null, out var _)).Append(mixed))
        {
            var schema = Learn(samples).ToSchema().ToString();
            var peer = new SecondOpinion(schema);

            Assert.All(samples, sample => Assert.True(peer.Accepts(Value.Parse(sample)), schema));
            Assert.Equal(schema, Learn(Enumerable.Reverse(samples)).ToSchema().ToString());
        }
    }

    [Fact]
    public void The_written_text_is_the_schema()
    {
        var learner = Learn([$$"""{"{{new string('x', 90)}}": [[]], "\u001b\"": {}, "b": null}"""]);
        var text = new StringWriter();

        learner.Write(text);

        Assert.Equal(learner.ToSchema(), Value.Parse(text.ToString()));
    }

    [Fact]
    public void With_no_sample_the_schema_accepts_anything() => Assert.Equal(["$schema"], new SchemaLearner().ToSchema().Members.Select(member => member.Name));

    private static Gen<string> Documents(int depth) => depth == 0 ? Scalars : Gen.Frequency(
        (2, Scalars),
        (1, Documents(depth - 1).Array[0, 3].Select(items => $"[{string.Join(',', items)}]")),
        (4, Gen.Select(Names, Documents(depth - 1)).Array[0, 4].Select(members =>
            $"{{{string.Join(',', members.DistinctBy(member => member.Item1).Select(member => $"\"{member.Item1}\":{member.Item2}"))}}}")));

    private static SchemaLearner Learn(IEnumerable<string> samples)
    {
        var learner = new SchemaLearner();
        foreach (var sample in samples)
        {
            learner.Add(Value.Parse(sample));
        }

        return learner;
    }
}
