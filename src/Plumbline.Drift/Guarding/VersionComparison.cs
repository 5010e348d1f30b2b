namespace Plumbline.Drift;

/// <summary>Compares two stored versions of a key.</summary>
internal sealed class VersionComparison(IBaselineStore store, string key, CancellationToken cancellationToken)
{
    public async Task<Report> RunAsync(int? before, int? after, GuardOptions options)
    {
        var log = new DriftLog(options.Report, options.IgnoredPaths);
        var newer = await LoadAsync(after).ConfigureAwait(false);
        var older = await (before is null ? PreviousAsync(newer) : LoadAsync(before)).ConfigureAwait(false);
        log.Compare(key, older.CopyProfile(), newer.CopyProfile());
        return log.Build($"Compared version {older.Version} with version {newer.Version}.");
    }

    private async Task<Baseline> LoadAsync(int? version)
    {
        if (await store.LoadAsync(key, version, cancellationToken).ConfigureAwait(false) is { } found)
        {
            return found;
        }

        var history = await store.ListVersionsAsync(key, cancellationToken).ConfigureAwait(false);
        throw history.Count == 0
            ? await Keys.UnknownAsync(store, key, "", cancellationToken).ConfigureAwait(false)
            : new PlumblineException($"{JsonText.Quote(key)} has no version {version}; it has {string.Join(", ", history.Select(baseline => baseline.Version))}");
    }

    // Forced numbers and deleted files leave gaps, but only then is the whole history read.
    private async Task<Baseline> PreviousAsync(Baseline newer) =>
        await store.LoadAsync(key, newer.Version - 1, cancellationToken).ConfigureAwait(false)
        ?? (await store.ListVersionsAsync(key, cancellationToken).ConfigureAwait(false)).LastOrDefault(baseline => baseline.Version < newer.Version)
        ?? throw new PlumblineException($"{JsonText.Quote(key)} has no version before {newer.Version} to compare it with");
}
