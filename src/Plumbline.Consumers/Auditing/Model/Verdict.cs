namespace Plumbline.Consumers;

/// <summary>One way in which an assertion goes past the contract.</summary>
/// <param name="Rule">Its kind.</param>
/// <param name="Path">What it is about, within the assertion's part.</param>
/// <param name="Demand">What the test does, as a clause.</param>
internal sealed record Verdict(AuditRule Rule, Step[] Path, string Demand)
{
    /// <summary>What the contract says, as a clause. Null where it is silent.</summary>
    public string? Says { get; init; }

    /// <summary>Where the contract says that, or where it would.</summary>
    public Value Cited { get; init; }

    /// <summary>A looser assertion.</summary>
    public string? Looser { get; init; }

    /// <summary>The change to the contract that would back the test, as an order.</summary>
    public string? Change { get; init; }

    public Place Place { get; init; }
}
