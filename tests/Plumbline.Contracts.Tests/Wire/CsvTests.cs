using System.Text;
using CsCheck;
using static Plumbline.Contracts.Tests.WireSamples;

namespace Plumbline.Contracts.Tests;

public sealed class CsvTests
{
    private const string Pot = "{required: [name], properties: {name: {type: string}, cone: {type: integer}, glazed: {type: boolean}}}";
    private const string Pots = "{type: array, items: " + Pot + "}";
    private const string Grid = "{type: array, items: {type: array, items: {type: number}}}";

    [Theory]
    [InlineData("text/csv", Pots, """[{"name":"7","cone":6,"glazed":true},{"name":""}]""", "name,cone,glazed\r\n7,6,true\r\n,,\r\n")]
    [InlineData("text/csv", Pots, """[{"name":"a,\"b\"\n","cone":"hot","size":"9"}]""", "name,cone,glazed,size\r\n\"a,\"\"b\"\"\n\",hot,,9\r\n")]
    [InlineData("text/csv", Pots, "[]", "name,cone,glazed\r\n")]
    [InlineData("text/csv; header=absent", Pots, """[{"name":"a","cone":1}]""", "a,1,\r\n")]
    [InlineData("text/tab-separated-values", Pot, """{"name":"a,b","cone":1}""", "name\tcone\tglazed\r\na,b\t1\t\r\n")]
    [InlineData("text/csv", "{required: [a], properties: {a: {type: [integer, 'null']}}}", """{"a":null}""", "a\r\n\"\"\r\n")]
    [InlineData("text/csv", "{required: [a], properties: {a: {type: integer}}}", "{}", "a\r\n\"\"\r\n")]
    [InlineData("text/csv", Grid, "[[1,2.5],[3]]", "1,2.5\r\n3\r\n")]
    [InlineData("text/csv", "{type: string}", "\"a,\\\"b\"", "a,\"b")]
    public void A_value_and_its_text_stand_for_each_other(string mediaType, string schema, string json, string text)
    {
        var entry = Body(mediaType, $"schema: {schema}");

        Assert.Equal(text, entry.Encode(json));
        Assert.Equal(json, entry.Decode(text).Text());
    }

    [Theory]
    [InlineData(Pots, "\uFEFFcone,name\n 6,5\" pot\n\n", """[{"cone":6,"name":"5\" pot"}]""")]
    [InlineData(Pots, "name,cone\nnull", """[{"name":"null"}]""")]
    [InlineData(Pots, "", "[]")]
    [InlineData(Pots, "name\n\"a", "Malformed")]
    [InlineData(Pots, "name\na,b", "Malformed")]
    [InlineData(Pots, "Name,cone\na,1", "Opaque")]
    [InlineData(Pots, "name;cone\na;1", "Opaque")]
    [InlineData(Pots, "name,glazed\na,True", "Opaque")]
    [InlineData(Pots, "name,cone\na,NULL", "Opaque")]
    [InlineData(Pot, "name\na\nb", "Opaque")]
    [InlineData(Grid, "x,y\n1,2", "Opaque")]
    [InlineData("{type: object}", "a\n1", "Opaque")]
    [InlineData("{properties: {items: " + Pots + "}}", "name\na", "Opaque")]
    public void Text_is_read_only_where_the_schema_plainly_describes_it(string schema, string text, string expected) =>
        Assert.Equal(expected, Body("text/csv", $"schema: {schema}").Decode(text).Text());

    [Theory]
    [InlineData(Pots, """[{"name":["a"]}]""")]
    [InlineData(Pots, "[1]")]
    [InlineData(Pots, "{}")]
    [InlineData(Pot, "[]")]
    [InlineData(Grid, "[[]]")]
    public void Some_values_have_no_wire_form(string schema, string json) => Assert.Null(Body("text/csv", $"schema: {schema}").Encode(json));

    [Fact]
    public void Any_fields_survive_the_trip() => Gen.String[Gen.Char["a ,\"\r\n"], 0, 4].Array[1, 3].List[0, 3]
        .Sample(records => Assert.Equal(records, CsvText.Split(CsvText.Join(records, ','), ',')));

    [Theory]
    [InlineData(Pots, """{"pots":[{"name":"a","cone":"x"},{"name":"b","cone":"y"}]}""")]
    [InlineData(Pots, """{"pots":[]}""")]
    [InlineData("{type: string}", """{"pots":"a,b"}""")]
    public void A_part_is_one_file(string schema, string json)
    {
        var entry = Body("multipart/form-data", $"schema: {{properties: {{pots: {schema}}}}}, encoding: {{pots: {{contentType: text/csv}}}}");

        var body = BodyEncoder.Encode(entry, Value.Parse(json));

        Assert.Equal(2, Encoding.UTF8.GetString(body.Bytes).Split("filename=\"pots.csv\"\r\nContent-Type: text/csv").Length);
        Assert.Equal(json, BodyDecoder.Decode(entry, body.MediaType, body.Bytes).Text());
    }
}
