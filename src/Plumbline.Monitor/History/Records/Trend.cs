namespace Plumbline.Monitor;

/// <summary>How a check did over time.</summary>
public sealed class Trend
{
    internal Trend()
    {
    }

    /// <summary>The id of its check.</summary>
    public string CheckId { get; internal init; } = "";

    /// <summary>Where the time ends.</summary>
    public DateTimeOffset Until { get; internal init; }

    /// <summary>All of the time.</summary>
    public RunTotals Total { get; internal init; } = new();

    /// <summary>The length of each part.</summary>
    public TimeSpan Step { get; internal init; }

    /// <summary>Equal parts of the time, oldest first, empty ones included.</summary>
    public IReadOnlyList<RunTotals> Series { get; internal init; } = [];
}
