using static Plumbline.Markup;

namespace Plumbline.Diff;

/// <summary>Changes as a table, on one page that loads nothing and runs nothing.</summary>
internal static class ChangePage
{
    private const string TableStyle = """
        body { max-width: 72rem; }
        table { width: 100%; margin-top: 1.25rem; border: 1px solid var(--line); border-collapse: collapse; background: var(--card); table-layout: fixed; }
        th, td { padding: .4rem .75rem; border-top: 1px solid var(--line); text-align: left; vertical-align: top; }
        th, small { color: var(--faint); }
        th:first-child { width: 7rem; }
        small { display: block; }
        td code, td pre { margin: 0; white-space: pre-wrap; }
        td pre span { color: var(--tone); }
        """;

    public static void Write(ChangeListing listing, TextWriter writer)
    {
        HtmlFormat.WriteTop(writer, "Differences", listing.Tally(), TableStyle);
        if (listing.Changes.Count > 0)
        {
            writer.Line("<table>\n<tr><th>Change</th><th>Place</th><th>Old</th><th>New</th></tr>");
            foreach (var change in listing.Changes)
            {
                WriteRow(change, listing, writer);
            }

            writer.Line("</table>");
        }

        writer.Line("</body>\n</html>");
    }

    private static void WriteRow(Change change, ChangeListing listing, TextWriter writer)
    {
        var listed = listing.Describe(change);
        var types = listed.Types is null ? "" : $"<small>{listed.Types}</small>";
        var newPlace = listed.NewPlace is null ? "" : $"<small>now at {Code(listed.NewPlace)}</small>";
        var values = (change.Kind, listed.Values) switch
        {
            (_, [var old, var @new]) => $"<td>{Code(old)}</td><td>{Code(@new)}</td>",
            (ChangeKind.Added, [var @new]) => $"<td></td><td>{Code(@new)}</td>",
            (_, [var old]) => $"<td>{Code(old)}</td><td></td>",
            _ => $"<td colspan=\"2\"><pre>{string.Join('\n', listed.Lines.Select(line => $"<span{Tone(line.Sign)}>{Xml(line.ToString())}</span>"))}</pre></td>",
        };
        var kind = $"<td{Tone(ChangeWords.Sign(change.Kind))}><span class=\"rule\">{ChangeWords.Name(change.Kind)}</span>{types}</td>";
        writer.Line($"<tr>{kind}<td>{Code(listing.Place(change))}{newPlace}</td>{values}</tr>");
    }

    private static string Code(string text) => $"<code>{Xml(text)}</code>";

    private static string Tone(char sign) => ChangeWords.Tone(sign) is { } tone ? $" class=\"{Wording.Name(tone)}\"" : "";
}
