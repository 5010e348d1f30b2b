namespace Plumbline.Monitor;

/// <summary>What check files are read with, and what their checks run with.</summary>
internal sealed record CatalogOptions
{
    /// <summary>What plumb.yaml says: credentials, severities, accepted findings, and where references may lead.</summary>
    public Settings Settings { get; init; } = Settings.None;

    /// <summary>The least severity that fails a run; null for never.</summary>
    public Severity? FailOn { get; init; } = Severity.Error;

    /// <summary>Gives a variable's value, or null.</summary>
    public Func<string, string?> Environment { get; init; } = System.Environment.GetEnvironmentVariable;

    /// <summary>Told of every check's incidents, beside the channels that its file names.</summary>
    public IReadOnlyList<IAlertChannel> Channels { get; init; } = [];

    /// <summary>A caller's own way to the APIs, which is used as it is.</summary>
    public HttpClient? HttpClient { get; init; }

    public TimeProvider TimeProvider { get; init; } = TimeProvider.System;
}
