namespace Plumbline.Diff.Tests;

public sealed class StandardPatchTests
{
    [Fact]
    public void Every_enabled_case_of_the_json_patch_suite_passes()
    {
        var cases = Directory.GetFiles(SharedData.PathOf("suites/json-patch"), "*.json")
            .SelectMany(file => Input.From(file).Read().Root.Items).Where(test => !test["disabled"].IsTrue).ToList();

        Assert.Equal(108, cases.Count);
        Assert.All(cases, test =>
        {
            if (test["error"].Exists)
            {
                Assert.Throws<PlumblineException>(() => Patches.Apply(test["doc"], test["patch"], PatchFormat.JsonPatch));
            }
            else
            {
                Assert.Equal(test["expected"], Patches.Apply(test["doc"], test["patch"]));
            }
        });
    }

    [Theory]
    [InlineData("""{"b":1.50,"a":1,"c":2}""", """[{"op":"replace","path":"/a","value":1e400},{"op":"move","from":"/b","path":"/b"},{"op":"add","path":"/0","value":0}]""", """{"b":1.50,"a":1e400,"c":2,"0":0}""")]
    [InlineData("""{"a":[1]}""", """[{"op":"add","path":"/a/-","value":2},{"op":"copy","from":"/a","path":"/b"},{"op":"remove","path":"/b/0"}]""", """{"a":[1,2],"b":[2]}""")]
    [InlineData("""{"b":1.50,"a":{"x":1,"y":2},"c":[1]}""", """{"d":{"e":null},"c":[null],"a":{"x":null},"z":null}""", """{"b":1.50,"a":{"y":2},"c":[null],"d":{}}""")]
    [InlineData("[1]", """{"a":1}""", """{"a":1}""")]
    [InlineData("""{"a":1}""", "null", "null")]
    public void A_patch_keeps_digits_and_the_order_of_members(string document, string patch, string expected) =>
        Assert.Equal(expected, Patches.Apply(Value.Parse(document), Value.Parse(patch)).ToString());

    [Theory]
    [InlineData("""[{"op":"test","path":"/a/0","value":2}]""", "doc.json:1:7: operation 0 (test, at patch.json:1:2) does not apply: at /a/0, expected 2, found 1")]
    [InlineData("""[{"op":"remove","path":"/a/0"},{"op":"remove","path":"/a/0"}]""", "operation 1 (remove, at patch.json:1:32) does not apply: /a/0 is not a position in a list of 0 items")]
    [InlineData("""[{"op":"move","from":"/a","path":"/a/0"}]""", "/a cannot be moved into itself")]
    [InlineData("""[{"op":"add","path":"/~2","value":1}]""", "patch.json:1:21: operation 0 of the JSON Patch is malformed: \"path\" must be a JSON Pointer")]
    [InlineData("""[{"op":"remove","path":""}]""", "the whole document cannot be removed")]
    [InlineData("""[{"op":"add","op":"remove","path":"/a"}]""", "the key \"op\" is repeated")]
    [InlineData("[1]", "if the list is a merge patch, give its type")]
    [InlineData("""{"op":"remove","path":"/a"}""", "one JSON Patch operation without its list")]
    [InlineData("""{"formatVersion":1,"changes":[]}""", "a report of differences")]
    [InlineData("""{"formatVersion":1,"edits":[]}""", "a delta without its \"$plumbline\" member")]
    public void A_patch_that_cannot_apply_says_where_and_why(string patch, string message) =>
        Assert.Contains(message, Assert.Throws<PlumblineException>(() => Patches.Apply(Document.Parse("""{"a":[1]}""", "doc.json").Root, Document.Parse(patch, "patch.json").Root)).Message);

    [Theory]
    [InlineData("[]")]
    [InlineData("{}")]
    public void Only_a_delta_can_be_reversed(string patch) =>
        Assert.StartsWith("only a delta can be reversed", Assert.Throws<PlumblineException>(() => Patches.Apply(Value.Parse("{}"), Value.Parse(patch), reverse: true)).Cause);

    [Fact]
    public void Copies_cannot_grow_without_bound()
    {
        var patch = Value.Parse($"[{string.Join(',', Enumerable.Repeat("""{"op":"copy","from":"","path":"/-"}""", 64))}]");

        Assert.Contains("copies past the limit", Assert.Throws<PlumblineException>(() => Patches.Apply(Value.Parse("[1]"), patch)).Cause);
    }

    [Fact]
    public void Moves_cannot_nest_past_the_limit()
    {
        const string Wrap = """{"op":"add","path":"/b","value":{}},{"op":"move","from":"/a","path":"/b/a"},{"op":"move","from":"/b","path":"/a"}""";
        var patch = Value.Parse($"[{string.Join(',', Enumerable.Repeat(Wrap, 20_000))}]");

        Assert.Contains("nested deeper than the limit", Assert.Throws<PlumblineException>(() => Patches.Apply(Value.Parse("""{"a":1}"""), patch)).Cause);
    }

    [Fact]
    public void One_item_that_moves_is_one_operation() =>
        Assert.Equal("""[{"op":"move","from":"/0","path":"/3"}]""", Patches.Create(Value.Parse("[1,2,3,4]"), Value.Parse("[2,3,4,1]"), PatchFormat.JsonPatch).ToString());

    [Fact]
    public void A_merge_patch_holds_only_what_changed() => Assert.Equal(
        """{"a":{"y":3},"l":[null],"gone":null}""",
        Patches.Create(Value.Parse("""{"n":null,"a":{"x":1,"y":2},"l":[],"gone":1}"""), Value.Parse("""{"n":null,"a":{"x":1,"y":3},"l":[null]}"""), PatchFormat.MergePatch).ToString());

    [Theory]
    [InlineData("""{"a":{"b":1}}""")]
    [InlineData("{}")]
    public void A_merge_patch_that_must_set_null_is_refused(string old) => Assert.StartsWith(
        "new.json:1:11: a merge patch cannot set /a/b to null",
        Assert.Throws<PlumblineException>(() => Patches.Create(Value.Parse(old), Document.Parse("""{"a":{"b":null}}""", "new.json").Root, PatchFormat.MergePatch)).Message);
}
