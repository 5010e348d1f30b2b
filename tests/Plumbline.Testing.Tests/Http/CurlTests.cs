using System.Diagnostics;
using System.Text;

namespace Plumbline.Testing.Tests.Http;

public class CurlTests
{
    private static readonly Dictionary<string, ApiRequest> Requests = new()
    {
        ["plain"] = new("GET", "/a"),
        ["head"] = new("HEAD", "/a"),
        ["no body"] = new("POST", "/a"),
        ["delete"] = new("DELETE", "/a"),
        ["odd method"] = new("TRACE", "/a"),
        ["type alone"] = new("GET", "/a") { Headers = { ["Content-Type"] = "text/plain" } },
        ["odd url"] = new("GET", "/a/../%2e/./b%2F'$x") { Query = "a[0]={1,2}&b=`id`" },
        ["odd headers"] = new("GET", "/") { Headers = { ["X-A"] = "", ["X-B"] = "it's \"$HOME\" é", ["X-C"] = "a\tb%s\\", ["Accept"] = "text/csv" } },
        ["empty body"] = new("PUT", "/") { Body = Array.Empty<byte>() },
        ["get with body"] = new("GET", "/") { Body = "a"u8.ToArray() },
        ["quotes"] = new("POST", "/") { Body = """{"a":"'$(id)' `id` \n ! 😀"}"""u8.ToArray(), Headers = { ["Content-Type"] = "application/json" } },
        ["at sign"] = new("POST", "/") { Body = "@missing"u8.ToArray() },
        ["dash"] = new("POST", "/") { Body = "--b\r\n%s\\c\u202e\r\n"u8.ToArray() },
        ["every byte"] = new("POST", "/") { Body = Enumerable.Range(0, 256).SelectMany(unit => new[] { (byte)unit, (byte)'7' }).ToArray() },
    };

    public static TheoryData<string> Names => [.. Requests.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task The_command_sends_the_same_bytes(string name)
    {
        using var server = new WireServer();
        await using var client = new ApiClient(server.Options, null);
        await Run(Curl.Command((await client.Send(Requests[name])).Request, client, []));
        Assert.Equal(2, server.Arrivals.Count);
        Assert.Equal(Bytes(server.Arrivals.First()), Bytes(server.Arrivals.Last()));
    }

    [Theory]
    [InlineData("")]
    [InlineData("\n")]
    public async Task Markers_become_variables(string end)
    {
        using var server = new WireServer();
        await using var client = new ApiClient(server.Options, null);
        var request = new ApiRequest("PUT", "/a/M1x") { Query = "b=M1", Body = Encoding.UTF8.GetBytes($"'M1'{end}"), Headers = { ["X-Id"] = "M1" } };
        await Run("id=7%41; " + Curl.Command(request, client, [("M1", "id")]));
        var arrival = Assert.Single(server.Arrivals);
        Assert.Equal(("/a/7%41x?b=7%41", "7%41", $"'7%41'{end}"), (arrival.Target, arrival["X-Id"], arrival.Text));
    }

    [Fact]
    public async Task Secrets_are_masked_and_generated_values_are_not()
    {
        using var server = new WireServer();
        await using var client = new ApiClient(server.Options with { BasicAuth = "me:password", Headers = [new("Cookie", "sid=1")] }, null);
        var request =
            new ApiRequest("POST", "/") { Query = "token=t", Body = "password=password"u8.ToArray(), Headers = { ["Content-Type"] = "a/b", ["Cookie"] = "c=2" } };
        var response = await client.Send(request, hook: sent => sent.Query += "&api_key=k");
        Assert.Equal(
            $"curl -X POST '{server.Url}?token=t&api_key=***' -H 'Content-Type: a/b' -H 'Cookie: c=2; sid=***' -H 'Authorization: Basic ***' -d password=password",
            Curl.Command(response.Request, client, []));
    }

    [Fact]
    public async Task The_runs_trust_is_kept()
    {
        await using var client = new ApiClient(new() { BaseUrl = new Uri("https://api.invalid"), Tls = new() { SkipVerification = true } }, null);
        Assert.Equal("curl -k https://api.invalid/a", Curl.Command(new("GET", "/a"), client, []));
    }

    private static string[] Bytes(Arrival arrival) =>
    [
        arrival.Line,
        .. arrival.Headers.Where(line => !line.StartsWith("User-Agent", StringComparison.Ordinal)).Select(line => line.Trim()).Order(),
        Convert.ToHexString(arrival.Body),
    ];

    private static async Task Run(string command)
    {
        Assert.DoesNotContain(command, char.IsControl);
        using var shell = Process.Start(
            new ProcessStartInfo("sh", ["-c", command]) { RedirectStandardOutput = true, RedirectStandardError = true, Environment = { ["no_proxy"] = "*" } });
        var errors = await shell.StandardError.ReadToEndAsync(TestContext.Current.CancellationToken);
        await shell.WaitForExitAsync(TestContext.Current.CancellationToken);
        Assert.True(shell.ExitCode == 0, errors);
    }
}
