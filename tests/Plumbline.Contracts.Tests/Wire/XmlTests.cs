using static Plumbline.Contracts.Tests.WireSamples;

namespace Plumbline.Contracts.Tests;

public sealed class XmlTests
{
    [Theory]
    [InlineData("{properties: {id: {type: integer, xml: {attribute: true}}, clay: {type: string, xml: {name: Clay}}}}", """{"id":1,"clay":"5"}""", """<Pot id="1"><Clay>5</Clay></Pot>""")]
    [InlineData("{properties: {tag: {type: array, items: {type: integer}}}}", """{"tag":[1]}""", "<Pot><tag>1</tag></Pot>")]
    [InlineData("{required: [tag], properties: {tag: {type: array}}}", """{"tag":[]}""", "<Pot />")]
    [InlineData("{properties: {tags: {type: array, xml: {wrapped: true}, items: {type: boolean, xml: {name: t}}}}}", """{"tags":[true,false]}""", "<Pot><tags><t>true</t><t>false</t></tags></Pot>")]
    [InlineData("{xml: {name: p, namespace: 'urn:k', prefix: k}, properties: {a: {xml: {namespace: 'urn:a'}}}}", """{"a":"x"}""", """<k:p xmlns:k="urn:k"><a xmlns="urn:a">x</a></k:p>""")]
    [InlineData("{properties: {unit: {xml: {nodeType: attribute}}, size: {type: number, xml: {nodeType: text}}}}", """{"unit":"cm","size":2.5}""", """<Pot unit="cm">2.5</Pot>""")]
    [InlineData("{properties: {note: {type: string, xml: {nodeType: cdata}}}}", """{"note":"<b>"}""", "<Pot><![CDATA[<b>]]></Pot>")]
    [InlineData("{properties: {size: {xml: {nodeType: none}, properties: {h: {type: integer}}}}}", """{"size":{"h":1}}""", "<Pot><h>1</h></Pot>")]
    [InlineData("{properties: {a: {type: [string, 'null']}}}", """{"a":null}""", """<Pot><a xsi:nil="true" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" /></Pot>""")]
    [InlineData("{type: array, items: {type: integer, xml: {name: n}}}", "[1]", "<Pot><n>1</n></Pot>")]
    [InlineData("{oneOf: [{required: [a], properties: {a: {type: integer}}}, {required: [b], properties: {b: {type: integer, xml: {attribute: true}}}}]}", """{"b":1}""", """<Pot b="1" />""")]
    public void Annotations_decide_the_markup(string schema, string json, string xml)
    {
        var entry = Pot(schema);

        Assert.Equal(xml, entry.Encode(json));
        Assert.Equal(json, entry.Decode(xml).Text());
    }

    [Theory]
    [InlineData("{properties: {id: {xml: {attribute: true}}}}", "<a><id>1</id></a>", """{"<id>":"1"}""")]
    [InlineData("{properties: {id: {xml: {namespace: 'urn:k'}}}}", "<a><id xmlns='urn:x'>1</id></a>", """{"<id xmlns=\"urn:x\">":"1"}""")]
    [InlineData("{properties: {id: {type: integer}}}", "<a xml:lang='en'><id> 1 </id><id>x</id><b c='1'/></a>", """{"id":[1,"x"],"b":{"@c":"1"}}""")]
    [InlineData("{type: object}", "<a>text</a>", "\"text\"")]
    [InlineData("{type: object}", "<a><b></a>", "Malformed")]
    public void Markup_that_does_not_fit_is_left_for_the_validator(string schema, string xml, string expected) => Assert.Equal(expected, Pot(schema).Decode(xml).Text());

    [Fact]
    public void A_named_root_is_held_to_and_values_keep_their_lines()
    {
        var decoded = Pot("{xml: {name: pot}, properties: {cone: {type: integer}}}").Decode("<pan>\n\n  <cone>6</cone>\n</pan>");

        Assert.Equal("expected the root element <pot>, found <pan>", decoded.Faults.Single().Message);
        Assert.Equal((3, 3), (decoded.Value["cone"].Location.Line, decoded.Value["cone"].Location.Column));
    }

    [Fact]
    public void A_recursive_union_is_read_to_its_end()
    {
        const string Branch = "{required: [x], properties: {a: {$ref: '#/components/schemas/Pot'}}}";
        var nested = string.Concat(Enumerable.Repeat("<a>", 12)) + string.Concat(Enumerable.Repeat("</a>", 12));

        Assert.Equal(11, Pot($"{{anyOf: [{Branch}, {{properties: {{a: {{$ref: '#/components/schemas/Pot'}}}}}}]}}").Decode(nested).Text().Count('a'));
    }

    [Theory]
    [InlineData("""{"not a name":1}""")]
    [InlineData("""{"a":"\u0001"}""")]
    [InlineData("""{"id":[1]}""")]
    public void What_XML_cannot_hold_has_no_wire_form(string json) => Assert.Null(Pot("{properties: {id: {xml: {attribute: true}}}}").Encode(json));

    private static Representation Pot(string schema) => Body("application/xml", "schema: {$ref: '#/components/schemas/Pot'}", $"Pot: {schema}");
}
