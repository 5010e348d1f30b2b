namespace Plumbline.Diff.Tests;

public sealed class DeltaTests
{
    private static readonly DiffOptions ById = new() { MatchBy = [new MatchKey("id")] };

    // These files stand for what users have stored, so they must never be regenerated.
    [Fact]
    public void A_stored_delta_of_version_1_applies_both_ways()
    {
        var (old, @new, delta) = (Stored("old.json"), Stored("new.json"), Stored("delta.json"));

        Assert.Equal(@new.ToString(), Patches.Apply(old, delta).ToString());
        Assert.Equal(old.ToString(), Patches.Apply(@new, delta, reverse: true).ToString());

        static Value Stored(string name) => Input.From(Repository.PathOf($"tests/Plumbline.Diff.Tests/Patching/Version1/{name}")).Read().Root;
    }

    [Fact]
    public void The_manuals_example_is_what_is_written()
    {
        var blocks = File.ReadAllText(Repository.PathOf("docs/deltas.md")).Split("```json\n").Skip(1).Select(block => Value.Parse(block.Split("```")[0])).ToList();

        Assert.Equal(blocks[2].ToString(), Patches.Create(blocks[0], blocks[1], PatchFormat.Delta, new DiffOptions { MatchBy = [new MatchKey("sku")] }).ToString());
    }

    [Theory]
    [InlineData("""{"a":1}""", """{"a":2}""", """{"a":3}""", "1:6", "/a, expected 1, found 3")]
    [InlineData("""{"a":1}""", """{"a":2}""", "{}", "1:1", "/a, expected 1, found nothing")]
    [InlineData("""{"a":1}""", "{}", """{"a":true}""", "1:6", "/a, expected 1, found true")]
    [InlineData("{}", """{"a":1}""", """{"a":1}""", "1:6", "/a, expected nothing, found 1")]
    [InlineData("""{"0":1}""", """{"0":2}""", "[1]", "1:1", "the root, expected an object, found [1]")]
    [InlineData("[1,2]", "[1,2,3]", "[1,2,3]", "1:1", "the root, expected a list of 2 items, found 3 items")]
    [InlineData("""[{"a":[1,2]}]""", "[]", """[{"a":[1,5]}]""", "1:10", "/0/a/1, expected 2, found 5")]
    [InlineData("[1,2,3]", "[2,3,1]", "[9,2,3]", "1:2", "/0, expected the item with hash")]
    [InlineData("""[{"id":1,"n":0},{"id":2,"n":0}]""", """[{"id":1,"n":5},{"id":2,"n":0}]""", """[{"id":2,"n":0},{"id":1,"n":0}]""", "1:2", "/0, expected the item with hash")]
    public void Another_document_is_refused_at_the_place_that_differs(string old, string @new, string other, string place, string cause)
    {
        var delta = Patches.Create(Value.Parse(old), Value.Parse(@new), PatchFormat.Delta, ById);

        var error = Assert.Throws<PlumblineException>(() => Patches.Apply(Document.Parse(other, "doc.json").Root, delta));

        Assert.StartsWith($"doc.json:{place}: this is not the document that the delta was made from: at {cause}", error.Message);
    }

    [Fact]
    public void A_delta_applies_to_a_reformatted_document_and_keeps_its_other_changes()
    {
        var delta = Patches.Create(Value.Parse("""{"l":[{"a":1,"b":2},3,4],"x":1}"""), Value.Parse("""{"l":[3,4,{"a":1,"b":2}],"x":1}"""), PatchFormat.Delta);

        Assert.Equal("""{"x":7,"l":[3,4,{"b":2.0,"a":1}]}""", Patches.Apply(Value.Parse("""{"x":7,"l":[{"b":2.0,"a":1},3,4]}"""), delta).ToString());
    }

    [Theory]
    [InlineData("1", "/edits/0: expected an object with \"at\", found 1")]
    [InlineData("""{"at":[],"new":1}""", "/edits/0: expected \"old\" and \"new\"")]
    [InlineData("""{"at":["a"],"old":1,"neu":2}""", "/edits/0/neu: \"neu\" does not belong here")]
    [InlineData("""{"at":[0],"old":1,"new":2}""", "/edits/0/at/0: no earlier edit of the list names item 0")]
    [InlineData("""{"at":["a"],"old":1,"new":2},{"at":["a","b"],"old":1,"new":2}""", "/edits/1/at: an earlier edit covers the same place")]
    [InlineData("""{"at":[],"length":[1,2000000000]}""", "/edits/0/length: 1 item, with 0 removed and 0 inserted, do not make 2000000000")]
    [InlineData("""{"at":[],"length":[1,0],"remove":[[1,1]]}""", "/edits/0/remove/0/0: a list of 1 item has no position 1")]
    [InlineData("""{"at":[],"length":[2,0],"remove":[[0,1],[0,1]]}""", "/edits/0/remove/1/0: position 0 is named twice")]
    [InlineData("""{"at":[],"length":[1,1],"move":[[0,0,"xyz"]]}""", "/edits/0/move/0/2: expected a hash")]
    [InlineData("""{"at":[],"length":[1,1],"change":[[0,0,"00000000","00000000"]]}""", "/edits/0/change/0: no later edit says what changes")]
    public void A_malformed_delta_is_refused_at_its_fault(string edits, string cause)
    {
        var delta = Value.Parse($$"""{"$plumbline":"delta","formatVersion":1,"edits":[{{edits}}]}""");

        Assert.StartsWith($"the delta is malformed at {cause}", Assert.Throws<PlumblineException>(() => Patches.Apply(Value.Parse("[1]"), delta)).Cause);
    }

    [Fact]
    public void A_later_version_is_refused_before_its_content_is_judged() => Assert.Contains(
        "format version 2, and this release reads up to version 1",
        Assert.Throws<PlumblineException>(() => Patches.Reverse(Value.Parse("""{"$plumbline":"delta","formatVersion":2,"steps":{}}"""))).Cause);

    [Theory]
    [InlineData("[", "]")]
    [InlineData("{\"a\":", "}")]
    public void A_change_at_the_deepest_level_can_be_stored_and_undone(string open, string close)
    {
        var (old, @new) = (Nested(open, "1", close), Nested(open, "2", close));

        var delta = Value.Parse(Patches.Create(old, @new, PatchFormat.Delta).ToString());

        Assert.Equal((@new.ToString(), old.ToString()), (Patches.Apply(old, delta).ToString(), Patches.Apply(@new, delta, reverse: true).ToString()));
    }

    [Theory]
    [InlineData(PatchFormat.Delta)]
    [InlineData(PatchFormat.JsonPatch)]
    public void A_value_too_deep_to_be_read_back_is_refused(PatchFormat format) =>
        Assert.Contains("cannot hold this value", Assert.Throws<PlumblineException>(() => Patches.Create(Value.Parse("1"), Nested("[", "1", "]"), format)).Cause);

    private static Value Nested(string open, string inner, string close) =>
        Value.Parse(string.Concat(Enumerable.Repeat(open, Limits.Depth)) + inner + string.Concat(Enumerable.Repeat(close, Limits.Depth)));
}
