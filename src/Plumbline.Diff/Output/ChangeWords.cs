namespace Plumbline.Diff;

/// <summary>What the formats call each kind of change, and how they mark it.</summary>
internal static class ChangeWords
{
    public static string Name(ChangeKind kind) => kind switch
    {
        ChangeKind.Added => "added",
        ChangeKind.Removed => "removed",
        ChangeKind.Changed => "changed",
        ChangeKind.TypeChanged => "type-changed",
        _ => "moved",
    };

    public static char Sign(ChangeKind kind) => kind switch
    {
        ChangeKind.Added => '+',
        ChangeKind.Removed => '-',
        ChangeKind.Moved => '>',
        _ => '~',
    };

    /// <summary>The severity whose colour a sign takes. Red and blue stay apart for readers who confuse red and green.</summary>
    public static Severity? Tone(char sign) => sign switch
    {
        '+' => Severity.Info,
        '-' => Severity.Error,
        '~' or '>' => Severity.Warning,
        _ => null,
    };
}
