using System.Globalization;
using static Plumbline.Markup;

namespace Plumbline;

/// <summary>The report as one page that loads nothing and runs nothing.</summary>
internal static class HtmlFormat
{
    private const int WitnessLength = 2000;
    private const int OperationsShownOpen = 5;

    /// <summary>Starts a page, down to the tally under its heading.</summary>
    public static void WriteTop(TextWriter writer, string title, string tally, string moreStyle = "") => writer.Line($"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <title>{Xml(title)}</title>
        <style>
        {HtmlStyle.Sheet}
        {moreStyle}</style>
        </head>
        <body>
        <h1>{Xml(title)}</h1>
        <p class="tally">{Xml(tally)}</p>
        """);

    public static void Write(Report report, TextWriter writer)
    {
        WriteTop(writer, report.Title, Wording.Tally(report), report.Tables.Count > 0 ? HtmlStyle.Tables : "");
        WriteTotals(report, writer);
        foreach (var caveat in Wording.Caveats(report))
        {
            writer.Line($"<p class=\"caveat\">{Xml(caveat)}</p>");
        }

        WriteTables(report, writer);
        if (report.Failures.Count > 0)
        {
            writer.Line("<h2>Not checked</h2>");
            foreach (var failure in report.Failures)
            {
                writer.Line($"<article class=\"error\"><h3>{Xml(failure.Message)}</h3></article>");
            }
        }

        foreach (var section in Cause.In(report).GroupBy(cause => cause.First.Severity))
        {
            writer.Line($"<h2 id=\"{Wording.Name(section.Key)}\">{Wording.Heading(section.Key)}</h2>");
            foreach (var cause in section)
            {
                WriteCause(cause, writer);
            }
        }

        WriteCases(report, writer);
        writer.Line("</body>\n</html>");
    }

    private static void WriteTables(Report report, TextWriter writer)
    {
        foreach (var table in report.Tables)
        {
            writer.Line($"<h2>{Xml(table.Title)}</h2>\n<div class=\"table\"><table>");
            foreach (var (index, row) in table.Rows.Index())
            {
                writer.Line($"<tr>{string.Concat(row.Select(cell => index == 0 ? $"<th>{Xml(cell)}</th>" : $"<td>{Xml(cell)}</td>"))}</tr>");
            }

            writer.Line("</table></div>");
        }
    }

    private static void WriteCases(Report report, TextWriter writer)
    {
        foreach (var group in CaseListing.Groups(report))
        {
            writer.Line($"<h2>{Xml(group.Key)}</h2>\n<article><ul>");
            foreach (var result in group)
            {
                writer.Line($"<li><span>{Xml(result.Name)}</span><b>{CaseListing.Name(result.Outcome)}</b></li>");
            }

            writer.Line("</ul></article>");
        }
    }

    private static void WriteTotals(Report report, TextWriter writer)
    {
        writer.Line("<nav>");
        foreach (var severity in (ReadOnlySpan<Severity>)[Severity.Error, Severity.Warning, Severity.Info])
        {
            var name = Wording.Name(severity);
            var count = report.Count(severity).ToString("N0", CultureInfo.InvariantCulture);
            var link = report.Findings.Any(finding => finding.Severity == severity) ? $" class=\"{name}\" href=\"#{name}\"" : "";
            writer.Line($"<a{link}><b>{count}</b>{Wording.Heading(severity)}</a>");
        }

        writer.Line("</nav>");
    }

    private static void WriteCause(Cause cause, TextWriter writer)
    {
        var first = cause.First;
        writer.Line($"<article class=\"{Wording.Name(first.Severity)}\">");
        writer.Line($"<header><code class=\"rule\">{Xml(first.Rule)}</code><code>{Xml(first.Location?.ToString() ?? "")}</code></header>");
        writer.Line($"<h3>{Xml(first.Message)}</h3>");
        if (first is { Severity: > Severity.Info, Location: { } location } && SourceSnippet.Of(location) is { } snippet)
        {
            var marked = StringInfo.GetNextTextElement(snippet.From);
            writer.Line($"<pre><i>{location.Line}</i>{Xml(snippet.Before)}<mark>{Xml(marked.PadRight(1))}</mark>{Xml(snippet.From[marked.Length..])}</pre>");
        }

        if (first.Witness is { } witness)
        {
            writer.Line($"<p><b>{Wording.Label(witness)}:</b> <code>{Xml(JsonText.Brief(witness.Value, WitnessLength))}</code></p>");
        }

        if (first is not { Reproduction: null, Mismatch: null })
        {
            writer.Line($"<pre>{string.Join('\n', Evidence.Of(first).Select(Xml))}</pre>");
        }

        foreach (var (label, text) in HitListing.Of(cause.Findings))
        {
            writer.Line($"<p><b>{label}:</b> {Xml(text)}</p>");
        }

        if (first.Hint is { } hint)
        {
            writer.Line($"<p><b>hint:</b> {Xml(hint)}</p>");
        }

        WriteAffected(cause, writer);
        writer.Line("</article>");
    }

    private static void WriteAffected(Cause cause, TextWriter writer)
    {
        var isFolded = cause.Findings.Count > OperationsShownOpen;
        writer.Line(isFolded ? $"<details><summary>{Wording.Counted(cause.Findings.Count, "finding")} with this cause</summary><ul>" : "<ul>");
        foreach (var finding in cause.Findings)
        {
            writer.Write($"<li><span><code>{Xml(finding.Operation ?? "")}</code> {Xml(Wording.Within(finding) ?? "")}</span>");
            writer.Line($"<code class=\"fingerprint\">{finding.Fingerprint}</code></li>");
        }

        writer.Line(isFolded ? "</ul></details>" : "</ul>");
    }
}
