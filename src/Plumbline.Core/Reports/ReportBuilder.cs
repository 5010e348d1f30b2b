using System.Globalization;

namespace Plumbline;

/// <summary>Collects a check's findings, grades them by the settings, and keeps a bounded number. Not thread-safe.</summary>
internal sealed class ReportBuilder
{
    private const int MaxFailures = 1000;

    private readonly Settings _settings;
    private readonly Severity _minSeverity;
    private readonly int _maxFindings;
    private readonly DateOnly _today;

    // Both are indexed by severity.
    private readonly long[] _counts = new long[3];
    private readonly List<(long Order, Finding Finding)>[] _kept = [[], [], []];

    private readonly OrderedDictionary<string, Value> _summary = [];
    private readonly List<PlumblineException> _failures = [];
    private readonly List<CaseResult> _cases = [];
    private readonly Dictionary<CaseName, Severity> _worstOfCase = [];
    private readonly List<string> _remarks = [];
    private readonly List<ReportTable> _tables = [];
    private readonly List<(string Name, Value Content)> _sections = [];
    private readonly HashSet<Acceptance> _expired = [];
    private long _offered;
    private long _accepted;
    private long _hidden;
    private long _failureCount;

    public ReportBuilder(ReportOptions? options = null)
    {
        options ??= new ReportOptions();
        ArgumentOutOfRangeException.ThrowIfNegative(options.MaxFindings);
        _settings = options.Settings;
        _minSeverity = options.MinSeverity ?? _settings.MinSeverity;
        _maxFindings = options.MaxFindings;

        // UTC, so that a laptop and a build server agree on the day.
        _today = DateOnly.FromDateTime(options.TimeProvider.GetUtcNow().UtcDateTime);
    }

    /// <summary>The heading of the formats that have one, such as "Breaking changes".</summary>
    public string Title { get; set; } = "Plumbline report";

    /// <summary>A whole sentence to follow the tally.</summary>
    public string? Conclusion { get; set; }

    /// <summary>Set for a validation by stages.</summary>
    public StageLedger? Stages { get; init; }

    /// <summary>The severity that <see cref="Add(Finding)"/> would give the finding; null when its rule is off or it is accepted.</summary>
    public Severity? Grade(Finding finding) => AcceptanceOf(finding)?.HoldsOn(_today) == true ? null : Regrade(finding);

    public void Add(Finding finding) => Add(finding, Severity.Error);

    /// <summary>Adds a finding that counts for no more than the ceiling, whatever the settings say.</summary>
    public void Add(Finding finding, Severity ceiling)
    {
        if (Regrade(finding) is not { } graded)
        {
            return;
        }

        var severity = graded < ceiling ? graded : ceiling;
        if (AcceptanceOf(finding) is { } acceptance)
        {
            if (acceptance.HoldsOn(_today))
            {
                _accepted++;
                return;
            }

            _expired.Add(acceptance);
        }

        severity = Stages?.Record(finding, severity) ?? severity;
        _counts[(int)severity]++;
        if (finding.Case is { } id && severity >= _worstOfCase.GetValueOrDefault(id, severity))
        {
            _worstOfCase[id] = severity;
        }

        if (severity < _minSeverity)
        {
            _hidden++;
        }
        else if (_offered++ < _maxFindings || DropOneBelow(severity))
        {
            finding = Stages is null ? finding : finding with { Stage = StageLedger.StageOf(finding) };
            _kept[(int)severity].Add((_offered, severity == finding.Severity ? finding : finding with { Severity = severity }));
        }
    }

    /// <summary>Records that the job could not be done on one input.</summary>
    public void AddFailure(PlumblineException failure)
    {
        if (_failureCount++ < MaxFailures)
        {
            _failures.Add(failure);
        }
    }

    public void AddCase(CaseResult result) => _cases.Add(result);

    public void AddRemark(string sentence) => _remarks.Add(sentence);

    public void AddTable(ReportTable table) => _tables.Add(table);

    public void AddSection(string name, Value content) => _sections.Add((name, content));

    public void SetSummary(string name, Value value) => _summary[name] = value;

    public void SetSummary(string name, string text) => SetSummary(name, Value.Of(text));

    public void SetSummary(string name, long number) => SetSummary(name, Value.Parse(number.ToString(CultureInfo.InvariantCulture)));

    public Report Build()
    {
        var secrets = _settings.Secrets;
        Finding[] findings = [.. _kept.SelectMany(kept => kept).OrderBy(kept => kept.Order).Select(kept => secrets.Mask(kept.Finding))];
        return new Report([.. _counts])
        {
            Title = secrets.Mask(Title),
            Conclusion = secrets.Mask(Conclusion),
            Findings = findings,
            Cases = [.. _cases.Select(Finish)],
            Remarks = [.. _remarks.Select(remark => VisibleText.Of(secrets.Mask(remark)))],
            Tables = [.. _tables.Select(table => table with { Rows = [.. table.Rows.Select(row => Array.ConvertAll(row, cell => secrets.Mask(cell)))] })],
            Sections = [.. _sections.Select(section => (section.Name, secrets.Mask(section.Content)))],
            Summary = new OrderedDictionary<string, Value>(_summary.Select(entry => KeyValuePair.Create(entry.Key, secrets.Mask(entry.Value)))),
            Failures = [.. _failures.Select(secrets.Mask)],
            FailureCount = _failureCount,
            Accepted = _accepted,
            Hidden = _hidden,
            Omitted = _offered - findings.Length,
            Expired = [.. _expired.OrderBy(acceptance => acceptance.Fingerprint, StringComparer.Ordinal)],
        };
    }

    private CaseResult Finish(CaseResult result) => result with
    {
        Group = _settings.Secrets.Mask(result.Group),
        Name = _settings.Secrets.Mask(result.Name),
        Worst = _worstOfCase.TryGetValue(result.Id, out var worst) ? worst : null,
    };

    private Severity? Regrade(Finding finding) => _settings.Severities.GetValueOrDefault(finding.Rule, finding.Severity);

    // Hashing a fingerprint costs more than all else here, so it waits until there is something to match.
    private Acceptance? AcceptanceOf(Finding finding) => _settings.Accepted.Count == 0 ? null : _settings.Accepted.GetValueOrDefault(finding.Fingerprint);

    private bool DropOneBelow(Severity severity)
    {
        foreach (var lesser in _kept.AsSpan(0, (int)severity))
        {
            if (lesser.Count > 0)
            {
                lesser.RemoveAt(lesser.Count - 1);
                return true;
            }
        }

        return false;
    }
}
