namespace Plumbline.Monitor;

/// <summary>Prints history as the <c>plumb monitor</c> commands do. Control characters are spelled out.</summary>
/// <param name="writer">Where to.</param>
public sealed class HistoryListing(TextWriter writer)
{
    /// <summary>Whether each list is one JSON object, and not text for people.</summary>
    public bool AsJson { get; init; }

    /// <summary>Whether text may have ANSI colours.</summary>
    public bool Color { get; init; }

    /// <summary>Writes a line for each run.</summary>
    public void Write(IEnumerable<RunRecord> runs) =>
        Write("runs", runs, HistoryJson.AddMembers, () => TextTable.Write(writer, HistoryText.RunHeadings, runs.Select(HistoryText.Cells), "No runs."));

    /// <summary>Writes a line for each incident.</summary>
    public void Write(IEnumerable<Incident> incidents) =>
        Write("incidents", incidents, HistoryJson.AddMembers, () => TextTable.Write(writer, HistoryText.IncidentHeadings, incidents.Select(HistoryText.Cells), "No incidents."));

    /// <summary>Writes each change with its findings and its diff.</summary>
    public void Write(IEnumerable<ChangeRecord> changes) => Write("changes", changes, HistoryJson.AddMembers, () => WriteText([.. changes]));

    /// <summary>Writes a line for each check, and then for each part of its series.</summary>
    public void Write(IEnumerable<Trend> trends) => Write("trends", trends, HistoryJson.AddMembers, () => WriteText([.. trends]));

    private void Write<T>(string name, IEnumerable<T> items, Action<T, JsonLayout> addMembers, Action writeText)
    {
        if (AsJson)
        {
            HistoryJson.WriteList(writer, name, items, addMembers);
        }
        else
        {
            writeText();
        }
    }

    private void WriteText(List<ChangeRecord> changes)
    {
        if (changes.Count == 0)
        {
            writer.Line("No changes.");
        }

        foreach (var (index, change) in changes.Index())
        {
            writer.Write(index > 0 ? "\n" : "");
            HistoryText.Write(change, writer, new Palette(Color));
        }
    }

    private void WriteText(List<Trend> trends)
    {
        if (trends is [var first, ..])
        {
            writer.Line($"From {HistoryText.Time(first.Total.Start)} to {HistoryText.Time(first.Until)} UTC");
        }

        var rows = trends.SelectMany(trend => trend.Series.Where(_ => trend.Series.Count > 1)
            .Select(part => Row($"  {HistoryText.Time(part.Start)}", part)).Prepend(Row(trend.CheckId, trend.Total)));
        TextTable.Write(writer, ["CHECK", .. HistoryText.TotalHeadings], rows, "No checks.");

        static string[] Row(string label, RunTotals totals) => [label, .. HistoryText.Cells(totals)];
    }
}
