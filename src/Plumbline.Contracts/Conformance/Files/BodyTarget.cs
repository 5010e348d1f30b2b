namespace Plumbline.Contracts;

/// <summary>Which body of a contract some payloads are meant to be.</summary>
/// <param name="Operation">
/// An <c>operationId</c>, or a method and a path: <c>GET /users/{id}</c> or <c>GET /v1/users/7</c>.
/// For AsyncAPI: an operation's id, a channel, <c>send CHANNEL</c>, <c>receive CHANNEL</c> or a message's name; empty where there is no choice.
/// For GraphQL: the name of one of the query's operations; empty for its only one.
/// </param>
public sealed record BodyTarget(string Operation)
{
    /// <summary>The values of <c>--part</c>.</summary>
    public static Vocabulary<MessagePart> Parts { get; } = new([("payload", MessagePart.Payload), ("headers", MessagePart.Headers), ("both", MessagePart.Both)]);

    /// <summary>Whether they are request bodies rather than responses.</summary>
    public bool IsRequest { get; init; }

    /// <summary>The response: a status, a range such as <c>4XX</c>, or <c>default</c>. By default, the first success that has a body.</summary>
    public string? Status { get; init; }

    /// <summary>The media type. By default, the one that suits each file's format.</summary>
    public string? MediaType { get; init; }

    /// <summary>For AsyncAPI, whether they are replies to the operation.</summary>
    public bool IsReply { get; init; }

    /// <summary>For AsyncAPI, which part of a message they are.</summary>
    public MessagePart Part { get; init; }

    /// <summary>For GraphQL, the query or the request that they are replies to.</summary>
    public Input? Query { get; init; }

    /// <summary>For GraphQL, the query's variables, as one object.</summary>
    public Input? Variables { get; init; }
}
