using System.Text;

namespace Plumbline.Tests;

public class HarTests
{
    private const string Get = "request: {method: GET, url: 'https://example.com/'}";

    [Fact]
    public void An_entry_keeps_its_parts_and_their_lines()
    {
        var entry = Assert.Single(Read("""
            {request: {method: post, url: 'https://example.com/a?b=%20', cookies: [],
               headers: [{name: ':authority', value: example.com}, {name: cookie, value: 'a=1; b=x=y'}],
               postData: {mimeType: text/plain, text: é}},
             response: {status: 201, headers: [{name: content-type, value: 'application/json; charset=latin1'}],
               content: {mimeType: application/json, encoding: base64, text: WzFd}}}
            """));
        var (request, response) = (entry.Request, entry.Response);
        Assert.Equal(("POST", "https://example.com/a?b=%20", 201), (request.Method, request.Url, response.Status));
        Assert.Equal(3, Assert.Single(request.Headers).Source.Location.Line);
        Assert.Equal([("a", "1"), ("b", "x=y")], request.Cookies.Select(cookie => (cookie.Name, cookie.Text)));
        Assert.Equal(("text/plain", "é", true, 4), Summary(request.Body));
        Assert.Equal(("application/json; charset=latin1", "[1]", false, 6), Summary(response.Body));
        Assert.Empty(entry.Flaws);
    }

    [Theory]
    [InlineData("status: 200, content: {size: 0}", true)]
    [InlineData("status: 200, content: {text: ''}", true)]
    [InlineData("status: 204", true)]
    [InlineData("status: 304, content: {size: 6, text: cached}", true)]
    [InlineData("status: 200, content: {size: 12}", false)]
    [InlineData("status: 200, content: {size: 12, text: ''}", false)]
    [InlineData("status: 200, content: {size: 0}, headers: [{name: Content-Length, value: '12'}]", false)]
    [InlineData("status: 200, content: {size: -1}, bodySize: -1", false)]
    [InlineData("status: 200", false)]
    public void An_empty_response_body_differs_from_one_not_recorded(string response, bool isEmpty) =>
        Assert.Equal(isEmpty ? [] : null, Read($"{{{Get}, response: {{{response}}}}}")[0].Response.Body.Bytes);

    [Theory]
    [InlineData("bodySize: -1", true)]
    [InlineData("bodySize: 12", false)]
    [InlineData("postData: {mimeType: application/json}", false)]
    [InlineData("postData: {params: [{name: a}]}", true)]
    public void A_request_body_may_be_left_out(string request, bool isRecorded) =>
        Assert.Equal(isRecorded, Read($"{{request: {{method: POST, url: u, {request}}}}}")[0].Request.Body.IsRecorded);

    [Fact]
    public void Form_parameters_stand_in_for_missing_text()
    {
        var body = Read("{request: {method: POST, url: u, postData: {text: '', params: [{name: a, value: 1}, {name: f, fileName: x.png}]}}}")[0].Request.Body;
        Assert.Equal([("a", "1", null), ("f", "", "x.png")], body.Params.Select(field => (field.Name, field.Text, field.FileName)));
    }

    [Fact]
    public void A_flawed_entry_does_not_lose_the_rest()
    {
        var entries = Read($$$$"""
            7, {request: {url: u}}, {{{{{Get}}}}, response: {status: 0}}, {{{{{Get}}}}, response: {status: OK}},
            {{{{{Get}}}}, response: {status: '200', headers: [null, {name: a}], content: {encoding: base64, text: '!'}}}
            """);
        Assert.Equal(
            [(0, false, false, 1), (1, false, false, 1), (2, true, false, 0), (3, true, false, 1), (4, true, true, 2)],
            entries.Select(entry => (entry.Index, entry.Request is not null, entry.Response is not null, entry.Flaws.Count)));
    }

    [Theory]
    [InlineData("log: {version: '1.2', entries: []}", true)]
    [InlineData("log: {entries: [{request: {url: u}}]}", true)]
    [InlineData("log: {entries: [{level: info}]}", false)]
    [InlineData("- log", false)]
    public void An_archive_is_told_from_a_payload(string yaml, bool expected) => Assert.Equal(expected, Har.IsHar(Document.Parse(yaml)));

    private static (string MimeType, string Text, bool IsUtf8, int Line) Summary(HarBody body) =>
        (body.MimeType, Encoding.UTF8.GetString(body.Bytes), body.IsUtf8, body.Source.Location.Line);

    // Flow YAML spares the cases their quotes.
    private static List<HarEntry> Read(string entries) => [.. Har.Entries(Document.Parse($"{{log: {{entries: [\n{entries}]}}}}", "f.yaml"))];
}
