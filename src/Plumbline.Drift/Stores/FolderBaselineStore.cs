namespace Plumbline.Drift;

/// <summary>
/// Keeps each version as a file that suits git. Writes are atomic, and safe between threads and processes; reads take no lock
/// and create nothing. It also reads the files of api-schema-differentiator, and never changes them.
/// </summary>
public sealed class FolderBaselineStore : IBaselineStore
{
    private readonly string _root;
    private readonly string _shownRoot;
    private readonly StoreReader _reader;

    /// <summary>A store in this folder, which the first write creates.</summary>
    public FolderBaselineStore(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        (_root, _shownRoot) = (Path.GetFullPath(path), path);
        _reader = new StoreReader(_root, path);
    }

    /// <summary>How long an update waits for other writers.</summary>
    internal TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(60);

    /// <inheritdoc/>
    public Task<IReadOnlyList<string>> ListKeysAsync(Action<PlumblineException>? onUnreadable = null, CancellationToken cancellationToken = default) =>
        Task.FromResult(_reader.Keys(onUnreadable ?? (error => throw error), cancellationToken));

    /// <inheritdoc/>
    public Task<IReadOnlyList<Baseline>> ListVersionsAsync(string key, CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        return Task.FromResult<IReadOnlyList<Baseline>>([.. _reader.Versions(key).Reverse()]);
    }

    /// <inheritdoc/>
    public Task<Baseline?> LoadAsync(string key, int? version = null, CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        return Task.FromResult(_reader.Versions(key, version).FirstOrDefault());
    }

    /// <inheritdoc/>
    public async Task<Baseline> UpdateAsync(string key, Func<Baseline?, Baseline> change, CancellationToken cancellationToken = default)
    {
        try
        {
            using var writer = await StoreWriter.OpenAsync(_root, _shownRoot, Patience, cancellationToken).ConfigureAwait(false);
            var latest = await LoadAsync(key, null, cancellationToken).ConfigureAwait(false);
            var next = change(latest);
            ArgumentOutOfRangeException.ThrowIfNotEqual(next.Key, key, nameof(change));
            if (next.Version < latest?.Version)
            {
                // This throws for a corrupt file, which must not be replaced.
                await LoadAsync(key, next.Version, cancellationToken).ConfigureAwait(false);
            }

            if (next != latest)
            {
                writer.Write(StoreNames.FolderOf(key), StoreNames.FileOf(next.Version), Utf8Text.Encode(next.ToJson()));
            }

            return next;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new PlumblineException($"{_shownRoot}: the store cannot be written: {(File.Exists(_root) ? "it is a file, not a folder" : error.Message)}",
                inner: error);
        }
    }
}
