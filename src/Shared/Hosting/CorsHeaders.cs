using Plumbline.Contracts;

namespace Plumbline;

/// <summary>The headers that let a page from any origin call a server, with credentials, and read every header.</summary>
internal static class CorsHeaders
{
    /// <summary>What the answer to a preflight has besides <see cref="Allowing"/>; null for any other request.</summary>
    public static (string Name, string Text)[]? Preflight(RequestMessage request) =>
        request.Method == "OPTIONS" && Echo(request, "Access-Control-Request-Method") is { } method
            ?
            [
                ("Access-Control-Allow-Methods", method), ("Access-Control-Allow-Headers", Echo(request, "Access-Control-Request-Headers") ?? "*"),
                ("Access-Control-Max-Age", "600"),
            ]
            : null;

    /// <summary>What an answer with these headers needs; none for a request without an origin.</summary>
    public static (string Name, string Text)[] Allowing(RequestMessage request, (string Name, string Text)[] headers) => Echo(request, "Origin") is { } origin
        ?
        [
            ("Access-Control-Allow-Origin", origin), ("Access-Control-Allow-Credentials", "true"), ("Vary", "Origin"),
            ("Access-Control-Expose-Headers", string.Join(", ", headers.Select(header => header.Name).DefaultIfEmpty("Date").Distinct())),
        ]
        : [];

    private static string? Echo(RequestMessage request, string name) => request.Headers[name] is { Length: > 0 } text ? Escaping.Header.Escape(text) : null;
}
