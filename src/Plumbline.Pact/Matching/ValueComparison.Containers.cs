namespace Plumbline.Pact;

internal sealed partial class ValueComparison
{
    /// <summary>Whether a matcher decides which of a container's parts are compared with which. Such a one is not inherited.</summary>
    private static bool IsStructural(Matcher matcher) => matcher is ValuesMatcher or EachKeyMatcher or EachValueMatcher or ArrayContainsMatcher;

    /// <summary>The scope of a member or an item, with what any eachValue matcher asks of it.</summary>
    private static RuleScope ScopeOf(PathStep step, RuleScope container, IReadOnlyList<Matcher> own)
    {
        var scope = container.Enter(step);
        if (own.Count == 0 || !own.Any(matcher => matcher is EachValueMatcher))
        {
            return scope;
        }

        var others = scope.IsInherited ? own.Where(matcher => !IsStructural(matcher)).Select(matcher => matcher is TypeMatcher ? new TypeMatcher() : matcher)
            : scope.Rule!.AnyOf ? [] : scope.Rule.Matchers;
        return scope.Under(container.Rule! with { AnyOf = false, Matchers = [.. own.OfType<EachValueMatcher>().SelectMany(each => each.Rules), .. others] });
    }

    private void CompareContainer(Value example, Value actual, RuleScope scope)
    {
        var rule = scope.Rule;
        var own = scope.IsInherited ? [] : rule!.Matchers;
        if (rule is { AnyOf: true } && own.Count > 1 && own.Any(IsStructural))
        {
            var alternatives = own.Select(matcher => scope.Under(rule with { Matchers = [matcher] })).ToList();
            if (!alternatives.Exists(alternative => Accepts(example, actual, alternative)))
            {
                alternatives.ForEach(alternative => CompareContainer(example, actual, alternative));
            }

            return;
        }

        if (rule is not null && Unmet(rule, example, matcher => MatcherCheck.AcceptsContainer(matcher, example, actual, scope.IsInherited)) is { } wanted)
        {
            Report(wanted, MismatchList.Show(actual), example, rule);
            if (rule.Matchers is [EqualityMatcher])
            {
                return;
            }
        }

        if (example.Kind == ValueKind.Array)
        {
            CompareItems(example, actual, scope, own);
        }
        else
        {
            CompareMembers(example, actual, scope, own);
        }
    }

    private void CompareItems(Value example, Value actual, RuleScope scope, IReadOnlyList<Matcher> own)
    {
        foreach (var contains in own.OfType<ArrayContainsMatcher>())
        {
            FindVariants(contains, example, actual, scope.Rule!);
        }

        if (scope.Rule is null && example.Count != actual.Count)
        {
            var noun = IsText ? "value" : "item";
            Report(MismatchList.Count(example.Count, noun), $"{MismatchList.Count(actual.Count, noun)}: {MismatchList.Show(actual)}", example);
        }

        if ((own.Count > 0 && own.All(matcher => matcher is ArrayContainsMatcher)) || (example.Count == 0 && !own.Any(matcher => matcher is EachValueMatcher)))
        {
            return;
        }

        var (examples, index) = (example.Items, 0);
        foreach (var item in actual.Items)
        {
            var hasOwnExample = index < example.Count && examples.MoveNext();
            if (!hasOwnExample && scope.Rule is null)
            {
                break;
            }

            var step = PathStep.Of(index++);
            Descend(step, hasOwnExample ? examples.Current : example.Count > 0 ? example[0] : item, item, ScopeOf(step, scope, own));
        }
    }

    private void FindVariants(ArrayContainsMatcher contains, Value example, Value actual, MatchingRule rule)
    {
        foreach (var variant in contains.Variants.Count > 0 ? contains.Variants : Enumerable.Range(0, example.Count).Select(index => new ArrayVariant(index, [], [])))
        {
            var (wanted, scope) = (example[variant.Index], RuleScope.Of(variant.Rules, PactCategory.Body));
            if (!wanted.Exists)
            {
                Report($"an item like the example's item {variant.Index}, which the pact lacks", MismatchList.Show(actual), example, rule);
            }
            else if (!actual.Items.Any(item => Accepts(wanted, item, scope)))
            {
                Report($"an item like {MismatchList.Show(wanted)}", MismatchList.Show(actual), example, rule);
            }
        }
    }

    private void CompareMembers(Value example, Value actual, RuleScope scope, IReadOnlyList<Matcher> own)
    {
        foreach (var each in own.OfType<EachKeyMatcher>())
        {
            CompareNames(scope.Rule! with { AnyOf = false, Matchers = each.Rules }, example, actual);
        }

        if (own.Any(matcher => matcher is ValuesMatcher or EachValueMatcher))
        {
            // A member that the example lacks is held against the one whose name sorts first, as the reference does.
            var first = example.Count == 0 ? default : example.Members.MinBy(member => member.Name, StringComparer.Ordinal).Value;
            foreach (var (name, value) in actual.Members)
            {
                var step = PathStep.Of(name);
                Descend(step, example[name].Exists ? example[name] : first.Exists ? first : value, value, ScopeOf(step, scope, own));
            }

            return;
        }

        var hasFixedNames = !own.Any(matcher => matcher is EachKeyMatcher);
        foreach (var member in example.Members)
        {
            var step = PathStep.Of(member.Name);
            if (actual[member.Key.Utf8] is { Exists: true } value)
            {
                Descend(step, member.Value, value, scope.Enter(step));
            }
            else if (hasFixedNames)
            {
                Report(Wanted(member.Value, scope.Enter(step).Rule), MismatchList.Nothing, member.Value, member: step.Name);
            }
        }

        if (IsStrict && hasFixedNames)
        {
            foreach (var extra in actual.Members.Where(member => !example[member.Key.Utf8].Exists))
            {
                Report(MismatchList.Nothing, MismatchList.Show(extra.Value), example, member: extra.Name);
            }
        }
    }

    private void CompareNames(MatchingRule rule, Value example, Value actual)
    {
        foreach (var member in actual.Members)
        {
            if (Unmet(rule, member.Key, matcher => MatcherCheck.AcceptsScalar(matcher, member.Key, member.Key, isText: true)) is { } wanted)
            {
                Report($"a name that is {wanted}", MismatchList.Show(member.Key), example, rule, member.Name);
            }
        }
    }

    private static string Wanted(Value example, MatchingRule? rule) =>
        (rule is null || example.Kind >= ValueKind.Array ? null : Unmet(rule, example, _ => false)) ?? MismatchList.Show(example);
}
