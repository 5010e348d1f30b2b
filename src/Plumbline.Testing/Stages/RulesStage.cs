using Plumbline.Rules;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>Runs business rules on each payload as the schema's pass reaches it, so that a stream is read once.</summary>
internal sealed class RulesStage(RuleSet rules, ReportBuilder report, StageLedger ledger, CancellationToken cancellation) : IPayloadObserver
{
    public ReportBuilder Report => report;

    public bool Wants(PayloadOrigin origin)
    {
        // Whatever is offered here has been through the schema.
        ledger.Ran(ValidationStage.Schema);
        return rules.AppliesTo(TargetOf(origin));
    }

    public IReadOnlyList<Finding> Check(Value payload, PayloadOrigin origin)
    {
        if (!payload.Exists)
        {
            return [];
        }

        ledger.Ran(ValidationStage.Rules);
        return [.. rules.Check(payload, TargetOf(origin), cancellation).Select(finding => finding with { Stage = ValidationStage.Rules })];
    }

    private static RuleTarget TargetOf(PayloadOrigin origin) => new(origin.Operation, origin.OperationId, origin.Status);
}
