using Plumbline.Schema;

namespace Plumbline.Drift;

/// <summary>Compares two sets of payloads with no store. A baseline file may stand for either.</summary>
internal sealed class PayloadComparison(GuardOptions options)
{
    // Plain documents need no key here, and no real key is empty.
    private const string Plain = "";

    private readonly DriftLog _log = new(options.Report, options.IgnoredPaths);

    // A single payload has places to point at, while several are like a version. Which it is shows only after the first is gone.
    private readonly DriftLog _checkOfFirst = new(options.Report, options.IgnoredPaths);

    // Against this, only the errors that a reply itself reports are findings.
    private readonly Profile _nothing = new();

    private int _laterSamples;

    public Report Run(string? key, Payloads before, Payloads after)
    {
        var older = new Side(before, Keys.Optional(key), (_, _) => false);
        if (older.Profiles.Values.All(profile => profile.Seen == 0))
        {
            throw new PlumblineException($"{before.Name}: it reports an error and has no data, so there is no shape to compare with");
        }

        key ??= older.StoredKey;
        var newer = new Side(after, key, (name, sample) => Check(older, name, key, sample));
        var shared = older.Profiles.Keys.Intersect(newer.Profiles.Keys).ToList();
        if (shared.Count == 0)
        {
            throw new PlumblineException($"{before.Name} and {after.Name} have no operation in common; to compare a payload with one of a HAR's, name it as the key");
        }

        if (_laterSamples == 1 && shared is [Plain])
        {
            return _checkOfFirst.Build();
        }

        foreach (var name in shared.Where(name => older.Profiles[name].Seen > 0 && newer.Profiles[name].Seen > 0))
        {
            _log.Compare(name == Plain ? key : name, older.Profiles[name], newer.Profiles[name]);
        }

        var unpaired = older.Profiles.Count + newer.Profiles.Count - (2 * shared.Count);
        return _log.Build(unpaired == 0 ? null : $"{Wording.Counted(unpaired, "operation")} on one side only could not be compared.");
    }

    /// <summary>Judges a later sample as a check would, where the earlier side is a baseline or the sample has no data to count.</summary>
    private bool Check(Side older, string name, string? key, Sample sample)
    {
        if (!older.Profiles.TryGetValue(name, out var profile))
        {
            return false;
        }

        if (++_laterSamples == 1)
        {
            _checkOfFirst.Check(key, profile, sample);
        }

        var reply = Reply.Of(sample);
        var isSettled = older.StoredKey is not null || !reply.HasData;
        if (isSettled || reply.Errors.Exists)
        {
            _log.Check(name == Plain ? key : name, isSettled ? profile : _nothing, sample);
        }

        return isSettled;
    }

    private sealed class Side
    {
        private readonly Func<string, Sample, bool> _judge;

        /// <param name="payloads">What to read.</param>
        /// <param name="key">Picks an operation of a HAR, which then pairs with plain documents.</param>
        /// <param name="judge">Sees each sample, and tells whether that settles it, so that it need not be counted.</param>
        public Side(Payloads payloads, string? key, Func<string, Sample, bool> judge)
        {
            _judge = judge;
            foreach (var responses in payloads.Read(key, AddDocument))
            {
                responses.ToList().ForEach(sample => Add(responses.Key == key ? Plain : responses.Key, sample));
            }
        }

        public OrderedDictionary<string, Profile> Profiles { get; } = [];

        /// <summary>The key in the baseline file that this side is; null for payloads.</summary>
        public string? StoredKey { get; private set; }

        private void AddDocument(Sample sample)
        {
            if (Profiles.Count == 0 && BaselineReader.Recognises(sample.Value))
            {
                var baseline = BaselineReader.Read(sample.Value);
                (StoredKey, Profiles[Plain]) = (baseline.Key, baseline.CopyProfile());
            }
            else
            {
                Add(Plain, sample);
            }
        }

        private void Add(string name, Sample sample)
        {
            var profile = Profiles.TryGetValue(name, out var known) ? known : Profiles[name] = new Profile();
            if (!_judge(name, sample))
            {
                profile.Add(sample);
            }
        }
    }
}
