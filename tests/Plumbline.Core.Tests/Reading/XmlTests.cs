using System.Text;

namespace Plumbline.Tests;

public class XmlTests
{
    private const string Xsi = "xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'";

    [Theory]
    [InlineData("<a>007</a>", """{"a":"007"}""")]
    [InlineData("<a><b/><c> </c></a>", """{"a":{"b":"","c":" "}}""")]
    [InlineData("<a>x &amp; <![CDATA[<y>]]><!-- c -->&#xE9;</a>", """{"a":"x & <y>é"}""")]
    [InlineData("<a id='1'>\n <b>1</b>\n <c/>\n <b n=''>2</b>\n</a>", """{"a":{"@id":"1","b":["1",{"@n":"","#text":"2"}],"c":""}}""")]
    [InlineData("<a>x <b/>y</a>", """{"a":{"b":"","#text":"x y"}}""")]
    [InlineData($"<a {Xsi} xsi:schemaLocation='u v'><b xsi:nil='true'/><c xsi:nil='false' xsi:type='T'/></a>", """{"a":{"b":null,"c":{"@type":"T"}}}""")]
    [InlineData("<p:a xmlns:p='u' xmlns:q='u' xmlns='w'><p:b>1</p:b><q:b>2</q:b></p:a>", """{"a":{"b":["1","2"]}}""")]
    [InlineData("<a xmlns:p='u' id='1' p:id='2'><b/><p:b/><p:c/></a>", """{"a":{"@id":"1","@p:id":"2","b":"","p:b":"","c":""}}""")]
    [InlineData("<?xml version='1.0' encoding='ISO-8859-1'?><!DOCTYPE a [<!ATTLIST a x CDATA 'y'>]><a>é</a>", """{"a":"é"}""")]
    public void Elements_become_values(string xml, string json) => Assert.Equal(json, Document.Parse(xml).Root.ToString());

    [Fact]
    public void Places_are_true_after_wide_characters()
    {
        var root = Document.Parse("<a>\r\n<!--😀é--><b\r  x='😀' y='2'>text</b>\n<b/></a>", "f.xml").Root["a"];
        Value[] values = [root["b"][0], root["b"][0]["@y"], root["b"][0]["#text"], root["b"][1]];
        Assert.Equal(["f.xml:2:11", "f.xml:3:10", "f.xml:3:16", "f.xml:4:1"], values.Select(value => value.Location.ToString()));
    }

    [Theory]
    [InlineData("windows-1251", "Привет")]
    [InlineData("Shift_JIS", "日本語")]
    [InlineData("windows-1252", "Ã©")]
    public void A_declared_encoding_is_obeyed(string name, string text)
    {
        var bytes = CodePagesEncodingProvider.Instance.GetEncoding(name).GetBytes($"<?xml version=\"1.0\" encoding = \"{name}\"?><a>{text}</a>");
        Assert.Equal(text, Document.Parse(bytes, "f.xml").Root["a"].GetString());
    }

    [Fact]
    public void UTF_8_that_calls_itself_UTF_16_is_read() =>
        Assert.Equal("é", Document.Parse("<?xml version='1.0' encoding='utf-16'?><a>é</a>"u8.ToArray(), "f.xml").Root["a"].GetString());

    [Fact]
    public void Entities_are_never_expanded()
    {
        using var folder = new TempFolder();
        foreach (var definition in new[] { "'text'", $"SYSTEM '{new Uri(folder.Write("other.txt", "text"))}'" })
        {
            var error = Assert.Throws<SyntaxException>(() => Document.Parse($"<!DOCTYPE a [<!ENTITY e {definition}>]>\n<a>&e;</a>", "f.xml"));
            Assert.Equal("f.xml:2:5: this is not well-formed XML: Reference to undeclared entity 'e'", error.Message);
        }
    }

    [Theory]
    [InlineData("<a>\n<b></a>", 2)]
    [InlineData("<a/>\n\n<b/>", 3)]
    [InlineData("<!-- no root -->", 1)]
    public void An_error_has_its_line(string xml, int line) => Assert.Equal(line, Assert.Throws<SyntaxException>(() => Document.Parse(xml)).Location.Line);

    [Fact]
    public void Deep_nesting_is_refused() =>
        Assert.Contains("nested deeper", Assert.Throws<PlumblineException>(() => Document.Parse(string.Concat(Enumerable.Repeat("<a>", 100_000)))).Message);
}
