using System.CommandLine;

namespace Plumbline.Cli;

/// <summary>What every command that listens shares: its address, and running until a signal comes.</summary>
internal sealed class Serving
{
    private const string Loopback = "127.0.0.1";
    private static readonly TimeSpan TimeToFinish = TimeSpan.FromSeconds(15);

    private readonly Option<string> _host = new("--host") { HelpName = "ADDRESS", Description = $"The IP address to listen on. Default: {Loopback}." };
    private readonly Option<string> _port = new("--port", "-p") { HelpName = "N" };
    private readonly int _defaultPort;

    /// <summary>Adds the options to a command.</summary>
    public Serving(Command command, int defaultPort)
    {
        _defaultPort = defaultPort;
        _port.Description = $"The port to listen on; 0 picks a free one. Default: {defaultPort}.";
        command.Options.Add(_host);
        command.Options.Add(_port);
    }

    /// <summary>Prints the address on stdout, and returns when Ctrl-C or SIGTERM comes.</summary>
    public static void AnnounceAndWait(Host host, Uri address) => AnnounceAndWait(host, address, host.Output);

    public static void AnnounceAndWait(Host host, Uri address, TextWriter writer) => AnnounceAndWait(host, LineFor(address), writer);

    public static string LineFor(Uri address) => $"Listening on {address.Scheme}://{address.Host}:{address.Port}\n";

    public static void AnnounceAndWait(Host host, string announcement, TextWriter writer)
    {
        // Whoever reads the line may signal at once.
        (host.Grace, host.IsServing) = (TimeToFinish, true);
        try
        {
            writer.Write(announcement);
            writer.Flush();
        }
        catch (ClosedPipeException)
        {
            // A script that reads only this line still wants the server.
        }

        host.Interruption.WaitHandle.WaitOne();
    }

    /// <summary>Writes to stderr from any thread.</summary>
    public static void Log(Host host, Action write)
    {
        try
        {
            lock (host)
            {
                write();
                host.Error.Flush();
            }
        }
        catch (IOException)
        {
            // The server goes on when nobody reads its log.
        }
    }

    public (string Host, int Port) AddressFrom(ParseResult parse) =>
        (parse.GetValue(_host) ?? Loopback, parse.Count(_port, least: 0, most: ushort.MaxValue) ?? _defaultPort);
}
