using Plumbline.Contracts;

namespace Plumbline.Consumers;

/// <summary>How a host stands to the API.</summary>
internal enum HostKind
{
    /// <summary>One of the contract's servers.</summary>
    Own,

    /// <summary>None, a developer's machine, or a name within one network.</summary>
    Local,

    /// <summary>Nothing speaks for it or against it.</summary>
    Possible,

    /// <summary>The contract's servers are all in other domains.</summary>
    Foreign,

    /// <summary>A well-known service that the contract is not about.</summary>
    ThirdParty,
}

/// <summary>Tells which hosts, and which names of unknown bases, may mean the contract's API.</summary>
internal sealed class ContractHosts(Contract contract, List<Server> servers, RouteBranch root)
{
    private static readonly string[] WellKnown =
    [
        "github", "githubusercontent", "gitlab", "google", "googleapis", "facebook", "twitter", "slack", "stripe", "paypal", "twilio", "sendgrid", "mailgun",
        "openai", "anthropic", "discord", "telegram", "spotify", "microsoft", "microsoftonline", "auth0", "okta", "sentry", "openweathermap", "typicode", "httpbin",
        "elasticsearch", "opensearch", "solr", "couchdb", "consul", "keycloak", "prometheus", "grafana", "ollama", "algolia", "meilisearch",
    ];

    /// <summary>Those of Elasticsearch, Solr, CouchDB, Consul, Vault, Meilisearch and Ollama.</summary>
    private static readonly string[] WellKnownPorts = [":9200", ":8983", ":5984", ":8500", ":8200", ":7700", ":11434"];

    private static readonly string[] PlainWords =
    [
        "api", "url", "uri", "base", "host", "hostname", "root", "server", "service", "backend", "endpoint", "origin", "address", "addr", "app", "public", "next", "react",
        "vite", "vue", "expo", "http", "https", "rest", "gateway", "prefix", "default", "test", "staging", "prod", "production", "dev", "local", "env", "domain", "port",
        "client", "my", "our", "web", "internal", "path", "version", "svc", "target", "upstream", "remote", "main", "primary", "core", "node", "nuxt", "gatsby", "ng", "site",
    ];

    private readonly string[] _hosts = [.. servers.Select(server => server.Host).OfType<string>().Select(WithoutPort).Distinct()];

    private HashSet<string> Words => field ??=
        [.. _hosts.Append(contract.Title ?? "").Concat(servers.Select(server => server.BasePath)).Concat(root.Literal.Keys).SelectMany(Names.WordsOf).Select(Names.Singular)];

    public HostKind KindOf(string? hostAndPort)
    {
        if (hostAndPort is null || (WithoutPort(hostAndPort) is var host && IsLocal(host)))
        {
            return HostKind.Local;
        }

        var owner = OwnerOf(host);
        return Array.Exists(_hosts, own => own == host || (own.Contains('{') && own.Contains('.') && new SegmentPattern(own).Matches(host))) ? HostKind.Own
            : Array.Exists(_hosts, own => OwnerOf(own) == owner) ? HostKind.Possible
            : WellKnown.Contains(owner) && !Names.Plain(contract.Title ?? "").Contains(owner, StringComparison.Ordinal) ? HostKind.ThirdParty
            : Array.TrueForAll(_hosts, own => IsLocal(own) || own.Contains('{')) ? HostKind.Possible
            : HostKind.Foreign;
    }

    /// <summary>The words of a base's name that are neither common to all such names nor the API's own, as in <c>WEATHER_API_URL</c>.</summary>
    public string[] StrangeWords(string name) => Names.WordsOf(name.Split('.')[^1]).Where(word => !PlainWords.Contains(word) && !RouteTree.IsVersion(word)).ToArray() is var words
        && Array.Exists(words, word => Words.Contains(Names.Singular(word))) ? [] : words;

    /// <summary>Whether a base is named for a well-known service that the contract is not about, as <c>STRIPE_URL</c> is.</summary>
    public bool NamesThirdParty(string name) =>
        Array.Exists(StrangeWords(name), word => WellKnown.Contains(word) && !Names.Plain(contract.Title ?? "").Contains(word, StringComparison.Ordinal));

    public bool HasThirdPartyPort(string? host) => host is not null
        && Array.Exists(WellKnownPorts, port => host.EndsWith(port, StringComparison.Ordinal) && !servers.Exists(server => server.Host?.EndsWith(port, StringComparison.Ordinal) == true));

    /// <summary>The name of a service within one network, as in <c>http://billing:8080</c>.</summary>
    public static string? ServiceOf(string? hostAndPort) =>
        hostAndPort is not null && WithoutPort(hostAndPort) is var host and not "localhost" && host.All(letter => char.IsAsciiLetter(letter) || letter is '-' or '_') ? host : null;

    private static string WithoutPort(string host) => host.LastIndexOf(':') is var colon && colon > host.LastIndexOf(']') ? host[..colon] : host;

    private static bool IsLocal(string host) => !host.Contains('.') || !host.Any(char.IsLetter) || host.Split('.')[^1] is "localhost" or "local" or "internal";

    private static string OwnerOf(string host) => host.Split('.') switch
    {
        [.., var owner, "co" or "com" or "org" or "gov" or "ac", { Length: 2 }] => owner,
        [.., var owner, _] => owner,
        _ => host,
    };
}
