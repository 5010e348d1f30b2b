namespace Plumbline.Drift;

/// <summary>What a <see cref="SchemaGuard"/> stores and reports.</summary>
public sealed record GuardOptions
{
    /// <summary>Whether the first check of a key stores its baseline. When off, such a check is an error.</summary>
    public bool AutoSnapshot { get; init; } = true;

    /// <summary>Whether a check that finds drift then stores a new version: the old counts, and the payloads just checked.</summary>
    public bool AutoUpdate { get; init; }

    /// <summary>Fields to leave out of reports: JSON Pointers with <c>*</c>, dotted paths or JSONPath.</summary>
    public IReadOnlyList<string> IgnoredPaths { get; init; } = [];

    /// <summary>Any JSON to keep with each baseline that is written. An object's members are laid over those of the last version.</summary>
    public Value Metadata { get; init; }

    /// <summary>Gets the reason for each entry or operation of a HAR file that cannot be used. The others are still used.</summary>
    public Action<PlumblineException>? OnSkipped { get; init; }

    /// <summary>The minimum severity, the grades from plumb.yaml, and the clock, which also dates baselines.</summary>
    public ReportOptions Report { get; init; } = new();
}
