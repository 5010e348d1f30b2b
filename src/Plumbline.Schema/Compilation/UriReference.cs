namespace Plumbline.Schema;

/// <summary>RFC 3986 reference resolution on plain strings. System.Uri rewrites identifiers and refuses URNs as bases.</summary>
internal static class UriReference
{
    public static (string Address, string Fragment) Split(string reference) =>
        reference.IndexOf('#') is var hash and >= 0 ? (reference[..hash], reference[(hash + 1)..]) : (reference, "");

    /// <summary>Resolves a reference that has no fragment.</summary>
    public static string Resolve(string baseUri, string reference)
    {
        if (reference.Length == 0)
        {
            return baseUri;
        }

        if (SchemeLength(reference) > 0)
        {
            return WithoutDotSegments(reference);
        }

        var (origin, path, _) = Parts(baseUri);
        return WithoutDotSegments(reference switch
        {
            ['/', '/', ..] => baseUri[..SchemeLength(baseUri)] + reference,
            ['/', ..] => origin + reference,
            ['?', ..] => origin + path + reference,
            _ when path.Length == 0 && origin.Contains("//", StringComparison.Ordinal) => $"{origin}/{reference}",
            _ => origin + path[..(path.LastIndexOf('/') + 1)] + reference,
        });
    }

    // Includes the colon; 0 where there is no scheme.
    private static int SchemeLength(string uri) =>
        uri.AsSpan().IndexOfAny(":/?") is var end and > 0 && uri[end] == ':' && char.IsAsciiLetter(uri[0]) ? end + 1 : 0;

    private static (string Origin, string Path, string Query) Parts(string uri)
    {
        var queryStart = uri.IndexOf('?') is var mark and >= 0 ? mark : uri.Length;
        var pathStart = SchemeLength(uri);
        if (uri.AsSpan(pathStart).StartsWith("//"))
        {
            pathStart = uri.IndexOf('/', pathStart + 2, queryStart - pathStart - 2) is var slash and >= 0 ? slash : queryStart;
        }

        return (uri[..pathStart], uri[pathStart..queryStart], uri[queryStart..]);
    }

    private static string WithoutDotSegments(string uri)
    {
        var (origin, path, query) = Parts(uri);
        var segments = path.Split('/');
        var kept = new List<string>();
        foreach (var segment in segments)
        {
            if (segment == ".." && kept.Count > 1)
            {
                kept.RemoveAt(kept.Count - 1);
            }
            else if (segment is not ("." or ".."))
            {
                kept.Add(segment);
            }
        }

        return origin + string.Join('/', kept) + (segments[^1] is "." or ".." ? "/" : "") + query;
    }
}
