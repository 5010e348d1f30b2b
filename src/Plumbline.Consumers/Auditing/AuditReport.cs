namespace Plumbline.Consumers;

/// <summary>Turns verdicts into findings, counts the assertions of each class, and gathers the gaps in the contract.</summary>
internal sealed class AuditReport(ReportOptions? options)
{
    public const string NoTests = "no-tests";
    public const string SkippedAssertion = "skipped-assertion";

    private readonly ReportBuilder _report = new(options) { Title = "Tests against the contract" };
    private readonly HashSet<(SourceLocation Location, string Rule, string? Pointer)> _reported = [];
    private readonly OrderedDictionary<(string Operation, string Change), Gap> _gaps = [];

    // One assertion is run once for each row of a theory, and for each caller of its function. It counts once, in its worst class.
    private readonly Dictionary<SourceLocation, AssertionClass> _classes = [];
    private readonly OrderedDictionary<SourceLocation, string> _skips = [];

    private enum AssertionClass
    {
        Skipped,
        Explicit,
        Inference,
        Choice,
        Contradiction,
    }

    public void Add(Assertion assertion, string operation, IReadOnlyList<Verdict> verdicts)
    {
        Count(assertion, verdicts.Select(verdict => AssertionClass.Inference + (int)verdict.Rule.Severity).DefaultIfEmpty(AssertionClass.Explicit).Max());
        foreach (var verdict in verdicts)
        {
            var finding = FindingOf(verdict, assertion, operation);
            if (!_reported.Add((finding.Location!, finding.Rule, finding.Pointer)))
            {
                continue;
            }

            _report.Add(finding);
            if (verdict is { Rule.Severity: Severity.Warning, Change: { } change } && verdict.Rule != AuditRule.KeyOrder && _report.Grade(finding) is not null)
            {
                _gaps.TryAdd((operation, change), new(verdict.Rule.Id, verdict.Cited, []));
                _gaps[(operation, change)].Tests.Add(finding.Location!);
            }
        }
    }

    public void Skip(Assertion assertion, string reason) => Skip(PlaceOf(assertion), reason);

    public void Skip(SourceLocation assertion, string reason)
    {
        _classes.TryAdd(assertion, AssertionClass.Skipped);
        _skips.TryAdd(assertion, reason);
    }

    public void Skip(SkippedFile file) =>
        _report.Add(new Finding(ConsumerRules.SkippedFile, Severity.Info, $"not read: {file.Reason}") { Location = file.Location, Identity = $"{file.Location.File}\0{file.Reason}" });

    public Report Build(IReadOnlyList<string> paths)
    {
        foreach (var (location, reason) in _skips.Where(skip => _classes[skip.Key] == AssertionClass.Skipped))
        {
            _report.Add(new Finding(SkippedAssertion, Severity.Info, $"not judged: {reason}") { Location = location, Identity = $"{location.File}\0{location.Excerpt?.Trim()}\0{reason}" });
        }

        int Total(AssertionClass kind) => _classes.Values.Count(other => other == kind);
        if (Total(AssertionClass.Skipped) == _classes.Count)
        {
            _report.Add(new Finding(NoTests, Severity.Warning, $"found no assertion on a reply of this API in {string.Join(", ", paths)}")
            {
                Hint = "Tests are read from pytest, unittest, Jest, Vitest, node:assert and xunit, and from Arazzo flows and pacts.",
            });
        }

        (string Key, string Words, int Count)[] totals =
        [
            ("explicit", "explicit", Total(AssertionClass.Explicit)), ("inferences", "inferred", Total(AssertionClass.Inference)),
            ("implementationChoices", "on implementation choices", Total(AssertionClass.Choice)),
            ("contradictions", "against the contract", Total(AssertionClass.Contradiction)), ("skipped", "skipped", Total(AssertionClass.Skipped)),
        ];
        _report.SetSummary("assertions", _classes.Count);
        Array.ForEach(totals, total => _report.SetSummary(total.Key, total.Count));
        _report.Conclusion = $"{Wording.Counted(_classes.Count, "assertion")}: {string.Join(", ", totals.Select(total => $"{total.Count} {total.Words}"))}.";
        AddGaps();
        return _report.Build();
    }

    private static SourceLocation PlaceOf(Assertion assertion) => (assertion.Expected is Within { Place.Exists: true } field ? field.Place : assertion.Place).Location;

    private static string Line(SourceLocation location) => $"{location.File}:{location.Line}";

    private static bool MayHoldSecret(string line) => Secrets.MaskKeys(line) != line || line.Split(['"', '\'', ':', '=', ' ', ',']).Any(Secrets.LooksSecret);

    private static Value Json(SourceLocation location) => Value.ObjectOf([("file", Value.Of(location.File)), ("line", Value.Of(location.Line)), ("column", Value.Of(location.Column))]);

    private static Finding FindingOf(Verdict verdict, Assertion assertion, string operation)
    {
        var location = verdict.Place.Exists ? verdict.Place.Location : PlaceOf(assertion);
        var isSecret = verdict.Path.Any(step => Secrets.LooksSecret(step.Name)) || (location.Excerpt is { } line && MayHoldSecret(line));
        var test = verdict.Looser is null ? "Drop this assertion" : $"Loosen the test: `{verdict.Looser}`";
        return new(verdict.Rule.Id, verdict.Rule.Severity, $"{verdict.Demand}; the contract {verdict.Says ?? "is silent on that"}{(verdict.Cited.Exists ? $" ({Line(verdict.Cited.Location)})" : "")}")
        {
            Operation = operation,
            Part = assertion.Part switch { ReplyPart.Status => "response status", ReplyPart.Headers => $"response header {Step.Describe(verdict.Path)}", _ => "response body" },
            Pointer = assertion.Part == ReplyPart.Body ? Step.Pointer(verdict.Path) : null,
            Location = isSecret ? location with { Excerpt = null } : location,
            Hint = $"{test}. Or change the contract: {verdict.Change ?? $"say so in the description of {operation}"}.",
            Identity = $"{location.File}\0{verdict.Demand}",
        };
    }

    private void Count(Assertion assertion, AssertionClass kind) => _classes[PlaceOf(assertion)] = (AssertionClass)Math.Max((int)kind, (int)_classes.GetValueOrDefault(PlaceOf(assertion)));

    private void AddGaps()
    {
        var gaps = _gaps.OrderBy(gap => gap.Key.Operation, StringComparer.Ordinal).ToList();
        _report.AddSection("gaps", Value.ArrayOf(gaps.Select(gap => Value.ObjectOf(
        [
            ("operation", Value.Of(gap.Key.Operation)), ("rule", Value.Of(gap.Value.Rule)), ("change", Value.Of(gap.Key.Change)),
            .. gap.Value.Cited.Exists ? [("location", Json(gap.Value.Cited.Location))] : Array.Empty<(string, Value)>(),
            ("tests", Value.ArrayOf(gap.Value.Tests.Select(Json))),
        ]))));
        if (gaps.Count > 0)
        {
            _report.AddTable(new("Gaps in the contract",
            [
                ["Operation", "To close it", "Where", "Assertions"],
                .. gaps.Select(string[] (gap) => [gap.Key.Operation, gap.Key.Change, gap.Value.Cited.Exists ? Line(gap.Value.Cited.Location) : "", $"{gap.Value.Tests.Count}"]),
            ]));
        }
    }

    private sealed record Gap(string Rule, Value Cited, List<SourceLocation> Tests);
}
