namespace Plumbline.Rules;

/// <summary>Business rules: what a payload must keep beyond its schema. Immutable, and safe on any number of threads.</summary>
public sealed class RuleSet
{
    private readonly Rule[] _rules;

    private RuleSet(Rule[] rules) => (_rules, Names) = (rules, [.. rules.Select(rule => rule.Name)]);

    /// <summary>No rules, to be extended by <see cref="With"/>.</summary>
    public static RuleSet Empty { get; } = new([]);

    /// <summary>The rules' names, which are the rule ids of their findings.</summary>
    public IReadOnlyList<string> Names { get; }

    internal IReadOnlyList<Rule> Rules => _rules;

    /// <summary>Reads a rules file, in YAML or JSON.</summary>
    /// <exception cref="PlumblineException">It cannot be read, or a rule is not valid.</exception>
    public static RuleSet Load(Input input, CancellationToken cancellationToken = default) =>
        new(RulesFile.Read(input, cancellationToken));

    /// <summary>These rules, and some written in C#.</summary>
    /// <exception cref="PlumblineException">A name is taken, or a side or a path is not valid.</exception>
    public RuleSet With(params IEnumerable<BusinessRule> rules)
    {
        Rule[] all = [.. _rules, .. rules.Select(Rule.Of)];
        return all.CountBy(rule => rule.Name).FirstOrDefault(name => name.Value > 1).Key is { } taken
            ? throw new PlumblineException($"two rules are named {JsonText.Quote(taken)}")
            : new(all);
    }

    /// <summary>Whether any rule is for this body. It is cheap, so ask before parsing one.</summary>
    public bool AppliesTo(RuleTarget target)
    {
        foreach (var rule in _rules)
        {
            if (rule.Scope.Covers(target))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Runs the rules for this body. One that throws or runs too long is a finding, and the others still run.</summary>
    /// <param name="payload">The body.</param>
    /// <param name="target">Which body it is.</param>
    /// <param name="cancellationToken">Stops the check.</param>
    /// <returns>Findings whose messages hold nothing from the payload.</returns>
    public async ValueTask<IReadOnlyList<Finding>> CheckAsync(Value payload, RuleTarget target = default, CancellationToken cancellationToken = default)
    {
        List<Finding> findings = [];
        foreach (var rule in _rules)
        {
            if (payload.Exists && rule.Scope.Covers(target))
            {
                await rule.CheckAsync(payload, target, findings, cancellationToken).ConfigureAwait(false);
            }
        }

        return findings;
    }

    /// <summary>Rules that are written inside another document.</summary>
    internal static RuleSet Of(Value rules) => new(RulesFile.Read(rules));

    /// <summary>For checks that run on a thread of their own. Only an asynchronous delegate makes it wait.</summary>
    internal IReadOnlyList<Finding> Check(Value payload, RuleTarget target, CancellationToken cancellation) =>
        CheckAsync(payload, target, cancellation).AsTask().GetAwaiter().GetResult();
}
