using System.IO.Compression;
using static Plumbline.TestSupport.DocumentServer;

namespace Plumbline.Tests;

public class UrlInputTests
{
    [Fact]
    public void A_redirect_on_the_same_host_moves_the_address()
    {
        using var server = new DocumentServer(target => target == "/latest" ? Response("302 Found\r\nLocation: v2/api") : Response("200 OK", $"at: {target}"));
        var input = Input.From($"http://{server.Host}/latest");
        Assert.Equal($"http://{server.Host}/v2/api", input.Read(null, TestContext.Current.CancellationToken).Source.Address.ToString());
        Assert.Equal("""{"at":"/v2/common.yaml"}""", input.Follow("common.yaml#/a").Json());
    }

    [Fact]
    public void A_redirect_to_another_host_is_not_followed()
    {
        using var other = new DocumentServer(_ => Response("200 OK", "1"));
        using var server = new DocumentServer(_ => Response($"301 Moved\r\nLocation: http://{other.Host}/a?key=secret"));
        Assert.Contains($"it redirects to another host, http://{other.Host}/a?key=***;", Input.From($"http://{server.Host}/").Failure());
        Assert.Empty(other.Requests);
    }

    [Theory]
    [InlineData("404 Not Found", "the server answered 404 Not Found")]
    [InlineData("302 Found\r\nLocation: /again", "it redirects more than the limit of 10 times")]
    [InlineData("200 OK\r\nContent-Length: 600000000", "larger than the limit of 512 MiB")]
    [InlineData("200 OK\r\nContent-Length: 100", "it cannot be fetched")]
    [InlineData("200 OK\r\nContent-Encoding: gzip", "it cannot be fetched")]
    [InlineData("200 OK", ":1:2: expected a property name")]
    public void A_failure_names_the_cause_but_no_secret(string head, string cause)
    {
        using var server = new DocumentServer(_ => Response(head, "{a: 1, b: 2, c: 3}"));
        var message = Input.From($"http://me:secret@{server.Host}/a.json?token=secret&secret#secret").Failure();
        Assert.StartsWith($"http://***@{server.Host}/a.json?token=***&***:", message);
        Assert.Contains(cause, message);
        Assert.DoesNotContain("secret", message);
    }

    [Fact]
    public void A_malformed_URL_is_masked_too() =>
        Assert.Equal("http://***@127.0.0.1/a: this is not a valid URL", Assert.Throws<PlumblineException>(() => Input.From("http://me:se/cr#et@127.0.0.1/a")).Message);

    [Fact]
    public void Credentials_go_to_their_own_host_only()
    {
        using var server = new DocumentServer(_ => Response("200 OK", "1"));
        using var other = new DocumentServer(_ => Response("200 OK", "2"));
        var input = Input.From($"http://me:p%40ss@{server.Host}/a");
        Assert.Equal(["1", "1", "2"], [input.Json(), input.Follow("b").Json(), input.Follow($"http://{other.Host}/c").Json()]);
        Assert.All(server.Requests, head => Assert.Contains($"Authorization: Basic {Convert.ToBase64String("me:p@ss"u8)}", head));
        Assert.DoesNotContain("Authorization", Assert.Single(other.Requests));
        Assert.Equal("", input.Address.UserInfo);
    }

    [Fact]
    public void The_body_may_be_compressed_and_the_path_gives_the_format()
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionMode.Compress))
        {
            gzip.Write("{a: 1}"u8);
        }

        using var server = new DocumentServer(_ => Response("200 OK\r\nContent-Encoding: gzip", packed.ToArray()));
        Assert.Equal("""{"a":1}""", Input.From($"HTTP://{server.Host}/api.yaml?v=1.json").Json());
    }

    [Fact]
    public void The_caller_s_client_fetches_references_too()
    {
        using var server = new DocumentServer(_ => Response("200 OK", "1"));
        using var client = new HttpClient { DefaultRequestHeaders = { { "X-Team", "blue" } } };
        Assert.Equal("1", Input.From("local.yaml", client).Follow($"http://{server.Host}/a").Json());
        Assert.Contains("X-Team: blue", Assert.Single(server.Requests));
    }

    [Fact]
    public void A_silent_server_runs_into_the_time_limit()
    {
        using var server = new DocumentServer(_ => null);
        var origin = new UrlOrigin(new Uri($"http://{server.Host}/"), "api", null) { TimeLimit = TimeSpan.FromSeconds(0.1) };
        Assert.Equal("api: no complete answer within the limit of 0.1 seconds", Assert.Throws<PlumblineException>(() => origin.Open(TestContext.Current.CancellationToken)).Message);
    }

    [Fact]
    public void A_document_from_a_URL_cannot_reach_local_files()
    {
        using var folder = new TempFolder();
        using var server = new DocumentServer(_ => Response("200 OK", "1"));
        var input = Input.From($"http://{server.Host}/a");
        Assert.All(
            [new Uri(folder.Write("local.json", "1")).AbsoluteUri, $"git-tree://{new string('a', 40)}/local.json"],
            reference => Assert.Contains("may refer only to http(s) URLs", Assert.Throws<PlumblineException>(() => input.Follow(reference)).Message));
    }
}
