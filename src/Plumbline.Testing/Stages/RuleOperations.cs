using Plumbline.Contracts;
using Plumbline.Rules;

namespace Plumbline.Testing;

/// <summary>Finds the rules that a misspelt or removed operation would turn off in silence.</summary>
internal static class RuleOperations
{
    public const string Rule = "rule-operation-unknown";

    public static List<Finding> Unknown(RuleSet rules, Contract contract)
    {
        RuleTarget[] known = [.. contract.Operations.Concat(contract.Webhooks).Select(operation => new RuleTarget(operation.Name, operation.OperationId, null))];
        var names = known.SelectMany(target => (string?[])[target.Operation, target.OperationId]).OfType<string>();
        return
        [
            .. rules.Rules.SelectMany(rule => rule.Scope.Operations.Where(pattern => !known.Any(pattern.Matches)).Select(pattern =>
                new Finding(Rule, Severity.Warning, $"{rule.Name}: the contract has no operation {JsonText.Quote(pattern.Text)}{Suggestion.For(pattern.Text, names)}")
                {
                    Location = pattern.Location,
                })),
        ];
    }
}
