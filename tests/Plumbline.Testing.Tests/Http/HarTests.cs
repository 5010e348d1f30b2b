using System.Text;
using static Plumbline.Testing.Tests.Http.WireServer;

namespace Plumbline.Testing.Tests.Http;

public class HarTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(20)]
    public async Task A_cancelled_run_leaves_a_whole_file_without_secrets(int requests)
    {
        using var server = new WireServer(arrival => Reply(200, $"\"{arrival["Authorization"]}\"", "Set-Cookie: sid=abc123; Path=/"));
        using var har = new MemoryStream();
        await using (var client = new ApiClient(server.Options with { Har = har, Headers = [new("Authorization", "Bearer s3cret")] }, null))
        {
            await Task.WhenAll(Enumerable.Range(0, requests).Select(_ => client.Send()));
            await Assert.ThrowsAnyAsync<OperationCanceledException>(() => client.SendAsync(new("GET", "/"), null, default, null, null, new(canceled: true)).AsTask());
        }

        var text = Encoding.UTF8.GetString(har.ToArray());
        Assert.Equal(requests, Value.Parse(text)["log"]["entries"].Count);
        Assert.DoesNotMatch("s3cret|abc123", text);
    }

    [Fact]
    public async Task The_HAR_reader_gets_the_same_exchange_back()
    {
        using var server = new WireServer(_ => Reply(201, "\u00ff\u00fe", "Content-Type: image/png"));
        using var har = new MemoryStream();
        await using (var client = new ApiClient(server.Options with { Har = har }, null))
        {
            await client.Send(new("POST", "/a%2Fb") { Query = "q=1", Body = new byte[] { 0, 200 } });
        }

        var entry = Assert.Single(Har.Entries(Document.Parse(har.ToArray(), "run.har")));
        Assert.Empty(entry.Flaws);
        Assert.Equal(($"{server.Url}a%2Fb?q=1", 201), (entry.Request.Url, entry.Response.Status));
        Assert.Equal([0, 200, 255, 254], entry.Request.Body.Bytes.Concat(entry.Response.Body.Bytes));
    }
}
