using Plumbline.Schema;

namespace Plumbline.AspNetCore;

/// <summary>Sorts the validator's own rule ids. A custom keyword is in neither group.</summary>
internal static class Keywords
{
    private static readonly HashSet<string> Constraints = RulesOf(
        "const enum format pattern minLength maxLength minimum maximum exclusiveMinimum exclusiveMaximum multipleOf "
        + "minItems maxItems uniqueItems contains minProperties maxProperties propertyNames");

    private static readonly HashSet<string> Structure = RulesOf(
        "type false required dependentRequired additionalProperties unevaluatedProperties undeclared items unevaluatedItems oneOf not readOnly writeOnly");

    /// <summary>Whether the rule narrows values that already have the right types and shape.</summary>
    public static bool IsConstraint(string rule) => Constraints.Contains(rule);

    public static bool IsBuiltIn(string rule) => Constraints.Contains(rule) || Structure.Contains(rule);

    private static HashSet<string> RulesOf(string keywords) => [.. keywords.Split(' ').Select(Violation.RuleOf)];
}
