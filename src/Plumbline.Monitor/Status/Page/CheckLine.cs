namespace Plumbline.Monitor;

/// <summary>A check's line in the overview.</summary>
internal sealed class CheckLine(CheckStatus check, DateTimeOffset now)
{
    private const int RunsShown = 30;

    public CheckStatus Check => check;

    public Standing Standing { get; } = Standing.Of(check, now);

    /// <summary>Lower is worse.</summary>
    public int Rank => Array.IndexOf(Standing.All, Standing);

    public bool Mentions(string word) => check.Id.Contains(word, StringComparison.OrdinalIgnoreCase) || check.Target.Contains(word, StringComparison.OrdinalIgnoreCase);

    // The ids let a refresh keep the focus on a check when the order changes.
    public Html Render()
    {
        var key = StoredText.Hash(check.Id);
        var last = check.LastRun is { } run ? Html.Of($"{Figures.Latency(run.Latency)}<small>{Figures.Relative(run.StartedAt, now)}</small>") : null;
        return Html.Of($"""
            <li id="check-{key:x}" class="check">{Standing.Badge}<div><a id="link-{key:x}" href="{CheckPage.Link(check.Id)}">{check.Name}</a><small>{Remark()}</small></div>{Runs()}<div>{last}</div></li>
            """);
    }

    private string Remark() =>
        Standing.IsOverdue(check, now) ? $"No result for the run due {Figures.Length(now - check.NextRun.GetValueOrDefault())} ago"
        : check.LastRun is { Outcome: not RunOutcome.Passed, Findings: [var first, ..] } ? first.Message
        : check.Target;

    private Html Runs()
    {
        var marks = new Html();
        for (var i = check.Recent.Count - RunsShown; i < check.Recent.Count; i++)
        {
            marks.Add($"{(i < 0 ? Html.Of($"<i></i>") : Html.Of($"""<i class="{HistoryJson.Word(check.Recent[i])}"></i>"""))}");
        }

        var counts = string.Join(", ", check.Recent.CountBy(outcome => outcome).OrderBy(entry => entry.Key).Select(entry => $"{entry.Value} {HistoryJson.Word(entry.Key)}"));
        var label = check.Recent.Count == 0 ? "No runs yet" : $"Last {Wording.Counted(check.Recent.Count, "run")}: {counts}";
        return Html.Of($"""<span class="runs" role="img" aria-label="{label}" title="{label}">{marks}</span>""");
    }
}
