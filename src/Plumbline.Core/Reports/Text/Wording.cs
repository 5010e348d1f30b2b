using System.Globalization;

namespace Plumbline;

/// <summary>The phrases that the formats share. None is escaped yet.</summary>
internal static class Wording
{
    public static string Name(Severity severity) => severity switch
    {
        Severity.Error => "error",
        Severity.Warning => "warning",
        _ => "info",
    };

    public static string Heading(Severity severity) => severity switch
    {
        Severity.Error => "Errors",
        Severity.Warning => "Warnings",
        _ => "Notes",
    };

    public static string Label(Witness witness) =>
        witness.AcceptedBy switch { VersionSide.Old => "accepted before, refused now", VersionSide.New => "refused before, possible now", _ => "fits both" };

    public static string Date(DateOnly day) => day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    public static string Counted(long count, string noun) => string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>At most this long, with an ellipsis where it is cut, and never in the middle of a surrogate pair.</summary>
    public static string Cut(string text, int longest) =>
        text.Length <= longest ? text : text[..(char.IsHighSurrogate(text[longest - 2]) ? longest - 2 : longest - 1)] + "…";

    /// <summary>The case, part and pointer of a finding, or null when it has none of them.</summary>
    public static string? Within(Finding finding)
    {
        var place = (finding.Part, finding.Pointer) switch
        {
            (var part, null or "") => part,
            (null, var pointer) => pointer,
            var (part, pointer) => $"{part} at {pointer}",
        };
        return finding.Case is { Name: var name } && place is not null ? $"{name}: {place}" : place ?? finding.Case?.Name;
    }

    public static string Name(ValidationStage stage) => ReportWords.Stages.Words[(int)stage];

    /// <summary>The counts and the conclusion, as in "1 error, 2 notes. This change needs version 2.0.0."</summary>
    public static string Tally(Report report)
    {
        (int Count, string Noun)[] counts =
            [(report.Count(Severity.Error), "error"), (report.Count(Severity.Warning), "warning"), (report.Count(Severity.Info), "note")];
        var found = string.Join(", ", counts.Where(entry => entry.Count > 0).Select(entry => Counted(entry.Count, entry.Noun)));
        var accepted = report.Accepted == 0 ? "" : string.Create(CultureInfo.InvariantCulture, $", {report.Accepted:N0} accepted");
        return $"{(found.Length > 0 ? found : report.Failures.Count > 0 ? "No findings in what could be checked" : "No findings")}{accepted}. {report.Conclusion}".TrimEnd();
    }

    /// <summary>What a reader must know to trust the listing: what is missing from it, and which acceptances have lapsed.</summary>
    public static IEnumerable<string> Caveats(Report report)
    {
        foreach (var remark in report.Remarks)
        {
            yield return remark;
        }

        foreach (var acceptance in report.Expired)
        {
            yield return $"The acceptance of {acceptance.Fingerprint} expired on {Date(acceptance.Expires.GetValueOrDefault())} and no longer applies.";
        }

        if (report.Omitted > 0)
        {
            yield return $"{Counted(report.Omitted, "more finding")} left out, past the limit of {Counted(report.Findings.Count, "finding")}.";
        }

        if (report.Hidden > 0)
        {
            yield return $"{Counted(report.Hidden, "finding")} under the minimum severity not shown.";
        }

        if (report.FailureCount > 0)
        {
            yield return $"{Counted(report.FailureCount, "input")} could not be checked.";
        }
    }

    /// <summary>The tables as plain lines, for formats that have nothing better.</summary>
    public static IEnumerable<string> Tables(Report report) => report.Tables.SelectMany(table => table.Lines().Select(line => $"| {line}").Prepend(table.Title));

    /// <summary>One finding as plain lines, for formats that have fields for its rule, severity and location.</summary>
    public static IEnumerable<string> Details(Finding finding)
    {
        yield return finding.Message;
        if (string.Join(", ", new[] { finding.Operation, Within(finding) }.OfType<string>()) is { Length: > 0 } subject)
        {
            yield return $"in: {subject}";
        }

        if (finding.Witness is { } witness)
        {
            yield return $"{Label(witness)}: {JsonText.Brief(witness.Value, 500)}";
        }

        foreach (var line in Evidence.Of(finding))
        {
            yield return line;
        }

        foreach (var (label, text) in HitListing.Of([finding]))
        {
            yield return $"{label}: {text}";
        }

        if (finding.Hint is { } hint)
        {
            yield return $"hint: {hint}";
        }

        yield return $"fingerprint: {finding.Fingerprint}";
    }
}
