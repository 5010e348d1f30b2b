namespace Plumbline;

/// <summary>Hides the parts of a URL where secrets travel. It works on text, since a malformed URL must be masked too.</summary>
internal static class UrlMask
{
    private const string Hidden = "***";

    public static string Apply(string url)
    {
        var start = url.IndexOf("://", StringComparison.Ordinal) + "://".Length;
        if (start >= "://".Length)
        {
            // In a malformed URL the password may hold the very characters that end the host.
            var end = Uri.TryCreate(url, UriKind.Absolute, out _) ? url.IndexOfAny(['/', '?', '#'], start) : -1;
            var at = url.AsSpan(0, end < 0 ? url.Length : end).LastIndexOf('@');
            url = at < start ? url : url[..start] + Hidden + url[at..];
        }

        var parts = url.Split('#')[0].Split('?', 2);
        return parts is [var path, { Length: > 0 } query]
            ? $"{path}?{string.Join('&', query.Split('&').Select(pair => pair[..(pair.IndexOf('=') + 1)] + Hidden))}"
            : parts[0];
    }
}
