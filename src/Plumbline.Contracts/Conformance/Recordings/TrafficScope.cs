namespace Plumbline.Contracts;

/// <summary>One entry of a recording, with the route that it takes.</summary>
internal sealed record RecordedCall(HarRequest Request, HarResponse? Response, RequestTarget Target, ExchangeCheck Check);

/// <summary>Tells the calls to the API from everything else that a browser records.</summary>
internal sealed class TrafficScope
{
    private static readonly string[] AssetExtensions =
    [
        ".html", ".htm", ".css", ".js", ".mjs", ".map", ".wasm", ".webmanifest", ".ico", ".png", ".jpg", ".jpeg", ".gif", ".svg", ".webp", ".avif",
        ".woff", ".woff2", ".ttf", ".otf", ".eot", ".mp3", ".mp4", ".webm",
    ];

    private readonly ILookup<string, string> _basePathsByHost;
    private readonly bool _hasMatches;

    /// <summary>
    /// The API's hosts are those that the contract names, and those where a call matches a route: a recording is rarely
    /// of production. A route such as <c>/{id}</c> matches by chance, so it counts only where nothing else does.
    /// </summary>
    public TrafficScope(Contract contract, IReadOnlyList<RecordedCall> calls)
    {
        var matched = calls.Where(call => call.Check.Match.Operation is not null && !IsAsset(call)).ToList();
        _hasMatches = matched.Count > 0;
        var named = contract.Operations.SelectMany(operation => operation.Servers).Distinct().Where(server => server.Host is not null).ToList();
        var sure = matched.FindAll(call => call.Check.Match.LiteralSegments > 0 || named.Exists(server => server.Host == call.Target.Host));
        var hosts = (sure.Count > 0 ? sure : matched).Select(call => call.Target.Host).ToHashSet();
        _basePathsByHost = matched.Where(call => hosts.Contains(call.Target.Host)).Select(call => (call.Target.Host, call.Check.Match.BasePath))
            .Concat(named.Select(server => (Host: server.Host!, server.BasePath)))
            .Distinct()
            .ToLookup(entry => entry.Host, entry => entry.BasePath + "/");
    }

    /// <summary>A browser's question ahead of a cross-origin call, which no contract lists.</summary>
    public static bool IsPreflight(HarRequest request) =>
        request.Method == "OPTIONS" && request.Headers.Any(header => header.Name.Equals("Access-Control-Request-Method", StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether a path, or the type of a successful reply, is that of a page or of something that a page loads.</summary>
    public static bool LooksLikeAsset(string path, MediaType? mediaType) => AssetExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase)
        || mediaType is { Type: "image" or "font" or "audio" or "video" } or { Subtype: "html" or "css" or "javascript" or "x-javascript" or "manifest+json" };

    /// <summary>Where no call shows the API's host, a known path with the wrong method is sign enough.</summary>
    public bool Includes(RecordedCall call) => !IsAsset(call) && (IsUnderBasePath(call) || (!_hasMatches && call.Check.Match.Siblings.Count > 0));

    private bool IsUnderBasePath(RecordedCall call) => _basePathsByHost.Contains(call.Target.Host)
        && (call.Check.Match.Operation is not null
            || _basePathsByHost[call.Target.Host].Any(basePath => (call.Target.Path + "/").StartsWith(basePath, StringComparison.Ordinal)));

    /// <summary>A page or something that a page loads, unless the contract has a route for it.</summary>
    private static bool IsAsset(RecordedCall call)
    {
        if (call.Request.Method is not ("GET" or "HEAD") || call.Check.Match.LiteralSegments > 0)
        {
            return false;
        }

        // Servers answer an unknown API path with a page too, so the type counts only where the request succeeded.
        var mediaType = call.Response is { Status: < 400 } response ? MediaType.Parse(response.Body.MimeType) : null;
        var isDescribed = mediaType is not null
            && call.Check.Match.Operation?.Responses.Any(known => Representation.BestFor(known.Content, mediaType) is not null) == true;
        return !isDescribed && LooksLikeAsset(call.Target.Path, mediaType);
    }
}
