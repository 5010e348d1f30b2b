using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>How two versions are compared and reported.</summary>
public sealed record BreakingOptions
{
    /// <summary>For two bare schemas, the way that their values travel. Null means a request; contracts say it themselves.</summary>
    public Direction? Direction { get; init; }

    /// <summary>Whether breaks count as info when the new contract raises the major version.</summary>
    public bool AllowMajor { get; init; }

    /// <summary>How findings are graded and how many are kept. Its clock tells whether a sunset has passed.</summary>
    public ReportOptions Report { get; init; } = new();

    /// <summary>Starts a search for the consumers that the changes hit.</summary>
    internal Func<IChangeTracer>? Tracing { get; init; }
}
