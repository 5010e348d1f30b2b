using Plumbline.Contracts;

namespace Plumbline.Mock;

/// <summary>Lets a page from any origin call the mock.</summary>
internal static class Cors
{
    /// <summary>The answer to a preflight; null for any other request.</summary>
    public static Reply? Preflight(RequestMessage request) =>
        CorsHeaders.Preflight(request) is { } headers ? Allowing(request, new Reply(204) { Headers = headers }) : null;

    public static Reply Allowing(RequestMessage request, Reply reply) =>
        CorsHeaders.Allowing(request, reply.Headers).Aggregate(reply, (allowed, header) => allowed.With(header.Name, header.Text));
}
