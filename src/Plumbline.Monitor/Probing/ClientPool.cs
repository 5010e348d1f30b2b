using Plumbline.Contracts;
using Plumbline.Testing;

namespace Plumbline.Monitor;

/// <summary>Gives the checks of one base URL and settings one client, and so its connections and tokens.</summary>
internal sealed class ClientPool(CatalogOptions options)
{
    private readonly Dictionary<(string Url, string Headers, TimeSpan Timeout, TlsOptions Tls, Contract? Contract), List<SharedClient>> _clients = [];

    public SharedLogins Logins { get; } = new();

    /// <exception cref="PlumblineException">A setting is not usable.</exception>
    public SharedClient For(ConnectionOptions connection, Contract? contract)
    {
        var key = (connection.BaseUrl!.AbsoluteUri, string.Join('\n', connection.Headers), connection.RequestTimeout, connection.Tls, contract);
        var alike = _clients.TryGetValue(key, out var known) ? known : _clients[key] = [];
        if (alike.Find(client => client.Current.Options.Auth.Entries.SequenceEqual(connection.Auth.Entries, ReferenceEqualityComparer.Instance)) is not { } shared)
        {
            alike.Add(shared = new SharedClient(connection, contract, options.HttpClient));
        }

        return shared;
    }
}
