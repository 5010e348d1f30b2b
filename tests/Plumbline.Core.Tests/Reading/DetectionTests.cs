using System.IO.Compression;
using System.Text;

namespace Plumbline.Tests;

public class DetectionTests
{
    public static MatrixTheoryData<string, bool> UnicodeForms { get; } = new(["utf-8", "utf-16", "utf-16BE", "utf-32", "utf-32BE"], [true, false]);

    [Theory]
    [MemberData(nameof(UnicodeForms))]
    public void Every_Unicode_form_gives_the_same_value_and_place(string name, bool hasMark)
    {
        foreach (var text in new[] { "{\"é😀\":\r\n   \"x\"}", "\"é😀\":\r\n   x" })
        {
            var value = Document.Parse(Encoding.GetEncoding(name).GetBytes((hasMark ? "\uFEFF" : "") + text), "f").Root["é😀"];
            Assert.Equal(("x", "f:2:4"), (value.GetString(), value.Location.ToString()));
        }
    }

    [Fact]
    public void A_stray_byte_does_not_garble_the_UTF_8_around_it()
    {
        Assert.Equal("Zürich’s café", Document.Parse([.. "\"Zürich"u8, 0x92, .. "s café\""u8], "f.json").Root.GetString());
        Assert.Equal("ü’", Document.Parse([.. "\uFEFF\"ü"u8, 0x92, 0x22], "f.json").Root.GetString());
    }

    [Fact]
    public void Windows_1252_may_hold_a_UTF_8_sequence_by_chance() =>
        Assert.Equal("„ß“", Document.Parse([0x22, 0x84, 0xDF, 0x93, 0x22], "f.json").Root.GetString());

    [Fact]
    public void What_is_not_UTF_8_is_Windows_1252() => Assert.Equal("é€", Document.Parse([0x22, 0xE9, 0x80, 0x22], "f.json").Root.GetString());

    [Theory]
    [InlineData("windows-1251", new byte[] { 0xE9 }, "й")]
    [InlineData("\"ISO-8859-1\"", new byte[] { 0xC3, 0xA9 }, "Ã©")]
    [InlineData("ISO-8859-1", new byte[] { 0xEF, 0xBB, 0xBF, 0xC3, 0xA9 }, "é")]
    [InlineData("unheard-of", new byte[] { 0xC3, 0xA9 }, "é")]
    public void A_charset_counts_unless_a_mark_overrules_it(string charset, byte[] bytes, string text) =>
        Assert.Equal(text, Encoding.UTF8.GetString(TextDecoding.ToUtf8(bytes, charset)));

    [Fact]
    public void Binary_data_is_named_as_such()
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionMode.Compress))
        {
            gzip.Write("{\"a\":1}"u8);
        }

        Assert.StartsWith("f.json:1:1: this is binary data", Assert.Throws<SyntaxException>(() => Document.Parse(packed.ToArray(), "f.json")).Message);
    }

    [Theory]
    [InlineData("F.YML", "{a: 1}", """{"a":1}""")]
    [InlineData("f", "a: 1", """{"a":1}""")]
    [InlineData("f.txt", "\n\n<a>1</a>", """{"a":"1"}""")]
    [InlineData("f", "\"a\": 1", """{"a":1}""")]
    [InlineData("f", "<<: {a: 1}", """{"a":1}""")]
    [InlineData("f", "--- text", "\"text\"")]
    [InlineData("f", " 1.50 ", "1.50")]
    [InlineData("f.jsonl", "[1]\n\n", "[1]")]
    public void The_extension_or_else_the_content_gives_the_format(string name, string text, string json) => Assert.Equal(json, Document.Parse(text, name).Root.ToString());

    [Theory]
    [InlineData("f", "{\"a\": tru}")]
    [InlineData("f", "\n[1, 2,]")]
    [InlineData("f", "// c\n{\"a\": 1}")]
    [InlineData("F.JSON", "a: 1")]
    [InlineData("f.har", "a: 1")]
    [InlineData("f", "Bad Gateway")]
    [InlineData("f", "007")]
    public void YAML_never_hides_a_fault_in_a_JSON_payload(string name, string text) => Assert.Throws<SyntaxException>(() => Document.Parse(text, name));

    [Fact]
    public void A_definition_may_be_flow_YAML_but_fails_as_JSON()
    {
        Assert.Equal("""{"a":1}""", Document.Parse("{a: 1}", "f", ReadOptions.Definition).Root.ToString());
        Assert.Equal("expected ',' or '}', found ']'", Assert.Throws<SyntaxException>(() => Document.Parse("{\"a\": 1]", "f", ReadOptions.Definition)).Cause);
    }

    [Fact]
    public void A_stated_format_wins_over_the_extension() =>
        Assert.Equal("""{"a":1}""", Document.Parse("a: 1", "f.json", new ReadOptions { Format = DocumentFormat.Yaml }).Root.ToString());
}
