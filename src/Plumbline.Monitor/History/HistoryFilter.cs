namespace Plumbline.Monitor;

/// <summary>Which runs, incidents or changes to list. They come newest first.</summary>
public sealed record HistoryFilter
{
    /// <summary>The whole id of one check; null for all.</summary>
    public string? CheckId { get; init; }

    /// <summary>Leaves out what had ended before this.</summary>
    public DateTimeOffset? Since { get; init; }

    /// <summary>Lists only failed runs, open incidents, or changes that the API still shows.</summary>
    public bool OnlyProblems { get; init; }

    /// <summary>The most to list.</summary>
    public int Limit { get; init; } = 50;
}
