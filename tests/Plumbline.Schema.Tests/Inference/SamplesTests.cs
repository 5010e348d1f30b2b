using System.IO.Compression;
using System.Text;

namespace Plumbline.Schema.Tests;

public sealed class SamplesTests
{
    private readonly List<PlumblineException> _skipped = [];

    [Theory]
    [InlineData("{\"a\": 1}", "{\"a\":1}", false)]
    [InlineData("{\"a\": 1}\n\n[2]\n", "{\"a\":1} [2]", false)]
    [InlineData("a: 1\n---\nb: 2\n", "{\"a\":1} {\"b\":2}", false)]
    [InlineData("<a>1</a>", "{\"a\":\"1\"}", true)]
    public void The_format_is_detected(string text, string values, bool isXml)
    {
        var samples = Read(text);

        Assert.Equal(values, string.Join(' ', samples.Select(sample => sample.Json)));
        Assert.All(samples, sample => Assert.Equal((isXml, null), (sample.IsXml, sample.Operation)));
    }

    [Fact]
    public void A_value_knows_whether_it_came_from_xml()
    {
        Assert.True(Sample.Of(Document.Parse("<a><b>1</b></a>").Root["a"]).IsXml);
        Assert.False(Sample.Of(Value.Parse("\"<a/>\"")).IsXml);
    }

    [Theory]
    [InlineData("<!DOCTYPE html>\n<title>502</title><br>", "reply.json")]
    [InlineData("<html><body>Bad Gateway</body></html>", "reply")]
    [InlineData("<?xml version=\"1.0\"?><!-- proxy -->\n<HTML lang=\"en\"/>", "reply.xml")]
    public void A_page_is_no_sample(string text, string name) =>
        Assert.StartsWith($"{name}:1:1: this is an HTML page", Assert.Throws<PlumblineException>(() => Read(text, name)).Message);

    [Fact]
    public void The_first_unreadable_line_ends_the_read() => Assert.Equal(2, Assert.Throws<SyntaxException>(() => Read("{}\n{]\n{]\n", "a.jsonl")).Location.Line);

    [Fact]
    public void Lines_are_read_without_allocating()
    {
        var input = Input.FromText(string.Concat(Enumerable.Repeat("{\"id\": 1, \"tags\": [\"a\"]}\n", 200_000)), "a.jsonl");
        var (count, before) = (0, GC.GetAllocatedBytesForCurrentThread());

        Samples.Read(input, _ => count++, CancellationToken.None);

        Assert.Equal(200_000, count);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2_000_000);
    }

    [Fact]
    public void A_recording_gives_its_data_and_passes_over_the_rest()
    {
        var samples = Read(Recording.Of(
            Recording.Get("/json", "{\"a\": 1}", "application/problem+json"),
            Recording.Get("/xml", "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?><a>é</a>", "text/xml; charset=ISO-8859-1"),
            Recording.Get("/yaml", "a: 1", "application/yaml"),
            Recording.Get("/lines", "1\n2", "application/x-ndjson"),
            Recording.Get("/untyped", "[1]", "text/html"),
            Recording.Get("/packed", Gzipped("[2]")).InBase64().WithHeader("response", "Content-Encoding", "gzip"),
            Recording.Get("/page", "<p>hello</p>", "text/html"),
            Recording.Get("/text", "status: fine", "text/plain"),
            Recording.Get("/app.js", "{}", "text/javascript"),
            Recording.Get("/app.js.map"),
            Recording.Get("/logo", "<svg/>", "image/svg+xml"),
            Recording.Get("/empty", " "),
            Recording.Get("/unrecorded", null),
            Recording.Get("/none", status: 204),
            Recording.Get("/moved", status: 302),
            Recording.Get("/cached", status: 304),
            Recording.Get("/aborted", status: 0)));

        Assert.Equal(
            ["GET /json {\"a\":1}", "GET /xml {\"a\":\"é\"}", "GET /yaml {\"a\":1}", "GET /lines 1", "GET /lines 2", "GET /untyped [1]", "GET /packed [2]"],
            samples.Select(sample => $"{sample.Operation} {sample.Json}"));
        Assert.Equal([2, 3, 4, 5, 5, 6, 7], samples.Select(sample => sample.Location.Line));
        Assert.All(samples, sample => Assert.Equal(("data", null, sample.Operation == "GET /xml"), (sample.Location.File, sample.Location.Excerpt, sample.IsXml)));
        Assert.Empty(_skipped);
    }

    [Fact]
    public void An_unreadable_entry_is_named_and_the_others_still_come()
    {
        var samples = Read(Recording.Of(
            Recording.Get("/cut", "{\"a\": "), Recording.Get("/gateway", "<html></html>", status: 502), Recording.Get("/bad", "?").InBase64(), Recording.Get("/fine")));

        Assert.Equal("GET /fine", Assert.Single(samples).Operation);
        Assert.Collection(
            _skipped,
            cut => Assert.Matches(@"^data:2:\d+: skipped entry 1 \(GET /cut\): ", cut.Message),
            gateway => Assert.Contains("entry 2 (GET /gateway 502): this is an HTML page", gateway.Message),
            bad => Assert.Contains("entry 3: the body is marked as base64", bad.Message));
    }

    [Fact]
    public void A_recording_without_data_is_an_error() =>
        Assert.Contains("no response with a readable", Assert.Throws<PlumblineException>(() => Read(Recording.Of(Recording.Get("/", "<html/>", "text/html")))).Message);

    private static string Gzipped(string text)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionMode.Compress))
        {
            gzip.Write(Encoding.UTF8.GetBytes(text));
        }

        return Convert.ToBase64String(packed.ToArray());
    }

    private List<(string Json, string Operation, bool IsXml, SourceLocation Location)> Read(string text, string name = "data")
    {
        var samples = new List<(string, string, bool, SourceLocation)>();
        Samples.Read(
            Input.FromText(text, name),
            sample => samples.Add(($"{sample.Value}", sample.Operation, sample.IsXml, sample.Value.Location)),
            CancellationToken.None,
            _skipped.Add);
        return samples;
    }
}
