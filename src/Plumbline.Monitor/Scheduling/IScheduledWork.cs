namespace Plumbline.Monitor;

/// <summary>What the scheduler calls when a time comes.</summary>
internal interface IScheduledWork
{
    /// <summary>A check's schedule; null when this node's files do not have the check with this schedule.</summary>
    Task<Schedule?> FindAsync(string checkId, string scheduleText, CancellationToken cancellation);

    /// <summary>Runs a check and records the result.</summary>
    Task RunAsync(string checkId, DateTimeOffset scheduledAt, CancellationToken cancellation);

    /// <summary>Deletes the history that is past its time.</summary>
    Task PruneAsync(CancellationToken cancellation);

    /// <summary>Hears of a fault that the scheduler will try to get past.</summary>
    void Faulted(Exception fault);
}
