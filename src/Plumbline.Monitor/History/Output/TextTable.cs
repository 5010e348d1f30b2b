namespace Plumbline.Monitor;

/// <summary>Columns for a terminal. Every cell is spelled out, so that an API's text cannot act there.</summary>
internal static class TextTable
{
    // One very long name must not push every other line's figures off the screen.
    private const int WidestColumn = 60;

    /// <param name="writer">Where to.</param>
    /// <param name="headings">One that starts with a space is of a column of figures, aligned to the right.</param>
    /// <param name="rows">A cell for each heading.</param>
    /// <param name="whenEmpty">What to say in place of a table with no rows.</param>
    public static void Write(TextWriter writer, string[] headings, IEnumerable<string[]> rows, string whenEmpty)
    {
        List<string[]> lines = [Array.ConvertAll(headings, heading => heading.TrimStart()), .. rows.Select(row => Array.ConvertAll(row, VisibleText.Of))];
        if (lines.Count == 1)
        {
            writer.Line(whenEmpty);
            return;
        }

        var widths = headings.Select((_, column) => lines.Select(line => DisplayWidth.Of(line[column])).Where(width => width <= WidestColumn).Max()).ToArray();
        foreach (var line in lines)
        {
            writer.Line(string.Join("  ", line.Select(Padded)).TrimEnd());
        }

        string Padded(string cell, int column)
        {
            var padding = new string(' ', Math.Max(0, widths[column] - DisplayWidth.Of(cell)));
            return headings[column].StartsWith(' ') ? padding + cell : cell + padding;
        }
    }
}
