namespace Plumbline.Testing;

/// <summary>What one check has against one exchange.</summary>
/// <param name="Rule">The check.</param>
/// <param name="Identity">What tells it from the check's other failures on this operation. It holds no generated value.</param>
/// <param name="Message">For people.</param>
internal sealed record Failure(string Rule, string Identity, string Message)
{
    public Severity Severity { get; init; } = Severity.Error;

    public string? Part { get; init; }

    public string? Pointer { get; init; }

    public string? Hint { get; init; }

    /// <summary>The place in the contract that is not kept.</summary>
    public Value Source { get; init; }

    /// <summary>The operation at fault, where that is not the one whose response shows it.</summary>
    public Contracts.Operation? Blamed { get; init; }

    /// <summary>Whether the response does not say what caused it, so that only shrinking can tell two of these apart.</summary>
    public bool IsOpaque { get; init; }

    /// <summary>Whether it rests on earlier exchanges, which others may have disturbed, so that it counts only if it recurs.</summary>
    public bool NeedsConfirming { get; init; }

    /// <summary>Whether it counts only if the same request fails for an id that never existed. Some APIs answer with a default.</summary>
    public bool NeedsControl { get; init; }

    public bool Is(Failure other) => (Rule, Identity, Severity) == (other.Rule, other.Identity, other.Severity);
}
