namespace Plumbline;

/// <summary>Keeps the outcome of each stage of a validation, as its findings are graded. Not thread-safe.</summary>
internal sealed class StageLedger(IReadOnlyCollection<ValidationStage> advisory)
{
    // Both are indexed by stage.
    private readonly bool[] _ran = new bool[4];
    private readonly bool[] _failed = new bool[4];

    /// <summary>Readers and schemas know nothing of stages, so their findings are told apart by rule.</summary>
    public static ValidationStage StageOf(Finding finding) =>
        finding.Stage ?? (finding.Rule is "syntax" or "duplicate-key" or "har-flaw" ? ValidationStage.Syntax : ValidationStage.Schema);

    public void Ran(ValidationStage stage) => _ran[(int)stage] = true;

    public bool IsAdvisory(ValidationStage stage) => advisory.Contains(stage);

    /// <summary>Notes a finding, and gives the severity that it counts for.</summary>
    public Severity Record(Finding finding, Severity severity)
    {
        if (severity != Severity.Error)
        {
            return severity;
        }

        _failed[(int)StageOf(finding)] = true;
        return IsAdvisory(StageOf(finding)) ? Severity.Warning : severity;
    }

    public string OutcomeOf(ValidationStage stage) => _failed[(int)stage] ? "failed" : _ran[(int)stage] ? "passed" : "skipped";
}
