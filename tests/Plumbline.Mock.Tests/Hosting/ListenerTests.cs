using Microsoft.AspNetCore.Http;

namespace Plumbline.Mock.Tests;

public sealed class ListenerTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Requests_on_one_connection_each_get_their_own_answer()
    {
        await using var listener = await Listener.StartAsync("localhost", 0, EchoQuery, Cancellation);
        using var client = new HttpClient { BaseAddress = listener.Address };

        foreach (var query in (string[])["?a=1", "?b=" + new string('x', 50_000)])
        {
            using var response = await client.GetAsync(query, Cancellation);

            Assert.Equal(query, await response.Content.ReadAsStringAsync(Cancellation));
            Assert.Empty(response.Headers.Server);
        }
    }

    [Fact]
    public async Task A_port_in_use_is_named()
    {
        await using var first = await Listener.StartAsync("127.0.0.1", 0, EchoQuery, Cancellation);

        var fault = await Assert.ThrowsAsync<PlumblineException>(() => Listener.StartAsync("127.0.0.1", first.Address.Port, EchoQuery, Cancellation));

        Assert.Equal($"cannot listen on {first.Address.Authority}: the port is in use", fault.Message);
    }

    [Theory]
    [InlineData("no such host", 0, "must be localhost or an IP address")]
    [InlineData("127.0.0.1", 70000, "a port is from 0 to 65535")]
    public async Task A_bad_address_is_refused(string host, int port, string cause) =>
        Assert.Contains(cause, (await Assert.ThrowsAsync<PlumblineException>(() => Listener.StartAsync(host, port, EchoQuery, Cancellation))).Message);

    private static Task EchoQuery(HttpContext context) => context.Response.WriteAsync(context.Request.QueryString.Value);
}
