using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Plumbline.Contracts.Tests;

/// <summary>Answers each request on 127.0.0.1 with the bytes that a test scripts, and then closes the connection.</summary>
internal sealed class LoopbackServer : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource _stop = new();

    /// <param name="answer">Takes the request line, and gives the response in pieces, which may never end.</param>
    public LoopbackServer(Func<string, IEnumerable<byte[]>> answer)
    {
        _listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
            {
                var client = await _listener.AcceptTcpClientAsync(_stop.Token);
                _ = Task.Run(() => Serve(client, answer));
            }
        });
    }

    public Uri Address => new($"http://{_listener.LocalEndpoint}");

    /// <summary>The requests so far, as they came over the wire.</summary>
    public ConcurrentQueue<string> Requests { get; } = [];

    public static byte[] Head(int status, params string[] headers) =>
        Encoding.ASCII.GetBytes($"HTTP/1.1 {status} X\r\nConnection: close\r\n{string.Concat(headers.Select(header => header + "\r\n"))}\r\n");

    public void Dispose()
    {
        _stop.Cancel();
        _listener.Dispose();
    }

    private static bool IsWhole(string request) => request.Split("\r\n\r\n", 2) is [var head, var body] && (head.Contains("chunked")
        ? body.EndsWith("0\r\n\r\n", StringComparison.Ordinal)
        : head.Split("Content-Length: ") is not [_, var rest] || rest.Split('\r')[0] == $"{body.Length}");

    private async Task Serve(TcpClient client, Func<string, IEnumerable<byte[]>> answer)
    {
        using var connection = client;
        var (stream, buffer, request) = (client.GetStream(), new byte[4096], "");
        while (!IsWhole(request) && await stream.ReadAsync(buffer, _stop.Token) is var count and > 0)
        {
            request += Encoding.Latin1.GetString(buffer, 0, count);
        }

        Requests.Enqueue(request);
        foreach (var piece in answer(request.Split('\r')[0]))
        {
            await stream.WriteAsync(piece, _stop.Token);
        }
    }
}
