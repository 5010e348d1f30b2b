using Plumbline.Drift;

namespace Plumbline.Monitor;

/// <summary>Where a monitor keeps its history, whom it tells, and how it judges.</summary>
public sealed record MonitorOptions
{
    /// <summary>A SQLite file, or a <c>postgres://</c> URL for a cluster. Null means <c>plumb-monitor.db</c>.</summary>
    public string? Database { get; init; }

    /// <summary>Each gets every check's alerts as JSON, beside the channels that the files name.</summary>
    public IReadOnlyList<Uri> AlertWebhooks { get; init; } = [];

    /// <summary>The status page's port; 0 picks a free one, and null serves no page.</summary>
    public int? Port { get; init; }

    /// <summary>The page's IP address. One beyond loopback needs a <see cref="Token"/>.</summary>
    public string Host { get; init; } = "127.0.0.1";

    /// <summary>What the page's readers must show.</summary>
    public string? Token { get; init; }

    /// <summary>The least severity that fails a run; null for never.</summary>
    public Severity? FailOn { get; init; } = Severity.Error;

    /// <summary>The settings, and how much the report of a single run lists.</summary>
    public ReportOptions Report { get; init; } = new();

    /// <summary>A check that has no baseline yet starts from the latest one here whose key is its name. Nothing is written to it.</summary>
    public IBaselineStore? FirstBaselines { get; init; }

    /// <summary>Takes a line for each change of a check's state, and for each reload.</summary>
    public TextWriter? Log { get; init; }

    /// <summary>Takes a line for each trouble of the monitor's own, such as a broken file or an alert that is not delivered.</summary>
    public TextWriter? ErrorLog { get; init; }

    /// <summary>Gives the value of <c>${NAME}</c> in a check file, or null.</summary>
    public Func<string, string?> Environment { get; init; } = System.Environment.GetEnvironmentVariable;

    /// <summary>Your own way to the APIs. Alerts do not use it.</summary>
    public HttpClient? HttpClient { get; init; }

    /// <summary>The clock for schedules, time-outs and the history.</summary>
    public TimeProvider TimeProvider { get; init; } = TimeProvider.System;
}
