namespace Plumbline.Pact;

/// <summary>A request, response or message: one that a pact expects, or one that was really sent, which has no rules.</summary>
internal abstract record PactPart
{
    /// <summary>Null where the pact says nothing of the body, so that any will do.</summary>
    public PactBody? Body { get; init; }

    public IReadOnlyList<MatchingRule> Rules { get; init; } = [];

    public IReadOnlyList<GeneratorRule> Generators { get; init; } = [];

    public Value Source { get; init; }
}

/// <param name="Method">In any letter case.</param>
/// <param name="Path">Without the query. Two paths are compared with their escapes undone, so either form will do.</param>
internal sealed record PactRequest(string Method, string Path) : PactPart
{
    /// <summary>Names and values with their escapes undone.</summary>
    public NamedValues Query { get; init; } = NamedValues.None;

    public NamedValues Headers { get; init; } = NamedValues.None;
}

internal sealed record PactResponse(int Status) : PactPart
{
    public NamedValues Headers { get; init; } = NamedValues.None;
}

/// <summary>An asynchronous message. Its contents are its <see cref="PactPart.Body"/>.</summary>
internal sealed record PactMessage : PactPart
{
    /// <summary>An object, or undefined.</summary>
    public Value Metadata { get; init; }

    public static bool IsContentTypeKey(string key) => key.ToUpperInvariant() is "CONTENTTYPE" or "CONTENT-TYPE";
}
