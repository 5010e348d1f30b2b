namespace Plumbline.Schema.Tests;

public sealed class ContainmentSuiteTests
{
    private static readonly SchemaOptions Options = new() { AssertFormats = false };

    // Labelled "within", though a value shows otherwise. docs/inclusion.md gives the values.
    private static readonly string[] WronglyWithin =
    [
        "universal/anchor 4", "universal/dynamicRef 1", "universal/dynamicRef 2", "universal/dynamicRef 3", "universal/dynamicRef 9",
        "universal/dynamicRef 10", "universal/id 2", "universal/items 4", "universal/ref 12", "universal/ref 14", "universal/ref 15",
        "universal/unevaluatedItems 15", "universal/unevaluatedProperties 19", "unsatisfiable/anchor 4", "unsatisfiable/dynamicRef 1",
        "unsatisfiable/dynamicRef 2", "unsatisfiable/dynamicRef 9", "unsatisfiable/id 2", "unsatisfiable/ref 12", "unsatisfiable/ref 15",
    ];

    // Labelled "not within", though the inner schema has one value and the outer accepts it.
    private static readonly string[] WronglyOutside = ["nonvalid/dynamicRef 1", "nonvalid/dynamicRef 2", "nonvalid/dynamicRef 9", "nonvalid/ref 14"];

    // These refer to a schema that does not exist.
    private static readonly string[] Unreadable = ["universal/ref 16", "universal/ref 17", "unsatisfiable/ref 16", "unsatisfiable/ref 17"];

    [Fact]
    public void Every_verdict_matches_its_label_or_shows_the_label_wrong()
    {
        var questions = Questions().ToList();
        var disputed = new List<string>();
        foreach (var (name, inner, outer, label) in questions)
        {
            if (Unreadable.Contains(name))
            {
                Assert.Contains("cannot resolve", Assert.Throws<PlumblineException>(() => (JsonSchema.Compile(inner, Options), JsonSchema.Compile(outer, Options))).Message);
                continue;
            }

            var result = JsonSchema.Compile(inner, Options).IsWithin(JsonSchema.Compile(outer, Options));
            Assert.True(result.Verdict != InclusionVerdict.Undecided, name);
            if ((result.Verdict == InclusionVerdict.Proved) != label)
            {
                disputed.Add(name);
                var value = label ? result.Causes.First(cause => cause.Witness is not null).Witness.Value : inner["const"];
                Assert.True(new SecondOpinion(inner.ToString(), assertFormats: false).Accepts(value), name);
                Assert.True(new SecondOpinion(outer.ToString(), assertFormats: false).Accepts(value) != label, name);
            }
        }

        Assert.Equal(3423, questions.Count);
        Assert.Equal(WronglyWithin.Concat(WronglyOutside).Order(), disputed.Order());
    }

    private static IEnumerable<(string Name, Value Inner, Value Outer, bool Label)> Questions() =>
        from file in Directory.GetFiles(SharedData.PathOf("suites/containment"), "*.json", SearchOption.AllDirectories)
        from test in Input.From(file).Read().Root.Items
        from question in test["tests"].Members
        let isForward = question.Name == "s1SubsetEqOfs2"
        select ($"{Path.GetFileName(Path.GetDirectoryName(file))}/{Path.GetFileNameWithoutExtension(file)} {test["id"]}",
            test[isForward ? "schema1" : "schema2"], test[isForward ? "schema2" : "schema1"], question.Value.GetBoolean());
}
