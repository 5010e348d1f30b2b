using System.Collections.Concurrent;
using System.IO.Compression;
using System.Net;
using System.Net.Http.Json;
using System.Text;
using static Plumbline.Contracts.Tests.LoopbackServer;

namespace Plumbline.Contracts.Tests;

public sealed class HandlerTests
{
    private const string JsonType = "Content-Type: application/json";
    private const string Good = """{"id":1,"cone":6}""";
    private const string Bad = """{"id":1,"cone":"six"}""";
    private const string BadCone = "schema-type | 200 response body (application/json) | /cone";

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(true, true)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(false, false)]
    public async Task A_violation_throws_the_report_and_a_good_body_stays_readable(bool isAsync, bool hasLength)
    {
        using var server = new LoopbackServer(line => Pot(line.Contains("/1 ") ? Good : Bad, hasLength));
        using var client = ClientOf(server, new ContractHandler(Kiln.Contract, Network()));

        using var good = await Get("/pots/1");
        var thrown = await Assert.ThrowsAsync<ContractViolationException>(() => Get("/pots/2"));

        Assert.Equal((Good, "application/json"), (await good.Content.ReadAsStringAsync(Cancellation), good.Content.Headers.ContentType.MediaType));
        Assert.Equal([BadCone], thrown.Report.Lines());
        Assert.Contains("GET /pots/{id}", thrown.Message);
        Assert.Contains("cone: expected integer, found string \"six\"", thrown.Message);

        async Task<HttpResponseMessage> Get(string path) => isAsync ? await client.GetAsync(path, Cancellation) : client.Send(new HttpRequestMessage(HttpMethod.Get, path), Cancellation);
    }

    [Fact]
    public async Task A_request_is_checked_and_arrives_unchanged_unless_it_is_meant_to_be_wrong()
    {
        using var server = new LoopbackServer(_ => [Head(201, "Content-Length: 0")]);
        using var client = ClientOf(server, new ContractHandler(Kiln.Contract, Network()));
        var content = new StringContent("cone=hot", null, "application/x-www-form-urlencoded");
        using var negative = new HttpRequestMessage(HttpMethod.Post, "/pots") { Content = content };
        negative.Options.Set(ContractHandler.SkipRequestCheck, true);

        var thrown = await Assert.ThrowsAsync<ContractViolationException>(() => client.PostAsJsonAsync("/pots", new { cone = "hot" }, Cancellation));
        await client.SendAsync(negative, Cancellation);
        using var upload = await client.PostAsync("/pots", new MultipartFormDataContent { { new StringContent("6"), "cone" } }, Cancellation);

        Assert.Equal(["schema-type | request body (application/json) | /cone"], thrown.Report.Lines());
        Assert.Contains("{\"cone\":\"hot\"}", server.Requests.First());
        Assert.Contains("Content-Length: ", server.Requests.Last());
        Assert.IsType<MultipartFormDataContent>(upload.RequestMessage.Content);
    }

    [Fact]
    public async Task Findings_are_collected_from_many_threads()
    {
        var seen = new ConcurrentBag<Finding>();
        using var server = new LoopbackServer(_ => Pot(Bad, hasLength: true));
        var handler = new ContractHandler(Kiln.Contract, Network())
        {
            ThrowOnViolation = false,
            CheckRequests = false,
            OnFinding = seen.Add,
            Filter = request => request.RequestUri.Query.Length == 0,
        };
        using var client = ClientOf(server, handler);

        await Task.WhenAll(Enumerable.Range(0, 40).Select(i => client.GetStringAsync(i < 30 ? "/pots/x" : "/pots/x?other", Cancellation)));

        Assert.Equal(Enumerable.Repeat(BadCone, 30), handler.Report.Lines());
        Assert.Equal((30, "30"), (seen.Count, handler.Report.Summary["documents"].ToString()));
    }

    [Theory]
    [InlineData("gzip", 1000, BadCone)]
    [InlineData("br", 1000, BadCone)]
    [InlineData("deflate", 1000, BadCone)]
    [InlineData("gzip", 100, "body-not-checked | 200 response body")]
    [InlineData("zstd", 1000, "body-not-checked | 200 response body")]
    public async Task A_compressed_body_is_checked_and_passed_on_as_it_came(string coding, int limit, string expected)
    {
        var packed = new MemoryStream();
        using (Stream packing = coding switch { "br" => new BrotliStream(packed, CompressionLevel.Fastest), "deflate" => new ZLibStream(packed, CompressionLevel.Fastest), _ => new GZipStream(packed, CompressionLevel.Optimal) })
        {
            packing.Write(Encoding.UTF8.GetBytes(Bad.PadRight(500)));
        }

        using var server = new LoopbackServer(_ => [Head(200, JsonType, $"Content-Encoding: {coding}"), packed.ToArray()]);
        var handler = new ContractHandler(Kiln.Contract, Network()) { ThrowOnViolation = false, MaxBodyBytes = limit };
        using var client = ClientOf(server, handler);

        Assert.Equal(packed.ToArray(), await client.GetByteArrayAsync("/pots/1", Cancellation));
        Assert.Equal([expected], handler.Report.Lines());
    }

    [Fact]
    public async Task An_endless_stream_is_checked_event_by_event_in_bounded_memory()
    {
        var events = Enumerable.Range(0, int.MaxValue).Select(i => Encoding.ASCII.GetBytes($"event: {(i == 2000 ? "cold" : "hot")}\n\n"));
        using var server = new LoopbackServer(_ => events.Prepend(Head(200, "Content-Type: text/event-stream")));
        using var client = ClientOf(server, new ContractHandler(Kiln.Contract, Network()) { MaxBodyBytes = 100 });

        using var stream = await client.GetStreamAsync("/events", Cancellation);
        var thrown = await Assert.ThrowsAsync<ContractViolationException>(() => stream.CopyToAsync(Stream.Null, Cancellation));

        Assert.Equal(["schema-const | 200 response body (text/event-stream) | /2000/event"], thrown.Report.Lines());
    }

    [Fact]
    public async Task An_endless_body_is_handed_over_at_once()
    {
        using var server = new LoopbackServer(_ => Enumerable.Repeat("[1,1,1,1,1"u8.ToArray(), int.MaxValue).Prepend(Head(200, JsonType)));
        using var client = ClientOf(server, new ContractHandler(Kiln.Contract, Network()) { MaxBodyBytes = 100 });
        var start = new byte[1000];

        using var stream = await client.GetStreamAsync("/pots/1", Cancellation);
        await stream.ReadExactlyAsync(start, Cancellation);

        Assert.Equal(string.Concat(Enumerable.Repeat("[1,1,1,1,1", 100)), Encoding.ASCII.GetString(start));
    }

    [Fact]
    public async Task After_a_redirect_the_response_is_held_to_its_own_operation()
    {
        using var server = new LoopbackServer(line => line.Contains("/vault") ? [Head(302, "Location: /pots/1")] : Pot(Bad, hasLength: true));
        var network = Network();
        network.CookieContainer.Add(server.Address, new Cookie("visit", "hush"));
        var handler = new ContractHandler(Kiln.Contract, network) { ThrowOnViolation = false };
        using var client = ClientOf(server, handler);
        client.DefaultRequestHeaders.Add("X-Room", "1");

        await client.GetAsync("/vault?k=1", Cancellation);

        Assert.Equal(["schema-type | cookie parameter visit", BadCone], handler.Report.Lines());
        Assert.DoesNotContain("hush", handler.Report.ToString());
    }

    [Fact]
    public async Task A_request_that_a_stub_never_reads_is_still_checked()
    {
        using var client = new HttpClient(new ContractHandler(Kiln.Contract, new Stub()));

        var thrown = await Assert.ThrowsAsync<ContractViolationException>(() => client.PostAsJsonAsync("http://127.0.0.1/v1/pots", new { }, Cancellation));

        Assert.Equal(["schema-required | request body (application/json)"], thrown.Report.Lines());
    }

    private static SocketsHttpHandler Network() => new() { UseProxy = false };

    private static HttpClient ClientOf(LoopbackServer server, ContractHandler handler) => new(handler) { BaseAddress = server.Address };

    private static byte[][] Pot(string json, bool hasLength) =>
        [hasLength ? Head(200, JsonType, $"Content-Length: {json.Length}") : Head(200, JsonType), Encoding.UTF8.GetBytes(json)];

    private sealed class Stub : HttpMessageHandler
    {
        protected override Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken) =>
            Task.FromResult(new HttpResponseMessage(HttpStatusCode.Created));
    }
}
