using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Judges each cell of the matrix, and writes the tables, the findings and the JSON.</summary>
internal sealed class MatrixReport
{
    private const int MostReasons = 3;

    // These are the same with every version.
    private static readonly string[] Unrelated = [ConsumerRules.UnhandledError, ConsumerRules.ConsumersDisagree];

    private readonly List<MatrixVersion> _versions;
    private readonly ReportBuilder _report;
    private readonly SecretValues _secrets;
    private readonly DateOnly _today;

    public MatrixReport(List<MatrixVersion> versions, ReportOptions options)
    {
        (_versions, _report, _secrets) = (versions, new ReportBuilder(options) { Title = "Compatibility matrix" }, options.Settings.Secrets);
        _today = DateOnly.FromDateTime(options.TimeProvider.GetUtcNow().UtcDateTime);
        Cells = [.. Consumers.SelectMany(consumer => versions.Select(version => Judge(consumer, version)))];
    }

    public List<MatrixCell> Cells { get; }

    private IReadOnlyList<Consumer> Consumers => _versions[0].Check.Consumers;

    public Report Build()
    {
        foreach (var finding in _versions.SelectMany(version => version.Check.Held.Notes.Concat(version.Check.Held.Contract.Flaws)).Concat(ConsumerReport.SkippedFiles(Consumers)))
        {
            _report.Add(finding);
        }

        var rows = Cells.Chunk(_versions.Count).ToList();
        foreach (var row in rows.Where(row => row.All(cell => cell.Compatibility == Compatibility.Unknown)))
        {
            _report.Add(new Finding(ConsumerRules.NoConsumers, Severity.Warning, $"no call to any version of this API was found in {row[0].Consumer}"));
        }

        _report.AddTable(new("Who works with what", [["Consumer", .. _versions.Select(version => version.Label)], .. rows.Select(row => (string[])[row[0].Consumer, .. row.Select(Verdict)])]));
        var deprecations = Deprecation.In(_versions);
        if (deprecations.Count > 0)
        {
            _report.AddTable(new("Deprecations", [["What", "Deprecated in", "Sunset", "Successor", "Used by"], .. deprecations.Select(RowOf)]));
        }

        _report.AddSection("matrix", Value.ArrayOf(Cells.Select(JsonOf)));
        _report.AddSection("deprecations", Value.ArrayOf(deprecations.Select(JsonOf)));
        _report.SetSummary("consumers", Consumers.Count);
        _report.SetSummary("versions", _versions.Count);
        foreach (var verdict in (Compatibility[])[Compatibility.Full, Compatibility.Partial, Compatibility.Broken, Compatibility.Unknown])
        {
            _report.SetSummary(Word(verdict), Cells.Count(cell => cell.Compatibility == verdict));
        }

        var working = rows.Count(row => row[^1].Compatibility >= Compatibility.Partial);
        _report.Conclusion = $"Consumers that work with {_versions[^1].Label}{(_versions.Count > 1 ? ", the newest version" : "")}: {working} of {rows.Count}.";
        return _report.Build();
    }

    private static string Word(Compatibility verdict) => verdict.ToString().ToLowerInvariant();

    private static bool IsMissingFeature(Finding finding) =>
        finding.Rule is ConsumerRules.NoSuchOptionalField or ConsumerRules.NoSuchParameter or ConsumerRules.NoSuchField or ConsumerRules.NoSuchPath or ConsumerRules.NoSuchMethod;

    private static string Verdict(MatrixCell cell)
    {
        var missing = cell.Reasons.Where(IsMissingFeature).Select(reason => reason.Pointer?.Split('/')[^1] ?? reason.Part?.Split(' ')[^1] ?? reason.Rule).Distinct().ToList();
        var warnings = cell.Reasons.Count(reason => reason.Severity == Severity.Warning);
        return cell.Compatibility switch
        {
            Compatibility.Full => warnings == 0 ? "fully" : $"fully ({Phrases.Count(warnings, "warning")})",
            Compatibility.Partial => $"features missing ({Few(missing)})",
            Compatibility.Broken => $"no ({Phrases.Count(cell.Reasons.Count(reason => reason.Severity == Severity.Error), "error")})",
            _ => "unknown",
        } + (cell.Skipped > 0 ? $", {Phrases.Count(cell.Skipped, "call")} skipped" : "");
    }

    private static string Few(List<string> names) => string.Join(", ", names.Take(MostReasons)) + (names.Count > MostReasons ? $" and {names.Count - MostReasons} more" : "");

    private static Value Object(params IEnumerable<(string Name, Value Value)> members) => Value.ObjectOf(members.Where(member => member.Value.Exists));

    private static Value Text(string? text) => text is null ? default : Value.Of(text);

    private static (string, Value)[] PlaceOf(SourceLocation? place) => place is null ? [] : [("file", Text(place.File)), ("line", Value.Of(place.Line)), ("column", Value.Of(place.Column))];

    private static Value JsonOf(MatrixCell cell) => Object(
        ("consumer", Text(cell.Consumer)), ("version", Text(cell.Version)), ("contract", Text(cell.Column.Check.Held.Contract.Document.Name)),
        ("status", Text(Word(cell.Compatibility))), ("calls", Value.Of(cell.Calls)), ("skipped", Value.Of(cell.Skipped)),
        ("reasons", Value.ArrayOf(cell.Reasons.Select(reason => Object(
            [("rule", Text(reason.Rule)), ("severity", Text(Wording.Name(reason.Severity))), ("message", Text(reason.Message)), ("operation", Text(reason.Operation)), .. PlaceOf(reason.Location)])))));

    private Value JsonOf(Deprecation deprecation) => Object(
        ("operation", Text(deprecation.Operation.Name)), ("part", Text(deprecation.Part)), ("versions", Value.ArrayOf(deprecation.Versions.Select(Text))),
        ("sunset", Text(deprecation.Sunset is { } day ? Wording.Date(day) : null)), ("daysLeft", deprecation.Sunset is { } last ? Value.Of(last.DayNumber - _today.DayNumber) : default),
        ("successor", Text(deprecation.Successor?.Name)),
        ("consumers", Value.ArrayOf(deprecation.Users.Select(user => Object([("consumer", Text(user.Consumer)), .. PlaceOf(user.Location)])))));

    private string[] RowOf(Deprecation deprecation) =>
    [
        deprecation.Part is null ? deprecation.Operation.Name : $"{deprecation.Operation.Name}, {deprecation.Part}",
        string.Join(", ", deprecation.Versions),
        deprecation.Sunset is not { } day ? "no date"
            : $"{Wording.Date(day)} ({(day.DayNumber - _today.DayNumber) switch { 0 => "today", < 0 => "passed", var days => $"in {Wording.Counted(days, "day")}" }})",
        deprecation.Successor?.Name ?? "",
        deprecation.Users.Count == 0 ? "no known consumer" : string.Join(", ", deprecation.Users.Select(user => user.Consumer).Distinct()),
    ];

    private MatrixCell Judge(Consumer consumer, MatrixVersion version)
    {
        var matches = version.Check.Matches.FindAll(match => match.Consumer == consumer);
        var reasons = new List<Finding>();
        foreach (var finding in ConsumerReport.FindingsOf(version.Check, problem => problem.Consumer == consumer && !Unrelated.Contains(problem.Rule)))
        {
            // What plumb consumers was told to accept is accepted here too.
            var inCell = finding with { Case = new CaseName(version.Label, $"{consumer.Name} with {version.Label}") };
            if (_report.Grade(finding) is not null && _report.Grade(inCell) is > Severity.Info and { } severity)
            {
                reasons.Add(_secrets.Mask(inCell with { Severity = severity }));
            }

            _report.Add(_report.Grade(finding) is null ? finding : inCell, version == _versions[^1] ? Severity.Error : Severity.Warning);
        }

        var calls = matches.Count(match => !match.IsSkipped);
        return new MatrixCell(_secrets.Mask(consumer.Name), version)
        {
            Compatibility = calls == 0 ? Compatibility.Unknown
                : reasons.Exists(reason => reason.Severity == Severity.Error) ? Compatibility.Broken
                : reasons.Exists(IsMissingFeature) ? Compatibility.Partial : Compatibility.Full,
            Reasons = reasons,
            Calls = calls,
            Skipped = matches.Count(match => match.Kind == MatchKind.Unresolved),
        };
    }
}
