using System.Xml.Linq;
using static Plumbline.Pact.PactSpecification;

namespace Plumbline.Pact.Tests.Consuming;

/// <summary>What a provider sends.</summary>
internal sealed record Sent(byte[] Body, string Type = "application/json", int Status = 200, string Header = null)
{
    public Sent(string body, string type = "application/json")
        : this(System.Text.Encoding.UTF8.GetBytes(body), type)
    {
    }
}

internal sealed record ResponseCase(string Name, PactSpecification Since, Action<ResponseBuilder> Describe, Sent Right, Sent Wrong);

/// <summary>Every matcher, generator and kind of body, with a response that differs from the example and meets it, and one that does not.</summary>
internal static class ResponseCases
{
    private const string Xml = "application/xml";
    private const string Form = "application/x-www-form-urlencoded";
    private const string Uuid = "\"0f8fad5b-d9cb-469f-a165-70867728950e\"";
    private static readonly byte[] Png = [0x89, .. "PNG\r\n\u001a\n\0\0\0\rIHDR"u8, 0, 0, 0, 1, 0, 0, 0, 1, 8, 2, 0, 0, 0];
    private static readonly XNamespace Books = "urn:books";

    public static ResponseCase[] All { get; } =
    [
        Json("exact", V2, new[] { 1, 2 }, "[1,2]", "[2,1]"),
        Json("like", V2, Match.Like(new { a = 1, b = new { c = "x" } }), """{"a":2,"b":{"c":"y"}}""", """{"a":2,"b":{"c":3}}"""),
        Json("each like", V2, Match.EachLike(new { id = Match.Regex(@"^\d+$") }), """[{"id":"1"},{"id":"22"}]""", """[{"id":"1"},{"id":"x"}]"""),
        Json("each like, none", V2, Match.EachLike(1, min: 0), "[]", """["a"]"""),
        Json("each like, min", V2, Match.EachLike(1, min: 2), "[3,4,5]", "[3]"),
        Json("each like, max", V2, Match.EachLike(1, min: 0, max: 2), "[3,4]", "[3,4,5]"),
        Json("each like, both", V2, Match.Like(Match.EachLike(1, min: 2, max: 3)), "[3,4,5]", "[3,4,5,6]"),
        Json("each like, nested", V2, Match.EachLike(new { tags = Match.EachLike("a", min: 2) }), """[{"tags":["b","c"]}]""", """[{"tags":["b","c"]},{"tags":["b"]}]"""),
        Json("regex", V2, Match.Like(Match.Regex("^[A-Z]{2}$", "GB")), "\"FR\"", "\"fr\""),
        Json("uuid", V2, Match.Uuid(), Uuid, "\"0f8fad5b\""),
        .. ((string[])["a.b", "first name", "1st", "x-y", "é", "a[0]", "$ref", "a/b"]).Select(key =>
            Json($"key {key}", V2, new Dictionary<string, object> { [key] = Match.Like(1) }, $$"""{"{{key}}":2}""", $$"""{"{{key}}":"2"}""")),
        Json("key with a backslash", V2, new Dictionary<string, object> { [@"a\b"] = Match.Like(1) }, """{"a\\b":2}""", """{"a\\b":"2"}"""),
        Json("equality", V3, Match.Like(new { a = 1, b = Match.Equality("x") }), """{"a":2,"b":"x"}""", """{"a":2,"b":"y"}"""),
        Json("include", V3, Match.Include("due"), "\"overdue now\"", "\"late\""),
        Json("integer", V3, Match.Integer(), "5", "5.5"),
        Json("decimal", V3, Match.Decimal(2.0), "5.5", "5"),
        Json("number", V3, Match.Number(1), "5.5", "true"),
        Json("boolean", V3, Match.Boolean(), "false", "1"),
        Json("null", V3, Match.Null(), "null", "0"),
        Json("date", V3, Match.Date(), "\"1999-12-31\"", "\"31/12/1999\""),
        Json("time", V3, Match.Time("HH:mm"), "\"23:59\"", "\"noon\""),
        Json("date-time", V3, Match.DateTime(), "\"1999-12-31T23:59:00+01:00\"", "\"1999-12-31\""),
        Json("values", V3, Match.Values("en", new { n = Match.Integer() }), """{"fr":{"n":2},"de":{"n":3}}""", """{"fr":{"n":2.5}}"""),
        Json("semver", V4, Match.Semver(), "\"2.1.0-rc.1\"", "\"2.1\""),
        Json("not empty", V4, Match.NotEmpty("a"), "\"b\"", "\"\""),
        Json("array containing", V4, Match.ArrayContaining(new { kind = "a", n = Match.Integer() }, "end"), """["end",0,{"kind":"a","n":9}]""", """["end",{"kind":"b","n":9}]"""),
        Json("each key", V4, Match.EachKey(new { en = 1 }, Match.Regex("^[a-z]{2}$")), """{"fr":1,"de":1}""", """{"FRA":1}"""),
        Json("each value", V4, Match.EachValue(new { en = "1" }, Match.Regex(@"^\d+$")), """{"fr":"2","de":"3"}""", """{"fr":"2","de":"x"}"""),
        Json("each value of a list", V4, Match.EachValue(new[] { "1" }, Match.Regex(@"^\d+$")), """["2","3"]""", """["2","x"]"""),
        Json("each value, nested", V4, Match.EachValue(new { en = new { n = 1 } }, Match.Like(new { n = Match.Integer() })), """{"fr":{"n":2}}""", """{"fr":{"n":2.5}}"""),
        Json("each value of a list, nested", V4, Match.EachValue(new[] { new { n = 1 } }, Match.Like(new { n = Match.Integer() })), """[{"n":2},{"n":3}]""", """[{"n":2},{"n":2.5}]"""),
        Json("each key and value", V4, Match.EachKey(Match.EachValue(new { en = 1 }, Match.Integer()), Match.Regex("^[a-z]{2}$")), """{"fr":2}""", """{"fr":"x"}"""),
        Json("from state", V3, Generate.FromProviderState("${id}", 1), "42", "\"42\""),
        Json("mock URL", V3, Generate.MockServerUrl("http://a.example/books/1", @".*(/books/\d+)$"), "\"http://b.example/books/2\"", "\"http://b.example/\""),
        Json("random integer", V3, Generate.Integer(1, 9), "50", "\"x\""),
        new("JSON string", V2, response => response.WithJsonBody("12"), new("\"12\""), new("12")),
        new("JSON root list", V2, response => response.WithJsonBody(Match.EachLike(1)), new("[2,3]"), new("[]")),
        new("JSON as text", V2, response => response.WithBody("""{ "a": 1 }""", "application/hal+json"), new("""{"a":1}""", "application/hal+json"), new("{}", "application/hal+json")),
        new("status", V2, response => response.WithStatus(404), new("") { Status = 404 }, new("")),
        new("status class", V4, response => response.WithStatus(Match.Status(StatusClass.ClientError, 400)), new("") { Status = 422 }, new("") { Status = 500 }),
        new("status list", V4, response => response.WithStatus(Match.Status(200, 201)), new("") { Status = 201 }, new("") { Status = 202 }),
        new("header", V2, response => response.WithHeader("X-Value", Match.Regex(@"^v\d$")), new("") { Header = "v7" }, new("") { Header = "7" }),
        new("header list", V2, response => response.WithHeader("X-Value", new[] { "a", "b" }), new("") { Header = "a,b" }, new("") { Header = "a" }),
        new("text", V2, response => response.WithBody("héllo", "text/plain"), new("héllo", "text/plain"), new("hello", "text/plain")),
        new("text regex", V2, response => response.WithBody(Match.Regex(@"^\d+ books$"), "text/plain"), new("12 books", "text/plain"), new("no books", "text/plain")),
        new("binary", V2, response => response.WithBody(Png, "image/png"), new(Png, "image/png"), new([.. Png, 1], "image/png")),
        new("content type", V3, response => response.WithBody(Match.ContentType("image/png", Png), "image/png"), new([.. Png, 1], "image/png"), new("GIF89a......", "image/png")),
        new("form", V2, response => response.WithFormBody(new { id = Match.Regex(@"^\d+$"), to = "a b" }), new("to=a+b&id=77", Form), new("to=a+b&id=x", Form)),
        Markup("attribute", XmlPart.Element("book", XmlPart.Attribute("id", Match.Regex(@"^\d+$"))), "<book id='77'/>", "<book id='x'/>"),
        Markup("text", XmlPart.Element("book", XmlPart.Element("isbn", Match.Regex(@"^\d+$")), XmlPart.Element("by", "A & B")),
            "<book><isbn>77</isbn><by>A &amp; B</by></book>", "<book><isbn>x</isbn><by>A &amp; B</by></book>"),
        Markup("each like", XmlPart.Element("books", Match.EachLike(XmlPart.Element("book", XmlPart.Attribute("id", Match.Regex(@"^\d+$"))))),
            "<books><book id='1'/><book id='2'/></books>", "<books><book id='1'/><book id='x'/></books>"),
        Markup("bounds", XmlPart.Element("books", Match.EachLike(XmlPart.Element("book", "a"), min: 2, max: 3)),
            "<books><book>b</book><book>c</book><book>d</book></books>", "<books><book>b</book></books>"),
        Markup("namespace", XmlPart.Element(Books + "book", XmlPart.Attribute(Books + "id", Match.Regex(@"^\d+$")), XmlPart.Element(Books + "isbn", Match.Regex(@"^\d+$"))),
            "<book xmlns='urn:books' xmlns:b='urn:books' b:id='7'><isbn>77</isbn></book>", "<book xmlns='urn:books' xmlns:b='urn:books' b:id='7'><isbn>x</isbn></book>"),
    ];

    private static ResponseCase Json(string name, PactSpecification since, object value, string right, string wrong) =>
        new(name, since, response => response.WithJsonBody(new { v = value }), new($$"""{"v":{{right}}}"""), new($$"""{"v":{{wrong}}}"""));

    private static ResponseCase Markup(string name, XmlPart root, string right, string wrong) =>
        new($"XML {name}", V2, response => response.WithXmlBody(root), new(right, Xml), new(wrong, Xml));
}
