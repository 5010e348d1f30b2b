using System.Text;

namespace Plumbline.Testing.Tests;

public sealed class CsvLayoutTests
{
    private static readonly string[] Expected = ["""{"title":"Émile","copies":2}""", """{"title":"Dune"}"""];

    [Theory]
    [InlineData("title,copies\nÉmile,2\nDune,\n")]
    [InlineData("title,copies\r\nÉmile,2\r\nDune,")]
    [InlineData("title,copies\rÉmile,2\rDune\r\x1A")]
    [InlineData("title;copies\nÉmile;2\nDune;\n;\n;\n")]
    [InlineData("title\tcopies\t\t\nÉmile\t2\t\t\n\n\t\t\t\nDune\t\t\t\n")]
    [InlineData("title|copies\nÉmile|2\nDune|\n")]
    [InlineData("sep=;\r\ntitle;copies\r\nÉmile;2\r\nDune;\r\n")]
    [InlineData("\"SEP=^\"\ntitle^copies\nÉmile^2\nDune^\n")]
    [InlineData("\"title\",\"copies\"\n\"Émile\",\"2\"\n\"Dune\",\"\"\n")]
    [InlineData(" TITLE , Copies \n Émile , 2\n \"Dune\" , \n   \n")]
    [InlineData("Books, new and old, to order;\n;\nTitle:;Spring list\ntitle;copies\nÉmile;2\nDune;\n")]
    [InlineData("\"Best\" books\nTitle\n# Exported: today\ntitle,copies\nÉmile,2\nDune,\n")]
    [InlineData("\t\t\n\ttitle\tcopies\n0\tÉmile\t2\n1\tDune\t\n")]
    [InlineData("#,title,# why,copies\n1,Émile,old,2\n2,Dune,,\n")]
    [InlineData("title,copies\nÉmile,2\n\uFEFFtitle,copies\nDune,\n")]
    public void A_table_is_read_however_it_was_saved(string text) => Assert.Equal(Expected, Rows.Read(text));

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(1252, false)]
    public void Each_encoding_gives_the_same_rows(int codePage, bool isMarked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);

        Assert.Equal(Expected, Rows.Read(encoding.GetBytes((isMarked ? "\uFEFF" : "") + "title\tcopies\r\nÉmile\t2\r\nDune\t\r\n"), name: "d.txt"));
    }

    [Fact]
    public void Quotes_keep_separators_breaks_and_spaces_and_later_lines_keep_their_numbers() => Assert.Equal(
        ["""{"title":" a, \"b\"\nc ","copies":1}""", """{"title":"12\" single"}""", "d.csv:5:3: copies: \"many\" cannot be read as integer"],
        Rows.Read("title,copies\r\n\" a, \"\"b\"\"\r\nc \",1\r\n12\" single,\r\né,many\r\n"));

    [Theory]
    [InlineData("title\nSmith, John\na;b\n")]
    [InlineData("Our list, 2026\n\nTITLE\n\"Smith, John\"\na;b\n")]
    [InlineData("title,\n\"Smith, John\",\na;b,\n")]
    public void One_column_is_not_split(string text) => Assert.Equal(["""{"title":"Smith, John"}""", """{"title":"a;b"}"""], Rows.Read(text));

    [Theory]
    [InlineData("a;b\n1,5;x\n", """{"a":"1,5","b":"x"}""")]
    [InlineData("Report,\n,\na,b\n007,true\n", """{"a":"007","b":"true"}""")]
    [InlineData("# by me, today\na\tb\nx, y\tz\n", """{"a":"x, y","b":"z"}""")]
    [InlineData("a\nx, y\n", """{"a":"x, y"}""")]
    [InlineData("a;\nx;\n", """{"a":"x"}""")]
    public void Without_declared_inputs_cells_are_text(string text, string row) => Assert.Equal([row], Rows.Read(text, schema: null));

    [Fact]
    public void Headings_match_in_any_style_and_reach_into_objects() => Assert.Equal(
        ["""{"memberId":7,"address":{"zipCode":"01234","floor":2},"Remarks":"ok"}"""],
        Rows.Read("Member ID,Address.zip_code,address.floor,Remarks\n7,01234,2,ok", """
            { "properties": { "memberId": { "type": "integer" },
              "address": { "properties": { "zipCode": { "type": "string" }, "floor": { "type": "integer" } } } } }
            """));

    [Theory]
    [InlineData("title,Title\na,b", "d.csv:1:7: \"title\" and \"Title\" both give the input title")]
    [InlineData("title,copeis\na,1", "d.csv:1:7: the workflow has no input \"copeis\" (did you mean \"copies\"?)")]
    [InlineData("List\ncopies\n1", "d.csv:2:1: the header has no column for title")]
    [InlineData("Dune,2\nEmma,3", "d.csv:1:1: no header names an input of the workflow; above the rows, put a line with title and copies")]
    [InlineData("title,copies\nEmma,1\n\"Dune,2\n", "d.csv:3:1: this quote is never closed")]
    [InlineData("title,copies\n,\n", "d.csv:1:1: there are no rows")]
    [InlineData("", "d.csv:1:1: there are no rows")]
    [InlineData("PK\x03\x04....", "d.csv:1:1: this is a spreadsheet's workbook")]
    [InlineData("<?xml version=\"1.0\"?><Workbook/>", "d.csv:1:1: rows come from CSV")]
    public void A_file_that_cannot_be_used_is_refused_with_the_place(string text, string message) => Assert.StartsWith(message, Rows.Refusal(text));

    [Theory]
    [InlineData("""{ "properties": { "id": {} }, "additionalProperties": false }""", "id,why\n1,2", "d.csv:1:4: the workflow has no input \"why\"")]
    [InlineData("""{ "properties": { "id": {}, "ID": {} } }""", "Id\n1", "d.csv:1:1: \"Id\" could be the input id or ID")]
    public void A_heading_that_the_schema_does_not_settle_is_refused(string schema, string text, string message) => Assert.StartsWith(message, Rows.Refusal(text, schema));

    [Theory]
    [InlineData("Smith, John,2", "d.csv:3:13: this is cell 3, but the header has 2 columns")]
    [InlineData(",2", "d.csv:3:1: the required input title has no value")]
    [InlineData("\"a\"b,2", "d.csv:3:1: text follows this cell's closing quote")]
    public void A_bad_row_fails_alone(string line, string message)
    {
        var rows = Rows.Read($"title,copies\nÉmile,2\n{line}\nDune\n");

        Assert.Equal(Expected, rows.Where((_, position) => position != 1));
        Assert.StartsWith(message, rows[1]);
    }

    [Fact]
    public void A_row_of_totals_is_not_run_but_a_book_called_Total_is()
    {
        Assert.StartsWith("d.csv:4:1: this row holds the totals", Rows.Read("title,copies\na,2\nb,3\nTotal,5")[2]);
        Assert.Equal("""{"title":"Total","copies":4}""", Rows.Read("title,copies\na,2\nb,3\nTotal,4")[2]);
    }

    [Fact]
    public void An_empty_cell_of_a_required_input_is_empty_text_or_null() => Assert.Equal(
        ["""{"a":"","b":null,"c":"x"}"""],
        Rows.Read("a,b,c\n,,x", """{ "required": ["a", "b"], "properties": { "a": { "type": "string" }, "b": { "type": ["integer", "null"] } } }"""));

    [Fact]
    public void Inputs_given_elsewhere_need_no_column_and_those_only_used_match_in_any_case()
    {
        var rows = DataFile.Read(Input.FromText("List\n\nCOPIES,SHELF\n2,a\n\n3,b", "d.csv"), Rows.ShapeOf(Rows.Books), ["title"], ["shelf"], TestContext.Current.CancellationToken);

        Assert.Equal(["""row 1 d.csv:4:1 {"copies":2,"shelf":"a"}""", """row 2 d.csv:6:1 {"copies":3,"shelf":"b"}"""], rows.Select(row => $"{row.Label} {row.Location} {row.Inputs}"));
    }

    [Fact]
    public void No_error_shows_a_secret()
    {
        var shape = Rows.ShapeOf("""{ "properties": { "n": { "type": "integer" }, "password": { "maxLength": 8 }, "pin": { "type": "integer", "writeOnly": true } } }""");
        var rows = DataFile.Read(Input.FromText("n,password,pin\nx,hunter2,1\n1,hunter2hunter2,1\n1,a,hunter2", "d.csv"), shape, cancellationToken: TestContext.Current.CancellationToken);

        Assert.All(rows, row => Assert.DoesNotContain("hunter2", row.Error!.Message + row.Error.Location!.Excerpt + row.Location.Excerpt));
    }
}
