namespace Plumbline.Contracts;

/// <summary>Which rules run, and at what severity. plumb.yaml's severities are applied afterwards, by the report.</summary>
internal sealed class RulePlan
{
    private readonly Settings _settings;
    private readonly Ruleset? _ruleset;

    /// <summary>Says that the ruleset as a whole cannot be run.</summary>
    private readonly Finding? _script;

    /// <summary>The first file of the contract that is being linted, and the ruleset's rules for it.</summary>
    private (Document File, RuleTable Rules, bool RunsDefaults)? _current;

    private RulePlan(Settings settings, Ruleset? ruleset, Finding? script) => (_settings, _ruleset, _script) = (settings, ruleset, script);

    /// <summary>One plan serves any number of contracts, one after another.</summary>
    /// <exception cref="PlumblineException">The ruleset cannot be used.</exception>
    public static RulePlan For(LintOptions options, CancellationToken cancellation)
    {
        if (options.Ruleset is not { } input || !RulesetLoader.IsScript(input.Name))
        {
            return new(options.Report.Settings, options.Ruleset is null ? null : new Ruleset(options.Ruleset, options.Reading, cancellation), null);
        }

        input.Open(cancellation).Dispose();
        var script = new Finding(RulesetGap.RuleId, Severity.Warning, "this ruleset is not run: it is written in JavaScript. The built-in rules run in its place")
        {
            Location = new SourceLocation(input.Name, 1, 1),
        };
        return new(options.Report.Settings, null, script);
    }

    /// <summary>Whether it tells that a file could not be read in full, and so runs whatever a ruleset extends.</summary>
    public static bool NeedsNoSet(string rule) => rule is "duplicate-key" or "invalid-ref" or "unchecked-ref" or ContractRules.ContractFlaw or RulesetGap.RuleId;

    /// <summary>The rules to run on a contract. The last names what could not be run.</summary>
    public IEnumerable<LintRule> RulesFor(LintContext contract)
    {
        var builtIn = LintRules.All.Where(rule => (rule.Formats & contract.Format) != 0);
        if (_ruleset is null)
        {
            return builtIn.Concat(_script is null ? [] : [GapRule(context => context.Report(_script))]).Where(Runs);
        }

        // Spectral reads neither CTR nor GraphQL, so a ruleset's silence about them means nothing.
        var table = _ruleset.RulesFor(contract.Parts.Document, _settings.Severities.Where(entry => entry.Value is not null).Select(entry => entry.Key));
        _current = (contract.Parts.Document, table, RunsDefaults: contract.Format is LintFormats.Ctr or LintFormats.GraphQL);

        var runner = new UserRuleRunner(contract);
        LintRule[] fitting = [.. builtIn.Where(rule => table.Find(rule.Id)?.Definition is null), .. runner.RulesIn(table)];
        var switchedOn = table.Entries.Where(entry => entry.IsOn && !NeedsNoSet(entry.Id)).ToList();
        List<RulesetGap> gaps = [.. _ruleset.Gaps, .. switchedOn.SelectMany(entry => entry.Definition?.FormatGaps ?? [])];
        if (gaps.Count == 0 && switchedOn.Count > 0 && !fitting.Any(rule => !NeedsNoSet(rule.Id) && (table.Find(rule.Id) is not null || Runs(rule))))
        {
            gaps.Add(new(_ruleset.Root, $"this ruleset has no rule for the format of {contract.Parts.Document.Name}"));
        }

        return fitting.Where(Runs).Append(GapRule(context => gaps.Concat(runner.Gaps).ToList().ForEach(gap => context.Report(gap.At.Exists ? gap.At : _ruleset.Root, gap.Message))));
    }

    /// <summary>The severity of one of the rule's findings; null drops it.</summary>
    /// <param name="rule">One of <see cref="RulesFor"/>.</param>
    /// <param name="at">Its place, in whichever file. Undefined for a finding that has only a line.</param>
    /// <param name="finding">The finding, with the place's pointer and location.</param>
    public Severity? Grade(LintRule rule, Value at, Finding finding) => _current is var (file, _, _)
        ? _ruleset!.Grade(rule.Id, UsualGrade(rule), file, at.Exists ? at.Document : file, finding.Pointer ?? "")
        : UsualGrade(rule);

    private static LintRule GapRule(Action<LintContext> check) => new(RulesetGap.RuleId, Severity.Warning, LintFormats.All, check);

    private bool Runs(LintRule rule) => _settings.Severities.GetValueOrDefault(rule.Id, rule.Severity) is not null && (UsualGrade(rule) is not null || _ruleset?.IsOnSomewhere(rule.Id) == true);

    private Severity? UsualGrade(LintRule rule)
    {
        if (_current?.Rules.Find(rule.Id) is { } entry)
        {
            return entry.IsOn ? entry.Severity ?? rule.Severity : null;
        }

        var isDefault = _current?.RunsDefaults != false || NeedsNoSet(rule.Id);
        return _settings.Severities.ContainsKey(rule.Id) || (isDefault && rule.IsOnByDefault) ? rule.Severity : null;
    }
}
