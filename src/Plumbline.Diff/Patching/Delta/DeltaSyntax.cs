namespace Plumbline.Diff;

/// <summary>The names in a stored delta. docs/deltas.md describes the format.</summary>
internal static class DeltaSyntax
{
    public const int CurrentVersion = 1;

    public const string Marker = "$plumbline";
    public const string MarkerValue = "delta";
    public const string Version = "formatVersion";
    public const string Edits = "edits";

    public const string At = "at";
    public const string Old = "old";
    public const string New = "new";
    public const string Index = "index";

    public const string Length = "length";
    public const string Remove = "remove";
    public const string Insert = "insert";
    public const string Move = "move";
    public const string Change = "change";
}
