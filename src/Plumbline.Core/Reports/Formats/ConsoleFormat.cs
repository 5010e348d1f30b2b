namespace Plumbline;

/// <summary>Findings as a compiler prints errors. Notes are brief, because a release has hundreds.</summary>
internal sealed class ConsoleFormat(TextWriter writer, WriteOptions options)
{
    private const int WitnessLength = 300;
    private const int OperationsPerNote = 5;

    private readonly Palette _palette = new(options.Color);

    public void Write(Report report)
    {
        var endsWithNote = false;
        foreach (var cause in Cause.In(report))
        {
            endsWithNote = cause.First.Severity == Severity.Info;
            if (endsWithNote)
            {
                WriteNote(cause);
            }
            else
            {
                WriteInFull(cause);
            }
        }

        if (endsWithNote)
        {
            writer.Line();
        }

        WriteCases(report);
        WriteTables(report);
        foreach (var caveat in Wording.Caveats(report))
        {
            writer.Line(caveat);
        }

        writer.Line(_palette.Strong(VisibleText.Of(Wording.Tally(report))));
    }

    private void WriteCases(Report report)
    {
        foreach (var group in CaseListing.Groups(report))
        {
            writer.Line(_palette.Strong(VisibleText.Of(group.Key)));
            foreach (var result in group)
            {
                var outcome = $"{CaseListing.Name(result.Outcome),-7}";
                var label = result.Outcome == CaseOutcome.Failed ? _palette.Of(result.Worst ?? Severity.Error, outcome) : _palette.Faint(outcome);
                writer.Line($"  {label}  {VisibleText.Of(result.Name)}");
            }

            writer.Line();
        }
    }

    private void WriteTables(Report report)
    {
        foreach (var table in report.Tables)
        {
            writer.Line(_palette.Strong(table.Title));
            foreach (var line in table.Lines())
            {
                writer.Line($"  {line}");
            }

            writer.Line();
        }
    }

    private void WriteHits(Cause cause)
    {
        foreach (var (label, text) in HitListing.Of(cause.Findings))
        {
            WriteField(label, text);
        }
    }

    private void WriteInFull(Cause cause)
    {
        var finding = cause.First;
        writer.Line(Header(cause));
        writer.Line($"  {VisibleText.Of(finding.Message)}");
        if (finding.Location is { } location)
        {
            writer.Line($"{SourceSnippet.Margin(location)}{_palette.Gutter("-->")} {VisibleText.Of(location.ToString())}");
            SourceSnippet.Write(writer, location, finding.Severity, _palette);
        }

        if (finding.Witness is { } witness)
        {
            WriteField(Wording.Label(witness), JsonText.Brief(witness.Value, WitnessLength));
        }

        foreach (var line in Evidence.Of(finding))
        {
            writer.Line($"  {VisibleText.Of(line)}");
        }

        WriteHits(cause);
        WriteField("hint", finding.Hint);
        if (cause.Findings.Count == 1)
        {
            WriteField("in", finding is { Part: null, Case: null } ? null : Wording.Within(finding));
            writer.Line(_palette.Faint($"  fingerprint: {finding.Fingerprint}"));
        }
        else
        {
            writer.Line($"  {_palette.Strong("affects, by fingerprint:")}");
            WriteAffected(cause, int.MaxValue);
        }

        writer.Line();
    }

    private void WriteNote(Cause cause)
    {
        var finding = cause.First;
        var isAlone = cause.Findings.Count == 1;
        string?[] trail = [isAlone ? finding.Case?.Name : null, isAlone ? finding.Part : null, finding.Location?.ToString(), isAlone ? finding.Fingerprint : null];
        var faint = string.Concat(trail.OfType<string>().Select(text => $"  {VisibleText.Of(text)}"));
        writer.Line($"{Header(cause)}{_palette.Faint(faint)}");
        writer.Line($"  {VisibleText.Of(finding.Message)}");
        WriteHits(cause);
        if (!isAlone)
        {
            // Where notes fail the run, each one's fingerprint may be needed.
            WriteAffected(cause, options.FailOn == Severity.Info ? int.MaxValue : OperationsPerNote);
        }
    }

    private string Header(Cause cause)
    {
        var finding = cause.First;
        var label = _palette.Of(finding.Severity, $"{Wording.Name(finding.Severity)}[{VisibleText.Of(finding.Rule)}]");
        var others = cause.Findings.Select(other => other.Operation).Distinct().Count() - 1;
        var subject = (finding.Operation ?? finding.Pointer) + (others > 0 ? $" and {Wording.Counted(others, "other operation")}" : "");
        return subject.Length == 0 ? label : $"{label}  {_palette.Strong(VisibleText.Of(subject))}";
    }

    private void WriteAffected(Cause cause, int most)
    {
        foreach (var finding in cause.Findings.Take(most))
        {
            var subject = string.Join("  ", new[] { finding.Operation, Wording.Within(finding) }.OfType<string>());
            writer.Line($"    {_palette.Faint(finding.Fingerprint)}  {VisibleText.Of(subject)}".TrimEnd());
        }

        if (cause.Findings.Count > most)
        {
            writer.Line(_palette.Faint($"    and {cause.Findings.Count - most} more, which the other formats list"));
        }
    }

    private void WriteField(string label, string? text)
    {
        if (text is not null)
        {
            writer.Line($"  {_palette.Strong(label + ":")} {VisibleText.Of(text)}");
        }
    }
}
