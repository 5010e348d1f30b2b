using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;

namespace Plumbline.TestSupport;

/// <summary>Takes JSON posts on a real socket. A test can have it down, refusing or hanging for a while.</summary>
internal sealed class WebhookReceiver : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentQueue<WebhookPost> _posts = new();

    public WebhookReceiver()
    {
        _listener.Start();
        Url = new Uri($"http://{_listener.LocalEndpoint}/hooks/s3cr3t-path");
        _ = Task.Run(AcceptAsync);
    }

    public Uri Url { get; }

    /// <summary>Resets each connection unread. It keeps the port, which another test could otherwise be given.</summary>
    public bool IsDown { get; set; }

    /// <summary>The status, and any header lines after it; null to read a post and never answer.</summary>
    public string Answer { get; set; } = "200 OK";

    /// <summary>Every post that was read, whatever the answer.</summary>
    public IReadOnlyList<WebhookPost> Attempts => [.. _posts];

    /// <summary>The posts that were answered with a success.</summary>
    public IReadOnlyList<WebhookPost> Accepted => [.. _posts.Where(post => post.IsAccepted)];

    /// <summary>Waits until at least so many are accepted, and gives them all.</summary>
    public async Task<IReadOnlyList<WebhookPost>> WaitForAsync(int count)
    {
        await WaitUntilAsync(() => Accepted.Count >= count);
        return Accepted;
    }

    public async Task WaitUntilAsync(Func<bool> condition)
    {
        for (var deadline = DateTime.UtcNow.AddMinutes(2); !condition(); await Task.Delay(20, TestContext.Current.CancellationToken))
        {
            Assert.True(DateTime.UtcNow < deadline, $"Gave up waiting. The receiver has:\n{string.Join('\n', _posts.Select(post => post.Body))}");
        }
    }

    public void Dispose() => _listener.Dispose();

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = ServeAsync(await _listener.AcceptTcpClientAsync());
        }
    }

    private async Task ServeAsync(TcpClient client)
    {
        using var connection = client;
        if (IsDown)
        {
            client.Client.Close(0);
            return;
        }

        // Latin-1 makes a character of each byte, so that Content-Length counts characters.
        using var reader = new StreamReader(client.GetStream(), Encoding.Latin1);
        var target = (await reader.ReadLineAsync()).Split(' ')[1];
        var headers = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        while (await reader.ReadLineAsync() is { Length: > 0 } line)
        {
            headers.Add(line.Split(':')[0], line.Split(':', 2)[1].Trim());
        }

        var body = new char[int.Parse(headers.GetValueOrDefault("Content-Length", "0"), CultureInfo.InvariantCulture)];
        if (await reader.ReadBlockAsync(body) < body.Length)
        {
            return;
        }

        var answer = Answer;
        _posts.Enqueue(new WebhookPost(target, headers, Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(body)), answer?[0] == '2'));
        await (answer is null ? reader.ReadToEndAsync() : client.GetStream().WriteAsync(DocumentServer.Response($"{answer}\r\nContent-Length: 0")).AsTask());
    }
}

internal sealed record WebhookPost(string Target, IReadOnlyDictionary<string, string> Headers, string Body, bool IsAccepted)
{
    public JsonNode Json => JsonNode.Parse(Body);

    public string Key => (string)Json["key"];

    /// <summary>One of opened, reminder and recovered.</summary>
    public string State => (string)Json["state"];

    /// <summary>The ids of the checks that it lists.</summary>
    public string[] Checks => [.. Json["incidents"].AsArray().Select(incident => (string)incident["check"]["id"])];
}
