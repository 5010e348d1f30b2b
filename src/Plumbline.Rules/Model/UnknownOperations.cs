namespace Plumbline.Rules;

/// <summary>Finds the rules that a misspelt or removed operation would turn off in silence.</summary>
internal static class UnknownOperations
{
    public const string Rule = "rule-operation-unknown";

    public static List<Finding> In(RuleSet rules, RuleTarget[] known)
    {
        var names = known.SelectMany(target => (string?[])[target.Operation, target.OperationId]).OfType<string>();
        return
        [
            .. from rule in rules.Rules
               from pattern in rule.Scope.Operations
               where !known.Any(pattern.Matches)
               let cause = $"the contract has no operation {JsonText.Quote(pattern.Text)}{Suggestion.For(pattern.Text, names)}"
               select new Finding(Rule, Severity.Warning, $"{rule.Name}: {cause}") { Location = pattern.Location },
        ];
    }
}
