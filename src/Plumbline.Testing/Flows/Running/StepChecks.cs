using Plumbline.Rules;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>Judges an attempt by what its step asks for: the criteria and, once those hold, the <c>x-plumb-</c> keys.</summary>
internal sealed class StepChecks(FlowStep step, WorkflowFrame frame)
{
    public const int MostOfAKind = 20;

    private const string BodyPart = BodyDifferences.Part;

    private Value Body => frame.Exchange?.Received.Structure ?? default;

    public static RuleTarget TargetOf(FlowExchange exchange) =>
        new(exchange.Call.Operation?.Name ?? $"{exchange.Request.Method} {exchange.Request.Path}", exchange.Call.Operation?.OperationId, exchange.Response.Status);

    /// <exception cref="PlumblineException">A check cannot be made.</exception>
    public async ValueTask<bool> PassAsync(TimeSpan elapsed, CancellationToken cancellation)
    {
        var failed = step.Criteria.Select(criterion => (Criterion: criterion, Mismatch: criterion.Check(frame))).Where(result => result.Mismatch is not null).ToList();
        if (failed.Count > 0)
        {
            // With another status, all that is asked of the body fails too.
            var shown = failed.FindAll(result => result.Criterion.IsAboutStatus) is { Count: > 0 } ofStatus ? ofStatus : failed;
            _ = Note(shown.Select(result => new Finding(FlowRules.Criterion, Severity.Error, $"{result.Criterion.Text.ReplaceLineEndings(" ")} does not hold")
            {
                Mismatch = result.Mismatch,
                Location = result.Criterion.Source.Location,
            }));
            return false;
        }

        var broken = await BrokenRulesAsync(cancellation).ConfigureAwait(false);
        return Note(Differences(cancellation)) & Note(SchemaFaults()) & Note(broken) & Note(Repeats()) & Note(Lateness(elapsed));
    }

    /// <summary>Adds findings, and tells whether none of them is an error once graded.</summary>
    public bool Note(IEnumerable<Finding> findings) =>
        !findings.Take(MostOfAKind).ToList().ConvertAll(finding => frame.Case.Findings.Add(step, finding, frame.Exchange)).Contains(Severity.Error);

    private static Finding Late(Value limit, TimeSpan elapsed) => new(FlowRules.TimeLimit, Severity.Error, "it took too long")
    {
        Mismatch = new($"at most {limit.AsText()}", $"{Math.Ceiling(elapsed.TotalMilliseconds)}ms"),
        Location = limit.Location,
    };

    private IEnumerable<Finding> Differences(CancellationToken cancellation)
    {
        if (step.Expectations.Body is not { } template)
        {
            return [];
        }

        var expected = template.Required(frame);
        var actual = (expected.Kind == ValueKind.String ? frame.Exchange?.Received.Whole : null) ?? Body;
        actual = actual.Exists ? actual : expected.Kind == ValueKind.Null ? Value.Null : Value.Of("");
        return BodyDifferences.Between(expected, actual, template.Source, step.Expectations.Diff, Show, cancellation);
    }

    private string Show(Value value, string pointer)
    {
        frame.Case.Secrets.LearnOutput(pointer, null, value);
        return Criterion.Show(value);
    }

    private IEnumerable<Finding> SchemaFaults() => step.Expectations.Schema is not var (schema, key) ? []
        : !Body.Exists ? [new Finding(Contracts.ContractRules.MissingBody, Severity.Error, "there is no body to hold against the schema") { Location = key.Location }]
        : Validator.Findings(schema, Body).Select(finding => finding with { Part = BodyPart, Location = key.Location });

    private async ValueTask<IEnumerable<Finding>> BrokenRulesAsync(CancellationToken cancellation)
    {
        var findings = new List<Finding>();
        var target = frame.Exchange is { } exchange ? TargetOf(exchange) : default;

        // A step's own rule is for whichever status the step expects.
        foreach (var rule in (step.Expectations.Rules?.Rules ?? []).Where(rule => rule.Scope.IsUnlimited || rule.Scope.Covers(target)))
        {
            await rule.CheckAsync(Body.Exists ? Body : Value.Null, target, findings, cancellation).ConfigureAwait(false);
        }

        return findings.Select(finding => finding with { Location = null });
    }

    private IEnumerable<Finding> Repeats() =>
        from query in step.Expectations.Distinct
        from same in query.Path.Select(Body).GroupBy(value => value)
        where same.Count() > 1
        let places = same.Take(2).Select(value => JsonPointer.Between(Body, value)).ToArray()
        select new Finding(FlowRules.Repeat, Severity.Error, $"{Phrases.Field(places[1])} repeats {Phrases.Field(places[0])}")
        {
            Part = BodyPart,
            Pointer = places[1],
            Mismatch = new($"each value of {query.Source.AsText()} once", $"{Criterion.Show(same.Key)} {same.Count()} times"),
            Location = query.Source.Location,
        };

    private Finding[] Lateness(TimeSpan elapsed) => step.Expectations.TimeLimit is { } limit && elapsed > limit.Length
        ? [Late(limit.Source, elapsed)]
        : [];
}
