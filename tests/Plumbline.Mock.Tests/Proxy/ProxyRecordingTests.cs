using System.Text;
using System.Text.Json.Nodes;

namespace Plumbline.Mock.Tests;

public sealed class ProxyRecordingTests
{
    [Theory]
    [InlineData("application/json", """{"kept":"yes","user":{"password":"SECRET1"},"credentials":{"a":["SECRET2"]}}""")]
    [InlineData("application/json", """{"kept":"yes","password":"SECRET1" """)]
    [InlineData("application/json", """{"kept":"yes","links":["https://a.test/?access_token=SECRET1&b=2","/f?X-Amz-Signature=SECRET2"]}""")]
    [InlineData("application/x-www-form-urlencoded", "kept=yes&user%5Bpassword%5D=SECRET1")]
    [InlineData("application/xml", "<a><kept>yes</kept><password>SECRET1</password></a>")]
    [InlineData("multipart/form-data; boundary=b",
        "--b\r\nContent-Disposition: form-data; name=\"password\"\r\n\r\nSECRET1\r\n--b\r\nContent-Disposition: form-data; name=kept\r\n\r\nyes\r\n--b--\r\n")]
    public async Task Secrets_are_masked_in_the_recording_but_not_on_the_wire(string type, string body)
    {
        const string Reply = """{"id":1,"access_token":"SECRET3","echo":"you sent SECRET-bearer"}""";
        using var har = new MemoryStream();
        string received = null;
        await using (var bench = await ProxyBench.StartAsync(async context =>
        {
            received = await new StreamReader(context.Request.Body).ReadToEndAsync();
            (context.Response.Headers.SetCookie, context.Response.Headers.Location) = ("sid=SECRET4; Path=/", "/next?a=1#access_token=SECRET5");
            await ProxyBench.Json(Reply)(context);
        }, new() { Har = har }))
        {
            using var response = await bench.Client.SendAsync(new(HttpMethod.Post, "files?api_key=SECRET6&page=2")
            {
                Content = new StringContent(body, System.Net.Http.Headers.MediaTypeHeaderValue.Parse(type)),
                Headers = { { "Authorization", "Bearer SECRET-bearer" }, { "Cookie", "a=SECRET7; b=SECRET8" }, { "X-Tenant", "SECRET9" } },
            });
            Assert.Equal((body, Reply), (received, await response.Content.ReadAsStringAsync()));
        }

        var text = Encoding.UTF8.GetString(har.ToArray());
        var entry = Assert.Single(JsonNode.Parse(text)["log"]["entries"].AsArray());
        Assert.DoesNotContain("SECRET", text);
        Assert.EndsWith("/files?api_key=***&page=2", (string)entry["request"]["url"]);
        Assert.Contains("yes", (string)entry["request"]["postData"]["text"]);
        Assert.Equal("""{"id":1,"access_token":"***","echo":"you sent ***"}""", (string)entry["response"]["content"]["text"]);
    }

    [Fact]
    public async Task Masks_raise_no_alarm_when_the_recording_is_validated()
    {
        using var har = new MemoryStream();
        await using (var bench = await ProxyBench.StartAsync(ProxyBench.Json("""{"token":123456,"name":"x"}"""), new() { Har = har }))
        {
            await bench.Client.GetStringAsync("pets?api_key=0123456789");
        }

        var contract = Contracts.Contract.Parse("""
            openapi: 3.1.0
            info: {title: Pets, version: '1'}
            paths:
              /pets:
                get:
                  parameters: [{name: api_key, in: query, schema: {type: string, minLength: 10}}]
                  responses:
                    '200':
                      description: a
                      content: {application/json: {schema: {properties: {token: {type: integer}, name: {minLength: 2}}}}}
            """);
        var report = contract.ValidateHar([Input.FromText(Encoding.UTF8.GetString(har.ToArray()), "calls.har")]);

        Assert.Equal("/name", Assert.Single(report.Findings).Pointer);
    }

    [Fact]
    public async Task A_recording_that_cannot_be_written_is_reported_and_the_traffic_goes_on()
    {
        using var pipe = new System.IO.Pipes.AnonymousPipeServerStream();
        pipe.DisposeLocalCopyOfClientHandle();
        await using var bench = await ProxyBench.StartAsync(ProxyBench.Json("""{"id":1}"""), new() { Har = pipe });

        Assert.Equal(await bench.Client.GetStringAsync("pets"), await bench.Client.GetStringAsync("pets"));
        await bench.Proxy.DisposeAsync();

        Assert.StartsWith("the HAR file cannot be written", Assert.Single(bench.Proxy.Report.Failures).Message);
    }
}
