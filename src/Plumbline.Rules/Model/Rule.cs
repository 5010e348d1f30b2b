namespace Plumbline.Rules;

/// <summary>One rule, ready to run, whichever language its condition is in.</summary>
internal sealed record Rule(string Name, string Message, Severity Severity, RuleScope Scope, JsonPath? Path, RuleField[] Fields, ICondition Condition)
{
    public static Rule Of(BusinessRule rule) => new(
        rule.Name,
        rule.Message,
        rule.Severity,
        new RuleScope(rule.Operation is null ? [] : [OperationPattern.Parse(rule.Operation)], rule.Side is null ? [] : [RuleSide.Parse(rule.Side)]),
        rule.Path is null ? null : JsonPath.Parse(rule.Path),
        [.. rule.Fields.Select(field => new RuleField(field))],
        new DelegateCondition(rule.Condition, rule.Timeout));

    public async ValueTask CheckAsync(Value payload, RuleTarget target, List<Finding> findings, CancellationToken cancellation)
    {
        var subject = new RuleSubject(payload);
        foreach (var match in MatchesIn(payload, target, findings))
        {
            cancellation.ThrowIfCancellationRequested();
            var verdict = await Condition.JudgeAsync(match.Value, subject, cancellation).ConfigureAwait(false);
            if (!verdict.Holds)
            {
                findings.Add(FindingAt(match.Place, payload, target, verdict.Fault));
            }

            // The other matches would most likely cost as much.
            if (verdict.IsOverrun)
            {
                return;
            }
        }
    }

    /// <summary>The values to judge, each with the place for its finding.</summary>
    private List<(Value Value, Value Place)> MatchesIn(Value payload, RuleTarget target, List<Finding> findings)
    {
        List<(Value, Value)> matches = [];
        try
        {
            foreach (var match in Path?.Select(payload) ?? [payload])
            {
                if (Array.TrueForAll(Fields, field => field.In(match).Exists))
                {
                    matches.Add((match, Fields is [var first, ..] ? first.In(match) : match));
                }
            }
        }
        catch (PlumblineException)
        {
            findings.Add(FindingAt(payload, payload, target, "its JSONPath passed a limit"));
        }

        return matches;
    }

    private Finding FindingAt(Value place, Value payload, RuleTarget target, string? fault) =>
        new(Name, Severity, fault is null ? Message : $"the rule could not be checked: {fault}")
        {
            Operation = target.Operation,
            Part = target.Status is { } status ? $"{status} response body" : target.Operation is null ? null : "request body",
            Pointer = JsonPointer.Between(payload, place),
            Location = place.Location,
            Identity = fault is null ? "broken" : "unchecked",
        };
}
