using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.AspNetCore;

/// <summary>A bare JSON Schema for one body of a route. The status is null for the request.</summary>
internal sealed record SchemaRoute(string Method, string Path, string? Status, JsonSchema Schema)
{
    private static readonly MediaType AnyJson = MediaType.Parse("application/*+json")!;

    private Representation[] Content => [new(MediaType.Json, Schema.Root), new(AnyJson, Schema.Root)];

    /// <summary>What the schemas leave unsaid is marked as lost, so that it proves nothing.</summary>
    public static Operation[] ToOperations(IEnumerable<SchemaRoute> routes) =>
    [
        .. routes.GroupBy(route => (route.Method, route.Path)).Select(group => new Operation(group.Key.Method, group.Key.Path)
        {
            Source = default,
            Key = default,
            PathKey = default,
            Servers = [Server.Implied],
            Body = group.FirstOrDefault(route => route.Status is null) is { } request ? new RequestBody(Required: true, request.Content, default) : null,
            Responses = [.. group.Where(route => route.Status is not null).Select(route => new Response(route.Status!, [], route.Content, default, default, default))],
            Lost = LostParts.Parameters | LostParts.Responses | (group.Any(route => route.Status is null) ? default : LostParts.Body),
        }),
    ];
}
