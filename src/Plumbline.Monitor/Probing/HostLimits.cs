using System.Collections.Concurrent;

namespace Plumbline.Monitor;

/// <summary>Bounds how many checks run against one origin at once. It outlives reloads, since checks of both catalogs may be running.</summary>
internal sealed class HostLimits
{
    private const int DefaultLimit = 16;

    private readonly ConcurrentDictionary<(string Origin, int Limit), SemaphoreSlim> _gates = new();
    private volatile Dictionary<string, int> _limits = [];

    /// <summary>Where several are given for one origin, the lowest holds.</summary>
    public void Set(IEnumerable<(string Origin, int Limit)> limits) =>
        _limits = limits.GroupBy(given => given.Origin, given => given.Limit).ToDictionary(same => same.Key, same => same.Min());

    public async ValueTask<Turn> EnterAsync(string? origin, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (origin is null)
        {
            return default;
        }

        var gate = _gates.GetOrAdd((origin, _limits.GetValueOrDefault(origin, DefaultLimit)), static key => new SemaphoreSlim(key.Limit));
        await gate.WaitAsync(cancellation).ConfigureAwait(false);
        return new Turn(gate);
    }

    internal readonly struct Turn(SemaphoreSlim? gate) : IDisposable
    {
        public void Dispose() => gate?.Release();
    }
}
