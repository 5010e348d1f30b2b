using System.Globalization;

namespace Plumbline.Monitor;

/// <summary>The gravest findings of a run, bounded in number and length, as the database holds them: in the JSON of a report.</summary>
/// <param name="Findings">Errors first.</param>
/// <param name="Total">How many there were.</param>
internal sealed record StoredFindings(IReadOnlyList<Finding> Findings, int Total)
{
    private const int Most = 50;
    private const int LongestText = 1000;
    private const int LongestProof = 2000;
    private const int EnoughCharacters = 32 * 1024;

    public static StoredFindings None { get; } = new([], 0);

    public static string Write(IReadOnlyList<Finding> findings)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        var json = new JsonLayout(text).StartObject().Add("total", findings.Count).StartArray("findings");
        foreach (var finding in findings.OrderByDescending(finding => finding.Severity).Take(Most).TakeWhile(_ => text.GetStringBuilder().Length < EnoughCharacters))
        {
            JsonFormat.WriteFinding(Bounded(finding), json);
        }

        json.End().End();
        return text.ToString();
    }

    public static StoredFindings Read(string? json)
    {
        if (json is null)
        {
            return None;
        }

        var stored = Value.Parse(json);
        return new([.. stored["findings"].Items.Select(ReadFinding)], Number(stored["total"]));
    }

    private static Finding Bounded(Finding finding) => new(Cut(finding.Rule), finding.Severity, Cut(finding.Message))
    {
        FixedFingerprint = finding.Fingerprint,
        Operation = Cut(finding.Operation),
        Part = Cut(finding.Part),
        Pointer = Cut(finding.Pointer),
        Hint = Cut(finding.Hint),
        Location = finding.Location is { } place ? place with { File = Cut(place.File) } : null,
        Case = finding.Case is { } id ? new(Cut(id.Group), Cut(id.Name)) : null,
        Mismatch = finding.Mismatch is { } mismatch ? new(Cut(mismatch.Expected), Cut(mismatch.Actual)) : null,

        // Half a proof proves nothing, so a long one is left out.
        Witness = finding.Witness is { Value.Exists: true } witness && JsonText.Brief(witness.Value, LongestProof + 2).Length <= LongestProof ? witness : null,
        Reproduction = finding.Reproduction is { Curl: { Length: <= LongestProof } curl } ? new(StoredText.Clean(curl), []) : null,
    };

    private static Finding ReadFinding(Value stored) =>
        new(stored["rule"].GetString(), ReportWords.Severities.TryParse(stored["severity"].GetString(), out var severity) ? severity : Severity.Error, stored["message"].GetString())
        {
            FixedFingerprint = Text(stored["fingerprint"]),
            Operation = Text(stored["operation"]),
            Part = Text(stored["part"]),
            Pointer = Text(stored["pointer"]),
            Hint = Text(stored["hint"]),
            Location = stored["location"] is { Exists: true } place ? new(place["file"].GetString(), Number(place["line"]), Number(place["column"])) : null,
            Case = stored["case"] is { Exists: true } id ? new(id["group"].GetString(), id["name"].GetString()) : null,
            Mismatch = Text(stored["expected"]) is { } expected ? new(expected, stored["actual"].GetString()) : null,
            Witness = stored["witness"] is { Exists: true } witness ? new(witness["value"], Text(witness["acceptedBy"]) == "old" ? VersionSide.Old : VersionSide.New) : null,
            Reproduction = Text(stored["curl"]) is { } curl ? new(curl, []) : null,
        };

    [return: System.Diagnostics.CodeAnalysis.NotNullIfNotNull(nameof(text))]
    private static string? Cut(string? text) => text is null ? null : StoredText.Cut(text, LongestText);

    private static string? Text(Value value) => value.Exists ? value.GetString() : null;

    private static int Number(Value value) => value.GetNumber().ToCount();
}
