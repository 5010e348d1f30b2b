namespace Plumbline.Mock;

/// <summary>How a mock answers.</summary>
public sealed record MockOptions
{
    /// <summary>Whether replies are always generated, in place of the contract's examples.</summary>
    public bool Dynamic { get; init; }

    /// <summary>Whether what is created can be read, listed, changed and deleted.</summary>
    public bool Stateful { get; init; }

    /// <summary>With one, a request gets the same generated reply each time, and delays and faults repeat from run to run.</summary>
    public long? Seed { get; init; }

    /// <summary>The wait before each reply, or the least one.</summary>
    public TimeSpan Delay { get; init; }

    /// <summary>The longest wait, for one drawn from a range.</summary>
    public TimeSpan? LongestDelay { get; init; }

    /// <summary>Errors to answer valid requests with. The first that applies and is drawn wins.</summary>
    public IReadOnlyList<InjectedFault> Faults { get; init; } = [];

    /// <summary>The most resources that a stateful mock keeps. Past it, or past 64 MiB of them, the oldest go.</summary>
    public int MaxResources { get; init; } = 10_000;

    /// <summary>How many of the latest requests <see cref="MockServer.Requests"/> holds.</summary>
    public int LogCapacity { get; init; } = 1000;

    /// <summary>Told of each request, from any thread.</summary>
    public Action<ReceivedRequest>? OnRequest { get; init; }

    /// <summary>The clock for delays and for watching files.</summary>
    public TimeProvider TimeProvider { get; init; } = TimeProvider.System;
}

/// <summary>An error to answer with.</summary>
/// <param name="Status">From 400 to 599. The body is the contract's own for that status, if it has one.</param>
/// <param name="Rate">The share of requests, from 0 to 1.</param>
/// <param name="Operation">A method and path template, or an operationId; null for every operation.</param>
public sealed record InjectedFault(int Status = 500, double Rate = 1, string? Operation = null);
