namespace Plumbline.Consumers;

/// <summary>One thing that a test demands of a reply.</summary>
/// <param name="Call">The request that the reply answers.</param>
/// <param name="Part">The part of the reply that <paramref name="Expected"/> starts at.</param>
/// <param name="Expected">What it demands.</param>
/// <param name="Place">Where it stands.</param>
/// <param name="Style">What it is written in.</param>
internal sealed record Assertion(ApiCall Call, ReplyPart Part, Expectation Expected, Place Place, TestStyle Style)
{
    /// <summary>What conditions around it say of the status.</summary>
    public Outcome Outcome { get; init; }

    /// <summary>Tells apart the tests that share a request, as they do one in a fixture.</summary>
    public int Test { get; init; }

    /// <summary>True where what is taken for the body may be its field <c>data</c>. The contract tells which.</summary>
    public bool MayStartAtData { get; init; }

    /// <summary>The other requests that the test and its fixtures have sent by then.</summary>
    public IReadOnlyList<ApiCall> Earlier { get; init; } = [];
}

internal enum ReplyPart
{
    Status,

    /// <summary>As an object with a field for each header.</summary>
    Headers,

    /// <summary>As JSON.</summary>
    Body,

    /// <summary>The body as it is spelled.</summary>
    Text,
}

internal enum TestStyle
{
    Pytest,

    /// <summary>Also Vitest.</summary>
    Jest,
    NodeAssert,
    Xunit,
    Arazzo,
    Pact,
}
