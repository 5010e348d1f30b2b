using Plumbline.Schema;

namespace Plumbline.Drift;

/// <summary>Turns payloads into stored baselines. Counting comes first, so that bad input changes nothing and no lock waits on a read.</summary>
internal sealed class Learning(IBaselineStore store, GuardOptions options)
{
    /// <summary>A new version from these payloads alone.</summary>
    public Task<IReadOnlyList<Baseline>> SnapshotAsync(string? key, Payloads payloads, int? version, CancellationToken cancellationToken)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(version ?? 1, 1, nameof(version));
        return StoreAsync(key, payloads, (name, latest, profile) => Create(name, version ?? After(latest), latest, profile), cancellationToken);
    }

    /// <summary>Adds to the latest version in place.</summary>
    public Task<IReadOnlyList<Baseline>> LearnAsync(string? key, Payloads payloads, CancellationToken cancellationToken) =>
        StoreAsync(key, payloads, (name, latest, profile) => Create(name, latest?.Version ?? 1, latest, Sum(latest, profile)), cancellationToken);

    /// <summary>A new version that has the counts of the latest and of the profile.</summary>
    public Baseline Successor(string key, Baseline? latest, Profile profile) => Create(key, After(latest), latest, Sum(latest, profile));

    private static int After(Baseline? latest) => latest?.Version == int.MaxValue
        ? throw new PlumblineException($"{JsonText.Quote(latest.Key)} has version {latest.Version}, and there is no higher number")
        : (latest?.Version ?? 0) + 1;

    private static Profile Sum(Baseline? latest, Profile profile)
    {
        if (latest is null)
        {
            return profile;
        }

        var sum = latest.CopyProfile();
        sum.Merge(profile);
        return sum;
    }

    private static SortedDictionary<string, Profile> Count(string? key, Payloads payloads)
    {
        var profiles = new SortedDictionary<string, Profile>(StringComparer.Ordinal);
        Profile? plain = null;
        foreach (var responses in payloads.Read(key, sample => (plain ??= ProfileOf(Keys.Required(key))).Add(sample)))
        {
            responses.ToList().ForEach(ProfileOf(responses.Key).Add);
        }

        return profiles;

        Profile ProfileOf(string name) => profiles.TryGetValue(name, out var known) ? known : profiles[name] = new Profile();
    }

    private async Task<IReadOnlyList<Baseline>> StoreAsync(
        string? key, Payloads payloads, Func<string, Baseline?, Profile, Baseline> make, CancellationToken cancellationToken)
    {
        var counted = Count(Keys.Optional(key), payloads);
        var profiles = counted.Where(entry => entry.Value.Seen > 0).ToList();
        if (profiles.Count == 0)
        {
            throw new PlumblineException($"{payloads.Name}: it reports an error and has no data, so there is no shape to learn");
        }

        // One operation that only ever failed must not spoil a whole recording.
        foreach (var (name, _) in counted.Where(entry => entry.Value.Seen == 0))
        {
            options.OnSkipped?.Invoke(new PlumblineException($"{payloads.Name}: skipped {name}: it reports an error and has no data"));
        }

        // A corrupt baseline must stop the job before the first write, or a second try would count some samples twice.
        foreach (var (name, _) in profiles.Skip(1))
        {
            await store.LoadAsync(name, null, cancellationToken).ConfigureAwait(false);
        }

        var stored = new List<Baseline>();
        foreach (var (name, profile) in profiles)
        {
            stored.Add(await store.UpdateAsync(name, latest => make(name, latest, profile), cancellationToken).ConfigureAwait(false));
        }

        return stored;
    }

    private Baseline Create(string key, int version, Baseline? latest, Profile profile) =>
        new(key, version, options.Report.TimeProvider.GetUtcNow(), MetadataOver(latest?.Metadata ?? default(Value)), profile);

    private Value MetadataOver(Value kept)
    {
        var given = options.Metadata;
        if (kept.Kind != ValueKind.Object || given.Kind != ValueKind.Object)
        {
            return given.Exists ? given : kept;
        }

        var members = new OrderedDictionary<string, Value>();
        foreach (var (name, value) in kept.Members.Concat(given.Members))
        {
            members[name] = value;
        }

        return Value.ObjectOf(members.Select(member => (member.Key, member.Value)));
    }
}
