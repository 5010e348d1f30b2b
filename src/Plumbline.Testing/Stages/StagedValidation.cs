using Plumbline.Contracts;
using Plumbline.Rules;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>What <c>plumb validate</c> does: syntax, sameness, schema and rules, with an outcome for each.</summary>
public sealed record StagedValidation
{
    /// <summary>The rule ids that the stages add to those of schemas, contracts and the rules themselves.</summary>
    public static IReadOnlyList<string> RuleIds { get; } = [Sameness.Rule, UnknownOperations.Rule];

    /// <summary>The value that each input must equal, whatever its formatting or format. Null skips that stage.</summary>
    public Input? Original { get; init; }

    /// <summary>The business rules. Null skips that stage.</summary>
    public RuleSet? Rules { get; init; }

    /// <summary>The stages whose findings are warnings at most.</summary>
    public IReadOnlyCollection<ValidationStage> Advisory { get; init; } = [];

    /// <summary>Does what <see cref="Definition.Validate"/> does, and the other stages.</summary>
    /// <param name="definition">The schema or contract.</param>
    /// <param name="inputs">The files to check.</param>
    /// <param name="target">Which body of a contract they are; null for HAR files, and for a schema.</param>
    /// <param name="options">Strictness, and how findings are graded.</param>
    /// <param name="cancellationToken">Stops the check.</param>
    /// <returns>A report whose findings name their stage, and whose summary has the outcomes as <c>stages</c>.</returns>
    /// <exception cref="PlumblineException">The original cannot be read, there is no such body as the target names, or an input needs a target.</exception>
    public Report Run(
        Definition definition, IEnumerable<Input> inputs, BodyTarget? target = null, ValidationOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        var ledger = new StageLedger(Advisory);
        var report = new ReportBuilder(options.Report) { Title = "Validation", Stages = ledger };
        if (Original is not null)
        {
            inputs = [.. inputs];
            new Sameness(Original, report, ledger, cancellationToken).Check(inputs);
        }

        if (Rules is not null && definition.Contract is { } contract)
        {
            RuleOperations.Unknown(Rules, contract).ForEach(finding => report.Add(finding with { Stage = ValidationStage.Rules }));
        }

        var observer = new RulesStage(Rules ?? RuleSet.Empty, report, ledger, cancellationToken);
        if (definition.Validate(inputs, target, options with { Observer = observer }, cancellationToken).Summary["documents"].GetNumber().Sign > 0)
        {
            ledger.Ran(ValidationStage.Syntax);
        }

        Summarise(report, ledger);
        return report.Build();
    }

    private void Summarise(ReportBuilder report, StageLedger ledger)
    {
        var stages = Array.ConvertAll(Enum.GetValues<ValidationStage>(), stage => (Name: Wording.Name(stage), Outcome: ledger.OutcomeOf(stage), Stage: stage));
        report.SetSummary("stages", Value.ObjectOf(stages.Select(stage => (stage.Name, Value.Of(stage.Outcome)))));

        // With only syntax and a schema, the findings already say all that this would.
        if (Original is not null || Rules is not null || Advisory.Count > 0)
        {
            var outcomes = stages.Select(stage => $"{stage.Name} {stage.Outcome}{(ledger.IsAdvisory(stage.Stage) ? " (advisory)" : "")}");
            report.Conclusion = $"Stages: {string.Join(", ", outcomes)}.";
        }
    }
}
