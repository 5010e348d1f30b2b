using Plumbline.Contracts;

namespace Plumbline.Mock;

/// <summary>Lets a page from any origin call the mock, with credentials, and read every header.</summary>
internal static class Cors
{
    private const string AllowOrigin = "Access-Control-Allow-Origin";

    /// <summary>The answer to a preflight; null for any other request.</summary>
    public static Reply? Preflight(RequestMessage request) => request.Method == "OPTIONS" && Echo(request, "Access-Control-Request-Method") is { } method
        ? Allowing(request, new Reply(204)
        {
            Headers =
            [
                ("Access-Control-Allow-Methods", method), ("Access-Control-Allow-Headers", Echo(request, "Access-Control-Request-Headers") ?? "*"),
                ("Access-Control-Max-Age", "600"),
            ],
        })
        : null;

    public static Reply Allowing(RequestMessage request, Reply reply) => Echo(request, "Origin") is not { } origin
        ? reply
        : reply.With(AllowOrigin, origin).With("Access-Control-Allow-Credentials", "true").With("Vary", "Origin")
            .With("Access-Control-Expose-Headers", string.Join(", ", reply.Headers.Select(header => header.Name).DefaultIfEmpty("Date").Distinct()));

    private static string? Echo(RequestMessage request, string name) => request.Headers[name] is { Length: > 0 } text ? Escaping.Header.Escape(text) : null;
}
