using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>The one place where requests for the API go.</summary>
internal sealed class Target
{
    /// <exception cref="PlumblineException">Nothing says where the API is, or the URL is not usable.</exception>
    public Target(ConnectionOptions options, Contract? contract, HttpClient? client)
    {
        var url = options.BaseUrl ?? client?.BaseAddress ?? OriginOf(contract)
            ?? throw new PlumblineException("there is no URL to send requests to; give the API's address with --url");
        if (!url.IsAbsoluteUri || url.Scheme is not ("http" or "https") || url.Query.Length > 1)
        {
            throw new PlumblineException($"{UrlMask.Apply(url.OriginalString)}: the base URL must start with http:// or https://, and have no query");
        }

        Origin = OriginOf(url);
        Prefix = Origin + url.AbsolutePath.TrimEnd('/');
        BaseUrl = new Uri(Prefix);
        UserInfo = url.UserInfo.Length == 0 ? null : Uri.UnescapeDataString(url.UserInfo);
    }

    /// <summary>Without credentials.</summary>
    public Uri BaseUrl { get; }

    /// <summary>The scheme, the host and the port.</summary>
    public string Origin { get; }

    /// <summary>What goes before a request's path.</summary>
    public string Prefix { get; }

    public string? UserInfo { get; }

    public static string OriginOf(Uri url) =>
        $"{url.Scheme}://{(url.HostNameType == UriHostNameType.Dns ? url.IdnHost : url.Host)}{(url.IsDefaultPort ? "" : $":{url.Port}")}";

    public bool Holds(Uri url) => OriginOf(url) == Origin;

    // Joined as text: resolving a base path such as //host would lead to another host.
    public static Uri? OriginOf(Contract? contract) =>
        contract?.FetchedFrom is { } url ? new Uri($"{url.GetLeftPart(UriPartial.Authority)}/{contract.Servers[0].BasePath.TrimStart('/')}") : null;
}
