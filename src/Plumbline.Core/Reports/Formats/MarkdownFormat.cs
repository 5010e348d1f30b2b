namespace Plumbline;

/// <summary>The report as a changelog or pull-request comment: a section for each severity, an item for each cause.</summary>
internal static class MarkdownFormat
{
    private const int WitnessLength = 500;

    public static void Write(Report report, TextWriter writer)
    {
        writer.Line($"# {Markup.Markdown(report.Title)}");
        writer.Line($"\n{Markup.Markdown(Wording.Tally(report))}");
        foreach (var caveat in Wording.Caveats(report))
        {
            writer.Line($"\n> {Markup.Markdown(caveat)}");
        }

        foreach (var table in report.Tables)
        {
            writer.Line($"\n## {Markup.Markdown(table.Title)}\n");
            var rows = table.Rows.Select(row => row.Select(Markup.Markdown)).ToList();
            rows.Insert(1, table.Rows[0].Select(_ => "---"));
            rows.ForEach(row => writer.Line($"| {string.Join(" | ", row)} |"));
        }

        if (report.Failures.Count > 0)
        {
            writer.Line("\n## Not checked\n");
            foreach (var failure in report.Failures)
            {
                writer.Line($"- {Markup.Markdown(failure.Cause)}{(failure.Location is { } place ? $" ({Markup.CodeSpan(place.ToString())})" : "")}");
            }
        }

        foreach (var section in Cause.In(report).GroupBy(cause => cause.First.Severity))
        {
            writer.Line($"\n## {Wording.Heading(section.Key)}\n");
            foreach (var cause in section)
            {
                WriteCause(cause, writer);
            }
        }

        foreach (var group in CaseListing.Groups(report))
        {
            writer.Line($"\n## {Markup.Markdown(group.Key)}\n");
            foreach (var result in group)
            {
                writer.Line($"- {CaseListing.Name(result.Outcome)}: {Markup.Markdown(result.Name)}");
            }
        }
    }

    private static void WriteCause(Cause cause, TextWriter writer)
    {
        var first = cause.First;
        var place = first.Location is { } location ? $", {Markup.CodeSpan(location.ToString())}" : "";
        writer.Line($"- {Markup.Markdown(first.Message)} ({Markup.CodeSpan(first.Rule)}{place})");
        foreach (var finding in cause.Findings)
        {
            string?[] subject =
            [
                finding.Operation is { } operation ? Markup.CodeSpan(operation) : null,
                finding.Case is { } id ? Markup.CodeSpan(id.Name) : null,
                finding.Part is { } part ? Markup.Markdown(part) : null,
                finding.Pointer is { Length: > 0 } pointer ? $"at {Markup.CodeSpan(pointer)}" : null,
                $"<sub>fingerprint `{finding.Fingerprint}`</sub>",
            ];
            writer.Line($"  - {string.Join(' ', subject.OfType<string>())}");
        }

        if (first.Witness is { } witness)
        {
            writer.Line($"  - **{Wording.Label(witness)}:** {Markup.CodeSpan(JsonText.Brief(witness.Value, WitnessLength))}");
        }

        foreach (var line in Evidence.Of(first))
        {
            writer.Line($"  - {Markup.CodeSpan(line)}");
        }

        foreach (var (label, text) in HitListing.Of(cause.Findings))
        {
            writer.Line($"  - **{label}:** {Markup.Markdown(text)}");
        }

        if (first.Hint is { } hint)
        {
            writer.Line($"  - **hint:** {Markup.Markdown(hint)}");
        }
    }
}
