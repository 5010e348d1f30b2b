using System.Text.Json.Nodes;

namespace Plumbline.Consumers.Tests;

public sealed class MatrixTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Each_consumer_gets_a_verdict_for_each_version_in_order()
    {
        string[] consumers = [Flow("old", "GET /users", "/name"), Flow("new", "GET /users", "/nick"), Flow("careful", "GET /users", "/nick == null"), Flow("other", "GET https://maps.test/tiles", "/x")];

        var matrix = Of([Version("10.0.0", "/users", "nick"), Version("2.0.0", "/users", "name")], consumers);

        Assert.Equal(
            ["old 2.0.0 Full", "old 10.0.0 Broken", "new 2.0.0 Broken", "new 10.0.0 Full", "careful 2.0.0 Partial", "careful 10.0.0 Full", "other 2.0.0 Unknown", "other 10.0.0 Unknown"],
            matrix.Cells.Select(cell => $"{Path.GetFileNameWithoutExtension(cell.Consumer)} {cell.Version} {cell.Compatibility}"));
        Assert.Equal(consumers[0], Assert.Single(matrix.Report.Findings, finding => finding.Severity == Severity.Error).Location.File);
        Assert.Contains(matrix.Report.Findings, finding => finding.Rule == "no-consumers" && finding.Message.EndsWith("other.yaml", StringComparison.Ordinal));
    }

    [Fact]
    public void A_call_that_fits_one_version_is_ours_in_all()
    {
        var (first, second, consumer) = (Version("1.0.0", "/wishes", "id"), Version("2.0.0", "/users", "id"), Flow("web", "GET /wishes", "/id"));

        Assert.Equal([Compatibility.Unknown], Of([second], [consumer]).Cells.Select(cell => cell.Compatibility));
        Assert.Equal([Compatibility.Full, Compatibility.Broken], Of([first, second], [consumer]).Cells.Select(cell => cell.Compatibility));
    }

    [Fact]
    public void Sunsets_are_counted_from_today_with_their_users()
    {
        var matrix = Of([Version("1.0.0", "/users", "id"), Version("1.1.0", "/users", "id", "deprecated: true, x-sunset: '2031-01-11',")], [Flow("web", "GET /users", "/id")]);
        using var json = new StringWriter();
        matrix.Report.Write(json, ReportFormat.Json);

        var deprecation = Assert.Single(JsonNode.Parse(json.ToString())["deprecations"].AsArray());
        Assert.Equal(("GET /users", "2031-01-11", 10, 2), ((string)deprecation["operation"], (string)deprecation["sunset"], (int)deprecation["daysLeft"], (int)deprecation["consumers"][0]["line"]));
        Assert.Matches(@"GET /users +1\.1\.0 +2031-01-11 \(in 10 days\) +\S+web\.yaml", matrix.Report.ToString());
        Assert.False(matrix.Report.Fails());
    }

    [Fact]
    public void A_deprecated_property_is_listed_with_those_who_read_or_send_it()
    {
        var contract = _folder.Write("api.yaml", """
            openapi: 3.0.3
            info: { title: API, version: 1.0.0 }
            paths:
              /users:
                post:
                  requestBody: { content: &user { application/json: { schema: { properties: { id: {}, fax: { deprecated: true }, nick: { deprecated: true, x-sunset: '2031-01-11' } } } } } }
                  responses: { '200': { description: ok, content: *user } }
            """);

        var text = Of([contract], [_folder.Write("web.py", "import requests\nuser = requests.post('/users', json={'id': 1, 'fax': 2}).json()\nprint(user.get('id'), user.get('nick'))")]).Report.ToString();

        Assert.Matches(@"POST /users, response field nick +1\.0\.0 +2031-01-11 \(in 10 days\) +\S+web\.py\n +POST /users, body field fax +1\.0\.0 +no date +\S+web\.py\n\n", text);
    }

    [Theory]
    [InlineData(ReportFormat.Markdown, "| Consumer | &lt;i&gt;\\| |\n| --- | --- |\n")]
    [InlineData(ReportFormat.Html, "<tr><th>Consumer</th><th>&lt;i&gt;|</th></tr>")]
    [InlineData(ReportFormat.GitHub, "web.yaml  fully\n")]
    [InlineData(ReportFormat.Sarif, "\"status\": \"full\"")]
    public void Every_format_has_the_table(ReportFormat format, string expected)
    {
        using var text = new StringWriter();

        Of([Version("<i>|", "/users", "id")], [Flow("web", "GET /users", "/id")]).Report.Write(text, format);

        Assert.Contains(expected, text.ToString(), StringComparison.Ordinal);
    }

    private static VersionMatrix Of(string[] contracts, string[] consumers) =>
        VersionMatrix.Of([.. contracts.Select(path => Input.From(path))], consumers, new() { Report = new() { TimeProvider = new NewYear() } });

    private string Version(string version, string path, string field, string marks = "") => _folder.Write($"{version}.yaml", $$"""
        openapi: 3.0.3
        info: { title: API, version: {{version}} }
        paths:
          {{path}}:
            get: { {{marks}} responses: { '200': { description: ok, content: { application/json: { schema: { type: object, required: [{{field}}], properties: { {{field}}: {} } } } } } } }
        """);

    private string Flow(string name, string request, string read) => _folder.Write($"{name}.yaml", $$"""
        arazzo: 1.0.1
        workflows: [{ steps: [{ x-plumb-request: '{{request}}', successCriteria: [{ condition: '$response.body#{{read}}' }] }] }]
        """);

    private sealed class NewYear : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => new(2031, 1, 1, 12, 0, 0, TimeSpan.Zero);
    }
}
