namespace Plumbline.Contracts;

/// <summary>Which body of a contract some payloads are meant to be.</summary>
/// <param name="Operation">An <c>operationId</c>, or a method and a path: <c>GET /users/{id}</c> or <c>GET /v1/users/7</c>.</param>
public sealed record BodyTarget(string Operation)
{
    /// <summary>Whether they are request bodies rather than responses.</summary>
    public bool IsRequest { get; init; }

    /// <summary>The response: a status, a range such as <c>4XX</c>, or <c>default</c>. By default, the first success that has a body.</summary>
    public string? Status { get; init; }

    /// <summary>The media type. By default, the one that suits each file's format.</summary>
    public string? MediaType { get; init; }
}
