namespace Plumbline.Drift;

/// <summary>Prints baselines without their shapes, as <c>plumb drift list</c> and <c>history</c> do.</summary>
public static class BaselineListing
{
    // One very long key must not push every other line's figures off the screen.
    private const int WidestColumn = 60;

    /// <summary>Writes a line for each: key, version, time and samples. Control characters are spelled out.</summary>
    public static void WriteText(IEnumerable<Baseline> baselines, TextWriter writer)
    {
        var rows = baselines.Select(baseline => (Key: VisibleText.Of(baseline.Key), Version: $"v{baseline.Version}", Baseline: baseline)).ToList();
        var keyWidth = rows.Select(row => row.Key.Length).Where(length => length <= WidestColumn).DefaultIfEmpty().Max();
        var versionWidth = rows.Select(row => row.Version.Length).DefaultIfEmpty().Max();
        foreach (var (key, version, baseline) in rows)
        {
            writer.Line($"{key.PadRight(keyWidth)}  {version.PadRight(versionWidth)}  {BaselineWriter.TimeOf(baseline)}  {Wording.Counted(baseline.Samples, "sample")}");
        }

        if (rows.Count == 0)
        {
            writer.Line("No baselines.");
        }
    }

    /// <summary>Writes the same facts, and the metadata, as one JSON object.</summary>
    public static void WriteJson(IEnumerable<Baseline> baselines, TextWriter writer)
    {
        var json = new JsonLayout(writer).StartObject().Add("formatVersion", 1).StartArray("baselines");
        foreach (var baseline in baselines)
        {
            json.StartObject().Add("key", baseline.Key).Add("version", baseline.Version).Add("timestamp", BaselineWriter.TimeOf(baseline))
                .Add("samples", baseline.Samples).Add("metadata", baseline.Metadata).End();
        }

        json.End().End();
    }
}
