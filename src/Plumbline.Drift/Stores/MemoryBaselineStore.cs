namespace Plumbline.Drift;

/// <summary>Keeps baselines for as long as it lives.</summary>
public sealed class MemoryBaselineStore : IBaselineStore
{
    private readonly SortedDictionary<string, SortedList<int, Baseline>> _histories = new(StringComparer.Ordinal);
    private readonly Lock _lock = new();

    /// <inheritdoc/>
    public Task<IReadOnlyList<string>> ListKeysAsync(Action<PlumblineException>? onUnreadable = null, CancellationToken cancellationToken = default) =>
        Locked<IReadOnlyList<string>>(() => [.. _histories.Keys], cancellationToken);

    /// <inheritdoc/>
    public Task<IReadOnlyList<Baseline>> ListVersionsAsync(string key, CancellationToken cancellationToken = default) =>
        Locked<IReadOnlyList<Baseline>>(() => [.. _histories.GetValueOrDefault(key)?.Values ?? []], cancellationToken);

    /// <inheritdoc/>
    public Task<Baseline?> LoadAsync(string key, int? version = null, CancellationToken cancellationToken = default) =>
        Locked(() => version is { } number ? _histories.GetValueOrDefault(key)?.GetValueOrDefault(number) : Latest(key), cancellationToken);

    /// <inheritdoc/>
    public Task<Baseline> UpdateAsync(string key, Func<Baseline?, Baseline> change, CancellationToken cancellationToken = default) => Locked(
        () =>
        {
            var next = change(Latest(key));
            ArgumentOutOfRangeException.ThrowIfNotEqual(next.Key, key, nameof(change));
            _histories.TryAdd(key, []);
            return _histories[key][next.Version] = next;
        },
        cancellationToken);

    private Baseline? Latest(string key) => _histories.GetValueOrDefault(key)?.Values[^1];

    private Task<T> Locked<T>(Func<T> work, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        lock (_lock)
        {
            return Task.FromResult(work());
        }
    }
}
