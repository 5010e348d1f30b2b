namespace Plumbline.Testing.Tests;

public sealed class CellTypeTests
{
    private const string Inputs = """
        { "properties": {
          "int": { "type": "integer" }, "num": { "type": "number" }, "small": { "type": "number", "maximum": 10 }, "flag": { "type": "boolean" },
          "text": { "type": "string" }, "day": { "type": "string", "format": "date" }, "at": { "type": "string", "format": "date-time" },
          "list": { "type": "array", "items": { "type": "integer" } }, "map": { "type": "object" }, "maybe": { "type": ["integer", "null"] },
          "either": { "oneOf": [{ "type": "integer" }, { "type": "string" }] }, "kind": { "enum": ["Novel", "ab", "AB", 3] }, "other": {} } }
        """;

    [Theory]
    [InlineData("int", "007", "7")]
    [InlineData("int", "+12.0", "12")]
    [InlineData("int", "1,234", "1234")]
    [InlineData("int", "1.234.567", "1234567")]
    [InlineData("int", "12,34,567", "1234567")]
    [InlineData("int", "1E+03", "1000")]
    [InlineData("int", "12345678901234567890123", "12345678901234567890123")]
    [InlineData("num", "12,50", "12.50")]
    [InlineData("num", "0,125", "0.125")]
    [InlineData("num", "\u22121\u00A0234,5", "-1234.5")]
    [InlineData("num", "1'234.5", "1234.5")]
    [InlineData("num", "1.234,5", "1234.5")]
    [InlineData("num", "1,234.5", "1234.5")]
    [InlineData("num", ".5", "0.5")]
    [InlineData("num", "1,23E+15", "1.23E+15")]
    [InlineData("flag", "TRUE", "true")]
    [InlineData("flag", "FALSCH", "false")]
    [InlineData("flag", "0", "false")]
    [InlineData("text", "007", "\"007\"")]
    [InlineData("text", "=\"007\"", "\"007\"")]
    [InlineData("text", "TRUE", "\"TRUE\"")]
    [InlineData("text", "null", "\"null\"")]
    [InlineData("day", "2026-03-04", "\"2026-03-04\"")]
    [InlineData("day", "2026/3/4 0:00", "\"2026-03-04\"")]
    [InlineData("day", "03.04.2026", "\"2026-04-03\"")]
    [InlineData("day", "3/31/2026", "\"2026-03-31\"")]
    [InlineData("day", "4/4/2026", "\"2026-04-04\"")]
    [InlineData("day", "4-Mar-2026", "\"2026-03-04\"")]
    [InlineData("day", "March 4, 2026", "\"2026-03-04\"")]
    [InlineData("at", "2026-03-04T09:30:00.120+05:30", "\"2026-03-04T09:30:00.120+05:30\"")]
    [InlineData("at", "2026-03-04 09:30:00+0100", "\"2026-03-04T09:30:00+01:00\"")]
    [InlineData("at", "3/31/2026 9:30 PM UTC", "\"2026-03-31T21:30:00Z\"")]
    [InlineData("list", "[1, 2]", "[1,2]")]
    [InlineData("map", "{\"a\": null}", "{\"a\":null}")]
    [InlineData("maybe", "NULL", "null")]
    [InlineData("either", "abc", "\"abc\"")]
    [InlineData("kind", "NOVEL", "\"Novel\"")]
    [InlineData("kind", "AB", "\"AB\"")]
    [InlineData("kind", "3", "3")]
    [InlineData("other", "12", "\"12\"")]
    public void A_cell_takes_the_declared_type(string input, string cell, string json) =>
        Assert.Equal([$"{{\"{input}\":{json}}}"], Rows.Read($"{input};#\n{cell};", Inputs));

    [Theory]
    [InlineData("num", "1,234", "could be 1234 or 1.234")]
    [InlineData("num", "1.234", "could be 1.234 or 1234")]
    [InlineData("small", "1,234", "could be 1234 or 1.234")]
    [InlineData("int", "1,000", "could be 1000 or 1")]
    [InlineData("int", "1.23E+15", "last digits are lost")]
    [InlineData("text", "9,78014E+12", "last digits are lost")]
    [InlineData("day", "03/04/2026", "could be \"2026-04-03\" or \"2026-03-04\"")]
    [InlineData("day", "31/03/26", "a year of two digits")]
    [InlineData("day", "46112", "count of days")]
    [InlineData("at", "2026-03-04 09:30", "no time zone")]
    [InlineData("either", "42", "could be 42 or \"42\"")]
    [InlineData("kind", "Ab", "could be \"ab\" or \"AB\"")]
    public void An_ambiguous_cell_is_named(string input, string cell, string reason)
    {
        var error = Assert.Single(Rows.Read($"#;{input}\nx;{cell}", Inputs));

        Assert.StartsWith($"d.csv:2:3: {input}: \"{cell}\" is ambiguous: ", error);
        Assert.Contains(reason, error);
    }

    [Theory]
    [InlineData("int", "1,5")]
    [InlineData("int", "12,34")]
    [InlineData("num", "1,2,3")]
    [InlineData("num", "50%")]
    [InlineData("num", "NaN")]
    [InlineData("num", ".")]
    [InlineData("small", "11")]
    [InlineData("flag", "perhaps")]
    [InlineData("text", "#REF!")]
    [InlineData("day", "2026-02-30")]
    [InlineData("day", "2026-03-04 09:30")]
    [InlineData("list", "[1,")]
    [InlineData("list", "[true]")]
    [InlineData("kind", "poem")]
    public void A_cell_that_is_not_of_its_type_is_an_error(string input, string cell) =>
        Assert.StartsWith($"d.csv:2:3: {input}: ", Assert.Single(Rows.Read($"#;{input}\nx;{cell}", Inputs)));

    [Theory]
    [InlineData("num;#\n1.234;\n2,5;", """{"num":1234}""")]
    [InlineData("num;#\n1.234;\n2.5;", """{"num":1.234}""")]
    [InlineData("num;small\n1,234;2,5", """{"num":1.234,"small":2.5}""")]
    [InlineData("num,#\n1.234,", """{"num":1.234}""")]
    [InlineData("num,#\n1.234,\n\"2,5\",", """{"num":1234}""")]
    [InlineData("day\n03/04/2026\n31/03/2026", """{"day":"2026-04-03"}""")]
    [InlineData("day\n03/04/2026\n03/31/2026", """{"day":"2026-03-04"}""")]
    public void Other_cells_settle_what_one_leaves_open(string text, string first) => Assert.Equal(first, Rows.Read(text, Inputs)[0]);

    [Theory]
    [InlineData("num;#\n1,234;\n2,5;\n2.5;")]
    [InlineData("num;text\n1,234;2,5")]
    [InlineData("num,#\n\"1,234\",")]
    [InlineData("day\n03/04/2026\n03/31/2026\n31/03/2026")]
    public void Cells_that_disagree_or_are_text_settle_nothing(string text) => Assert.Contains("is ambiguous", Rows.Read(text, Inputs)[0]);

    [Theory]
    [InlineData("num", "1.234", "1.234")]
    [InlineData("text", " 1E+15 ", "\" 1E+15 \"")]
    [InlineData("text", "", "\"\"")]
    [InlineData("undeclared", "true", "\"true\"")]
    public void Typed_text_is_not_taken_for_a_spreadsheets(string input, string text, string json) =>
        Assert.Equal(json, InputCells.Read(input, text, Rows.ShapeOf(Inputs)).ToString());
}
