using System.Text.Json;
using System.Text.Json.Nodes;
using CsCheck;

namespace Plumbline.Tests;

public class ValueTests
{
    [Theory]
    [InlineData("""{"a":1,"b":[1.0,"x"]}""", """{"b":[1,"\u0078"],"a":10e-1}""", true)]
    [InlineData("-0", "0.0", true)]
    [InlineData("[1,2]", "[2,1]", false)]
    [InlineData("""{"a":1}""", """{"b":1}""", false)]
    [InlineData("""{"a":1}""", """{"a":1,"b":1}""", false)]
    [InlineData("9007199254740993", "9007199254740992", false)]
    [InlineData("0", "false", false)]
    [InlineData("[]", "{}", false)]
    public void Equality_is_that_of_JSON(string left, string right, bool expected)
    {
        Assert.Equal(expected, Value.Parse(left) == Value.Parse(right));
        Assert.True(!expected || Value.Parse(left).GetHashCode() == Value.Parse(right).GetHashCode());
    }

    [Fact]
    public void Pointers_lead_into_containers_large_enough_to_be_indexed()
    {
        var items = Value.Parse($"[{string.Join(',', Enumerable.Repeat("[0,[1]]", 100))}]");
        var root = Value.ObjectOf(Enumerable.Range(0, 100).Select(number => ($"k{number}", items)));

        Assert.All(["/k0/0", "/k41/57/1/0", "/k99/99/1"], pointer => Assert.Equal(pointer, JsonPointer.Between(root, JsonPointer.Resolve(root, pointer))));
    }

    [Fact]
    public void Look_ups_of_what_is_absent_can_be_chained()
    {
        var value = Value.Parse("""{"a":[{"b":1},2]}""");
        Assert.Equal("2", value["a"][1].ToString());
        Assert.All([value["x"][0]["y"], value["a"][2], value["a"][-1], value[0], value["a"]["b"]], absent => Assert.False(absent.Exists));
        Assert.Throws<InvalidOperationException>(() => value.GetString());
    }

    [Fact]
    public void A_large_object_finds_every_member_in_any_order()
    {
        var members = Enumerable.Range(0, 3000).Select(i => (Name: new string('é', i % 90) + i, Value: Value.Of(i))).ToList();
        var value = Value.ObjectOf(members);
        Assert.All(members, member => Assert.Equal(member.Value, value[member.Name]));
        Assert.False(value["absent"].Exists);
        Assert.Equal(value, Value.ObjectOf(Enumerable.Reverse(members)));
    }

    [Fact]
    public void Writing_and_copying_keep_the_value() => RandomJson.Text.ForAll(text =>
    {
        var value = Value.Parse(text);
        Assert.Equal(value, Value.Parse(value.ToString()));
        Assert.Equal($"[{value},{value}]", Value.ArrayOf([value, value]).ToString());
    });

    [Fact]
    public void An_unpaired_surrogate_survives()
    {
        var value = Value.Parse("\"a\\ud800b\"");
        Assert.Equal("a\ud800b", value.GetString());
        Assert.Equal("\"a\\ud800b\"", value.ToString());
        Assert.Equal(3, Utf8Text.CountCodePoints(value.Utf8));
    }

    [Fact]
    public void Values_come_from_System_Text_Json()
    {
        Assert.Equal("""{"a":1.10}""", ((Value)JsonElement.Parse("""{ "a": 1.10 }""")).ToString());
        Assert.Equal("[1,null]", ((Value)new JsonArray(1, null)).ToString());
        Assert.Equal(ValueKind.Null, ((Value)(JsonNode)null).Kind);
    }

    [Fact]
    public void Every_value_is_found_by_its_pointer() => RandomJson.Text.ForAll(text =>
    {
        var root = Value.Parse(text);
        foreach (var (pointer, value) in Walk("", root))
        {
            Assert.Equal(pointer, JsonPointer.Between(root, value));
            Assert.Equal(value.Index, JsonPointer.Resolve(root, pointer).Index);
        }
    });

    [Theory]
    [InlineData("/a~1b/0", "1")]
    [InlineData("/~01", "3")]
    [InlineData("/", "4")]
    [InlineData("/a~1b/01", "")]
    [InlineData("/a~1b/-", "")]
    [InlineData("a~1b", "")]
    public void Pointers_follow_RFC_6901(string pointer, string expected) =>
        Assert.Equal(expected, JsonPointer.Resolve(Value.Parse("""{"a/b":[1,2],"~1":3,"":4}"""), pointer).ToString());

    [Fact]
    public void A_location_counts_lines_and_UTF_16_units() => Gen.OneOf("\n", "\r\n", "\r", "a", "é", "😀", new string('x', 1021)).Array[0, 60].Select(string.Concat).ForAll(before =>
    {
        var lines = before.ReplaceLineEndings("\n").Split('\n');
        var location = new SourceText("f", Utf8Text.Encode(before + "@é\nrest")).Locate(Utf8Text.Encode(before).Length);
        Assert.Equal(new SourceLocation("f", lines.Length, lines[^1].Length + 1), location);
        Assert.Equal("@é", location.Excerpt[location.ExcerptOffset..]);
        Assert.EndsWith(location.Excerpt[..location.ExcerptOffset], lines[^1], StringComparison.Ordinal);
    });

    private static IEnumerable<(string Pointer, Value Value)> Walk(string pointer, Value value) =>
    [
        (pointer, value),
        .. value.Items.SelectMany((item, position) => Walk($"{pointer}/{position}", item)),
        .. value.Members.SelectMany(member => Walk(JsonPointer.Append(pointer, member.Name), member.Value)),
    ];
}
