namespace Plumbline.Pact;

/// <summary>One thing that a consumer relies on.</summary>
internal abstract record Interaction(string Description)
{
    public IReadOnlyList<ProviderState> States { get; init; } = [];

    /// <summary>V4's identifier, unique in its pact.</summary>
    public string? Key { get; init; }

    /// <summary>V4: a failure is reported, but does not fail the verification.</summary>
    public bool Pending { get; init; }

    /// <summary>V4's <c>comments</c> object, as written.</summary>
    public Value Comments { get; init; }

    /// <summary>The interaction as written, with a broker's <c>_id</c>.</summary>
    public Value Source { get; init; }

    public SourceLocation? Location => Source.Exists ? Source.Location : null;
}

internal sealed record HttpInteraction(string Description, PactRequest Request, PactResponse Response) : Interaction(Description);

internal sealed record MessageInteraction(string Description, PactMessage Message) : Interaction(Description);

/// <summary>An interaction that cannot be checked or served, such as one that needs a plugin. It must be reported, never passed.</summary>
/// <param name="Description">The interaction's own.</param>
/// <param name="Reason">A clause that says why, such as "it needs the plugin protobuf".</param>
internal sealed record UnsupportedInteraction(string Description, string Reason) : Interaction(Description);

/// <summary>What must be true of the provider before an interaction.</summary>
/// <param name="Name">The state.</param>
/// <param name="Parameters">An object, or undefined.</param>
internal sealed record ProviderState(string Name, Value Parameters = default);
