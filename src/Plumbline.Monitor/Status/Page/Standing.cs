namespace Plumbline.Monitor;

/// <summary>A state as the page shows it: by a word and a shape, and only then by a colour.</summary>
/// <param name="Word">What it is called.</param>
/// <param name="Tone">The class that colours it.</param>
/// <param name="Shape">An SVG path in a square of 16.</param>
internal sealed record Standing(string Word, string Tone, string Shape)
{
    private const string Ring = "M8 1.3a6.7 6.7 0 1 0 0 13.4A6.7 6.7 0 0 0 8 1.3";

    // A run is recorded when it ends, so it is given time for its time-outs and retries.
    private static readonly TimeSpan Grace = TimeSpan.FromMinutes(2);

    public static Standing Down { get; } = new("Down", "failed", "M5.2 1.3h5.6l3.9 3.9v5.6l-3.9 3.9H5.2l-3.9-3.9V5.2zM5.7 5.7l4.6 4.6m0-4.6l-4.6 4.6");

    public static Standing Failing { get; } = Down with { Word = "Failing" };

    public static Standing Overdue { get; } = new("Overdue", "overdue", $"{Ring}M8 4.5V8l2.5 1.5");

    public static Standing Warning { get; } = new("Warning", "warned", "M8 1.7l6.8 12.3H1.2zM8 6.3v3.2m0 2.2v.1");

    public static Standing Pending { get; } = new("Pending", "waiting", $"{Ring}M5.2 8h5.6");

    public static Standing Up { get; } = new("Up", "passed", $"{Ring}M5.1 8.2l2 2 3.8-4.2");

    public static Standing Retired { get; } = Pending with { Word = "Retired" };

    /// <summary>Worst first.</summary>
    public static Standing[] All { get; } = [Down, Failing, Overdue, Warning, Pending, Up, Retired];

    public string Key => Word.ToLowerInvariant();

    public Html Icon => Html.Of($"""<svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d="{Shape}"/></svg>""");

    public Html Badge => Html.Of($"""<span class="badge {Tone}">{Icon}{Word}</span>""");

    public static bool IsOverdue(CheckStatus check, DateTimeOffset now) => check.RetiredAt is null && now - check.NextRun > Grace;

    /// <summary>An old pass says nothing about now, so being overdue hides every state but a failure.</summary>
    public static Standing Of(CheckStatus check, DateTimeOffset now) => check.State switch
    {
        CheckState.Down => Down,
        CheckState.Failing => Failing,
        _ when IsOverdue(check, now) => Overdue,
        CheckState.Warning => Warning,
        CheckState.Pending => Pending,
        CheckState.Retired => Retired,
        _ => Up,
    };

    public static Standing Of(RunOutcome outcome) => outcome switch
    {
        RunOutcome.Passed => Up with { Word = "Passed" },
        RunOutcome.Warned => Warning with { Word = "Warned" },
        RunOutcome.Failed => Down with { Word = "Failed" },
        _ => Pending with { Word = "Missed" },
    };

    public static Standing Of(Severity severity) => severity switch
    {
        Severity.Error => Down with { Word = "Error" },
        Severity.Warning => Warning,
        _ => Pending with { Word = "Note" },
    };

    public static Standing Of(Incident incident) => incident.ClosedAt is null ? Down with { Word = "Open" } : incident.WasRetired ? Retired : Up with { Word = "Recovered" };

    public static Standing Of(ChangeRecord change) => (change.State switch { ChangeState.Open => Warning, ChangeState.Gone => Pending, _ => Up }) with { Word = change.State.ToString() };
}
