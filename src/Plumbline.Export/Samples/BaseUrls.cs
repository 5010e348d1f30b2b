using Plumbline.Contracts;
using Plumbline.Testing;

namespace Plumbline.Export;

/// <summary>What goes before an operation's path, without credentials or a trailing slash.</summary>
/// <param name="Url">With each variable at its default. It is only a path where the contract names no host.</param>
/// <param name="Server">The server object, for its description and variables; undefined where there is none.</param>
internal sealed record BaseUrl(string Url, Value Server)
{
    public string Absolute => Url is "" or ['/', ..] ? "http://localhost" + Url : Url;

    /// <summary>A URL that may be relative to a server, as those of OAuth flows may.</summary>
    public static string Resolve(string server, string url) =>
        !url.Contains("://", StringComparison.Ordinal) && Uri.TryCreate(server + "/", UriKind.Absolute, out var root)
        && Uri.TryCreate(url, UriKind.Relative, out var relative) && Uri.TryCreate(root, relative, out var whole) ? whole.AbsoluteUri : url;
}

/// <summary>Turns a contract's servers into URLs.</summary>
internal sealed class BaseUrls(ExportJob job)
{
    private readonly Dictionary<Server, BaseUrl> _known = new(ReferenceEqualityComparer.Instance);

    /// <summary>At least one.</summary>
    public IReadOnlyList<BaseUrl> Of(IReadOnlyList<Server> servers) => job.Options.Url is { } url
        ? [new BaseUrl(new Target(new ConnectionOptions { BaseUrl = url }, null, null).Prefix, default)]
        : [.. servers.Select(server => _known.TryGetValue(server, out var known) ? known : _known[server] = Read(server)).DistinctBy(known => known.Url)];

    private BaseUrl Read(Server server)
    {
        var root = server.Source.Exists && !job.Source.IsSwagger ? server.Source.Document.Root : default;
        var owner = root.Exists && JsonPointer.Between(root, server.Source) is var pointer && pointer.EndsWith("/url", StringComparison.Ordinal)
            ? JsonPointer.Resolve(root, pointer[..^"/url".Length])
            : default;
        var origin = server.Host is { Length: > 0 } host ? $"{SchemeOf(owner, host)}://{host.TrimEnd('/')}"
            : job.Contract.FetchedFrom is { } fetched ? Target.OriginOf(fetched)
            : "";
        return new BaseUrl(origin + Escaping.Percent.Escape(server.BasePath, "/:@!$&'()*+,;=%"), owner);
    }

    private string SchemeOf(Value server, string host)
    {
        var url = server["variables"].Members.Aggregate(server["url"].AsString()?.Trim() ?? "",
            (filled, variable) => filled.Replace($"{{{variable.Name}}}", variable.Value["default"].AsText(), StringComparison.Ordinal));
        var stated = job.Source.Root["schemes"].Items.Select(scheme => scheme.AsString()).Append(url.Split("://")[0].ToLowerInvariant()).ToList();
        return stated.Contains("https") ? "https" : stated.Contains("http") || host.Split(':')[0] is "localhost" or "127.0.0.1" ? "http" : "https";
    }
}
