namespace Plumbline;

/// <summary>How a check grades its findings, and which of them its report lists.</summary>
public sealed record ReportOptions
{
    /// <summary>Severities per rule and accepted findings, from plumb.yaml.</summary>
    public Settings Settings { get; init; } = Settings.None;

    /// <summary>The clock that tells whether an acceptance has expired.</summary>
    public TimeProvider TimeProvider { get; init; } = TimeProvider.System;

    /// <summary>Lesser findings are counted but not listed. Null leaves it to <see cref="Settings"/>.</summary>
    public Severity? MinSeverity { get; init; }

    /// <summary>The most findings to list. The rest are only counted, and the more severe ones are kept.</summary>
    public int MaxFindings { get; init; } = 10_000;
}
