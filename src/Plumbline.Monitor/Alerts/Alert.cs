namespace Plumbline.Monitor;

/// <summary>One message to one channel, about incidents that all opened, all go on, or all ended.</summary>
/// <param name="Key">The same on every try.</param>
/// <param name="State">What happened to the incidents.</param>
/// <param name="CreatedAt">When its content was fixed.</param>
/// <param name="Count">How many incidents it is about.</param>
/// <param name="Items">The first of them; no channel has room for more than <see cref="MostItems"/>.</param>
internal sealed record Alert(string Key, AlertState State, DateTimeOffset CreatedAt, int Count, IReadOnlyList<AlertItem> Items)
{
    public const int MostItems = 300;

    /// <summary>The keys of the alerts that told this channel of the incidents' opening.</summary>
    public IReadOnlyList<string> Follows { get; init; } = [];
}

internal enum AlertState
{
    Opened,
    Reminder,
    Recovered,
}

/// <summary>An incident as an alert tells of it.</summary>
/// <param name="Incident">Its id in the history.</param>
/// <param name="Service">The check's service.</param>
/// <param name="Name">The check's name.</param>
/// <param name="Target">What the check watches.</param>
/// <param name="OpenedAt">When it opened.</param>
/// <param name="ClosedAt">Set in a recovery.</param>
/// <param name="Findings">A list of findings, as a JSON report has them.</param>
internal sealed record AlertItem(long Incident, string Service, string Name, string Target, DateTimeOffset OpenedAt, DateTimeOffset? ClosedAt, Value Findings)
{
    /// <summary>How many the run had, which may be more than the store keeps.</summary>
    public int TotalFindings { get; init; } = Findings.Count;

    public string Check => $"{Service}: {Name}";

    public IEnumerable<Value> WorstFirst => Findings.Items.OrderBy(finding => finding["severity"].AsText() switch { "error" => 0, "warning" => 1, _ => 2 });
}
