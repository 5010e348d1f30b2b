using static Plumbline.Markup;

namespace Plumbline.Diff;

/// <summary>Changes as a Markdown list. All of a user's text is in code spans and fences, where nothing is markup.</summary>
internal static class ChangeMarkdown
{
    public static void Write(ChangeListing listing, TextWriter writer)
    {
        writer.Line($"**{listing.Tally()}**");
        writer.Write(listing.Changes.Count > 0 ? "\n" : "");
        foreach (var change in listing.Changes)
        {
            var listed = listing.Describe(change);
            var newPlace = listed.NewPlace is null ? "" : $"{(change.Kind == ChangeKind.Moved ? " to" : ", now at")} {CodeSpan(listed.NewPlace)}";
            var values = string.Join(" →", listed.Values.Select(value => $" {CodeSpan(value)}"));
            writer.Line($"- {ChangeWords.Name(change.Kind)} {CodeSpan(listing.Place(change))}{newPlace}:{values}{(listed.Types is null ? "" : $" ({listed.Types})")}");
            if (listed.Lines.Count > 0)
            {
                WriteFenced([.. listed.Lines.Select(line => VisibleText.Of(line.ToString()))], writer);
            }
        }
    }

    private static void WriteFenced(string[] lines, TextWriter writer)
    {
        var fence = "```";
        while (Array.Exists(lines, line => line.Contains(fence, StringComparison.Ordinal)))
        {
            fence += '`';
        }

        foreach (var line in (string[])[$"{fence}diff", .. lines, fence])
        {
            writer.Line($"  {line}");
        }
    }
}
