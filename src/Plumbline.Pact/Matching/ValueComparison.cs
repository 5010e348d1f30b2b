using Plumbline.Schema;

namespace Plumbline.Pact;

/// <summary>Walks an example and an actual value together, under the rules for each place.</summary>
/// <param name="found">Gets the mismatches.</param>
/// <param name="category">The part that the values are of.</param>
/// <param name="path">Where the values are. In JSON, the pointer to each mismatch is added to it.</param>
internal sealed partial class ValueComparison(MismatchList found, PactCategory category, string path)
{
    private readonly List<PathStep> _steps = [];

    /// <summary>Whether an object may not have members that the example lacks, as in a request.</summary>
    public bool IsStrict { get; init; }

    /// <summary>Whether the values are strings, or lists of them, from a place that has no other types.</summary>
    public bool IsText { get; init; }

    /// <summary>The example's place in the pact, where the example is not itself a part of that file.</summary>
    public Value Source { get; init; }

    /// <summary>Compares one string from a place that has no other types.</summary>
    public static void CompareText(MismatchList found, PactCategory category, string path, string example, string actual, RuleScope scope, Value source)
    {
        if (scope.Rule is not null || example != actual)
        {
            new ValueComparison(found, category, path) { IsText = true, Source = source }.Compare(Value.Of(example), Value.Of(actual), scope);
        }
    }

    public void Compare(Value example, Value actual, RuleScope scope)
    {
        if (found.IsFull)
        {
            return;
        }

        if (example.Kind < ValueKind.Array)
        {
            CompareScalar(example, actual, scope.Rule);
        }
        else if (example.Kind != actual.Kind)
        {
            Report(MatcherWords.KindOf(example), MismatchList.Show(actual), example);
        }
        else
        {
            CompareContainer(example, actual, scope);
        }
    }

    /// <summary>Whether the value would give no mismatch.</summary>
    public bool Accepts(Value example, Value actual, RuleScope scope)
    {
        var trial = new MismatchList(limit: 1);
        new ValueComparison(trial, category, "") { IsStrict = IsStrict, IsText = IsText }.Compare(example, actual, scope);
        return !trial.IsFull;
    }

    private void CompareScalar(Value example, Value actual, MatchingRule? rule)
    {
        if (rule is null)
        {
            if (!MatcherCheck.AreEqual(example, actual))
            {
                Report(MismatchList.Show(example), MismatchList.Show(actual), example);
            }
        }
        else if (Unmet(rule, example, matcher => MatcherCheck.AcceptsScalar(matcher, example, actual, IsText)) is { } wanted)
        {
            Report(wanted, MismatchList.Show(actual), example, rule);
        }
    }

    /// <summary>What the rule asks for and does not get; null when it holds.</summary>
    private static string? Unmet(MatchingRule rule, Value example, Func<Matcher, bool> accepts)
    {
        List<string>? unmet = null;
        foreach (var matcher in rule.Matchers)
        {
            var note = "";
            try
            {
                if (accepts(matcher))
                {
                    if (rule.AnyOf)
                    {
                        return null;
                    }

                    continue;
                }
            }
            catch (PatternBudgetException)
            {
                note = " (which takes too long to decide for this value)";
            }

            (unmet ??= []).Add(MatcherWords.Describe(matcher, example) + note);
        }

        return unmet is null ? null : string.Join(rule.AnyOf ? " or " : " and ", unmet);
    }

    private void Descend(PathStep step, Value example, Value actual, RuleScope scope)
    {
        _steps.Add(step);
        Compare(example, actual, scope);
        _steps.RemoveAt(_steps.Count - 1);
    }

    private void Report(string expected, string actual, Value example, MatchingRule? rule = null, string? member = null)
    {
        var pointer = IsText ? "" : JsonPointer.From(_steps.Select(step => step.ToString()).Concat(member is null ? [] : [member]));
        found.Add(category, path + pointer, expected, actual, rule is { Source.Exists: true } ? rule.Source : Source.Exists ? Source : example);
    }
}
