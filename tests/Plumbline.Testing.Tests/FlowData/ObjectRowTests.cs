namespace Plumbline.Testing.Tests;

public sealed class ObjectRowTests
{
    [Theory]
    [InlineData("d.json", """[{ "title": "1984", "copies": 2 }, { "title": "Dune" }]""")]
    [InlineData("d.json", """[{ "Title": 1984, "COPIES": "2" }, { "title": "Dune", "copies": null, "#": "a note" }, ]""")]
    [InlineData("d.json", """{ "rows": [{ "title": "1984", "copies": 2 }, { "title": "Dune", "copies": "" }] }""")]
    [InlineData("d.jsonl", "{ \"title\": 1984, \"copies\": 2 }\n\n{ \"title\": \"Dune\" }\n")]
    [InlineData("d.jsonl", "[\n{ \"title\": \"1984\", \"copies\": 2 },\n{ \"title\": \"Dune\" }\n]")]
    [InlineData("<stdin>", "{ \"title\": \"1984\", \"copies\": 2 }\n{ \"title\": \"Dune\" }\n")]
    [InlineData("d.yaml", "- title: 1984\n  copies: 2\n- title: Dune\n")]
    [InlineData("<stdin>", "---\ntitle: 1984\ncopies: 2\n---\ntitle: Dune\n")]
    public void Each_object_is_a_row(string name, string text) =>
        Assert.Equal(["""{"title":"1984","copies":2}""", """{"title":"Dune"}"""], Rows.Read(text, name: name));

    [Theory]
    [InlineData("d.jsonl", "{\"title\":\n{\"title\":\"Dune\"}", "d.jsonl:1:")]
    [InlineData("d.json", """[7, {"title":"Dune"}]""", "d.json:1:2: a row is an object")]
    [InlineData("d.json", """[{"title":"a","title":"b"}, {"title":"Dune"}]""", "d.json:1:15: the key \"title\" is repeated")]
    [InlineData("d.json", """[{"title":"a","copies":1.5}, {"title":"Dune"}]""", "d.json:1:24: copies: ")]
    [InlineData("d.json", """[{"copies":1}, {"title":"Dune"}]""", "d.json:1:2: the required input title")]
    [InlineData("d.json", """[{"name":"a"}, {"title":"Dune"}]""", "d.json:1:2: no key of this row names an input")]
    [InlineData("d.yaml", "- title: 007\n- title: Dune", "d.yaml:1:10: title: the input is a string")]
    public void A_bad_row_fails_alone(string name, string text, string message)
    {
        var rows = Rows.Read(text, name: name);

        Assert.StartsWith(message, rows[0]);
        Assert.Equal(["""{"title":"Dune"}"""], rows[1..]);
    }

    [Theory]
    [InlineData("[]", "d.json:1:1: there are no rows")]
    [InlineData("[{\"title\": }]", "d.json:1:12: ")]
    public void A_file_without_rows_or_with_bad_syntax_is_refused(string text, string message) => Assert.StartsWith(message, Rows.Refusal(text, name: "d.json"));
}
