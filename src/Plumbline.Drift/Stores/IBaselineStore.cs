namespace Plumbline.Drift;

/// <summary>
/// Keeps the versions of each key's baseline. A store is thread-safe and compares keys ordinally. It throws for a baseline
/// that it cannot read, and never takes one for missing.
/// </summary>
public interface IBaselineStore
{
    /// <summary>The keys that have a baseline, in ordinal order.</summary>
    /// <param name="onUnreadable">Gets the error for each entry that cannot be read, and the listing goes on. Without it, the first is thrown.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    Task<IReadOnlyList<string>> ListKeysAsync(Action<PlumblineException>? onUnreadable = null, CancellationToken cancellationToken = default);

    /// <summary>Every version of a key, lowest first. Empty for an unknown key.</summary>
    Task<IReadOnlyList<Baseline>> ListVersionsAsync(string key, CancellationToken cancellationToken = default);

    /// <summary>One version of a key, by default the highest. Null when there is none.</summary>
    Task<Baseline?> LoadAsync(string key, int? version = null, CancellationToken cancellationToken = default);

    /// <summary>Reads, changes and writes as one step, with no other update of the key in between.</summary>
    /// <param name="key">The key.</param>
    /// <param name="change">
    /// Gets the highest version, or null, and gives the baseline to keep, which replaces any with the same number. When it gives
    /// back its argument, or throws, nothing is written. A store that retries may call it again.
    /// </param>
    /// <param name="cancellationToken">Stops the wait for other writers.</param>
    /// <returns>What the last call of <paramref name="change"/> gave.</returns>
    Task<Baseline> UpdateAsync(string key, Func<Baseline?, Baseline> change, CancellationToken cancellationToken = default);
}
