using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Plumbline.TestSupport;

/// <summary>Answers HTTP requests on a real socket with whatever bytes a test gives it.</summary>
internal sealed class DocumentServer : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);

    /// <param name="answer">The whole response for a request's target, or null to stay silent.</param>
    public DocumentServer(Func<string, byte[]> answer)
    {
        _listener.Start();
        Host = _listener.LocalEndpoint.ToString();
        _ = Task.Run(() => ServeAsync(answer));
    }

    public string Host { get; }

    /// <summary>The head of each request so far.</summary>
    public ConcurrentQueue<string> Requests { get; } = new();

    public static byte[] Response(string statusAndHeaders, string body = "") => Response(statusAndHeaders, Encoding.UTF8.GetBytes(body));

    public static byte[] Response(string statusAndHeaders, byte[] body) => [.. Encoding.ASCII.GetBytes($"HTTP/1.1 {statusAndHeaders}\r\nConnection: close\r\n\r\n"), .. body];

    public void Dispose() => _listener.Dispose();

    private async Task ServeAsync(Func<string, byte[]> answer)
    {
        while (true)
        {
            using var client = await _listener.AcceptTcpClientAsync();
            try
            {
                await AnswerAsync(client.GetStream(), answer);
            }
            catch (IOException)
            {
                // A client that is killed must not take the server with it.
            }
        }
    }

    private async Task AnswerAsync(NetworkStream stream, Func<string, byte[]> answer)
    {
        using var reader = new StreamReader(stream);
        var head = "";
        while (await reader.ReadLineAsync() is { Length: > 0 } line)
        {
            head += line + "\n";
        }

        if (head != "")
        {
            Requests.Enqueue(head);
            await (answer(head.Split(' ')[1]) is { } response ? stream.WriteAsync(response).AsTask() : reader.ReadToEndAsync());
        }
    }
}
