namespace Plumbline;

/// <summary>A URL taken apart as it was written. System.Uri would change its escapes, and refuses some that were really sent.</summary>
/// <param name="Host">In lower case, with any port but the scheme's own, and without credentials. Empty for a bare path.</param>
/// <param name="Path">Still escaped; never empty.</param>
/// <param name="Query">Still escaped, without the question mark.</param>
internal sealed record RequestTarget(string Host, string Path, string Query)
{
    /// <summary>Null for what is neither an http(s) URL nor a path.</summary>
    public static RequestTarget? Parse(string url)
    {
        var parts = url.Split('#')[0].Split('?', 2);
        var query = parts.Length > 1 ? parts[1] : "";
        if (url.StartsWith('/'))
        {
            return new RequestTarget("", parts[0], query);
        }

        if (parts[0].Split('/', 4) is not [var scheme, "", var authority, .. var rest] || scheme.ToLowerInvariant() is not ("http:" or "https:"))
        {
            return null;
        }

        var host = authority[(authority.LastIndexOf('@') + 1)..].ToLowerInvariant();
        var usualPort = scheme.Length == "http:".Length ? ":80" : ":443";
        return new RequestTarget(host.EndsWith(usualPort, StringComparison.Ordinal) ? host[..^usualPort.Length] : host, "/" + rest.FirstOrDefault(), query);
    }
}
