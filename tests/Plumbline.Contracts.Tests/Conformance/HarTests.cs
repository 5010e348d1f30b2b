using System.IO.Compression;
using System.Text.Json.Nodes;
using Plumbline.Schema;

namespace Plumbline.Contracts.Tests;

public sealed class HarTests
{
    private const string Json = "Content-Type: application/json\n\n";
    private const string Listed = $"200\nX-Total: 0\n{Json}[]";

    [Theory]
    [InlineData("GET /pots?limit=5&utm=x&flag=", Listed)]
    [InlineData("GET /pots?limit=51", Listed, "schema-maximum | query parameter limit")]
    [InlineData("GET /pots", $"200\n{Json}[]", "missing-header | 200 response header X-Total")]
    [InlineData("GET /pots", $"200\nx-total: many\n{Json}[]", "schema-type | 200 response header X-Total")]
    [InlineData("GET /pots", "200\nX-Total: 2\nContent-Type: application/jsonl\n\n{\"id\":1,\"cone\":1}\n{\"id\":2,\"cone\":\"6\"}", "schema-type | 200 response body (application/jsonl) | /1/cone")]
    [InlineData("GET /pots/x", $"200\n{Json}{{\"id\":1,\"cone\":null}}", "schema-type | path parameter id", "schema-type | 200 response body (application/json) | /cone")]
    [InlineData("GET /pots/1", "404\nContent-Type: application/problem+json\n\n{}", "schema-required | 4XX response body (application/problem+json)")]
    [InlineData("GET /pots/1", "500", "unknown-status | response status")]
    [InlineData("GET /pots/1", "304")]
    [InlineData("HEAD /pots/1", "200")]
    [InlineData("GET /pots/1", "200", "missing-body | 200 response body")]
    [InlineData("GET /pots/1", "200\nContent-Type: text/html\n\n<p>", "unknown-media-type | 200 response body")]
    [InlineData("GET /pots/1", $"200\n{Json}{{oops", "syntax | 200 response body (application/json)")]
    [InlineData("GET /pots/1", $"200\n{Json}{{\"id\":1,\"cone\":1,\"cone\":2}}", "duplicate-key | 200 response body (application/json) | /cone")]
    [InlineData("POST /pots", "201", "missing-body | request body")]
    [InlineData($"POST /pots\n{Json}{{\"cone\":6}}", $"201\n{Json}{{}}", "unexpected-body | 201 response body")]
    [InlineData($"POST /pots\n{Json}{{\"id\":1,\"cone\":6}}", "201", "schema-read-only | request body (application/json) | /id")]
    [InlineData("POST /pots\nContent-Type: application/x-www-form-urlencoded\n\ncone=6", "201")]
    [InlineData("POST /pots\n\n{}", "201", "unknown-media-type | request body")]
    [InlineData("GET /vault", "200", "missing-credentials | query parameter k", "missing-parameter | header parameter X-Room", "missing-credentials | credentials")]
    [InlineData("GET /vault?k=1&dry=true\nX-Room: 1", "200\nSet-Cookie: theme=dark\nSet-Cookie: visit=1")]
    [InlineData("GET /vault?k=1\nX-Room: 1", "200\nSet-Cookie: visit=x", "schema-pattern | default response header Set-Cookie")]
    [InlineData("GET /vault?dry=1\nX-Room: 1\nAuthorization: bearer x", "200", "missing-credentials | query parameter k", "schema-type | query parameter filter | /dry")]
    [InlineData("PUT /pots", "200", "unknown-method")]
    [InlineData("GET /pans", "404\nContent-Type: text/html\n\n<p>", "unknown-path")]
    public void An_exchange_gives_its_findings(string request, string response, params string[] expected)
    {
        var report = Validate(false, Entry(request.Insert(request.IndexOf('/'), "https://kiln.test/v1"), response));

        Assert.Equal(expected, report.Lines());
        Assert.Equal("1", report.Summary["documents"].ToString());
    }

    [Fact]
    public void Strictness_adds_undeclared_parameters_and_properties() => Assert.Equal(
        ["undeclared-parameter | query parameter utm", "schema-undeclared | 200 response body (application/json) | /glaze"],
        Validate(true, Entry("GET http://localhost/pots/1?utm=x&k=1", $"200\n{Json}{{\"id\":1,\"cone\":1,\"glaze\":1}}")).Lines());

    [Fact]
    public void A_finding_points_at_its_part_of_the_recording()
    {
        var har = Har(Entry("GET https://kiln.test/v1/pots?limit=x", $"200\nX-Total: y\n{Json}5"));

        var report = Kiln.Contract.ValidateHar([Input.FromText(har, "a.har")], null, TestContext.Current.CancellationToken);

        var lines = har.ReplaceLineEndings("\n").Split('\n');
        Assert.Equal(["GET /pots"], report.Findings.Select(finding => finding.Operation).Distinct());
        Assert.Collection(
            report.Findings.Select(finding => finding.Location.Line),
            line => Assert.Contains("\"url\"", lines[line - 1]),
            line => Assert.Contains("X-Total", lines[line]),
            line => Assert.Contains("\"text\": \"5\"", lines[line - 1]));
    }

    [Fact]
    public void Credentials_show_in_no_format()
    {
        var report = Validate(true, Entry("GET https://me:hush0@kiln.test/v1/vault?k=hush1&dry=2\nCookie: visit=hush2\nX-Pin-Token: hush3", "200"));

        Assert.Equal(5, report.Count(Severity.Error));
        Assert.All(Enum.GetValues<ReportFormat>(), format =>
        {
            using var text = new StringWriter();
            report.Write(text, format);
            Assert.DoesNotContain("hush", text.ToString());
        });
    }

    [Fact]
    public void A_browser_s_other_traffic_raises_no_alarm()
    {
        var report = Validate(
            false,
            Entry("GET http://localhost:5000/", "200\nContent-Type: text/html\n\n<p>"),
            Entry("GET http://localhost:5000/favicon.ico", "404"),
            Entry("OPTIONS http://localhost:5000/pots\nAccess-Control-Request-Method: POST", "204"),
            Entry("GET http://localhost:5000/pots", Listed),
            Entry("GET http://localhost:5000/pans", "404"),
            Entry("POST https://kiln.test/login", "200"),
            Entry("POST https://tracker.test/collect", "200"),
            Entry("POST https://tracker.test/ping", "200"),
            Entry("GET data:text/plain,a", "200"));

        Assert.Equal(["unknown-path", "traffic-skipped", "traffic-skipped", "traffic-skipped"], report.Lines());
        Assert.StartsWith("skipped 2 entries for tracker.test", report.Findings[^1].Message);
        Assert.Equal("2", report.Summary["documents"].ToString());
    }

    [Fact]
    public void A_recording_in_which_nothing_matches_fails()
    {
        Assert.Equal(["traffic-skipped", "no-matching-traffic"], Validate(false, Entry("GET http://localhost/api/pots", Listed)).Lines());
        Assert.True(Validate(false).Fails());
    }

    [Fact]
    public void What_a_recorder_leaves_out_or_takes_apart_is_no_violation()
    {
        var dropped = Entry("GET http://localhost/pots/1", $"200\n{Json}");
        dropped["response"]["content"] = new JsonObject { ["size"] = 20 };
        var form = Entry("POST http://localhost/pots\nContent-Type: multipart/form-data; boundary=b", "0");
        form["request"]["postData"] = JsonNode.Parse("""{"params":[{"name":"cone","value":"hot"}]}""");

        Assert.Equal(["har-flaw", "schema-type | request body (multipart/form-data) | /cone"], Validate(false, dropped, form, []).Lines());
    }

    [Fact]
    public void A_body_past_a_limit_is_a_failure_and_the_rest_is_checked()
    {
        var report = Validate(false, Entry("GET http://localhost/pots/1", $"200\n{Json}{new string('[', 2000)}"), Entry("GET http://localhost/pots/1", "500"));

        Assert.Equal("a.har", Assert.Single(report.Failures).Location.File);
        Assert.Equal(["unknown-status | response status"], report.Lines());
    }

    [Fact]
    public void A_wrong_method_is_named_though_no_other_call_shows_the_host() =>
        Assert.Equal(["unknown-method"], Validate(false, Entry("PUT http://localhost/pots", "200")).Lines());

    [Theory]
    [InlineData("gzip", true)]
    [InlineData("br", true)]
    [InlineData("gzip", false)]
    [InlineData("br", false)]
    public void A_body_is_read_whether_or_not_the_recorder_unpacked_it(string coding, bool isPacked)
    {
        var body = """{"id":1,"cone":"hot"}"""u8.ToArray();
        using var packed = new MemoryStream();
        using (Stream packing = coding == "br" ? new BrotliStream(packed, CompressionMode.Compress) : new GZipStream(packed, CompressionMode.Compress))
        {
            packing.Write(body);
        }

        var entry = Entry("GET http://localhost/pots/1", $"200\nContent-Encoding: {coding}\n{Json}{Convert.ToBase64String(isPacked ? packed.ToArray() : body)}");
        entry["response"]["content"]["encoding"] = "base64";

        Assert.Equal(["schema-type | 200 response body (application/json) | /cone"], Validate(false, entry).Lines());
    }

    [Theory]
    [InlineData("""{"params":[{"name":"photo","fileName":"a.png"}]}""", 0)]
    [InlineData("""{"text":"--b\nContent-Disposition: form-data; name=photo; filename=a.png\n\n\n--b--"}""", 0)]
    [InlineData("""{"text":"--b\nContent-Disposition: form-data; name=photo; filename=a.png\n\nx\n--b--"}""", 1)]
    [InlineData("""{"params":[{"name":"photo","value":""}]}""", 1)]
    public void An_upload_whose_content_was_not_recorded_is_not_taken_as_empty(string postData, int errors)
    {
        var contract = Contract.Parse("""
            openapi: 3.0.3
            paths:
              /photos:
                post:
                  requestBody: {content: {multipart/form-data: {schema: {required: [photo], properties: {photo: {type: string, format: binary, minLength: 8}}}}}}
            """);
        var entry = Entry("POST http://localhost/photos\nContent-Type: multipart/form-data; boundary=b", "0");
        entry["request"]["postData"] = JsonNode.Parse(postData);

        Assert.Equal(errors, contract.ValidateHar([Input.FromText(Har(entry), "a.har")], null, TestContext.Current.CancellationToken).Count(Severity.Error));
    }

    private static Report Validate(bool strict, params JsonObject[] entries) =>
        Kiln.Contract.ValidateHar([Input.FromText(Har(entries), "a.har")], new ValidationOptions { Strict = strict }, TestContext.Current.CancellationToken);

    private static string Har(params JsonObject[] entries) =>
        new JsonObject { ["log"] = new JsonObject { ["creator"] = new JsonObject(), ["entries"] = new JsonArray(entries) } }.ToString();

    /// <summary>Each message is a first line, header lines, a blank line and a body.</summary>
    private static JsonObject Entry(string request, string response)
    {
        var (sent, received) = (Message(request, "postData"), Message(response, "content"));
        var start = request.Split('\n')[0].Split(' ');
        (sent["method"], sent["url"], received["status"]) = (start[0], start[1], response.Split('\n')[0]);
        return new JsonObject { ["request"] = sent, ["response"] = received };
    }

    private static JsonObject Message(string text, string bodyName)
    {
        var parts = text.Split("\n\n", 2);
        var headers = parts[0].Split('\n').Skip(1).Select(line => line.Split(": ", 2)).Select(pair => new JsonObject { ["name"] = pair[0], ["value"] = pair[1] });
        return new JsonObject { ["headers"] = new JsonArray([.. headers]), [bodyName] = new JsonObject { ["text"] = parts.ElementAtOrDefault(1) ?? "" } };
    }
}
