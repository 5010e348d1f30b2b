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
    ];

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

    private static string WithoutPort(string host) => host.LastIndexOf(':') is var colon && colon > host.LastIndexOf(']') ? host[..colon] : host;

    private static bool IsLocal(string host) => !host.Contains('.') || !host.Any(char.IsLetter) || host.Split('.')[^1] is "localhost" or "local" or "internal";

    private static string OwnerOf(string host) => host.Split('.') switch
    {
        [.., var owner, "co" or "com" or "org" or "gov" or "ac", { Length: 2 }] => owner,
        [.., var owner, _] => owner,
        _ => host,
    };
}
