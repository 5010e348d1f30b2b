using Plumbline.Schema;

namespace Plumbline.Drift;

/// <summary>One check: holds payloads against their baselines, and only once all are read stores what the options ask for.</summary>
internal sealed class Checking(IBaselineStore store, GuardOptions options, CancellationToken cancellationToken)
{
    private readonly DriftLog _log = new(options.Report, options.IgnoredPaths);
    private readonly Learning _learning = new(store, options);
    private readonly OrderedDictionary<string, Subject> _subjects = [];
    private readonly List<Baseline> _taken = [];
    private readonly List<Baseline> _updated = [];

    public async Task<Report> RunAsync(string? key, Payloads payloads)
    {
        // Plain documents stream by, so their baseline must be at hand before the first.
        var plain = Keys.Optional(key) is null ? null : await SubjectOfAsync(key!).ConfigureAwait(false);
        foreach (var responses in payloads.Read(key, sample => Check(plain ?? _subjects[Keys.Required(key)], sample)))
        {
            var subject = await SubjectOfAsync(responses.Key).ConfigureAwait(false);
            responses.ToList().ForEach(sample => Check(subject, sample));
        }

        var subjects = _subjects.Values.Where(subject => subject.HasSamples).ToList();
        if (!options.AutoSnapshot && subjects.Find(subject => subject.IsNew) is { } unknown)
        {
            throw await Keys.UnknownAsync(store, unknown.Key, ", and auto-snapshot is off; take a snapshot first", cancellationToken).ConfigureAwait(false);
        }

        foreach (var subject in subjects.Where(subject => subject.Learned.Seen > 0))
        {
            await StoreAsync(subject).ConfigureAwait(false);
        }

        return _log.Build(Conclusion());
    }

    private static string? Stored(List<Baseline> baselines, string what) => baselines switch
    {
        [] => null,
        [var only] => $"Stored {what} for {JsonText.Quote(only.Key)} as version {only.Version}.",
        _ => $"Stored {what} for each of {Wording.Counted(baselines.Count, "key")}.",
    };

    private async Task<Subject> SubjectOfAsync(string key) => _subjects.TryGetValue(key, out var known)
        ? known
        : _subjects[key] = new Subject(key, await store.LoadAsync(key, null, cancellationToken).ConfigureAwait(false));

    private void Check(Subject subject, Sample sample)
    {
        subject.HasSamples = true;
        _log.Check(subject.Key, subject.Expected, sample);
        if (subject.IsNew || options.AutoUpdate)
        {
            subject.Learned.Add(sample);
        }
    }

    private async Task StoreAsync(Subject subject)
    {
        var (key, learned) = (subject.Key, subject.Learned);
        if (subject.IsNew)
        {
            Baseline? ours = null;
            var stored = await store.UpdateAsync(key, latest => latest ?? (ours = _learning.Successor(key, null, learned)), cancellationToken).ConfigureAwait(false);
            if (stored == ours)
            {
                _taken.Add(stored);
                return;
            }

            // Another first check got there sooner. Our samples are gone, but their counts can still be held against its baseline.
            _log.Compare(key, stored.CopyProfile(), learned);
        }

        if (options.AutoUpdate && _log.HasDrift(key))
        {
            _updated.Add(await store.UpdateAsync(key, latest => _learning.Successor(key, latest, learned), cancellationToken).ConfigureAwait(false));
        }
    }

    private string? Conclusion() =>
        $"{Stored(_taken, "a first baseline")} {Stored(_updated, "an updated baseline")}".Trim() is { Length: > 0 } sentences ? sentences : null;

    private sealed class Subject(string key, Baseline? baseline)
    {
        public string Key => key;

        public bool IsNew { get; } = baseline is null;

        /// <summary>Empty for a new key. Against that, only the errors that a reply itself reports are findings.</summary>
        public Profile Expected { get; } = baseline?.CopyProfile() ?? new Profile();

        public Profile Learned { get; } = new();

        public bool HasSamples { get; set; }
    }
}
