using Microsoft.AspNetCore.Http;

namespace Plumbline.AspNetCore;

/// <summary>Finds the path that the app routes by, which dot segments, a PathBase or a rewrite can set apart from the one that was sent.</summary>
internal static class RoutedPath
{
    /// <summary>Without the PathBase, and with the client's own escapes where they still fit, since only those tell a delimiter from a value.</summary>
    public static string Of(HttpRequest request, string sent)
    {
        var path = request.Path.Value ?? "";
        if (path == sent)
        {
            return sent;
        }

        var segments = sent.Split('/');
        var tail = "/" + string.Join('/', segments.TakeLast(Math.Min(path.Count('/'), segments.Length - 1)));
        var unescaped = Uri.UnescapeDataString(tail);

        // The server leaves an escaped slash as it is.
        return unescaped == path || unescaped == path.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase) ? tail
            : path.Length == 0 ? "/"
            : request.Path.ToUriComponent();
    }
}
