using Plumbline.Contracts;
using Plumbline.Rules;

namespace Plumbline.Testing;

/// <summary>Holds the operations that rules name against a contract's, webhooks included.</summary>
internal static class RuleOperations
{
    public static List<Finding> Unknown(RuleSet rules, Contract contract) => UnknownOperations.In(
        rules, [.. contract.Operations.Concat(contract.Webhooks).Select(known => new RuleTarget(known.Name, known.OperationId, null))]);
}
