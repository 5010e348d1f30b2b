using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Text;

namespace Plumbline.Testing.Tests.Http;

/// <summary>A request as it arrived.</summary>
internal sealed record Arrival(string Line, string[] Headers, byte[] Body)
{
    public string Target => Line.Split(' ')[1];

    public string Text => Encoding.UTF8.GetString(Body);

    public string this[string name] => Array.Find(Headers, line => line.StartsWith(name + ":", StringComparison.OrdinalIgnoreCase))?[(name.Length + 1)..].Trim();
}

/// <summary>Serves keep-alive connections on loopback. It hangs up for a null answer and after <c>Connection: close</c>, and is silent for an empty one.</summary>
internal sealed class WireServer : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly Func<Arrival, string> _answer;

    public WireServer(Func<Arrival, string> answer = null, SslServerAuthenticationOptions tls = null)
    {
        _answer = answer ?? (_ => Reply(200));
        _listener.Start();
        Url = new Uri($"{(tls is null ? "http" : "https")}://{_listener.LocalEndpoint}");
        _ = Task.Run(async () =>
        {
            while (true)
            {
                _ = ServeAsync(await _listener.AcceptTcpClientAsync(), tls);
            }
        });
    }

    public Uri Url { get; }

    public bool ReadsBodies { get; init; } = true;

    public ConcurrentQueue<Arrival> Arrivals { get; } = new();

    public ConnectionOptions Options => new() { BaseUrl = Url };

    /// <summary>A response, with one character for each byte.</summary>
    public static string Reply(int status, string body = "", params string[] headers) =>
        $"HTTP/1.1 {status} X\r\n{string.Concat(headers.Select(header => header + "\r\n"))}Content-Length: {body.Length}\r\n\r\n{body}";

    public void Dispose() => _listener.Dispose();

    private async Task ServeAsync(TcpClient client, SslServerAuthenticationOptions tls)
    {
        using var owned = client;
        using Stream stream = tls is null ? client.GetStream() : new SslStream(client.GetStream());
        await ((stream as SslStream)?.AuthenticateAsServerAsync(tls) ?? Task.CompletedTask);
        for (var answer = ""; answer?.Contains("Connection: close") == false;)
        {
            var (head, one) = (new List<byte>(), new byte[1]);
            while (head is not [.., 13, 10, 13, 10])
            {
                await stream.ReadExactlyAsync(one);
                head.Add(one[0]);
            }

            var lines = Encoding.UTF8.GetString([.. head]).Split("\r\n", StringSplitOptions.RemoveEmptyEntries);
            var arrival = new Arrival(lines[0], lines[1..], []);
            arrival = arrival with { Body = new byte[ReadsBodies ? int.Parse(arrival["Content-Length"] ?? "0", CultureInfo.InvariantCulture) : 0] };
            await stream.ReadExactlyAsync(arrival.Body);
            Arrivals.Enqueue(arrival);
            answer = _answer(arrival);
            await stream.WriteAsync(Encoding.Latin1.GetBytes(answer ?? ""));
        }
    }
}
