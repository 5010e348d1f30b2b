namespace Plumbline.Contracts;

/// <summary>What rulesets have said about one rule.</summary>
internal sealed record RuleEntry(string Id)
{
    /// <summary>Null for a built-in rule that no ruleset has replaced.</summary>
    public UserRule? Definition { get; init; }

    /// <summary>Whether it came from a built-in rule, whose severity and formats a definition then inherits.</summary>
    public bool IsBuiltIn { get; init; }

    /// <summary>Null for the rule's own.</summary>
    public Severity? Severity { get; init; }

    public bool IsRecommended { get; init; } = true;

    public bool IsEnabled { get; init; }

    /// <summary>Its severity is <c>off</c>, which, unlike <c>false</c>, outlasts the mode <c>all</c>.</summary>
    public bool IsMuted { get; init; }

    public bool IsOn => IsEnabled && !IsMuted;

    /// <summary>Null where there is no such rule.</summary>
    public static RuleEntry? BuiltIn(string id) =>
        id == RulesetGap.RuleId ? new RuleEntry(id) { IsEnabled = true } : LintRules.All.FirstOrDefault(rule => rule.Id == id) is { } found ? Of(found) : null;

    public static RuleEntry Of(LintRule rule) => new(rule.Id) { IsBuiltIn = true, IsRecommended = rule.IsOnByDefault, IsEnabled = rule.IsOnByDefault };

    public RuleEntry On() => this with { IsEnabled = true, IsMuted = false };

    /// <param name="severity">Null for <c>off</c>.</param>
    public RuleEntry Graded(Severity? severity) => severity is null ? this with { IsMuted = true } : On() with { Severity = severity };
}

/// <summary>The rules that a ruleset defines, inherits or names.</summary>
internal sealed class RuleTable
{
    private readonly OrderedDictionary<string, RuleEntry> _entries = [];

    private RuleTable(IEnumerable<RuleEntry> entries)
    {
        foreach (var entry in entries)
        {
            Set(entry);
        }
    }

    public IEnumerable<RuleEntry> Entries => _entries.Values;

    /// <summary>What the tables say, each replacing those before it.</summary>
    public static RuleTable Join(IEnumerable<RuleTable> tables) => new(tables.SelectMany(table => table.Entries));

    /// <summary>Null for a name that is no built-in set's.</summary>
    public static RuleTable? OfSet(string name)
    {
        // Spectral 5 had a set for each version.
        var set = name is "spectral:oas2" or "spectral:oas3" ? LintRule.SpectralOas : name;
        return set is LintRule.SpectralOas or LintRule.SpectralAsyncApi or LintRule.Own
            ? new(LintRules.All.Where(rule => rule.Set == set && !RulePlan.NeedsNoSet(rule.Id)).Select(RuleEntry.Of))
            : null;
    }

    public RuleEntry? Find(string id) => _entries.GetValueOrDefault(id);

    public void Set(RuleEntry entry) => _entries[entry.Id] = entry;

    /// <param name="mode">all, recommended or off; null leaves each rule as it is.</param>
    public RuleTable InMode(string? mode) =>
        mode is null ? this : new(Entries.Select(entry => entry with { IsEnabled = mode == "all" || (mode == "recommended" && entry.IsRecommended) }));
}
