namespace Plumbline.Pact;

/// <summary>
/// The rules as seen from one place in a value: the one in force there, and those whose paths lead further down. A rule holds for all
/// below its path until a weightier one takes over. Each name or index in a path doubles its weight, and a wildcard does not.
/// </summary>
internal sealed class RuleScope
{
    private readonly Candidate[] _below;
    private readonly double _score;
    private RuleScope? _inherited;

    private RuleScope(Candidate[] below, MatchingRule? rule, double score, bool isInherited, bool isTyped) =>
        (_below, Rule, _score, IsInherited, IsTyped) = (below, rule, score, isInherited, isTyped);

    public static RuleScope None { get; } = new([], null, 0, isInherited: true, isTyped: false);

    public MatchingRule? Rule { get; }

    /// <summary>Whether the rule was written for something that holds this place. Bounds on length are not inherited.</summary>
    public bool IsInherited { get; }

    /// <summary>Whether any rule for this place or above it, in force or not, has a type matcher.</summary>
    public bool IsTyped { get; }

    /// <summary>Whether no rule applies here or below.</summary>
    public bool IsEmpty => Rule is null && _below.Length == 0;

    public static RuleScope Of(IReadOnlyList<MatchingRule> rules, PactCategory category)
    {
        List<Candidate>? candidates = null;
        foreach (var rule in rules)
        {
            if (rule.Category != category)
            {
                continue;
            }

            (candidates ??= []).Add(new Candidate(rule, rule.Path.Steps, 0, 1));

            // The key id[0] may be a parameter's whole name, or mean the first value of id.
            if (category is PactCategory.Query or PactCategory.Header && rule.Key is [not '$', .., ']'] && RulePath.TryParse(rule.Key, out _) is { } indexed)
            {
                candidates.Add(new Candidate(rule, indexed.Steps, 0, 1));
            }
        }

        return candidates is null ? None : None.Settle(candidates);
    }

    /// <summary>The scope of a member or an item.</summary>
    public RuleScope Enter(PathStep step, StringComparison comparison = StringComparison.Ordinal)
    {
        List<Candidate>? moved = null;
        foreach (var candidate in _below)
        {
            if (WeightOf(candidate.Next, step, comparison) is > 0 and var weight)
            {
                (moved ??= []).Add(candidate.Advance(weight));
            }
        }

        return Settle(moved);
    }

    /// <summary>The scope of an XML element, attribute or text, which a path may call by any of its names, with or without its position.</summary>
    public RuleScope EnterXml(string[] names, int position)
    {
        var moved = new List<Candidate>();
        foreach (var waiting in _below)
        {
            // Writers put [*] before an element's name, after it, or nowhere, and mean the same.
            var candidate = waiting.Next == PathStep.AnyIndex && waiting.Taken + 1 < waiting.Steps.Length ? waiting.Advance(1) : waiting;
            if (names.Max(name => WeightOf(candidate.Next, PathStep.Of(name), StringComparison.Ordinal)) is > 0 and var weight)
            {
                var named = candidate.Advance(weight);
                moved.Add(named is { IsComplete: false, Next.Index: >= 0 } && named.Next.Index == position ? named.Advance(2) : named);
            }
            else if (candidate.Next == PathStep.AnyIndex)
            {
                moved.Add(candidate.Advance(1));
            }
        }

        return Settle(moved);
    }

    /// <summary>The same place under another rule. Rules for places below it stay.</summary>
    public RuleScope Under(MatchingRule rule) => new(_below, rule, 0, isInherited: false, IsTyped);

    private static int WeightOf(PathStep wanted, PathStep step, StringComparison comparison) => wanted switch
    {
        { Name: { } name } => name.Equals(step.ToString(), comparison) ? 2 : 0,
        { Index: >= 0 } => wanted.Index == step.Index || (step.Name is not null && step.Name == wanted.ToString()) ? 2 : 0,
        _ => wanted == PathStep.Any || step.Name is null || (step.Name.Length > 0 && step.Name.All(char.IsAsciiDigit)) ? 1 : 0,
    };

    private RuleScope Settle(List<Candidate>? moved)
    {
        if (moved is null or [])
        {
            return IsInherited && _below.Length == 0 ? this : _inherited ??= new RuleScope([], Rule, _score, isInherited: true, IsTyped);
        }

        var (rule, score, isInherited, isTyped) = (Rule, _score, true, IsTyped);
        foreach (var candidate in moved)
        {
            if (candidate.IsComplete)
            {
                isTyped = isTyped || candidate.Rule.Matchers.Any(matcher => matcher is TypeMatcher);
                (rule, score, isInherited) = candidate.Score >= score ? (candidate.Rule, candidate.Score, false) : (rule, score, isInherited);
            }
        }

        moved.RemoveAll(candidate => candidate.IsComplete);
        return new RuleScope([.. moved], rule, score, isInherited, isTyped);
    }

    private readonly record struct Candidate(MatchingRule Rule, PathStep[] Steps, int Taken, double Weight)
    {
        public bool IsComplete => Taken == Steps.Length;

        public PathStep Next => Steps[Taken];

        // The specification leaves ties open. The reference multiplies by the path's length, so that the longer path wins.
        public double Score => Weight * (Steps.Length + 1);

        public Candidate Advance(int weight) => this with { Taken = Taken + 1, Weight = Weight * weight };
    }
}
