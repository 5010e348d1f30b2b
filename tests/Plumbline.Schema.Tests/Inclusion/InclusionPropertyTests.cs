namespace Plumbline.Schema.Tests;

public sealed class InclusionPropertyTests
{
    [Fact]
    public void A_schema_proved_within_another_has_no_value_outside_it()
    {
        var verdicts = new List<InclusionVerdict>();
        foreach (var (replay, random, inner, outer) in Pairs(1500))
        {
            var result = inner.IsWithin(outer);
            verdicts.Add(result.Verdict);
            if (result.Verdict != InclusionVerdict.Proved)
            {
                continue;
            }

            // Blind values guard against a solver that would never generate the ones it overlooks.
            var blind = Enumerable.Range(0, 150).Select(_ => (Value)random.Value()).Where(inner.IsValid);
            var generated = inner.IsWithin(JsonSchema.Parse("false")).Verdict == InclusionVerdict.Refuted ? inner.Generate(GenerationMode.Valid, 1).Take(15).Select(value => value.Value) : [];
            Assert.All(blind.Concat(generated), value => Assert.True(outer.IsValid(value), $"{replay}\n{value}"));
        }

        Assert.InRange(verdicts.Count(verdict => verdict == InclusionVerdict.Proved), verdicts.Count / 2, verdicts.Count * 4 / 5);
        Assert.InRange(verdicts.Count(verdict => verdict == InclusionVerdict.Undecided), 0, verdicts.Count / 200);
    }

    [Fact]
    public void Every_refutation_is_traced_to_a_cause_whose_witness_holds()
    {
        foreach (var (replay, _, inner, outer) in Pairs(1500))
        {
            var comparer = new SchemaComparer(inner.Root, outer.Root);
            var differences = comparer.Compare(inner.Root, outer.Root, Reading.Exact, Transport.Typed);

            Assert.True(!comparer.FindOutsider(inner.Root, outer.Root).IsFound || differences.Count > 0, replay);
            Assert.All(differences.Where(difference => difference.Kind == DifferenceKind.Refusal), difference =>
                Assert.True(inner.IsValid(difference.Witness) && !outer.IsValid(difference.Witness), replay));
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void As_versions_schemas_are_excused_only_by_what_they_declare(bool sourceIsOld)
    {
        foreach (var (replay, _, source, target) in Pairs(1500))
        {
            var comparer = new SchemaComparer(source.Root, target.Root);
            var differences = comparer.Compare(source.Root, target.Root, sourceIsOld ? Reading.OldToNew : Reading.NewToOld, Transport.Typed);
            var declaresNames = ((string[])["roperties", "equired", "dependentSchemas"]).Any(replay.Contains);

            Assert.All(differences.Where(difference => difference.Witness.Exists), difference => Assert.True(source.IsValid(difference.Witness) && !target.IsValid(difference.Witness), replay));
            Assert.True(declaresNames || differences.Count > 0 || !comparer.FindOutsider(source.Root, target.Root).IsFound, replay);
            Assert.All(differences, difference => Assert.NotNull(ChangeText.Locate(difference, sourceIsOld)));
        }
    }

    private static IEnumerable<(string Replay, RandomSchemas Random, JsonSchema Inner, JsonSchema Outer)> Pairs(int count)
    {
        for (var seed = 0; seed < count * RandomSchemas.Soak; seed++)
        {
            var random = new RandomSchemas(seed);
            var first = random.Schema();
            var (inner, outer) = seed % 2 == 0 ? (first, random.Edited(first)) : (random.Edited(first), first);
            yield return ($"seed {seed}:\n{inner.ToJsonString()}\n{outer.ToJsonString()}", random, JsonSchema.Compile(inner), JsonSchema.Compile(outer));
        }
    }
}
