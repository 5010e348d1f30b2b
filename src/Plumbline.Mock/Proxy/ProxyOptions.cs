using Plumbline.Rules;

namespace Plumbline.Mock;

/// <summary>Where a <see cref="ContractProxy"/> listens, and what it does about violations.</summary>
public sealed record ProxyOptions
{
    /// <summary>An IP address, or localhost.</summary>
    public string Host { get; init; } = "127.0.0.1";

    /// <summary>0, the default, picks a free one.</summary>
    public int Port { get; init; }

    /// <summary>Whether a request or a response with an error is stopped, and a problem sent in its place.</summary>
    public bool RefuseViolations { get; init; }

    /// <summary>How long the upstream may be silent. An open event stream or WebSocket has no such limit.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>The most that is kept of one body, or of one item of a stream. A larger one passes unchecked, with a warning.</summary>
    public int MaxBodyBytes { get; init; } = 16 * 1024 * 1024;

    /// <summary>Business rules for the bodies of requests and responses.</summary>
    public RuleSet? Rules { get; init; }

    /// <summary>Takes the traffic as HAR, with secrets masked. It is complete once the proxy is disposed, and is left open.</summary>
    public Stream? Har { get; init; }

    /// <summary>Takes one line for each violation as it is found.</summary>
    public TextWriter? Log { get; init; }

    /// <summary>How findings are graded and how many are listed.</summary>
    public ReportOptions Report { get; init; } = new();

    /// <summary>The clock for timeouts and recordings.</summary>
    public TimeProvider TimeProvider { get; init; } = TimeProvider.System;
}
