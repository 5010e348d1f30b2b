using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>The fixes to consumers' source, which are not yet written.</summary>
public sealed class ConsumerFixes
{
    private readonly Workspace _start;
    private readonly FixRun _run;
    private readonly ReportOptions _options;
    private readonly List<(SourceFile Old, SourceFile New)> _changed;

    internal ConsumerFixes(Workspace start, FixRun run, ReportOptions options) =>
        (_start, _run, _options, _changed) = (start, run, options, [.. start.Files.Zip(run.Current.Files).Where(pair => pair.First != pair.Second)]);

    /// <summary>The findings in the source as it is, and the fixes that would be made.</summary>
    public Report Before => field ??= ReportOf(_start.Check, "fixable", "would be made");

    /// <summary>The findings that remain once the fixes are saved, and the fixes.</summary>
    public Report After => field ??= ReportOf(_run.Current.Check, "fixed", "made");

    /// <summary>Writes a unified diff of the files' bytes, for <c>git apply</c> or <c>patch -p1</c> in the working folder. A file outside that folder is named from the root.</summary>
    public void WriteDiff(Stream output)
    {
        foreach (var (old, edited) in _changed)
        {
            var name = Path.GetRelativePath(".", old.FullPath).Replace('\\', '/');
            FilePatch.Write(name.StartsWith("../", StringComparison.Ordinal) ? old.FullPath.TrimStart('/') : name, old.Bytes, edited.Bytes, output);
        }
    }

    /// <summary>Hands over each file that changes, unless one of them has changed on disk since it was read.</summary>
    /// <param name="write">Takes a file's path and its new content, as <see cref="File.WriteAllBytes(string, byte[])"/> does.</param>
    /// <exception cref="PlumblineException">A file has changed. Nothing was written.</exception>
    public void Save(Action<string, byte[]> write)
    {
        ArgumentNullException.ThrowIfNull(write);
        if (_changed.Find(file => !File.Exists(file.Old.FullPath) || !File.ReadAllBytes(file.Old.FullPath).AsSpan().SequenceEqual(file.Old.Bytes)).Old is { } stale)
        {
            throw new PlumblineException($"{stale.Name}: it changed while it was being fixed, so nothing was written");
        }

        _changed.ForEach(file => write(file.Old.FullPath, file.New.Bytes));
    }

    private Report ReportOf(ConsumerCheck check, string key, string verb)
    {
        var report = ConsumerReport.Of(check, _options);
        var fixes = _run.Made.Select(fix => (fix.Place.Location, fix.Rule, fix.Description)).Distinct().OrderBy(fix => fix.Location.File, StringComparer.Ordinal).ThenBy(fix => fix.Location.Line).ToList();
        if (fixes.Count > 0)
        {
            report.AddTable(new ReportTable("Fixes", [["Place", "Rule", "Fix"], .. fixes.Select(string[] (fix) => [$"{fix.Location.File}:{fix.Location.Line}", fix.Rule, fix.Description])]));
        }

        report.AddSection("fixes", Value.ArrayOf(fixes.Select(fix => Value.Parse(
            $$"""{"rule":"{{fix.Rule}}","description":{{JsonText.Quote(fix.Description)}},"file":{{JsonText.Quote(fix.Location.File)}},"line":{{fix.Location.Line}}}"""))));
        report.SetSummary(key, fixes.Count);
        report.Conclusion += fixes.Count == 0 ? " Nothing can be fixed." : $" {fixes.Count} {(fixes.Count == 1 ? "fix" : "fixes")} {verb} in {Phrases.Count(_changed.Count, "file")}.";
        return report.Build();
    }
}
