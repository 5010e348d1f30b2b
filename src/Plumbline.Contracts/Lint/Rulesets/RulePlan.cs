namespace Plumbline.Contracts;

/// <summary>Which rules run, and at what severity. plumb.yaml's severities are applied afterwards, by the report.</summary>
internal sealed class RulePlan
{
    private readonly Settings _settings;

    private RulePlan(Settings settings) => _settings = settings;

    /// <summary>One plan serves any number of contracts.</summary>
    /// <exception cref="PlumblineException">The ruleset cannot be used.</exception>
    public static RulePlan For(LintOptions options, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return options.Ruleset is null ? new RulePlan(options.Report.Settings) : throw new PlumblineException("this version cannot read rulesets");
    }

    /// <summary>The rules to run on a contract.</summary>
    public IEnumerable<LintRule> RulesFor(LintContext contract) => LintRules.All.Where(rule => (rule.Formats & contract.Format) != 0 && IsOn(rule));

    /// <summary>The severity of one of the rule's findings; null drops it.</summary>
    /// <param name="rule">One of <see cref="RulesFor"/>.</param>
    /// <param name="at">Its place, in whichever file. Undefined for a finding that has only a line.</param>
    /// <param name="finding">The finding, with the place's pointer and location.</param>
    public Severity? Grade(LintRule rule, Value at, Finding finding) => IsOn(rule) ? rule.Severity : null;

    private bool IsOn(LintRule rule) => _settings.Severities.TryGetValue(rule.Id, out var grade) ? grade is not null : rule.IsOnByDefault;
}
