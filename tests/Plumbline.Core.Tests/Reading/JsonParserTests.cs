using System.Text;
using System.Text.Json;
using CsCheck;

namespace Plumbline.Tests;

public class JsonParserTests
{
    private static readonly Gen<string> Mutated = Gen.Select(
        RandomJson.Text,
        Gen.Int[0, 9999],
        Gen.Int[0, 2],
        Gen.OneOf("", ",", ":", "\"", "\\", "[", "]", "{", "}", "0", "-", ".", "e", " ", "\n", "\0", "\u001f", "t", "\\u12", "\u00a0", ";", "/"),
        (text, place, cut, insert) => text[..(place % text.Length)] + insert + text[Math.Min(text.Length, (place % text.Length) + cut)..]);

    [Fact]
    public void Well_formed_text_gives_the_value_that_System_Text_Json_reads() =>
        RandomJson.Text.ForAll(text => AssertSame(JsonElement.Parse(text), Value.Parse(text)), cases: 3000);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Damaged_text_is_refused_exactly_when_System_Text_Json_refuses_it(bool lenient) => Mutated.ForAll(
        text =>
        {
            var bytes = Encoding.UTF8.GetBytes(text);
            var options = new JsonDocumentOptions { AllowTrailingCommas = lenient, CommentHandling = lenient ? JsonCommentHandling.Skip : default };
            var theirs = Record.Exception(() => JsonDocument.Parse(bytes, options).Dispose());
            var ours = Record.Exception(() => JsonParser.Parse(new SourceText("f", bytes), lenient));
            var isPastNumberLimit = ours?.GetType() == typeof(PlumblineException);
            Assert.True(isPastNumberLimit || (theirs is null ? ours is null : ours is SyntaxException), $"{text}\n{theirs?.Message}\n{ours}");
        },
        cases: 5000);

    [Fact]
    public void The_parser_never_looks_past_its_slice() => RandomJson.Text.Select(text => Encoding.UTF8.GetBytes($"[{text}]")).ForAll(
        bytes =>
        {
            for (var end = 0; end < bytes.Length; end++)
            {
                Assert.Throws<SyntaxException>(() => JsonParser.Parse(new SourceText("f", bytes, 0, end), allowComments: false));
            }
        },
        cases: 60);

    [Theory]
    [InlineData("{\"a\": tru}", "f.json:1:7: expected a value, found 't'")]
    [InlineData("{\r\n\"😀\": 01}", "f.json:2:7: a number must not start with a zero")]
    [InlineData("[1,]", "f.json:1:4: a comma before ']' is not allowed in strict JSON")]
    [InlineData("[1] // c", "f.json:1:5: comments are not allowed in strict JSON")]
    [InlineData("[\"a\n\"]", "f.json:1:2: this string is not closed on its line")]
    [InlineData("[1", "f.json:1:3: expected ',' or ']', found the end of the text")]
    [InlineData("[1]]", "f.json:1:4: expected the end of the document, found ']'")]
    [InlineData("{}\n{}", "f.json:2:1: a second JSON value starts here, but one document is expected; for one value on each line, name the file .jsonl")]
    public void An_error_names_the_place_and_the_cause(string text, string message) =>
        Assert.Equal(message, Assert.Throws<SyntaxException>(() => Document.Parse(text, "f.json")).Message);

    [Fact]
    public void A_definition_may_have_comments_and_trailing_commas() => Assert.Equal(
        """{"a":[1],"b":"//x"}""",
        Document.Parse("// c\n{/**/\"a\"/* * */:[1,/*x*/],\r\"b\":\"//x\",} // end", "f.json", ReadOptions.Definition).Root.ToString());

    [Theory]
    [InlineData(0)]
    [InlineData(300)]
    public void The_last_of_a_repeated_key_wins_and_the_first_is_recorded(int otherMembers)
    {
        var others = string.Concat(Enumerable.Range(0, otherMembers).Select(i => $"\"k{i}\":0,"));
        var document = Document.Parse($"[0,{{\n\"a/\":[1],{others}\n\"\\u0061/\":2}},3]", "f.json");
        Assert.Equal($"[0,{{{others}\"a/\":2}},3]", document.Root.ToString());
        Assert.Equal([new DuplicateKey("a/", "/1/a~1", new("f.json", 2, 1), new("f.json", 3, 1))], document.DuplicateKeys);
    }

    [Fact]
    public void Nesting_is_allowed_up_to_the_limit()
    {
        var deepest = new string('[', Limits.Depth) + new string(']', Limits.Depth);
        Assert.Equal(deepest, Value.Parse(deepest).ToString());
        Assert.StartsWith("<json>:1:1001: values are nested deeper", Assert.Throws<PlumblineException>(() => Value.Parse($"[{deepest}]")).Message);
        Assert.Throws<PlumblineException>(() => Value.ArrayOf([Value.Parse(deepest)]));
    }

    [Fact]
    public void Numbers_are_allowed_up_to_the_limit()
    {
        Assert.Equal(Limits.NumberLength, Value.Parse(new string('7', Limits.NumberLength)).GetNumber().Digits);
        Assert.Equal(999_999_999, Value.Parse("1e000999999999").GetNumber().Exponent);
        Assert.Throws<PlumblineException>(() => Value.Parse(new string('7', Limits.NumberLength + 1)));
        Assert.Throws<PlumblineException>(() => Value.Parse("1e1000000000"));
    }

    private static void AssertSame(JsonElement expected, Value actual)
    {
        switch (expected.ValueKind)
        {
            case JsonValueKind.Object:
                var names = expected.EnumerateObject().Select(member => member.Name).Distinct().ToList();
                Assert.Equal((ValueKind.Object, names.Count), (actual.Kind, actual.Count));
                names.ForEach(name => AssertSame(expected.GetProperty(name), actual[name]));
                break;
            case JsonValueKind.Array:
                Assert.Equal((ValueKind.Array, expected.GetArrayLength()), (actual.Kind, actual.Count));
                Assert.All(expected.EnumerateArray(), (item, position) => AssertSame(item, actual[position]));
                break;
            case JsonValueKind.String:
                Assert.Equal(expected.GetString(), actual.GetString());
                break;
            default:
                Assert.Equal(expected.GetRawText(), actual.ToString());
                break;
        }
    }
}
