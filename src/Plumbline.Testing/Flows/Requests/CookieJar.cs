using System.Globalization;

namespace Plumbline.Testing;

/// <summary>The cookies of one run of a workflow. Each goes back only to the origin that set it, whatever its Domain says.</summary>
internal sealed class CookieJar(TimeProvider clock)
{
    private static readonly string[] DateForms = ["d MMM yyyy HH:mm:ss", "d MMM yy HH:mm:ss"];

    private readonly OrderedDictionary<(string Origin, string Path, string Name), (string Value, DateTimeOffset End)> _cookies = [];

    public void Adopt(CookieJar other)
    {
        foreach (var (key, cookie) in other._cookies)
        {
            _cookies[key] = cookie;
        }
    }

    public void Keep(string origin, string path, ApiResponse response)
    {
        foreach (var (_, line) in response.Headers.Where(header => header.Key.Equals("Set-Cookie", StringComparison.OrdinalIgnoreCase)))
        {
            var parts = Array.ConvertAll(line.Split(';'), part => part.Split('=', 2, StringSplitOptions.TrimEntries));
            if (parts[0] is [[_, ..] name, var value])
            {
                var scope = Attribute(parts, "Path") is ['/', ..] given ? given : path[..Math.Max(path.LastIndexOf('/'), 0)];
                _cookies[(origin, scope.TrimEnd('/'), name)] = (value, EndOf(parts));
            }
        }
    }

    /// <summary>Of cookies with one name, the one for the longest path comes last, and so wins.</summary>
    public void AddTo(ApiRequest request, string origin, string path)
    {
        foreach (var (key, cookie) in _cookies.Where(cookie => cookie.Key.Origin == origin && cookie.Value.End > clock.GetUtcNow()
            && path.StartsWith(cookie.Key.Path, StringComparison.Ordinal) && path.AsSpan(cookie.Key.Path.Length) is [] or ['/', ..]).OrderBy(cookie => cookie.Key.Path.Length))
        {
            Pairs.SetCookie(request, key.Name, cookie.Value);
        }
    }

    private static string? Attribute(string[][] parts, string name) =>
        parts.Skip(1).LastOrDefault(part => part.Length == 2 && part[0].Equals(name, StringComparison.OrdinalIgnoreCase))?[1];

    private DateTimeOffset EndOf(string[][] parts)
    {
        if (long.TryParse(Attribute(parts, "Max-Age"), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var seconds))
        {
            return seconds <= 0 ? DateTimeOffset.MinValue : clock.GetUtcNow().AddSeconds(Math.Min(seconds, int.MaxValue));
        }

        var date = Attribute(parts, "Expires")?.Split(',')[^1].Replace('-', ' ').Replace("GMT", "").Replace("UTC", "").Trim();
        return DateTimeOffset.TryParseExact(date, DateForms, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var end) ? end : DateTimeOffset.MaxValue;
    }
}
