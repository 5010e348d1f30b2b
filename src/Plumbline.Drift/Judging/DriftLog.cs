using Plumbline.Schema;

namespace Plumbline.Drift;

/// <summary>Gathers the drift of one run, under any number of keys, into a report. Not thread-safe.</summary>
internal sealed class DriftLog(ReportOptions options, IReadOnlyList<string> ignoredPaths)
{
    private const double KeptPerError = 0.8;
    private const double KeptPerWarning = 0.95;

    private readonly ReportBuilder _report = new(options) { Title = "Drift" };
    private readonly IgnoredPaths _ignored = new(ignoredPaths);
    private readonly OrderedDictionary<string, Sightings> _sightings = [];
    private readonly Dictionary<(Profile Baseline, bool IsXml), Expectation> _expectations = [];
    private double _score = 100;
    private long _samples;

    /// <summary>Holds a sample against a baseline, which must not change while the log is in use.</summary>
    public void Check(string? key, Profile baseline, Sample sample)
    {
        _samples++;
        var (expected, sightings) = (ExpectationOf(baseline, sample.IsXml), SightingsOf(key));
        var names = expected.All.Object.Fields;
        var reply = Reply.Of(sample, expectsGraphQL: names.Count == 1 && names.ContainsKey(Reply.Data));
        foreach (var (error, verdict) in ReplyErrors.In(reply))
        {
            sightings.Add(expected.Place.Stranger(reply.IsGraphQL ? "errors" : "Envelope"), verdict, new Spot(sample.Value, error));
        }

        // Where the baseline is no GraphQL reply, something that looks like a failed one is a changed payload.
        if (baseline.Seen > 0 && (reply.HasData || (reply.IsGraphQL && !names.ContainsKey(Reply.Data))))
        {
            new PayloadJudge(sample.Value, reply, sightings).Judge(expected, sample.Value);
        }
    }

    public void Compare(string? key, Profile older, Profile newer)
    {
        _samples += newer.Seen;
        new VersionJudge(SightingsOf(key)).Judge(ExpectationOf(older, newer.IsXml), new Learned([newer], older.IsXml && newer.IsXml));
    }

    /// <summary>Whether the shape moved, in whatever way. A reply's own errors are no drift.</summary>
    public bool HasDrift(string? key) => SightingsOf(key).HasDrift;

    public Report Build(string? conclusion = null)
    {
        foreach (var finding in _sightings.Values.SelectMany(sightings => sightings.Findings))
        {
            Add(finding);
        }

        var score = (long)Math.Floor(_score + 1e-9);
        _report.SetSummary("compatibilityScore", score);
        _report.SetSummary("samples", _samples);
        _report.Conclusion = $"Compatibility score: {score}. {conclusion}".TrimEnd();
        return _report.Build();
    }

    private void Add(Finding finding)
    {
        var isScored = finding.Rule != DriftRules.FieldRenamed.Id && finding.Rule != DriftRules.ReplyError.Id;
        _score *= (isScored ? _report.Grade(finding) : null) switch { Severity.Error => KeptPerError, Severity.Warning => KeptPerWarning, _ => 1 };
        _report.Add(finding);
    }

    private Sightings SightingsOf(string? key) => _sightings.TryGetValue(key ?? "", out var known) ? known : _sightings[key ?? ""] = new Sightings(key, _ignored, Add);

    private Expectation ExpectationOf(Profile baseline, bool isXml)
    {
        isXml &= baseline.IsXml;
        if (!_expectations.TryGetValue((baseline, isXml), out var expected))
        {
            var (top, learned) = (new Place(), new Learned([baseline], isXml));
            _expectations[(baseline, isXml)] = expected = new Expectation(top, learned, new Context(new Lookalikes(top, learned)));
        }

        return expected;
    }
}
