using static Plumbline.Contracts.Tests.WireSamples;

namespace Plumbline.Contracts.Tests;

public sealed class ParameterTests
{
    private const string Strings = "{type: array, items: {type: string}}";
    private const string Integers = "{type: array, items: {type: integer}}";
    private const string Rgb = "{type: object, properties: {R: {type: integer}, G: {type: integer}, B: {type: integer}}}";

    // The style examples of OpenAPI 3.2; null stands for a combination that it leaves undefined.
    [Theory]
    [InlineData("path", "matrix", false, ";color=blue", ";color=blue,black,brown", ";color=R,100,G,200,B,150")]
    [InlineData("path", "matrix", true, ";color=blue", ";color=blue;color=black;color=brown", ";R=100;G=200;B=150")]
    [InlineData("path", "label", false, ".blue", ".blue,black,brown", ".R,100,G,200,B,150")]
    [InlineData("path", "label", true, ".blue", ".blue.black.brown", ".R=100.G=200.B=150")]
    [InlineData("path", "simple", false, "blue", "blue,black,brown", "R,100,G,200,B,150")]
    [InlineData("header", "simple", true, "blue", "blue,black,brown", "R=100,G=200,B=150")]
    [InlineData("query", "form", false, "color=blue", "color=blue,black,brown", "color=R,100,G,200,B,150")]
    [InlineData("query", "form", true, "color=blue", "color=blue&color=black&color=brown", "R=100&G=200&B=150")]
    [InlineData("query", "spaceDelimited", false, null, "color=blue%20black%20brown", "color=R%20100%20G%20200%20B%20150")]
    [InlineData("query", "pipeDelimited", false, null, "color=blue%7Cblack%7Cbrown", "color=R%7C100%7CG%7C200%7CB%7C150")]
    [InlineData("query", "deepObject", true, null, null, "color%5BR%5D=100&color%5BG%5D=200&color%5BB%5D=150")]
    [InlineData("cookie", "cookie", false, "color=blue", null, null)]
    [InlineData("cookie", "cookie", true, "color=blue", "color=blue; color=black; color=brown", "R=100; G=200; B=150")]
    public void The_specification_s_examples_hold_both_ways(string place, string style, bool explode, string? text, string? list, string? map)
    {
        (string Schema, string Json, string Wire)[] cases =
            [("{type: string}", "\"blue\"", text), (Strings, """["blue","black","brown"]""", list), (Rgb, """{"R":100,"G":200,"B":150}""", map)];
        foreach (var (schema, json, wire) in cases.Where(entry => entry.Wire is not null))
        {
            var parameter = Parameter($"in: {place}, style: {style}, explode: {explode}, schema: {schema}");

            Assert.Equal(wire, ParameterEncoder.Encode(parameter, Value.Parse(json)));
            Assert.Equal(json, ParameterDecoder.Decode(parameter, wire).Text());
        }
    }

    [Theory]
    [InlineData("in: path", "\"a b+c/é\"", "a%20b%2Bc%2F%C3%A9")]
    [InlineData("in: path", "\"..\"", null)]
    [InlineData("in: path", "\"\"", null)]
    [InlineData("in: path, style: matrix", "\"\"", ";color")]
    [InlineData("in: path, allowReserved: true", "\"a:b/c\"", "a:b%2Fc")]
    [InlineData("in: query, allowReserved: true", "\"a/b?c&d+#\"", "color=a/b?c%26d%2B%23")]
    [InlineData("in: query, explode: false", """["a,b","c"]""", "color=a%2Cb,c")]
    [InlineData("in: query, style: spaceDelimited", """["a b"]""", null)]
    [InlineData("in: query", "null", null)]
    [InlineData("in: query", "[]", null)]
    [InlineData("in: query", "[[1]]", null)]
    [InlineData("in: query", "\"\\ud800\"", null)]
    [InlineData("in: query, style: deepObject", """{"a":{"b":1}}""", null)]
    [InlineData("in: header", "\"50% a/b\"", "50% a/b")]
    [InlineData("in: header", "\"a\\r\\nb: c\"", null)]
    [InlineData("in: cookie", "\"Hello, world!\"", "color=Hello%2C%20world%21")]
    [InlineData("in: cookie, style: cookie", "\"a;b\"", null)]
    [InlineData("in: query, content: {application/json: {}}", """{"a":[null]}""", "color=%7B%22a%22%3A%5Bnull%5D%7D")]
    [InlineData("in: querystring, content: {application/x-www-form-urlencoded: {}}", """{"a":"b c","d":[1,2]}""", "a=b%20c&d=1&d=2")]
    [InlineData("in: querystring, content: {application/json: {}}", "[1]", "%5B1%5D")]
    public void A_value_is_escaped_or_has_no_wire_form(string fields, string json, string? wire) => Assert.Equal(wire, ParameterEncoder.Encode(Parameter(fields), Value.Parse(json)));

    [Theory]
    [InlineData("in: query, schema: {type: string}", "color=5", "\"5\"")]
    [InlineData("in: query, schema: {type: string}", "color=a+b%2B", "\"a b+\"")]
    [InlineData("in: path, schema: {type: string}", "a+b%zz", "\"a+b%zz\"")]
    [InlineData("in: query, schema: {type: integer}", "color=007", "7")]
    [InlineData("in: query, schema: {type: integer}", "color=7a", "\"7a\"")]
    [InlineData("in: query, schema: {type: integer}", "color=1e9999999999", "\"1e9999999999\"")]
    [InlineData("in: query, schema: {type: integer}", "color=1&color=2", """["1","2"]""")]
    [InlineData("in: query, schema: {type: integer}", "Color=1", "Absent")]
    [InlineData("in: query, schema: {type: [integer, 'null']}", "color=", "null")]
    [InlineData("in: query, schema: {minimum: 5}", "color=3", "3")]
    [InlineData("in: path, schema: {maxLength: 2}", "a,b", "\"a,b\"")]
    [InlineData("in: query, schema: {enum: [1, a]}", "color=1", "1")]
    [InlineData("in: query, schema: {anyOf: [{type: integer, maximum: 3}, {type: string}]}", "color=5", "\"5\"")]
    [InlineData($"in: query, schema: {{anyOf: [{{type: boolean}}, {Integers}]}}", "color=5", "[5]")]
    [InlineData($"in: query, explode: false, schema: {Integers}", "color=1%2C2", "[1,2]")]
    [InlineData($"in: query, explode: false, schema: {Integers}", "color=", "[]")]
    [InlineData($"in: query, explode: false, schema: {Integers}", "color=1&color=2", "Malformed")]
    [InlineData($"in: query, style: spaceDelimited, schema: {Integers}", "color=1+2", "[1,2]")]
    [InlineData($"in: header, schema: {Integers}", "1, 2", "[1,2]")]
    [InlineData($"in: query, schema: {Rgb}", "R=1&utm=x", """{"R":1}""")]
    [InlineData($"in: query, explode: false, schema: {Rgb}", "color=R,1,G", "\"R,1,G\"")]
    [InlineData($"in: query, style: deepObject, schema: {{properties: {{a: {Rgb}, b: {Integers}}}}}", "color[a][R]=1&color[b][]=2&color[b][]=3", """{"a":{"R":1},"b":[2,3]}""")]
    [InlineData("in: path, style: label", "blue", "Malformed")]
    [InlineData("in: path, style: matrix", ";colour=blue", "Malformed")]
    [InlineData("in: query, content: {application/json: {}}", "color=%7B", "Malformed")]
    [InlineData("in: cookie, schema: {type: integer}", "a=b; color=\"5\"", "5")]
    public void Text_is_read_as_its_schema_means(string fields, string wire, string expected) => Assert.Equal(expected, ParameterDecoder.Decode(Parameter(fields), wire).Text());

    [Fact]
    public void Swagger_s_tabs_and_nested_lists_are_read()
    {
        var tabs = SwaggerParameter("in: query, type: array, collectionFormat: tsv, items: {type: integer}");
        var nested = SwaggerParameter("in: path, type: array, collectionFormat: pipes, items: {type: array, collectionFormat: csv, items: {type: integer}}");

        Assert.Equal("color=1%092", ParameterEncoder.Encode(tabs, Value.Parse("[1,2]")));
        Assert.Equal("[[1,2],[3]]", ParameterDecoder.Decode(nested, "1,2|3").Text());
    }

    [Theory]
    [InlineData("in: query, schema: {type: integer}", "color", "in: query, schema: {type: string}", "5", "\"5\"")]
    [InlineData("in: query", "colour", "in: query", "5", "Absent")]
    [InlineData("in: query", "color", "in: header", "5", "Absent")]
    [InlineData("in: header", "COLOR", "in: header", "\"a\"", "\"a\"")]
    [InlineData("in: path", "shade", "in: path", "\"a\"", "\"a\"")]
    [InlineData("in: query", "color", "in: query", "null", "NoWireForm")]
    [InlineData("in: query", "color", $"in: query, explode: false, schema: {Integers}", "[1,2]", "Malformed")]
    [InlineData("in: query, explode: false", "color", $"in: query, schema: {Integers}", "[1,2]", """["1,2"]""")]
    public void A_value_is_carried_from_one_description_to_another(string sender, string receiverName, string receiver, string json, string expected) =>
        Assert.Equal(expected, WireTrip.Carry(Value.Parse(json), Parameter(sender), Parameter(receiver, receiverName)).Text());
}
