namespace Plumbline;

/// <summary>A table that a report shows to people. Scripts get the same facts from <see cref="Report.Sections"/>.</summary>
/// <param name="Title">Its heading.</param>
/// <param name="Rows">The columns' names first. All are of one length.</param>
internal sealed record ReportTable(string Title, IReadOnlyList<string[]> Rows)
{
    /// <summary>The rows as visible text, in columns that line up on a terminal.</summary>
    public IEnumerable<string> Lines()
    {
        var rows = Rows.Select(row => Array.ConvertAll(row, cell => VisibleText.Of(cell))).ToList();
        var widths = rows[0].Select((_, column) => rows.Max(row => DisplayWidth.Of(row[column]))).ToArray();
        rows.Insert(1, Array.ConvertAll(widths, width => new string('-', width)));
        return rows.Select(row => string.Concat(row.Select((cell, column) => cell + new string(' ', widths[column] - DisplayWidth.Of(cell) + 2))).TrimEnd());
    }
}
