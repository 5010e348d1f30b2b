using static Plumbline.Contracts.Tests.WireSamples;

namespace Plumbline.Contracts.Tests;

public sealed class BodyTests
{
    private const string Form = "application/x-www-form-urlencoded";
    private const string Pot = "schema: {type: object, properties: {cone: {type: integer}, tags: {type: array, items: {type: string}}, size: {properties: {h: {type: number}}}}}";

    [Theory]
    [InlineData("application/problem+json", "schema: {}", """{"a":[1.50]}""", """{"a":[1.50]}""")]
    [InlineData("text/plain", "schema: {type: integer}", "5", "5")]
    [InlineData("text/plain", "schema: {type: string}", "\"5\"", "5")]
    [InlineData("application/xml", "schema: {type: string}", "\"<a/>\"", "<a/>")]
    [InlineData("application/jsonl", "itemSchema: {}", """[{"a":1},2]""", "{\"a\":1}\n2\n")]
    [InlineData("application/json-seq", "itemSchema: {}", "[1,2]", "\u001e1\n\u001e2\n")]
    [InlineData("text/event-stream", "itemSchema: {}", """[{"event":"hot","data":"a\nb","retry":5}]""", "event: hot\ndata: a\ndata: b\nretry: 5\n\n")]
    [InlineData(Form, Pot, """{"cone":6,"tags":["a b"],"size":{"h":1}}""", "cone=6&tags=a%20b&size=%7B%22h%22%3A1%7D")]
    [InlineData(Form, Pot + ", encoding: {tags: {explode: false}, size: {style: deepObject}}", """{"tags":["a","b"],"size":{"h":1}}""", "tags=a,b&size%5Bh%5D=1")]
    public void A_value_and_its_text_stand_for_each_other(string mediaType, string fields, string json, string text)
    {
        var entry = Body(mediaType, fields);

        Assert.Equal(text, entry.Encode(json));
        Assert.Equal(json, entry.Decode(text).Text());
    }

    [Theory]
    [InlineData("application/json", "schema: {}", "{\"a\":1,}", "Malformed")]
    [InlineData("application/yaml", "schema: {}", "a: [1]", """{"a":[1]}""")]
    [InlineData("text/csv", "schema: {type: array}", "a,b", "Opaque")]
    [InlineData("text/plain", "schema: {type: object}", "{\"a\":1}", """{"a":1}""")]
    [InlineData("text/plain", "schema: {type: integer}", "42\n", "42")]
    [InlineData("text/event-stream", "itemSchema: {}", ": ping\r\n\r\nid:7\r\nx: y\r\n\r\ndata: cut", """[{"id":"7"}]""")]
    [InlineData("text/event-stream", "schema: {type: object}", "data: {}\n\n", "Opaque")]
    [InlineData(Form, Pot, "size[h]=2&tags[]=a&other=1", """{"tags":["a"],"size":{"h":2},"other":"1"}""")]
    [InlineData(Form, Pot, "h=2&cone=hot", """{"size":{"h":2},"cone":"hot"}""")]
    [InlineData(Form, "schema: {oneOf: [{required: [x], properties: {a: {type: string}}}, {properties: {a: {type: integer}}}]}", "a=1", """{"a":1}""")]
    public void Text_is_read_as_its_schema_means(string mediaType, string fields, string text, string expected) => Assert.Equal(expected, Body(mediaType, fields).Decode(text).Text());

    [Theory]
    [InlineData(Form, Pot, """{"cone":null}""")]
    [InlineData(Form, Pot, "[1]")]
    [InlineData("text/csv", "schema: {type: array}", "[1]")]
    [InlineData("text/plain; charset=us-ascii", "schema: {type: string}", "\"é\"")]
    [InlineData("text/event-stream", "itemSchema: {}", """[{"data":1}]""")]
    [InlineData("multipart/form-data", Pot, """{"a\r\nb":1}""")]
    public void Some_values_have_no_wire_form(string mediaType, string fields, string json) => Assert.Null(Body(mediaType, fields).Encode(json));

    [Fact]
    public void A_broken_line_is_a_fault_and_the_others_are_read()
    {
        var entry = Body("application/x-ndjson", "schema: {type: object}");

        var decoded = entry.Decode("{}\n{oops\n\n{\"a\":1,\"a\":2}\n");

        Assert.NotNull(entry.ItemSchema);
        Assert.Equal("""[{},{"a":2}]""", decoded.Text());
        Assert.Equal([("syntax", 2), ("duplicate-key", 4)], decoded.Faults.Select(fault => (fault.Rule, fault.Location.Line)));
    }

    [Fact]
    public void Text_follows_its_charset_and_binary_counts_bytes()
    {
        var (text, binary) = (Body("text/plain; charset=iso-8859-1", "schema: {type: string}"), Body("image/*", "schema: {type: string, format: binary}"));

        Assert.Equal([0xE9], BodyEncoder.Encode(text, Value.Of("é")).Bytes);
        Assert.Equal("é", BodyDecoder.Decode(text, text.MediaType, [0xE9]).Value.GetString());
        Assert.Equal("Ã©", binary.Decode("é", "image/png").Value.GetString());
        Assert.Equal("image/png", BodyEncoder.Encode(binary, Value.Of("a")).MediaType.ToString());
    }

    [Fact]
    public void Only_file_parts_have_file_names()
    {
        var entry = Body("multipart/form-data", """
            schema: {properties: {note: {type: string}, size: {type: object}, photos: {type: array, items: {type: string, format: binary}}}},
             encoding: {photos: {contentType: 'image/png, image/jpeg'}}
            """);

        var text = entry.Encode("""{"note":"--plumbline-boundary-0","size":{"h":1},"photos":["PNG"]}""");

        Assert.Equal(
            """
            --plumbline-boundary-1
            Content-Disposition: form-data; name="note"

            --plumbline-boundary-0
            --plumbline-boundary-1
            Content-Disposition: form-data; name="size"
            Content-Type: application/json

            {"h":1}
            --plumbline-boundary-1
            Content-Disposition: form-data; name="photos"; filename="photos"
            Content-Type: image/png

            PNG
            --plumbline-boundary-1--

            """.ReplaceLineEndings("\r\n"),
            text);
    }

    [Fact]
    public void A_multipart_body_is_held_to_its_framing_and_its_part_types()
    {
        const string Part = "preamble\n--b\ncontent-disposition: form-data; name=photo; filename=\"a;b.gif\"\nContent-Type: image/gif\n\nGIF\n";
        var entry = Body("multipart/form-data", "encoding: {photo: {contentType: image/png}}");

        var decoded = entry.Decode(Part + "--b--", "multipart/form-data; boundary=b");

        Assert.Equal("""{"photo":"GIF"}""", decoded.Text());
        Assert.Equal("photo: expected a part of type image/png, found image/gif", decoded.Faults.Single().Message);
        Assert.Contains("closing boundary", entry.Decode(Part, "multipart/form-data; boundary=b").Faults.Single().Message);
        Assert.Contains("no boundary", entry.Decode(Part).Faults.Single().Message);
    }

    [Theory]
    [InlineData("multipart/mixed", "schema: {type: array, prefixItems: [{type: object}], items: {type: integer}}", "multipart/mixed", """[{"a":1},2]""", """[{"a":1},2]""")]
    [InlineData("multipart/form-data", "schema: {properties: {a: {type: array, items: {type: integer}}}}, encoding: {a: {style: form, explode: false}}", "multipart/*", """{"a":[1,2]}""", """{"a":[1,2]}""")]
    [InlineData("*/*", Pot, Form, """{"cone":1}""", """{"cone":1}""")]
    [InlineData("application/json", Pot, "application/xml", "{}", "Malformed")]
    [InlineData(Form, Pot, Form, "null", "NoWireForm")]
    public void A_body_is_carried_from_one_description_to_another(string sender, string fields, string receiver, string json, string expected) =>
        Assert.Equal(expected, WireTrip.Carry(Value.Parse(json), Body(sender, fields), Body(receiver, fields)).Text());
}
