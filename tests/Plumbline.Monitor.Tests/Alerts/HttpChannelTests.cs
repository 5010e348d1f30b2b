using System.Text;

namespace Plumbline.Monitor.Tests.Alerts;

public sealed class HttpChannelTests : IDisposable
{
    private readonly WebhookReceiver _receiver = new();

    public void Dispose() => _receiver.Dispose();

    [Fact]
    public async Task A_webhook_gets_the_alert_as_json_with_its_key_and_headers()
    {
        var channel = AlertSamples.Channel($"webhook: {{url: 'http://me:p%40ss@{_receiver.Url.Authority}/in?a=b', headers: {{X-Team: ops, Content-Type: application/vnd.ops+json}}}}");

        var post = await SendAsync(channel, AlertSamples.Alert(state: AlertState.Recovered));

        var expected = """
            { "formatVersion": 1, "key": "key-Recovered", "state": "recovered", "text": "Recovered: Catalogue: GET /items/1",
              "time": "2031-03-01T12:00:00.000Z", "count": 1, "omitted": 0,
              "incidents": [ {
                "id": 1, "check": { "id": "Catalogue: GET /items/1", "service": "Catalogue", "name": "GET /items/1", "target": "http://127.0.0.1/items" },
                "openedAt": "2031-03-01T12:00:00.000Z", "closedAt": "2031-03-01T12:05:00.000Z", "omittedFindings": 0,
                "findings": [ { "rule": "missing-field", "severity": "error", "message": "title is missing", "pointer": "/title" } ] } ] }
            """;
        Assert.True(Value.Parse(expected) == Value.Parse(post.Body), post.Body);
        Assert.Equal("/in?a=b", post.Target);
        Assert.Equal(
            ["key-Recovered", "ops", "application/vnd.ops+json", $"Basic {Convert.ToBase64String("me:p@ss"u8)}"],
            new[] { "Idempotency-Key", "X-Team", "Content-Type", "Authorization" }.Select(name => post.Headers[name]));
    }

    [Fact]
    public async Task An_apis_text_reaches_a_webhook_unchanged_and_never_in_its_summary()
    {
        var json = (await SendAsync(new WebhookChannel(_receiver.Url), AlertSamples.Alert(message: AlertSamples.Hostile))).Json;

        Assert.Equal(AlertSamples.Hostile, (string)json["incidents"][0]["findings"][0]["message"]);
        Assert.Equal("Failing: Catalogue: GET /items/1", (string)json["text"]);
    }

    [Theory]
    [InlineData(5000, 30, 10)]
    [InlineData(5000, 2, 5000)]
    [InlineData(1, 3000, 100)]
    [InlineData(1, 1, 200_000)]
    public async Task A_large_alert_fits_a_webhook_and_counts_what_it_leaves_out(int count, int findings, int length)
    {
        var post = await SendAsync(new WebhookChannel(_receiver.Url), AlertSamples.Alert(count, new string('語', length), findings));

        var incidents = post.Json["incidents"].AsArray();
        Assert.InRange(Encoding.UTF8.GetByteCount(post.Body), 1, 100_000);
        Assert.NotEmpty(incidents);
        Assert.Equal((count, count), ((int)post.Json["count"], incidents.Count + (int)post.Json["omitted"]));
        Assert.All(incidents, incident => Assert.Equal(
            ("error", findings), ((string)incident["findings"][0]["severity"], incident["findings"].AsArray().Count + (int)incident["omittedFindings"])));
    }

    [Fact]
    public async Task Slack_gets_plain_text_with_its_control_characters_escaped()
    {
        var post = await SendAsync(new SlackChannel(_receiver.Url), AlertSamples.Alert(message: AlertSamples.Hostile, name: "<!here> "));

        var texts = post.Json["blocks"].AsArray().Select(block => block["text"]).ToList();
        Assert.All(texts, text => Assert.Equal(("plain_text", false), ((string)text["type"], (bool)text["emoji"])));
        Assert.Equal(("Failing: Catalogue: &lt;!here&gt; 1", false), ((string)post.Json["text"], (bool)post.Json["mrkdwn"]));
        Assert.Contains(@"error[missing-field] &lt;!channel&gt; &lt;@U1&gt; &lt;https://x.test|bank&gt; &amp;amp; *b* :fire: \r\nBcc", (string)texts[1]["text"]);
        Assert.DoesNotContain('<', post.Body);
    }

    [Theory]
    [InlineData(5000, 1, 1)]
    [InlineData(5000, 9, 5000)]
    [InlineData(1, 9, 5000)]
    public async Task A_large_alert_fits_slack_and_counts_what_it_leaves_out(int count, int findings, int length)
    {
        var awkward = new string('&', length);
        var post = await SendAsync(new SlackChannel(_receiver.Url), AlertSamples.Alert(count, awkward, findings, name: awkward));

        var texts = post.Json["blocks"].AsArray().Select(block => (string)block["text"]["text"]).ToList();
        Assert.InRange(texts.Count, 2, 50);
        Assert.InRange(texts[0].Length, 1, 150);
        Assert.InRange(texts.Sum(text => text.Length), 1, 10_000);
        Assert.All(texts, text => Assert.InRange(text.Length, 1, 3000));
        Assert.All(texts, text => Assert.DoesNotContain('&', text.Replace("&amp;", "")));
        Assert.StartsWith(count == 1 ? "Catalogue" : $"{count - (texts.Count - 2):N0} more checks left out", texts[^1]);
    }

    [Theory]
    [InlineData("429 Too Many Requests\r\nRetry-After: 7", "it answered 429", 7)]
    [InlineData("503 s3cr3t\r\nDate: Sat, 01 Mar 2031 12:00:00 GMT\r\nRetry-After: Sat, 01 Mar 2031 12:00:30 GMT", "it answered 503", 30)]
    [InlineData("307 Moved\r\nLocation: /elsewhere", "it answered 307, and redirects are not followed", null)]
    [InlineData("s3cr3t", "the connection ended without an HTTP answer", null)]
    public async Task A_refusal_is_named_with_the_pause_that_it_asks_for(string answer, string cause, int? seconds)
    {
        _receiver.Answer = answer;

        var fault = await Assert.ThrowsAsync<DeliveryException>(() => new SlackChannel(_receiver.Url).SendAsync(AlertSamples.Alert(), default));

        Assert.Equal((cause, seconds), (fault.Message, (int?)fault.RetryAfter?.TotalSeconds));
        Assert.Single(_receiver.Attempts);
    }

    private async Task<WebhookPost> SendAsync(AlertChannel channel, Alert alert)
    {
        await channel.SendAsync(alert, default);
        return Assert.Single(_receiver.Accepted);
    }
}
