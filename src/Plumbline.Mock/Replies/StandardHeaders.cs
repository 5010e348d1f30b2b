using System.Globalization;

namespace Plumbline.Mock;

/// <summary>Values for headers whose syntax HTTP fixes. Contracts call them strings, but clients parse them.</summary>
internal static class StandardHeaders
{
    private const string Moment = "Mon, 01 Jan 2024 00:00:00 GMT";

    /// <summary>None for any other header. The caller checks a guess against the header's schema.</summary>
    public static IEnumerable<Value> Guesses(string name, long seed) => name.ToLowerInvariant() switch
    {
        "etag" => [Value.Of(string.Create(CultureInfo.InvariantCulture, $"\"{seed:x16}\""))],
        "last-modified" or "date" or "expires" or "sunset" => [Value.Of(Moment)],
        "cache-control" => [Value.Of("no-cache")],
        "content-disposition" => [Value.Of("attachment; filename=\"file\"")],
        "content-language" => [Value.Of("en")],
        "link" => [Value.Of("<https://example.com/>; rel=\"help\"")],
        "location" or "content-location" => [Value.Of("/")],
        "retry-after" => [Value.Of(1), Value.Of("1")],
        "set-cookie" => [Value.Of("session=mock; Path=/")],
        _ => [],
    };
}
