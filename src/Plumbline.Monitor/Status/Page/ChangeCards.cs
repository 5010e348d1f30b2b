using Plumbline.Testing;

namespace Plumbline.Monitor;

/// <summary>Each change of a check with its findings, its diff, and the command that accepts it.</summary>
internal sealed class ChangeCards(MonitorDatabase database, DateTimeOffset now)
{
    public Html? Render(IReadOnlyList<ChangeRecord> changes, Html? more) => changes.Count == 0 ? null
        : Html.Of($"""<section id="changes"><h2>Changes</h2>{Html.Join(changes.Select(Card))}{more}</section>""");

    private static Html Line(string line) => line switch
    {
        ['+', ..] => Html.Of($"<ins>{line}</ins>"),
        ['-', ..] => Html.Of($"<del>{line}</del>"),
        ['@', ..] => Html.Of($"""<span class="hunk">{line}</span>"""),
        _ => Html.Of($"<span>{line}</span>"),
    };

    private Html Card(ChangeRecord change)
    {
        var isOpen = change.State == ChangeState.Open;
        var fate = change.State switch
        {
            ChangeState.Open => Html.Of($"The API still shows it."),
            ChangeState.Gone => Html.Of($"The API no longer shows it."),
            ChangeState.Accepted => Html.Of($"Accepted {Figures.Relative(change.AcceptedAt.GetValueOrDefault(), now)}."),
            _ => Html.Of($"It broke nothing, and is now the baseline."),
        };
        var diff = change.Diff.Count == 0 ? null : Html.Of($"""
            <details id="diff-{change.Id}"{(isOpen ? " open" : "")}><summary>Diff of change {change.Id} from the baseline</summary><pre>{Html.Join(change.Diff.Select(Line))}</pre></details>
            """);
        return Html.Of($"""
            <article id="change-{change.Id}" class="card"><div class="title"><h3>Change {change.Id} {Standing.Of(change).Badge}</h3>
            <small>First seen {Figures.Relative(change.FirstSeen, now)}, in {Wording.Counted(change.Sightings, "run")}. {fate}</small></div>
            <ul>{Html.Join(EventList.Lines(change.Findings))}</ul>{EventList.Rest(change.FindingCount - change.Findings.Count)}{diff}{(isOpen ? Command(change) : null)}</article>
            """);
    }

    // PostgreSQL's URL holds a password and settings that the page must not show and the command cannot do without.
    private Html Command(ChangeRecord change)
    {
        var (place, note) = database.IsPostgres
            ? ("\"$PLUMB_DATABASE\"", "with the monitor's database URL in PLUMB_DATABASE")
            : (new ShellWords([]).Quote(Path.GetFullPath(database.Name)), "on the monitor's machine");
        return Html.Of($"""
            <div id="accept-{change.Id}"><p>To accept it as the baseline, run this {note}:</p><pre><code class="command">plumb monitor accept {change.Id} --database {place}</code></pre></div>
            """);
    }
}
