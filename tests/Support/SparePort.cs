using System.Net;
using System.Net.Sockets;

namespace Plumbline.TestSupport;

/// <summary>Finds a port for a program that cannot be told to pick its own.</summary>
internal static class SparePort
{
    /// <summary>A free one below the range that the system hands out, so that no other test's server is given it before the program listens.</summary>
    public static int Find()
    {
        while (true)
        {
            var port = Random.Shared.Next(15_000, 32_000);
            using var listener = new TcpListener(IPAddress.Loopback, port);
            try
            {
                listener.Start();
                return port;
            }
            catch (SocketException taken) when (taken.SocketErrorCode == SocketError.AddressAlreadyInUse)
            {
                // Some other program has it.
            }
        }
    }
}
