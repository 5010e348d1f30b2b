using System.Text;
using System.Xml.Linq;
using LendingLibrary;

namespace Plumbline.Cli.Tests;

public sealed class RunDataTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly DocumentServer _server = new(target => DocumentServer.Response(target.Contains("Emma", StringComparison.Ordinal) ? "404 No" : "200 OK"));

    public RunDataTests() => _folder.Write("flow.yaml", """
        arazzo: 1.0.1
        info: { title: Rows, version: '1' }
        sourceDescriptions: []
        workflows:
          - workflowId: find
            inputs:
              required: [title]
              properties: { title: { type: string }, price: { type: number, default: 1 }, due: { type: string, format: date, default: '2026-01-01' } }
            steps:
              - stepId: get
                x-plumb-request: GET /{$inputs.title}/{$inputs.price}/{$inputs.due}
                successCriteria: [{ condition: $statusCode == 200 }]
        """);

    private string[] Targets => [.. _server.Requests.Select(head => head.Split(' ')[1])];

    [Fact]
    public async Task The_samples_rows_pass_on_its_api()
    {
        await using var app = LibraryApi.Build(["--port=0"]);
        await app.StartAsync(TestContext.Current.CancellationToken);

        var result = Plumb.Run(["run", "flows/add-books.arazzo.yaml", "--data", "flows/books.csv", "--url", app.Urls.Single(), "-f", "json"], Repository.PathOf("samples/LendingLibrary"));

        Assert.Equal((0, ""), (result.ExitCode, result.Stderr));
        Assert.Equal([true, true, true], Verdicts.In(result).Values);
    }

    [Fact]
    public void Each_row_of_a_spreadsheet_is_a_test_case()
    {
        _folder.Write("rows.txt", Encoding.Unicode.GetBytes("\uFEFFOrder\t\t\r\nTITLE\tPrice\tDue\r\nÉmile\t1.234,5\t31.03.2026\r\n\t\t\r\nEmma\t\t\r\n007\t2\t4 Mar 2026\r\n"));

        var result = Run("rows.txt", "-f", "junit");

        Assert.Equal(1, result.ExitCode);
        Assert.Equal(["/%C3%89mile/1234.5/2026-03-31", "/Emma/1/2026-01-01", "/007/2/2026-03-04"], Targets);
        Assert.Equal(
            [("find (row 1)", false), ("find (row 2)", true), ("find (row 3)", false)],
            XDocument.Parse(result.Stdout).Descendants("testcase").Select(test => ((string)test.Attribute("name"), test.Element("failure") is not null)));
    }

    [Fact]
    public void An_ambiguous_cell_is_named_and_the_other_rows_run()
    {
        _folder.Write("rows.csv", "title;price\na;1,234\nb;2\n");

        var result = Run("rows.csv");

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("rows.csv:2:3", result.Stderr);
        Assert.Contains("\"1,234\" is ambiguous", result.Stderr);
        Assert.Equal(["/b/2/2026-01-01"], Targets);
    }

    [Fact]
    public void A_header_that_does_not_fit_stops_the_run_before_any_request()
    {
        _folder.Write("rows.csv", "title,prise\na,1\n");

        var result = Run("rows.csv");

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("did you mean \"price\"", result.Stderr);
        Assert.Empty(Targets);
    }

    [Fact]
    public void Rows_come_from_a_pipe_and_an_input_fills_their_gaps()
    {
        var result = Plumb.Run(
            ["run", "flow.yaml", "--url", $"http://{_server.Host}", "--data", "-", "--input", "title=any"], _folder.Root, """[{ "price": 2 }, { "title": "own" }]""");

        Assert.Equal(0, result.ExitCode);
        Assert.Equal(["/any/2/2026-01-01", "/own/1/2026-01-01"], Targets);
    }

    public void Dispose()
    {
        _server.Dispose();
        _folder.Dispose();
    }

    private PlumbResult Run(string data, params string[] args) => Plumb.Run(["run", "flow.yaml", "--url", $"http://{_server.Host}", "--data", data, .. args], _folder.Root);
}
