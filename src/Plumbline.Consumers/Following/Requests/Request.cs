namespace Plumbline.Consumers;

/// <summary>A request as a library hands it to <see cref="Interpreter.Send"/>.</summary>
/// <param name="Library">As messages name it.</param>
/// <param name="Origin">The call that gave it its URL: <see cref="Invocation.Here"/>.</param>
/// <param name="Method">Text in any case. Anything else is unknown.</param>
/// <param name="Url">With the client's base in front, and perhaps a query.</param>
internal sealed record Request(string Library, Handover Origin, Symbolic Method, Symbolic Url)
{
    /// <summary>More of the query: objects, lists of pairs, encoded values or text. An unknown value means that there may be any parameter.</summary>
    public IReadOnlyList<Symbolic?> Query { get; init; } = [];

    /// <summary>Objects of headers. Null where they are not known.</summary>
    public IReadOnlyList<Symbolic?>? Headers { get; init; }

    /// <summary>An <see cref="EncodedValue"/>, JSON or a form written as text, or a value that the library encodes. Null for none.</summary>
    public Symbolic? Body { get; init; }

    /// <summary>True where the library encodes a plain object as a form.</summary>
    public bool BodyIsForm { get; init; }

    public bool ThrowsOnFailure { get; init; }

    /// <summary>True where the client itself handles failures, as with an interceptor or a hook.</summary>
    public bool HandlesErrors { get; init; }
}
