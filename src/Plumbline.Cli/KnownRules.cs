using Plumbline.Consumers;
using Plumbline.Contracts;
using Plumbline.Drift;
using Plumbline.Mock;
using Plumbline.Monitor;
using Plumbline.Pact;
using Plumbline.Schema;
using Plumbline.Testing;

namespace Plumbline.Cli;

/// <summary>The rule ids of every command. One plumb.yaml serves them all, so each command accepts all of them.</summary>
internal static class KnownRules
{
    public static IReadOnlyCollection<string> All { get; } =
    [
        "duplicate-key", .. SchemaWords.Rules, .. Contract.Rules, .. BreakingChanges.Rules, .. DriftRules.All, .. ApiTester.Rules,
        .. FlowRunner.Rules, .. StagedValidation.RuleIds, .. ContractProxy.Rules, .. PactVerifier.Rules, .. PactBroker.Rules, .. CheckRules.All,
        .. ContractLinter.Rules, .. Contract.GraphQLRules, .. ConsumerChecker.Rules, .. TestAudit.Rules,
    ];
}
