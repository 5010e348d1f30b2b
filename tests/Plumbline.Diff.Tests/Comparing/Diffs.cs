namespace Plumbline.Diff.Tests;

/// <summary>Compares values written in YAML's flow style, and gives the changes on one line.</summary>
internal static class Diffs
{
    public static Value Flow(string text) => Document.Parse(text, "value.yaml").Root;

    public static string Between(string old, string @new, DiffOptions options = null) => Summary(DocumentDiff.Compare(Flow(old), Flow(@new), options));

    public static string Summary(DiffResult result) => string.Join(", ", result.Changes.Select(change =>
        $"{change.Kind.ToString().ToLowerInvariant()} {change.Pointer}{(change.NewPointer is null ? "" : ">" + change.NewPointer)}".TrimEnd()));
}
