using System.Net;
using System.Net.Sockets;
using System.Text;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace Plumbline;

/// <summary>Kestrel with no host around it, so that it reads no configuration, logs nothing and leaves signals to its owner.</summary>
internal sealed class Listener : IAsyncDisposable
{
    private const int MaxHeadBytes = 256 * 1024;
    private static readonly TimeSpan TimeToDrain = TimeSpan.FromSeconds(2);

    private readonly KestrelServer _server;

    private Listener(KestrelServer server)
    {
        _server = server;
        Address = new Uri(server.Features.GetRequiredFeature<IServerAddressesFeature>().Addresses.First());
    }

    public Uri Address { get; }

    /// <summary>Listens with header values in UTF-8. Port 0 picks a free one. The size of bodies is left to the handler.</summary>
    /// <exception cref="PlumblineException">The address cannot be listened on.</exception>
    public static Task<Listener> StartAsync(string host, int port, RequestDelegate handle, CancellationToken cancellation) =>
        StartAsync(host, port, handle, Encoding.UTF8, cancellation);

    /// <summary>Listens with header values in another encoding. Latin-1 keeps every byte as it is.</summary>
    /// <exception cref="PlumblineException">The address cannot be listened on.</exception>
    public static async Task<Listener> StartAsync(string host, int port, RequestDelegate handle, Encoding headers, CancellationToken cancellation)
    {
        var endPoint = EndPointOf(host, port);
        var sockets = new SocketTransportFactory(Options.Create(new SocketTransportOptions()), NullLoggerFactory.Instance);
        var server = new KestrelServer(Options.Create(OptionsFor(endPoint, headers)), sockets, NullLoggerFactory.Instance);
        try
        {
            await server.StartAsync(new Application(handle), cancellation).ConfigureAwait(false);
            return new Listener(server);
        }
        catch (Exception fault) when (fault is IOException or SocketException)
        {
            var cause = fault.InnerException is AddressInUseException ? "the port is in use" : fault.Message;
            throw new PlumblineException($"cannot listen on {endPoint}: {cause}", inner: fault);
        }
    }

    /// <summary>Gives the requests under way a moment to end, then cuts them off.</summary>
    public async ValueTask DisposeAsync()
    {
        using var patience = new CancellationTokenSource(TimeToDrain);
        await _server.StopAsync(patience.Token).ConfigureAwait(false);
        _server.Dispose();
    }

    private static IPEndPoint EndPointOf(string host, int port)
    {
        var address = host.Equals("localhost", StringComparison.OrdinalIgnoreCase) ? IPAddress.Loopback
            : IPAddress.TryParse(host, out var parsed) ? parsed
            : throw new PlumblineException($"cannot listen on '{host}': the host must be localhost or an IP address, such as 127.0.0.1 or 0.0.0.0");
        return port is >= IPEndPoint.MinPort and <= IPEndPoint.MaxPort
            ? new IPEndPoint(address, port)
            : throw new PlumblineException($"cannot listen on port {port}: a port is from 0 to {IPEndPoint.MaxPort}");
    }

    private static KestrelServerOptions OptionsFor(IPEndPoint endPoint, Encoding headers)
    {
        var options = new KestrelServerOptions
        {
            AddServerHeader = false,
            AllowHostHeaderOverride = true,
            RequestHeaderEncodingSelector = _ => headers,
            ResponseHeaderEncodingSelector = _ => headers,
            Limits =
            {
                MaxRequestLineSize = MaxHeadBytes,
                MaxRequestHeadersTotalSize = MaxHeadBytes,
                MaxRequestHeaderCount = 1000,
                MaxRequestBodySize = null,

                // A stream may be quiet for long, and a client may sit at a breakpoint.
                MinRequestBodyDataRate = null,
                MinResponseDataRate = null,
            },
        };
        options.Listen(endPoint, listen => listen.Protocols = HttpProtocols.Http1);
        return options;
    }
}
